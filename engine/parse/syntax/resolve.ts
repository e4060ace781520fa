import { SnintError } from '../../base/errors.js';
import type { Order } from '../../base/options.js';
import { markCalls, withoutSympify } from './calls.js';
import { withoutDifferential } from './differential.js';
import { warnOfConstants } from './doubted-constants.js';
import { joinExponents } from './exponents.js';
import { functionNamed, isIntegralName } from './functions.js';
import { rewriteLists, type Lists } from './lists.js';
import { Source } from './source.js';
import { rewriteSums } from './sums.js';
import type { Token } from './token.js';
import { gluedCall, isUsualVariable, otherReading } from './variable-name.js';
import { splitWords } from './words.js';

type IsParameter = (name: string) => boolean;

/** What is known of a text before its names are looked at. */
export interface Reading {
  variable?: string;
  order?: Order;
  /** Whether it came from a program's text, or followed an integral sign with limits. */
  form?: 'code' | 'sign';
}

interface Classified {
  /** The indices of sums, which are classed as parameters. */
  indices?: Set<string>;
  tokens: Token[];
  /** The names with no meaning so far, each with its first use. */
  free: Map<string, Token>;
  /** The variable, if the user or a differential names it. */
  declared?: string;
}

const PI = /^pi$/i;
const NOT_A_NUMBER = /^(?:inf|infinity|oo|nan)$/i;
/** These are constants beside another name, and the variable when they stand alone. */
const CONSTANTS = new Map([
  ...['e', 'E'].map((name) => [name, 'e'] as const),
  ...['i', 'I', 'j', 'im'].map((name) => [name, 'i'] as const),
]);
/** Beside only e, these are the variable. */
const RARE_CONSTANT = /^(?:j|im)$/;
/** In place of a variable's name, for a text that must be a constant. */
export const NO_VARIABLE = '';
const INNER_INTEGRAL = 'is an integral inside the text; give one integral alone, with any factor inside it';
const LIKELIEST_VARIABLES = [...'xtszuy'];
const MAX_NAMES_LISTED = 5;

function classifyWhole(written: Token[], isParameter: IsParameter, declared?: string): Classified {
  const free = new Map<string, Token>();
  const tokens = written.map((token, index): Token => {
    if (token.kind !== 'name') return token;
    const { text, start, end } = token;
    const name = functionNamed(text);
    const isCall = name !== undefined && written[index + 1]?.kind === 'open';
    if (isParameter(text) && !isCall) return { kind: 'parameter', text, start, end };
    if (name !== undefined) return { kind: 'function', text: name, start, end };
    if (text.length === 2 && PI.test(text)) return { kind: 'constant', text: 'pi', start, end };
    if (!free.has(text)) free.set(text, token);
    return { kind: 'variable', text, start, end };
  });
  return { tokens, free, declared };
}

/** The variable that the user gave, or that a differential names. */
function declaredVariable(
  differential: string | undefined,
  isParameter: IsParameter,
  given?: string,
): string | undefined {
  if (given === undefined || given === differential) return differential;
  if (differential !== undefined) {
    throw new SnintError(
      'bad-option',
      `the variable is given as ${given || 'none'}, but the differential is d${differential}`,
    );
  }
  if (isParameter(given)) throw new SnintError('bad-option', `${given} is the variable, so it cannot be given a value`);
  return given;
}

/** Reads other systems' numbers, where the names in them could not be the variable. */
function withForeignNumbers(
  source: Source,
  tokens: Token[],
  isParameter: IsParameter,
  { variable, form }: Reading,
): Token[] {
  if (!/[\d.][bd][-+\d]|S\(/.test(source.text)) return tokens;
  const known = variable ?? tokens.find(({ text }) => LIKELIEST_VARIABLES.includes(text) && !isParameter(text))?.text;
  const isSpare = (name: string): boolean => known !== undefined && name !== known && !isParameter(name);
  return joinExponents(source, isSpare('S') ? withoutSympify(tokens) : tokens, isSpare, form === 'code');
}

/** Gives every name its kind; each free name is a variable so far. */
export function classifyNames(source: Source, written: Token[], isGiven: IsParameter, reading: Reading): Classified {
  // A program's text has no differential, so its dx is a name.
  const integral =
    reading.form === 'code' && reading.variable !== undefined && !written.some(({ text }) => text === '∫')
      ? { tokens: written, variable: undefined }
      : withoutDifferential(source, written, isGiven, reading.form === 'sign');
  const declared = declaredVariable(integral.variable, isGiven, reading.variable);
  const numbers = withForeignNumbers(source, integral.tokens, isGiven, { variable: declared, form: reading.form });
  const called = markCalls(source, numbers, isGiven);
  const { tokens, indices } = /[,\\]/.test(source.text) ? rewriteSums(source, called) : { tokens: called };
  if (indices === undefined) return classifyWords(source, tokens, isGiven, declared, integral.variable);
  if (declared !== undefined && indices.has(declared)) {
    throw new SnintError('syntax', `${declared} is the variable, so it cannot be the index of a sum or a product`);
  }
  const isParameter = (name: string): boolean => isGiven(name) || indices.has(name);
  return { ...classifyWords(source, tokens, isParameter, declared, integral.variable), indices };
}

function classifyWords(
  source: Source,
  tokens: Token[],
  isParameter: IsParameter,
  declared?: string,
  differential?: string,
): Classified {
  const whole = classifyWhole(tokens, isParameter, declared);
  if ([...whole.free.keys()].every((name) => name.length === 1)) return whole;
  const split = (warned: Source, variable?: string): Classified =>
    classifyWhole(splitWords(warned, tokens, whole.free, isParameter, variable), isParameter, declared);
  if (declared === differential) return split(source, declared);
  // Naming the variable that would be found anyway must not change the reading: results are read again that way.
  const unaided = split(new Source(source.text));
  const others = [...unaided.free.keys()].filter((name) => !CONSTANTS.has(name) || name === declared);
  return others.length === 1 && others[0] === declared ? unaided : split(source, declared || undefined);
}

export function isConstantName(name: string): boolean {
  return CONSTANTS.has(name);
}

/** A word that is only ever followed by a bracket is a call, where `t(t+1)` and `tau(tau+1)` are products. */
function refuseUnknownWords(source: Source, { tokens, free }: Classified): void {
  let operands: Set<string> | undefined;
  for (const [name, token] of free) {
    if (name === '∫') throw source.error('syntax', token, INNER_INTEGRAL);
    if (NOT_A_NUMBER.test(name)) throw source.error('syntax', token, 'is neither a finite number nor a variable');
    if (name.length === 1) continue;
    operands ??= new Set(tokens.filter((_, index) => tokens[index + 1]?.kind !== 'open').map(({ text }) => text));
    if (name === 'abs' || !operands.has(name)) {
      if (isIntegralName(name)) throw source.error('syntax', token, INNER_INTEGRAL);
      const remedy = 'give a rational function or pade(g, m, n) of an elementary g; for a product, write the *';
      throw source.error('not-rational', token, `is not a function that snint knows; ${remedy}`);
    }
  }
}

function unboundError(source: Source, [token, ...others]: Token[], variable: string): SnintError {
  if (variable === NO_VARIABLE) return source.error('unbound-parameter', token, 'has no value');
  const bind = 'give it a value (in a job file, with "for" or a column)';
  const listed = others.slice(0, MAX_NAMES_LISTED).map(({ text }) => text);
  if (others.length > listed.length) listed.push('...');
  const also = listed.length === 0 ? '' : ` (nor ${listed.length === 1 ? 'has' : 'have'} ${listed.join(', ')})`;
  const hint = token.text.includes(variable) ? '; if it is a product or a power, write the * or ^' : '';
  const remedy = `write a number in its place, or ${bind}${hint}; to keep it a symbol, list it in "symbolic" (--symbolic)`;
  return source.error('unbound-parameter', token, `has no value${also}, and the variable is ${variable}; ${remedy}`);
}

export function likeliestVariable(names: string[]): string {
  return (
    LIKELIEST_VARIABLES.find((name) => names.includes(name)) ??
    names.find((name) => !CONSTANTS.has(name)) ??
    names.find((name) => RARE_CONSTANT.test(name)) ??
    names[0] ??
    'x'
  );
}

/** Reads the lists. A name in one is never taken for the variable, nor is a gain K outside. */
export function withLists(
  source: Source,
  { tokens, declared }: Classified,
  order?: Order,
): Lists & { variable?: string } {
  const isVariable = ({ kind, text }: Token): boolean => kind === 'variable' && (declared ?? text) === text;
  const lists = rewriteLists(source, tokens, isVariable, order);
  const names = lists.outside
    ?.filter((token) => isVariable(token) && isUsualVariable(token.text))
    .map(({ text }) => text);
  return names === undefined ? lists : { ...lists, variable: declared ?? likeliestVariable(names) };
}

/** With x given a value, 1/(x^2 + a^2) is a function of a, which may only have been forgotten. */
function warnOfBoundVariable(source: Source, tokens: Token[], variable: string): void {
  const bound = tokens.find(({ kind, text }) => kind === 'parameter' && /^[xstw]$/.test(text));
  if (bound !== undefined) source.warn(bound, `has a value as a parameter, so the variable is ${variable}`);
}

/** Finds the one variable, and gives every name its kind. The variable of a constant is x. */
export function resolveNames(
  source: Source,
  written: Token[],
  isParameter: IsParameter,
  reading: Reading,
): { tokens: Token[]; variable: string; order?: Order } {
  const classified = classifyNames(source, written, isParameter, reading);
  const equals = source.text.includes('=') ? classified.tokens.find(({ kind }) => kind === '=') : undefined;
  if (equals !== undefined) throw source.error('syntax', equals, 'makes an equation; give the integrand alone');
  refuseUnknownWords(source, classified);
  const { free, declared } = classified;
  const { tokens, bare, variable: besideLists } = withLists(source, classified, reading.order);
  if (bare !== undefined && reading.order === undefined) {
    const remedy = 'give "order" (--order): descending, as in MATLAB, or ascending';
    throw source.error('syntax', bare, `looks like a list of coefficients; ${remedy}`);
  }
  const names = [...free.keys()];
  const variable = declared ?? besideLists ?? likeliestVariable(names);

  const unbound = [...free.values()].filter(({ text }) => text !== variable && !CONSTANTS.has(text));
  if (unbound.length > 0) throw unboundError(source, unbound, variable);
  const use = free.get(variable);
  if (use !== undefined && declared === undefined && besideLists !== undefined && !/^[xsz]$/.test(variable))
    source.warn(use, 'is read as the variable of the lists too, not as a gain');
  if (use === undefined) {
    const mayBeVariable = (text: string): boolean =>
      text === variable || (declared === undefined && isUsualVariable(text));
    const bound = tokens.find(
      ({ kind, text }) => kind === 'parameter' && mayBeVariable(text) && !classified.indices?.has(text),
    );
    if (bound !== undefined && besideLists === undefined)
      source.warn(bound, 'has a value as a parameter, so the integrand is a constant');
  } else if (declared === undefined) {
    // cost may be a word, but cosθ is none.
    const [call, argument = ''] = gluedCall(variable) ?? [];
    if (/\p{Script=Greek}/u.test(argument))
      throw source.error(
        'not-rational',
        use,
        `looks like ${call}(${argument}), which is no rational function; in pade, write the brackets`,
      );
    const other = otherReading(variable, tokens);
    if (other !== undefined) source.warn(use, `is read as the name of the variable, not as ${other}`);
    else if (!isUsualVariable(variable)) warnOfBoundVariable(source, tokens, variable);
  }
  warnOfConstants(source, tokens, variable, isParameter, reading.form === 'code');
  const withConstant = (token: Token): Token =>
    token.kind === 'variable' && token.text !== variable
      ? { ...token, kind: 'constant', text: CONSTANTS.get(token.text) as string }
      : token;
  const resolved = names.every((name) => name === variable) ? tokens : tokens.map(withConstant);
  return { tokens: resolved, variable, order: bare && reading.order };
}
