// Reads a range of a parameter: by a step or a count, as a mapping or as text.
import { Rational, readInfinity } from '../../engine/api/base.js';
import { constantsBetween } from '../../engine/api/constant-text.js';
import { readValue } from './constants.js';
import { ItemError, JobFileError, quote } from './errors.js';
import type { Axis } from './items.js';
import { refuseUnknownKeys } from './keys.js';
import { MAX_LIST_VALUES, MAX_RESULTS } from './limits.js';
import { logRange } from './log-range.js';
import { looksNumeric, numberText } from './numbers.js';
import type { Warn } from './row.js';
import { isAbsent, isMapping, readWord, type Mapping } from './values.js';

export type Range = Extract<Axis, { count: number }>;

export const VALUES = 'a number, a list, or a range such as 1..21, 0..1 step 0.1 or 0.01..1 count 5 log';

const DOTTED = /^(\S*[^\s.]) ?\.\. ?([^\s.]\S*)(?: (?:step|by) (\S+))?(?: count (\S+))?(?:(?: scale)? (log|linear))?$/;
/** Reading one takes quadratic time. */
const LONGEST_BRACED = 1000;
const KEYS = ['from', 'to', 'step', 'count', 'scale'];

/** The keys and values of `{ from: 1, to: 9, count: 5 }` where it is text, as in a cell. Undefined for other text. */
export function bracedRange(text: string): Record<string, string> | undefined {
  if (text.length > LONGEST_BRACED) return undefined;
  const inner = /^\{\s*(["']?[a-z]+["']?\s*[:=].*?)[,;\s]*\}$/is.exec(text.trim())?.[1];
  if (inner === undefined) return undefined;
  const pairs = inner
    .replace(/["']/g, '')
    .split(/[,;](?=\s*[a-z]+\s*[:=])/i)
    .map((pair) => pair.split(/[:=](.*)/s, 2).map((side) => side.trim()));
  const twice = pairs.find(([key], k) => pairs.findIndex(([other]) => other === key) < k);
  if (twice !== undefined) throw new ItemError(`${quote(twice[0])} is given twice in ${quote(text)}`, 'ambiguous');
  return Object.fromEntries(pairs);
}

function rangeKeys(value: unknown): Mapping | undefined {
  if (typeof value !== 'string') return isMapping(value) ? value : undefined;
  const text = value.trim().replace(/\s+/g, ' ');
  const [, from, to, step, count, scale] = DOTTED.exec(text) ?? [];
  return from === undefined ? bracedRange(text) : { from, to, step, count, scale };
}

function readRational(name: string, value: unknown): Rational {
  const text = readValue(name, value, VALUES);
  const number = Rational.tryParse(text);
  if (number !== undefined) return number;
  throw new ItemError(
    `the range of ${name} must be ${looksNumeric(text) ? 'finite' : 'rational, unless it is linear and has a count'}`,
  );
}

function checkedCount(name: string, count: bigint): number {
  if (count <= BigInt(MAX_RESULTS)) return Number(count);
  throw new JobFileError(`the range of ${name} passes the limit of ${MAX_RESULTS} results in a job; split the job`);
}

/** Without a step the range counts by one toward its end. */
function steppedRange(name: string, { from, to, step: by }: Mapping, warn: Warn): Range {
  const start = readRational(name, from);
  const span = readRational(name, to).subtract(start);
  const step = isAbsent(by) ? Rational.of(span.sign < 0 ? -1n : 1n) : readRational(name, by);
  if (step.isZero() || step.sign * span.sign < 0) {
    throw new ItemError(`a step of ${quote(by)} never takes ${name} from ${quote(from)} to ${quote(to)}`);
  }
  const steps = span.divide(step);
  const count = checkedCount(name, steps.numerator / steps.denominator + 1n);
  if (steps.denominator !== 1n && (isAbsent(by) || count === 1)) {
    const values = count === 1 ? 'has only one value' : 'stops short of its end';
    const remedy = isAbsent(by) ? 'it counts by 1, so give a step, as in 0..1 step 0.1' : 'give a smaller step';
    warn(`the range ${quote(`${String(from)}..${String(to)}`)} of ${name} ${values}; ${remedy}`);
  }
  if (isAbsent(by) && count > 2 && [from, to].every((end) => /^(?:\d+\^|1e)-?\d+$/i.test(String(end))))
    warn(`the range of ${name} counts by 1; for the powers alone, write as in 1..1000 count 4 log`);
  return { name, start: start.toString(), step: step.toString(), count };
}

function readCount(name: string, value: unknown): number {
  const text = readWord(`the count of ${name}`, value, 'a whole number');
  const count = Rational.tryParse(text);
  if (count?.isInteger() && count.sign > 0) return checkedCount(name, count.numerator);
  throw new ItemError(`the count of ${name} is ${quote(text)}; give a whole number, 1 or more`);
}

function checkEnds(name: string, areEqual: boolean, count: number): void {
  if (areEqual === (count === 1)) return;
  const cause = areEqual ? 'has equal ends' : 'includes both its ends, so its count must be 2 or more';
  throw new ItemError(`the range of ${name} ${cause}`);
}

/** With an end such as pi, the values are written out. */
function constantRange(name: string, [first, last]: string[], count: number): string[] {
  if (count > MAX_LIST_VALUES) {
    throw new ItemError(
      `the range of ${name} has ${count} values; with such ends the limit is ${MAX_LIST_VALUES}`,
      'too-large',
    );
  }
  checkEnds(name, new Set(constantsBetween(first, last, 2)).size === 1, count);
  return constantsBetween(first, last, count).map((text) => {
    const number = Rational.tryParse(text);
    return number === undefined ? text : numberText(number);
  });
}

function countedRange(name: string, keys: Mapping, isLog: boolean): Range | string[] {
  const count = readCount(name, keys.count);
  const ends = [keys.from, keys.to].map((end) => readValue(name, end, VALUES));
  if (!isLog && !ends.every(looksNumeric) && !ends.some(readInfinity)) return constantRange(name, ends, count);
  const [first, last] = ends.map((end) => readRational(name, end));
  checkEnds(name, first.equals(last), count);
  if (isLog && first.sign * last.sign <= 0) {
    throw new ItemError(`the logarithmic range of ${name} cannot reach or cross 0`);
  }
  if (!isLog || count === 1) {
    const step = last.subtract(first).divide(Rational.of(BigInt(Math.max(1, count - 1))));
    return { name, start: first.toString(), step: step.toString(), count };
  }
  const range = logRange(first, last, count);
  if (range === undefined) throw new ItemError(`the values of ${name} are too close for a logarithmic scale`);
  return { name, ...range };
}

function isLogScale(name: string, scale: unknown): boolean {
  const word = isAbsent(scale) ? 'linear' : readWord(`the scale of ${name}`, scale, 'linear or log').toLowerCase();
  if (word === 'linear' || word === 'log') return word === 'log';
  throw new ItemError(`the scale of ${name} is ${quote(scale)}; give linear or log`);
}

/** Both ends are included. Undefined if the value has no form of a range. */
export function readRange(name: string, value: unknown, warn: Warn): Range | string[] | undefined {
  const keys = rangeKeys(value);
  if (keys === undefined) return undefined;
  refuseUnknownKeys(keys, KEYS);
  if (isAbsent(keys.from) || isAbsent(keys.to)) throw new ItemError(`the range of ${name} needs "from" and "to"`);
  const isLog = isLogScale(name, keys.scale);
  if (isAbsent(keys.count)) {
    if (isLog) throw new ItemError(`the logarithmic range of ${name} needs a "count", as in 0.01..1 count 5 log`);
    return steppedRange(name, keys, warn);
  }
  if (!isAbsent(keys.step)) throw new ItemError(`the range of ${name} has both a step and a count; give one`);
  return countedRange(name, keys, isLog);
}
