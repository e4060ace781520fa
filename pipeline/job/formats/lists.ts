// Lists of numbers, in which a comma may separate members, mark decimals or group thousands.
import { ItemError, quote } from '../errors.js';
import type { Warn } from '../row.js';
import { COMMA_DECIMAL, GROUPED, type Notation } from './notation.js';

const TIGHT_COMMA = /\d,\d/;
/** The 05 of 1,05 and the 000 of 1 000 are no numbers of their own. */
const ZERO_LED = /\d,0\d|\d\s0\d\d(?!\d)/;
const NO_BREAK_GROUPS = /^[+\-−]?[1-9]\d{0,2}(?:[\u00a0\u202f]\d{3})+(?:[.,]\d+)?$/;

function twoReadings(cell: string, mark = 'a comma could be a decimal mark'): ItemError {
  return new ItemError(`in ${quote(cell)} ${mark} or a separator; use points and spaces`, 'ambiguous');
}

function commasSeparate(list: string): string {
  return `in ${quote(list)} every comma is read as a separator; write decimals with a point, and a space after each comma`;
}

function atCommas(parts: string[]): string[] {
  return parts.flatMap((part) => part.split(',').filter((member) => member !== ''));
}

/** `1,0,1` or `0,5`: nothing but commas could separate. */
function readUnspaced(cell: string, list: string, notation: Notation, warn: Warn): string[] {
  const isDecimal = COMMA_DECIMAL.test(list);
  const isBracketed = list !== cell;
  const hasDecimalCommas = notation.commaIsDecimal || notation.likelyMark === 'comma' || notation.likelyMark === 'both';
  const isOneNumber = isDecimal || (list.includes('.') && GROUPED.test(list));
  if (ZERO_LED.test(list) || (isDecimal && notation.commaIsDecimal)) throw twoReadings(cell);
  if (isOneNumber && hasDecimalCommas && !isBracketed) throw twoReadings(cell);
  const isDoubtful = hasDecimalCommas
    ? !list.includes('.')
    : !isBracketed && (GROUPED.test(list) || (isDecimal && notation.likelyMark !== 'point'));
  if (isDoubtful) warn(commasSeparate(cell));
  return list.split(',');
}

/** `1 0,5`, `0,5; 1` or `1, 0,5`: commas stand between digits although something else separates. */
function readMixed(cell: string, parts: string[], notation: Notation, warn: Warn): string[] {
  const hasLooseCommas = /\s,|,\s/.test(cell);
  if (hasLooseCommas && !notation.commaIsDecimal && !cell.includes(';') && !ZERO_LED.test(cell)) {
    if (parts.some((part) => COMMA_DECIMAL.test(part) || GROUPED.test(part))) warn(commasSeparate(cell));
    return atCommas(parts);
  }
  const usesPoints = !notation.commaIsDecimal && (notation.likelyMark === 'point' || cell.includes('.'));
  const numbers = parts.map((part) => notation.number(part, warn));
  if (usesPoints || numbers.some((number) => number.includes(','))) throw twoReadings(cell);
  if (hasLooseCommas) warn(`${quote(cell)} is read as ${quote(numbers.join(' '))}; use points and spaces`);
  return numbers;
}

/** Forms that are lists here, but a single number in a spreadsheet or a matrix in MATLAB. */
function warnOfOtherForms(cell: string, warn: Warn): void {
  const [, above, below] = /^-?[1-9]\d* +(\d+)\/(\d+)$/.exec(cell) ?? [];
  const rows = cell.split(/[;\n]/);
  if (/\d[\u00a0\u202f]\d{3}(?!\d)/.test(cell)) {
    warn(`each space in ${quote(cell)} is read as between two members, and none as a thousands mark`);
  } else if (/[\d.] +[-+] ?[\d.]+(?:e[-+]?\d+)?[ij]\b/.test(cell)) {
    warn(`in ${quote(cell)} the space before an imaginary part is read as between two members; leave it out`);
  } else if (Number(above) < Number(below)) {
    warn(`${quote(cell)} is read as two numbers, not as a mixed fraction; if that is right, put it in [ ]`);
  } else if (/^\[.*\)$|^\(.*\]$/.test(cell)) {
    warn(`${quote(cell)} is read as a list, not as an interval`);
  } else if (/^\([\d.]+\)$/.test(cell)) {
    warn(`${quote(cell)} is read as positive; write a negative number with a minus sign`);
  } else if (/\d +(?:(?!inf|oo)[\p{L}\\√]|[-+][ij]\b)/iu.test(cell) && !/[\p{L})] +\d/u.test(cell)) {
    warn(`the space in ${quote(cell)} is read as between two members; for one number, leave it out or write the *`);
  } else if (rows.length > 1 && rows.some((row) => /[\d.],? +[-+.\d]/.test(row))) {
    warn(`the rows of ${quote(cell)} are read as one list`);
  } else if (/,\s/.test(cell) && /[\p{L}\d)] +[-+]?[\p{L}\d(]/u.test(cell)) {
    warn(`in ${quote(cell)} both commas and spaces are read as between members; use one or the other`);
  }
}

/** The members of a list in one cell: `1 0 1`, `[1, 0, 1]`, `1,0,1` or `0,5; 1`. */
export function readListCell(cell: string, notation: Notation, warn: Warn): string[] {
  const inner = cell
    .replace(/^[[({](.*)[\])}]$/s, '$1')
    .trim()
    .replace(/,$/, '');
  if (NO_BREAK_GROUPS.test(inner) || /\d 000(?!\d)/.test(inner)) {
    throw twoReadings(cell, 'a space could be a thousands mark');
  }
  if (/,\s*,/.test(inner)) throw new ItemError(`${quote(cell)} has an empty place; write each 0`);
  warnOfOtherForms(cell, warn);
  const parts = inner.replace(/\s+/g, ' ').split(/ ?; ?| ?, | /);
  // In `1 ,5` the comma is a separator, unless commas are decimal marks.
  const mayBeDecimal = (part: string, k: number): boolean =>
    COMMA_DECIMAL.test(part) && (k === 0 || notation.commaIsDecimal);
  if (TIGHT_COMMA.test(inner) || parts.some(mayBeDecimal)) {
    return parts.length === 1 ? readUnspaced(cell, inner, notation, warn) : readMixed(cell, parts, notation, warn);
  }
  return atCommas(parts).map((member) => notation.decimal(member, warn));
}

/** Warns of a list of YAML or JSON, given as it was written, whose commas look partly decimal: `[0,5, 1,5]`. */
export function checkWrittenList(list: string, warn: Warn): void {
  if (/["'{]/.test(list) || !TIGHT_COMMA.test(list)) return;
  const hasDecimal = list.split(/,\s/).some((part) => /^[^,.]*\d,\d[^,.]*$/.test(part));
  if (/\d,0\d/.test(list) || (hasDecimal && /,\s+[^\s\]]/.test(list))) warn(commasSeparate(list));
}

export function checkJsonLists(text: string, warn: (message: string, offset: number) => void): void {
  if (!text.includes('[')) return;
  for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|\[[-+\d\s,.eE]*\]/g)) {
    checkWrittenList(token, (message) => warn(message, index));
  }
}
