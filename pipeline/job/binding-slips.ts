// Warnings for values that were meant for a name, and do not reach it.
import { looseSpelling } from '../../engine/api/base.js';
import { isConstantLetter, warningsBeside } from '../../engine/api/integrand.js';
import { quote } from './errors.js';
import { valuedNames, type JobEntry } from './items.js';
import { looksNumeric } from './numbers.js';
import { hasAngleInDegrees } from './resemblance.js';
import type { Row, Warn } from './row.js';

const takesNoValue = (name: string, heading: string): string =>
  `${name} takes no value from the column "${heading}"; head it ${name} if it should`;

/**
 * A heading such as `E (GPa)` or `Resistance R` binds nothing, so its letter would be a constant, the variable, or have
 * its value from elsewhere.
 */
export function warnOfLabelledColumns(text: string, given: string[], { columns = {} }: Row, warn: Warn): void {
  const isInText = (name: string): boolean =>
    text.includes(name) && new RegExp(`(?<![\\p{L}_])${name}(?![\\p{L}\\d_])`, 'u').test(text);
  for (const heading in columns) {
    const words = heading.length === 1 || text.includes(heading) ? null : heading.match(/\p{L}+\d?/gu);
    if (
      words === null ||
      words[0] === heading ||
      /^\w+\([xst]\)/.test(heading) ||
      !looksNumeric(columns[heading].trim())
    )
      continue;
    const label = /^(?!x)(\p{L}+\d?) ?[([,/]/u.exec(heading)?.[1];
    const name = words.find(
      (word) =>
        (word === label || given.includes(word) || isConstantLetter(word)) &&
        !Object.hasOwn(columns, word) &&
        isInText(word),
    );
    if (name !== undefined) warn(takesNoValue(name, heading));
  }
}

/** In `5 m` and `10k`, a parameter has the name of a unit, and the angle of cos(30) has none. */
export function warnOfUnits(limits: string[], warn: Warn): void {
  for (const limit of limits.filter(hasAngleInDegrees)) warn(`the limit ${quote(limit)} is read in radians`);
  for (const limit of limits.filter((one) => /^-?[\d.]+(?: (?!pi$|π)\p{L}+|[kmMuµ])$/u.test(one)))
    warn(`the limit ${quote(limit)} is read as a product, not as a number with a unit; write the *`);
}

/** A column omega binds no ω, nor k1 a k₁. One in another case binds, unless the name has a value already. */
export function warnOfOtherSpellings(names: string[], given: string[], { columns = {} }: Row, warn: Warn): void {
  for (const name of names.filter((one) => one !== 'x' && !Object.hasOwn(columns, one))) {
    const heading = Object.keys(columns).find(
      (one) => looseSpelling(one) === looseSpelling(name) && !names.includes(one) && looksNumeric(columns[one].trim()),
    );
    if (heading !== undefined && (given.includes(name) || heading.toLowerCase() !== name.toLowerCase()))
      warn(takesNoValue(name, heading));
  }
}

/** `names` are the integrand's, and `limits` those of the limits. */
export function warnOfUnusedNames(
  swept: string[],
  given: string[],
  names: string[],
  limits: string[],
  warn: Warn,
): void {
  for (const name of given.filter((one) => !names.includes(one) && !limits.includes(one))) {
    if (swept.includes(name)) warn(`"for" varies ${name}, which is in neither the integrand nor the limits`);
    const alike = names.find((other) => looseSpelling(other) === looseSpelling(name));
    if (alike === undefined) continue;
    const cause = alike.toLowerCase() === name.toLowerCase() ? 'case matters' : 'spelling matters';
    warn(`${name} is given a value, but the integrand has ${alike}; ${cause}`);
  }
}

/** The A of Asin(t) and the e of 2e+1 are no names, so their values are not passed on, and cast no doubt in the result. */
export function warnOfHiddenNames(
  entry: JobEntry,
  given: string[],
  names: string[],
  { columns = {} }: Row,
  warn: Warn,
): void {
  const { integrand, symbolic = [] } = entry;
  const hidden = [...given, ...Object.keys(columns)].filter(
    (name) =>
      name.length === 1 &&
      !names.includes(name) &&
      integrand.includes(name) &&
      (given.includes(name) || looksNumeric(columns[name])),
  );
  if (hidden.length === 0) return;
  const used = [...valuedNames(entry), ...symbolic];
  warningsBeside(integrand, used, hidden, entry).forEach((warning) => warn(warning));
}
