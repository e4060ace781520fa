import { bitLength } from '../arithmetic/integer.js';
import { Rational } from '../arithmetic/rational.js';
import { SnintError } from '../base/errors.js';
import { Memory } from '../base/memory.js';
import { isPlainNumber, normalizeNumber, readInfinity, scanNumber, type NumberInput } from '../base/number-text.js';
import { DEFAULT_METHOD, DEFAULT_TOLERANCE, OPTION_ROWS, type Options } from '../base/options.js';
import type { Method } from '../base/result.js';

export type Limit = Rational | 'inf' | '-inf';

export interface Tolerance {
  text: string;
  value: Rational;
  /** value ≥ 2^−bits */
  bits: number;
}

export interface Interval {
  from: Limit;
  to: Limit;
  fromText: string;
  toText: string;
  principalValue: boolean;
}

export const LIMIT_FORMS = 'an exact number (such as -3, 2/7 or 1.5e6), inf or -inf';

/** Options once they are checked. */
export interface Settings extends Omit<Options, 'tolerance' | 'from' | 'to'> {
  /** As the user wrote them, for `input`. */
  given: Options;
  method: Method;
  tolerance: Tolerance;
  /** Only where both limits are plain numbers. `resolveInterval` gives it in every case. */
  interval?: Interval;
}

/** 1e−10000 */
const MAX_TOLERANCE_BITS = 33_220;
const MAX_NUMBER_BITS = 100_000;

function badOption(name: string, value: unknown, expected: string): SnintError {
  return new SnintError('bad-option', `${name} is ${JSON.stringify(String(value).slice(0, 60))}; give ${expected}`);
}

/** A decimal, a fraction or a power such as 2^-53. */
function readNumber(name: string, text: string): Rational | undefined {
  const size = (x: Rational): number => Math.max(bitLength(x.numerator), bitLength(x.denominator)) - 1;
  const tooLarge = (): SnintError => new SnintError('too-large', `${name} has over 30000 digits when written out`);
  if (text.length > MAX_NUMBER_BITS) throw tooLarge();
  const parts = scanNumber(text);
  const base = Rational.tryParse(parts?.power === undefined ? text : `${parts.whole}.${parts.decimals ?? ''}`);
  const exponent = Number(parts?.power ?? 1);
  if (base === undefined || (base.isZero() && exponent <= 0)) return undefined;
  if (Math.max(1, size(base)) * Math.abs(exponent) > MAX_NUMBER_BITS) throw tooLarge();
  return parts?.power !== undefined && parts.sign === '-' ? base.power(exponent).negate() : base.power(exponent);
}

/** In some countries 2.10^3 is 2000. The 1.10^5 of compound interest is likelier a power. */
export const hasPointForTimes = (text: string): boolean => /^[-+]?(?!1\.10\^\d)\d+\.10\^/.test(text);

export function parseTolerance(input: NumberInput): Tolerance {
  const text = normalizeNumber(input);
  const value = readNumber('tolerance', text);
  if (value === undefined || value.sign <= 0 || value.compare(Rational.ONE) >= 0) {
    throw badOption('tolerance', input, 'a number between 0 and 1, such as 2^-53, 1e-20 or 1/1000');
  }
  const bits = bitLength((value.denominator - 1n) / value.numerator);
  if (bits > MAX_TOLERANCE_BITS) throw new SnintError('too-large', 'tolerance is below the limit of 1e-10000');
  return { text, value, bits };
}

/** Whether a limit has the form of a number or an infinity, and so needs no parser. */
export function isPlainLimit(input: NumberInput): boolean {
  const text = normalizeNumber(input);
  return (scanNumber(text) ?? readInfinity(text)) !== undefined;
}

export function parseLimit(name: string, input: NumberInput): Limit {
  const text = normalizeNumber(input);
  if (hasPointForTimes(text))
    throw badOption(name, input, 'a power of ten as in 2e3, or any other power without the last 0');
  const value = readInfinity(text) ?? readNumber(name, text);
  if (value === undefined) throw badOption(name, input, LIMIT_FORMS);
  return value;
}

/** A limit as the result format writes it: the user's own digits where those are a number of the format. */
export function limitText(input: NumberInput, limit: Limit): string {
  const text = normalizeNumber(input);
  return isPlainNumber(text) && !text.includes('+') ? text : limit.toString();
}

function parseInterval(options: Options): Settings['interval'] {
  const [{ from, to }, principalValue] = [options, options.principalValue === true];
  if (from === undefined && to === undefined) return undefined;
  if (from === undefined || to === undefined) {
    throw new SnintError(
      'bad-option',
      `a definite integral needs both limits, and "${from === undefined ? 'from' : 'to'}" is missing`,
    );
  }
  return intervals.recall(`${String(from).length} ${from} ${to} ${principalValue}`, () => [
    plainInterval(from, to, principalValue),
  ])[0];
}

/** Most items of a job have the limits and the tolerance of the one before, and each stage asks again. */
const [intervals, tolerances] = [new Memory<[Interval | undefined]>(4), new Memory<Tolerance>(4)];

function plainInterval(from: NumberInput, to: NumberInput, principalValue: boolean): Interval | undefined {
  const start = isPlainLimit(from) ? parseLimit('from', from) : undefined;
  const end = isPlainLimit(to) ? parseLimit('to', to) : undefined;
  if (start === undefined || end === undefined) return undefined;
  return { from: start, to: end, fromText: limitText(from, start), toText: limitText(to, end), principalValue };
}

/** Checks every option, and throws `bad-option` or `too-large` for the first that is wrong. */
export function resolveOptions(options: Options): Settings {
  const checked: Record<string, unknown> = { given: options, method: DEFAULT_METHOD };
  for (const [name, row] of OPTION_ROWS) {
    const value = options[name];
    if (value === undefined) continue;
    if (row.kind === 'choice' && !row.choices.includes(value as string)) {
      throw badOption(name, value, row.choices.join(' or '));
    }
    if (row.kind === 'count' && !(Number.isInteger(value) && Number(value) >= 1 && Number(value) <= row.most)) {
      throw badOption(name, value, `a whole number from 1 to ${row.most}`);
    }
    if (row.kind === 'names' && !(Array.isArray(value) && value.every((one) => typeof one === 'string'))) {
      throw badOption(name, value, 'a list of names, such as ["a", "b"]');
    }
    checked[name] = row.kind === 'switch' ? value === true : value;
  }
  const { tolerance = DEFAULT_TOLERANCE } = options;
  checked.tolerance = tolerances.recall(String(tolerance), () => parseTolerance(tolerance));
  checked.interval = parseInterval(options);
  return checked as unknown as Settings;
}
