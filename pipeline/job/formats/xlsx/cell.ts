// Turns what a workbook stores for a cell into text.
import type { CellDetail } from '../cells.js';
import { type RichText, unescaped } from './strings.js';
import type { Style } from './styles.js';
import type { Workbook } from './workbook.js';

export interface StoredCell {
  type: string;
  style: number;
  value?: string;
  formula?: string;
  inline?: RichText;
}

export interface Cell extends CellDetail {
  text: string;
}

const DAY_MILLISECONDS = 86_400_000;
/** The serial number of 1 January 1970 in each of the two date systems. */
const [UNIX_DAY, UNIX_DAY_FROM_1904] = [25_569, 24_107];
const KEPT_DIGITS = 15;
/** A rounded number has fewer digits where it happens to end in zeros. */
const ROUNDED_DIGITS = KEPT_DIGITS - 2;
const MAX_SHOWN_DENOMINATOR = 9999;
const ALTERED = 'has a format that shows another number, or adds to it';
const GREEK_FONT = 'shows Latin letters as Greek ones, in the font Symbol';
const SIGNED_NUMBERS = /^[-+]?[\d.]+(?: *[-+][\d.]+)+$/;

function significantDigits(decimal: string): number {
  return decimal.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '').length;
}

/**
 * A spreadsheet keeps 15 typed digits in a double and may save that with 17, so that 1.1 is 1.1000000000000001.
 * Only that padding is undone. Any other number keeps the digits that are in the file.
 */
function typedNumber(stored: string): string {
  if (stored.length < 16 || stored.length > 30 || !/[.e]/i.test(stored)) return stored;
  const digits = significantDigits(stored);
  if (digits !== 16 && digits !== 17) return stored;
  const shortest = String(Number(stored));
  return significantDigits(shortest) <= KEPT_DIGITS && /[1-9]/.test(shortest) ? shortest : stored;
}

/** A typed 1/3 is shown as a fraction and stored as 0.333333333333333. This is the fraction that has those 15 digits. */
function typedFraction(stored: number): string | undefined {
  if (Math.abs(stored) >= 1000) return undefined;
  for (let denominator = 2; denominator <= MAX_SHOWN_DENOMINATOR; denominator++) {
    const numerator = Math.round(stored * denominator);
    if (Math.abs(numerator / denominator - stored) <= 6e-15 * Math.abs(stored)) return `${numerator}/${denominator}`;
  }
  return undefined;
}

function dateCell(time: number): Cell {
  return { text: new Date(time).toJSON()?.replace(/T00:00:00\.000Z$|\.000Z$/, '') ?? '#DATE!', type: 'date' };
}

/** A fraction of one digit shows 0.3 as 2/7. */
function showsExactly(stored: number, { denominator = '?' }: Style): boolean {
  if (/^\d/.test(denominator)) return Number.isInteger(stored * Number(denominator));
  const least = Number.isInteger(stored) ? '1' : typedFraction(stored)?.split('/')[1];
  return least !== undefined && least.length <= denominator.length;
}

function numberCell(stored: string, style: Style, { countsFrom1904 }: Workbook): Cell {
  const { shows, hidesSign, groups } = style;
  if (shows === 'date') {
    return dateCell(Math.floor((Number(stored) - (countsFrom1904 ? UNIX_DAY_FROM_1904 : UNIX_DAY)) * DAY_MILLISECONDS));
  }
  const cell: Cell = { text: typedNumber(stored), type: 'number' };
  if (shows === 'fraction' && Math.abs(Number(stored)) > 1 && stored.includes('.')) cell.mayBeList = true;
  if (groups && Math.abs(Number(stored)) >= 1000) cell.mayBeList = true;
  const isRoughFraction =
    shows === 'fraction' && cell.text.length < ROUNDED_DIGITS && !showsExactly(Number(stored), style);
  if (shows === 'altered' || isRoughFraction || (hidesSign && stored[0] === '-')) cell.doubt = ALTERED;
  const digits = /^-?\d{1,15}$/.test(cell.text) ? 0 : significantDigits(cell.text);
  // No double has more than 17 digits, so a program wrote any longer number as it was meant.
  if (digits >= ROUNDED_DIGITS && digits <= 17) {
    const fraction = shows === 'fraction' ? typedFraction(Number(stored)) : undefined;
    if (fraction === undefined) cell.isRounded = true;
    else cell.text = fraction;
  }
  return cell;
}

function textCell({ plain, withPowers, indexedNames, isPartlyStruck, hasSymbolFont }: RichText): Cell {
  const cell: Cell = { text: plain, indexedNames };
  if (withPowers !== undefined) cell.value = withPowers;
  if (/\^\((?:\[\d+\]|\(\d+\))\)/.test(withPowers ?? '')) cell.doubt = 'has a raised mark that may be a footnote';
  if (hasSymbolFont) cell.doubt = GREEK_FONT;
  if (isPartlyStruck) cell.doubt = 'has text that is struck through';
  return cell;
}

function storedValue({ type, value = '', formula, inline }: StoredCell, style: Style, workbook: Workbook): Cell {
  if (type === 'inlineStr') return textCell(inline ?? { plain: '' });
  if (value === '') return { text: type === 'e' ? '#VALUE!' : '' };
  switch (type) {
    case 'n':
      return numberCell(value.trim(), style, workbook);
    case 's':
      if (workbook.strings[Number(value)] === undefined) throw new Error('a cell refers to text that is missing');
      return textCell(workbook.strings[Number(value)]);
    case 'b':
      return { text: String(value === '1' || value === 'true') };
    case 'd':
      // A time with no zone would be taken as local, and results must not depend on the machine.
      return dateCell(Date.parse(/T[\d:.]+$/.test(value) ? `${value}Z` : value));
    default:
      // A formula may have joined a rounded number to text.
      return { text: unescaped(value).trim(), isRounded: formula !== undefined && /[.,]\d{13}/.test(value) };
  }
}

/** Only a formula that gives text can have an empty value. Programs that cannot calculate save none, or 0. */
function isPlaceholder({ type, value = '', inline }: StoredCell, { calculation }: Workbook): boolean {
  if (inline !== undefined) return false;
  return calculation === 'pending' ? value === '' || value === '0' : value === '' && type !== 'str';
}

const FORMULA_DOUBTS = {
  done: undefined,
  pending: 'has a formula that no spreadsheet has calculated yet',
  manual: 'has a formula, and automatic calculation is off',
};

export function readCell(stored: StoredCell, workbook: Workbook): Cell {
  const hasFormula = stored.formula !== undefined;
  if (hasFormula && isPlaceholder(stored, workbook))
    return { text: '#UNCALCULATED!', doubt: 'has a formula with no saved value; recalculate the workbook and save it' };
  const style: Style = workbook.styles[stored.style] ?? { shows: 'plain' };
  const cell = storedValue(stored, style, workbook);
  if (hasFormula && stored.type !== 'e') {
    cell.isComputed = true;
    if (SIGNED_NUMBERS.test(stored.formula ?? '')) cell.mayBeList = true;
    cell.doubt ??= FORMULA_DOUBTS[workbook.calculation];
  }
  if (style.shows === 'nothing') cell.doubt ??= 'has a format that hides it';
  if (style.isSymbol && /[a-z]/i.test(cell.text)) cell.doubt ??= GREEK_FONT;
  if (style.shows === 'altered text') cell.doubt ??= ALTERED;
  if (style.isStruck) Object.assign(cell, { isStruck: true, doubt: cell.doubt ?? 'is struck through' });
  return cell;
}
