// Numbers as spreadsheets write them in different countries.
import { takesSeveralArguments } from '../../../engine/api/integrand.js';
import { ItemError, quote } from '../errors.js';
import type { Warn } from '../row.js';

/** The decimal mark that a table or a column is known to use. */
export type DecimalMark = 'point' | 'comma' | 'both' | 'unknown';

export const COMMA_DECIMAL = /^[+\-−]?\d*,\d+(?:e[+\-−]?\d+)?$/i;
const POINT_DECIMAL = /^[+\-−]?\d*\.\d+(?:e[+\-−]?\d+)?$/i;
/** 1,234 or 1.234: the mark may separate either decimals or thousands. */
const TWO_READINGS = /^[+\-−]?[1-9]\d{0,2}[.,]\d{3}$/;
export const GROUPED = /^([+\-−]?[1-9]\d{0,2}([.,'’ \u00a0\u202f])\d{3}(?:\2\d{3}){0,100})(?:(?!\2)[.,](\d+))?$/;

/** A call that takes lists, or square brackets with a comma that is no decimal mark. */
const HAS_LISTS =
  /\b(?:tf|zpk|residue|polyval) ?\([^[]{0,200}\[|pade ?\( ?\[[^[\]\p{L}]*\]|(?<!\w)\[[^[\]()]*(?:[^\d[\]()],|,\D)/u;

/** Other systems give these a second argument. */
const TWO_ARGUMENTS = /(?:log|a(?:rc)?tan|sqrt) ?[([][^()[\],]{0,50}\d,\d+[)\]]/i;

/** Judges by the cells that have only one reading. */
export function decimalMark(cells: string[]): DecimalMark {
  const plain = cells.map((cell) => cell.trim()).filter((cell) => cell.length < 100 && !TWO_READINGS.test(cell));
  const points = plain.some((cell) => POINT_DECIMAL.test(cell));
  const commas = plain.some((cell) => COMMA_DECIMAL.test(cell) || /^-?[\d.]+,\d{1,2}$/.test(cell));
  if (points) return commas ? 'both' : 'point';
  return commas ? 'comma' : 'unknown';
}

/** Rewrites each run of digits and marks. Commas that separate the arguments of a call, or a tuple among them, stay. */
function replaceNumbers(expression: string, rewrite: (number: string) => string): string {
  const separates: boolean[] = [];
  return expression.replace(
    /(?<![a-z])([a-z]\w{1,20})\s?[([]|[()[\]{}]|[\d.,]+/gi,
    (token, word: string | undefined, at: number) => {
      if (/^[)\]}]/.test(token)) separates.pop();
      else if (word !== undefined) separates.push(takesSeveralArguments(word) || /pade$/i.test(word));
      else if (/^[([{]/.test(token))
        separates.push(separates.at(-1) === true && /, *$/.test(expression.slice(Math.max(0, at - 4), at)));
      else if (!separates.at(-1)) return rewrite(token);
      return token;
    },
  );
}

/** The numbers inside an expression, or in a list that spaces separate. */
export function numbersWithin(cell: string, isList: boolean): string[] {
  const text = cell
    .slice(0, 1000)
    .replace(/\b\w+ ?= ?/g, '')
    .trim();
  if (isList) return /[\d)] [-+.\d]/.test(text) ? text.split(/[[\]; ]+/) : [];
  const numbers: string[] = [];
  if (!text.includes('[')) replaceNumbers(text, (number) => String(numbers.push(number)));
  return numbers;
}

/** 1.000 beside a bare 500 has its thousands grouped, since three fixed decimals would have made that 500.000. */
export function markByGrouping(cells: string[]): DecimalMark {
  const plain = cells.map((cell) => cell.trim());
  const grouped = plain.find((cell) => cell.endsWith('0') && TWO_READINGS.test(cell));
  if (grouped === undefined || !plain.some((cell) => /^-?\d{1,3}$/.test(cell))) return 'unknown';
  return grouped.includes('.') ? 'comma' : 'point';
}

export class Notation {
  /** Failing other evidence, semicolons between the cells are the sign of a decimal comma. */
  readonly commaIsDecimal: boolean;
  private readonly pointIsDecimal: boolean;
  /** The mark by the best evidence there is. */
  readonly likelyMark: DecimalMark;

  /** `hint` is weaker evidence than `mark`. It never changes how a number is read, and only casts doubt on that. */
  constructor(
    mark: DecimalMark,
    hint: DecimalMark,
    private readonly delimiter: string,
    /** Whether the mark is known from cells that serve as numbers. */
    private readonly isSure = true,
  ) {
    this.commaIsDecimal = mark === 'comma' ? delimiter !== ',' : mark === 'unknown' && delimiter === ';';
    this.pointIsDecimal = mark === 'point' || (mark === 'unknown' && delimiter !== ';');
    this.likelyMark = mark === 'unknown' ? hint : mark;
  }

  /** The cell with a decimal point and no grouping. Text that is not such a number is returned as it is. */
  number(cell: string, warn: Warn): string {
    if (TWO_READINGS.test(cell)) {
      if (!(cell.includes(',') ? this.commaIsDecimal : this.pointIsDecimal)) {
        throw new ItemError(`${quote(cell)} could be a whole number or a decimal; ${plainForms(cell)}`, 'ambiguous');
      }
      return this.decimal(cell, warn);
    }
    if (COMMA_DECIMAL.test(cell)) return cell.replace(',', '.');
    const grouped = GROUPED.exec(cell);
    if (grouped === null) return cell;
    return grouped[1].replaceAll(grouped[2], '') + (grouped[3] === undefined ? '' : `.${grouped[3]}`);
  }

  /** A number whose mark is taken for a decimal mark, even where the table suggests that it groups thousands. */
  decimal(number: string, warn: Warn): string {
    const hasRoundThousands =
      this.likelyMark === 'unknown' && (number.endsWith('00') || (this.commaIsDecimal && /\.\d\d0$/.test(number)));
    const isDoubtful =
      hasRoundThousands ||
      (!this.isSure && number.endsWith('0')) ||
      this.likelyMark === (number.includes(',') ? 'point' : 'comma');
    if (isDoubtful && TWO_READINGS.test(number)) {
      warn(`${quote(number)} is read as a decimal, but its mark may group thousands; ${plainForms(number)}`);
    }
    return number.replace(',', '.');
  }

  /** The integrand with decimal points. */
  expression(cell: string, warn: Warn): string {
    if (!cell.includes(',') && !this.commaIsDecimal && this.likelyMark !== 'comma') return cell;
    // [1,2]/[1,3] is two lists.
    const hasLists = HAS_LISTS.test(cell) || (cell.includes('[') && !/\p{L}/u.test(cell));
    if (hasLists && this.commaIsDecimal && /\d,\d/.test(cell))
      warn(`in ${quote(cell)} every comma is read as a separator`);
    const [call] = TWO_ARGUMENTS.exec(cell) ?? [];
    if (call !== undefined && !hasLists && this.delimiter !== ',')
      warn(`in ${quote(call)} the comma is read as a decimal mark, not as between two arguments`);
    const keepsCommas = this.delimiter === ',' || hasLists;
    return replaceNumbers(cell, (number) => {
      if (!number.includes(',')) return this.decimal(number, warn);
      return !keepsCommas && /^\d+,\d+$/.test(number) ? this.number(number, warn) : number;
    });
  }
}

function plainForms(number: string): string {
  return `write ${number.replace(/[.,]/, '')} or ${number.replace(',', '.')}0`;
}
