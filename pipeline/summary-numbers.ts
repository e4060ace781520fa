// Exact numbers as decimals that pandas and DuckDB read as doubles.
import { Decimal } from 'decimal.js';
import {
  checkDeadline,
  isPlainNumber,
  Memory,
  parseTolerance,
  Rational,
  readInfinity,
  SnintError,
  withTimeBudget,
} from '../engine/api/base.js';
import type { DefiniteValue } from '../engine/api/base.js';
import { constantDecimal } from '../engine/api/constant-text.js';

/** More than a double holds. */
const FRACTION_DIGITS = 20;

/** Of a size or its logarithm, which are for plots. */
const SIZE_DIGITS = 10;
/** A constant that takes longer to evaluate gets an empty cell. */
const CONSTANT_SECONDS = 5;
const KEPT_CELLS = 2000;

const Size = Decimal.clone({ precision: SIZE_DIGITS });
const Quotient = Decimal.clone();
const Bound = Decimal.clone({ precision: 2, rounding: Decimal.ROUND_UP });

/**
 * Always with a point or an exponent. DuckDB rounds a whole column if its first rows look like integers, and pandas
 * takes a long integer for text.
 */
function write(value: Decimal): string {
  if (value.e < -4 || value.e > 20) return value.toExponential().replace('+', '');
  return value.isInteger() ? value.toFixed(1) : value.toFixed();
}

/** A decimal keeps all its digits, and a fraction is rounded to `digits`. */
function toDecimal(text: string, digits: number = FRACTION_DIGITS): Decimal {
  const [top, bottom] = text.split('/');
  return bottom === undefined ? new Decimal(top) : Quotient.set({ precision: digits }).div(top, bottom);
}

function constantCell(text: string, digits: number): string {
  try {
    const decimal = withTimeBudget(CONSTANT_SECONDS, () => constantDecimal(text, digits));
    return decimal === undefined ? '' : write(new Decimal(decimal));
  } catch (thrown) {
    if (!(thrown instanceof SnintError)) throw thrown;
    // An item that is out of time must not leave an empty cell for others to recall.
    checkDeadline();
    return '';
  }
}

/** A number, an infinity or a real constant such as pi/2. Empty for anything else. */
export const roundedCell = (text: string, digits: number): string =>
  isPlainNumber(text) ? write(toDecimal(text, digits)) : (readInfinity(text) ?? constantCell(text, digits));

/** Sweeps repeat their limits and parameters. */
const knownCells = new Memory<string>(KEPT_CELLS);

export const decimalCell = (text: string = ''): string =>
  text === '' ? '' : knownCells.recall(text, () => roundedCell(text, FRACTION_DIGITS));

/** Most items have the tolerance of the one before. */
const toleranceCells = new Memory<string>(1);

export function toleranceCell(tolerance: string): string {
  return toleranceCells.recall(tolerance, () => {
    try {
      return decimalCell(String(parseTolerance(tolerance).value));
    } catch {
      // The item's error result says what is wrong with it.
      return '';
    }
  });
}

/** Enough that rounding to them stays within the tolerance. */
export const digitsFor = (tolerance: string): number =>
  Math.max(FRACTION_DIGITS, 2 - new Decimal(toleranceCell(tolerance) || 1).e);

type Enclosure = Pick<DefiniteValue, 'value' | 'imaginary' | 'error'>;

/** The value, a bound on the error of these decimals, and the imaginary part. A fraction gets at least the digits `asked`. */
export function valueCells(
  { value, imaginary = '0', error }: Enclosure,
  tolerance: string,
  asked = 0,
): [string, string, string] {
  let bound = toDecimal(error);
  const [re, im] = [value, imaginary].map((part) => {
    if (!part.includes('/')) return part === '0' ? '0.0' : write(toDecimal(part));
    const digits = Math.max(asked, digitsFor(tolerance));
    const rounded = toDecimal(part, digits);
    const isExact = Rational.parse(write(rounded)).equals(Rational.parse(part));
    if (!isExact) bound = Bound.add(bound, `5e${rounded.e - digits}`);
    return write(rounded);
  });
  return [re, write(bound), im];
}

/** The modulus, and its logarithm to base 10, which a double holds at any size. Empty for a 0 that is not exact. */
export function sizeCells({ value, imaginary = '0', error }: Enclosure): [string, string] {
  const size = Size.hypot(toDecimal(value), toDecimal(imaginary));
  if (!size.isZero()) return [write(size), write(size.log(10))];
  return toDecimal(error).isZero() ? [write(size), '-inf'] : ['', ''];
}
