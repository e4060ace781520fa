// Reads `parameters` and `for`.
import { Rational } from '../../engine/api/base.js';
import { readValue } from './constants.js';
import { ItemError, quote } from './errors.js';
import { axisValue, type Axis } from './items.js';
import { MAX_LIST_VALUES } from './limits.js';
import { looksNumeric } from './numbers.js';
import { readRange, VALUES, type Range } from './ranges.js';
import type { Warn } from './row.js';
import { readMapping } from './values.js';

const NAME = /^\p{L}[\p{L}\d_]*$/u;
/** As in `0 pi`. */
const SPACED_VALUES = /[\w)π] +[-+]?[\w(\\√π]/;

export function isName(text: string): boolean {
  return NAME.test(text);
}

function namedEntries(key: string, value: unknown, example: string): [string, unknown][] {
  const entries = Object.entries(readMapping(key, value, example));
  const [odd] = entries.find(([name]) => !isName(name) || looksNumeric(name)) ?? [];
  if (odd !== undefined) throw new ItemError(`${quote(odd)} under "${key}" is not a name; write as in ${example}`);
  return entries;
}

export function readParameters(value: unknown): Record<string, string> {
  return Object.fromEntries(
    namedEntries('parameters', value, '{ a: 0.5 }').map(([name, one]) => [
      name,
      readValue(name, one, 'one exact number, or put it under "for"'),
    ]),
  );
}

/** In `10, 20..100` the first two values may be meant to set the step. */
function warnOfProgression(name: string, [first, range, ...others]: (Range | string[])[], warn: Warn): void {
  if (!Array.isArray(first) || first.length > 1 || others.length > 0 || range === undefined || !('step' in range))
    return;
  const gap = Rational.tryParse(first[0])?.negate().add(Rational.parse(range.start));
  if (gap === undefined || gap.sign <= 0 || gap.equals(Rational.ONE) || range.step !== '1' || range.count === 1) return;
  const length = Rational.of(BigInt(range.count - 1));
  const remedy = 'for another step, write as in 10..100 step 10';
  if (length.divide(gap).isInteger()) warn(`the range of ${name} counts by 1, whatever the value before it; ${remedy}`);
}

/** In `0..2, 0.5` the last value may be meant as the step. */
function warnOfTrailingStep(name: string, [range, last, ...others]: (Range | string[])[], warn: Warn): void {
  if (others.length > 0 || !Array.isArray(last) || last.length > 1 || !('step' in range) || range.step !== '1') return;
  const value = Rational.tryParse(last[0]);
  if (value !== undefined && value.sign > 0 && value.compare(Rational.of(BigInt(range.count - 1))) < 0)
    warn(`${last[0]} is read as one more value of ${name}; for a step, write as in 0..2 step 0.5`);
}

export function readAxis(name: string, value: unknown, warn: Warn): Axis {
  const list: unknown[] = Array.isArray(value) ? value : [value];
  if (list.length === 0) throw new ItemError(`parameter ${name} is an empty list; give ${VALUES}`);
  if (typeof value === 'string' && SPACED_VALUES.test(value) && !/\.\.|\{/.test(value))
    warn(`${quote(value)} is read as one value of ${name}; list several as in [0, pi]`);
  const parts = list.map((one) => readRange(name, one, warn) ?? [readValue(name, one, VALUES)]);
  if (parts.length === 1 && !Array.isArray(parts[0])) return parts[0];
  warnOfProgression(name, parts, warn);
  warnOfTrailingStep(name, parts, warn);
  const size = parts.reduce((sum, part) => sum + (Array.isArray(part) ? part.length : part.count), 0);
  if (size > MAX_LIST_VALUES) {
    throw new ItemError(`the list of ${name} has ${size} values; the limit is ${MAX_LIST_VALUES}`, 'too-large');
  }
  const values = parts.flatMap((part) =>
    Array.isArray(part) ? part : Array.from({ length: part.count }, (_, k) => axisValue(part, k)),
  );
  // A repeated value would repeat an id.
  return { name, values: [...new Set(values)] };
}

export function readSweep(value: unknown, warn: Warn): Axis[] {
  return namedEntries('for', value, '{ n: 1..21 }').map(([name, values]) => readAxis(name, values, warn));
}
