// The names that the command line takes for symbols.
import { SnintError } from '../base/errors.js';
import type { Notation, Parameters } from './expression.js';
import { namesIn } from './names.js';
import { isLetterName } from './syntax/latex.js';
import { isConstantName, likeliestVariable } from './syntax/resolve.js';

/** The 1 of a1 and the _n of omega_n. */
const INDEX = /(?:_\p{L}*\d*|\d+)$/u;

/** A longer word may be a product that lost its signs, and x2 a power, unless x1 is there too. */
function isPlain(name: string, variable: string, names: string[]): boolean {
  const stem = name.replace(INDEX, '');
  if (stem === variable && /^[2-9]$/.test(name.slice(stem.length))) return names.includes(`${stem}1`);
  return [...stem].length === 1 || isLetterName(stem);
}

const PHYSICAL_VARIABLES = ['omega', 'ω', 'w', 'r', 'v', 'X', 'theta', 'θ'];

/** A usual letter, else the r of r and r_0, else a letter that physics uses, else the first. */
function guessVariable(names: string[]): string {
  const usual = likeliestVariable(names);
  if (/^[xtszuy]$/.test(usual)) return usual;
  const stem = names.find((name) => names.includes(`${name}_0`) || names.includes(`${name}0`));
  return stem ?? PHYSICAL_VARIABLES.find((name) => names.includes(name)) ?? usual;
}

/**
 * The names with no value, beside the variable, if each is a letter with perhaps an index. Among them e is one more:
 * a formula in e is true of Euler's number too. Otherwise there are none, and reading the text says what is wrong.
 */
export function freeSymbols(
  text: string,
  { parameters = {}, ...notation }: Notation & { parameters?: Parameters },
): { symbols: string[]; variable: string } | undefined {
  try {
    const found = namesIn(text, Object.keys(parameters), notation);
    const names = found.names.filter((name) => !Object.hasOwn(parameters, name));
    const variable = found.variable ?? found.declared ?? guessVariable(names);
    const others = names.filter((name) => name !== variable);
    if (others.every(isConstantName) || !names.every((name) => name === variable || isPlain(name, variable, names)))
      return undefined;
    return { symbols: others.filter((name) => /^e$/i.test(name) || !isConstantName(name)).sort(), variable };
  } catch (thrown) {
    if (thrown instanceof SnintError) return undefined;
    throw thrown;
  }
}
