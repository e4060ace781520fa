// Warnings for values that were meant for a name, and do not reach it.
import { looseSpelling } from '../../engine/api/base.js';
import { looksNumeric } from './numbers.js';
import type { Row, Warn } from './row.js';

const takesNoValue = (name: string, heading: string): string =>
  `${name} takes no value from the column "${heading}"; head it ${name} if it should`;

/** A heading such as `E (GPa)` binds nothing, so its letter would be Euler's number, or the variable. */
export function warnOfLabelledColumns(text: string, given: string[], { columns = {} }: Row, warn: Warn): void {
  for (const [heading, cell] of Object.entries(columns)) {
    const [, name] = /^(?!x)(\p{L}+\d?) ?[([,/]/u.exec(heading) ?? [];
    if (name === undefined || given.includes(name) || Object.hasOwn(columns, name) || !looksNumeric(cell.trim()))
      continue;
    if (
      new RegExp(`(?<![\\p{L}_])${name}(?![\\p{L}\\d_])`, 'u').test(text) &&
      !new RegExp(`^${name}\\([xst]\\)`).test(heading)
    )
      warn(takesNoValue(name, heading));
  }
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
