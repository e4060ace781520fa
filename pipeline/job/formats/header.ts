// Finds the header of a table.
import { GREEK } from '../../../engine/api/base.js';
import { JobFileError, quote } from '../errors.js';
import { rowKey, suggestKey } from '../keys.js';
import { looksLikeIntegrand, namesScaledUnit } from '../resemblance.js';
import type { Warn } from '../row.js';
import type { Cells } from './cells.js';
import { isComment, mayBeData } from './comments.js';

/** How far down a header is looked for. */
export const HEADER_SEARCH = 100;
const TITLE_LINES = 3;
export const MAIN_KEYS = ['integrand', 'numerator', 'denominator'];

export function isHeader(cells: string[]): boolean {
  return cells.some((cell) => cell.length < 40 && MAIN_KEYS.includes(rowKey(cell) ?? ''));
}

/** Some programs write the header as a comment. */
export function uncommented({ line, cells }: Cells): Cells {
  return { line, cells: cells.with(0, cells[0].replace(/^\s*#\s*(?=\S)/, '')) };
}

function headerScore({ cells }: Cells): number {
  const keys = cells.filter((cell) => cell.length < 40 && rowKey(cell) !== undefined).length;
  return 2 * keys + (cells.filter((cell) => cell.trim() !== '').length > 1 ? 1 : 0);
}

/** The first row that names a main key, unless it is a comment, or a title with a likelier header just below. */
export function chooseHeader<T extends Cells>(rows: T[]): T | undefined {
  const headers = rows.filter((row) => row.cells.length > 0 && isHeader(uncommented(row).cells));
  const plain = headers.filter(({ cells }) => cells[0].trim() === '#' || !isComment(cells[0].trim()));
  const candidates = plain.length > 0 ? plain : headers.filter(({ line }) => line === headers.at(-1)?.line);
  const near = candidates.filter(({ line }) => line <= candidates[0].line + TITLE_LINES);
  return near.sort((a, b) => headerScore(b) - headerScore(a)).at(0);
}

export function noHeader(rows: Cells[], unit: string): JobFileError {
  for (const { line, cells } of rows) {
    for (const cell of cells) {
      const meant = cell.length < 40 ? suggestKey(cell, MAIN_KEYS) : undefined;
      if (meant === undefined) continue;
      return new JobFileError(`${unit} ${line}: unknown key ${quote(cell.trim())}; did you mean "${meant}"?`);
    }
  }
  const first = rows.find(({ cells }) => cells.some((cell) => cell.trim() !== ''));
  if (first === undefined) return new JobFileError('there are no items');
  return new JobFileError(
    `${unit} ${first.line}: no header names an "integrand" column (or "numerator" and "denominator"); ` +
      'add one above the rows, or save a plain list of integrands as .txt',
  );
}

/** Also in a title: "All from 0 to 1", "On [0, 1], with a = 2". */
const SETTING_WORDS =
  /\b(?:limits|bounds|real (?:line|axis)|infinity|principal value|\d+ digits|log10|dB)s?\b|[≤≥<>∞π]|\b(?:limit|interval|range|tolerance)\b.*\d|^from\W+to$|\b(?:from|between) [-\d]\S* (?:to|and) |[[(]-?[\d.]+[,;] ?[-\w.∞]+[\])]|\d\.\.\d|(?<![\p{L}\d])\p{L}\w? ?= ?[-\d]/iu;

/** A row such as `tolerance,1e-30`, `from = 0` or `E,200`, meant for all the items. */
function isSetting(filled: string[]): boolean {
  const [name, value = ''] = filled.length === 1 ? filled[0].split(/[=:,;]/) : filled;
  const word = name.replace(/\s*=$/, '').trim();
  const isParameter =
    filled.length <= 3 &&
    (/^\p{L}(?:_?\w)?(?: ?[([].*)?$/u.test(word) || GREEK.includes(word.toLowerCase())) &&
    /^\s*[-+]?\.?\d/.test(value);
  if (isParameter || SETTING_WORDS.test(filled.join(' ').slice(0, 500))) return true;
  return rowKey(word) !== undefined && /^\s*(?:[-+.\d]|inf|pfd|lrt|true|yes|\w+ ?=)/i.test(value);
}

const filledOf = ({ cells }: Cells): string[] => cells.map((cell) => cell.trim()).filter((cell) => cell !== '');

/** Whether some cells outside the table could be part of the request, and are no mere title. */
export function mayBeRequest(filled: string[]): boolean {
  return filled.some((cell) => looksLikeIntegrand(cell) || namesScaledUnit(cell)) || isSetting(filled);
}

/** Titles above the header are expected. Items and settings are not. */
export function warnOfRowsAbove(above: Cells[], unit: string, warn: Warn): void {
  for (const row of above) {
    const filled = filledOf(row);
    if (filled.length > 0 && (isComment(filled[0]) ? mayBeData(filled[0]) : mayBeRequest(filled)))
      warn(`${unit} ${row.line}: it is above the header and is skipped; only the rows below it are read`);
  }
}

export function unreadAbove(above: Cells[]): string[] {
  const hasText = above
    .map(filledOf)
    .some((filled) => filled.length > 0 && !isComment(filled[0]) && !filled[0].startsWith('sep='));
  return hasText ? ['the text above the header'] : [];
}
