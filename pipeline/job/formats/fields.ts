// The value of each key of an item, from its cell.
import { ItemError, quote, spreadsheetError } from '../errors.js';
import { bracedRange } from '../ranges.js';
import type { Warn } from '../row.js';
import type { CellDetail } from './cells.js';
import { readListCell } from './lists.js';
import type { Notation } from './notation.js';

/** `n = 1..21; a = 0.5`, the form that `for` and `parameters` take in a cell. A range in braces stays whole. */
function assignments(key: string, cell: string, read: (value: string) => unknown): Record<string, unknown> {
  const values = new Map<string, unknown>();
  for (const part of cell.split(/;(?![^{]{0,200}\})/)) {
    const [name, value, ...rest] = part.split(/[=:](?![^{]{0,200}\})/).map((side) => side.trim());
    if (value === undefined || rest.length > 0) {
      throw new ItemError(`${key} is ${quote(cell)}; write as in "n = 3; a = 0.5"`);
    }
    if (values.has(name)) throw new ItemError(`${quote(name)} is given twice under "${key}"`, 'ambiguous');
    values.set(name, read(value));
  }
  return Object.fromEntries(values);
}

function sweptValues(value: string, notation: Notation, warn: Warn): unknown {
  const keys = Object.entries(bracedRange(value) ?? {});
  if (keys.length > 0) return Object.fromEntries(keys.map(([key, text]) => [key, notation.number(text, warn)]));
  if (!value.includes('..')) return readListCell(value, notation, warn);
  const range = (text: string): string =>
    text
      .split('..')
      .map((side) => notation.expression(side, warn))
      .join('..');
  const members = value.replace(/^\[(.*)\]$/s, '$1').split(/,\s+/);
  return members.length === 1 ? range(members[0]) : members.map(range);
}

export function readField(key: string, cell: string, notation: Notation, warn: Warn): unknown {
  switch (key) {
    case 'integrand':
      if (cell[0] === '#') throw spreadsheetError(cell);
      return notation.expression(cell, warn);
    case 'numerator':
    case 'denominator':
    case 'method':
      return readListCell(cell, notation, warn);
    case 'tolerance':
      return /^\[|[;,] /.test(cell) ? readListCell(cell, notation, warn) : notation.number(cell, warn);
    case 'from':
    case 'to':
    case 'digits':
    case 'reference':
      return notation.number(cell, warn);
    case 'parameters':
      return assignments(key, cell, (value) => notation.number(value, warn));
    case 'for':
      return assignments(key, cell, (value) => sweptValues(value, notation, warn));
    default:
      return cell;
  }
}

/** The text of a workbook's cell that serves as the value of `name`, a key or a parameter. */
export function workbookValue(name: string, cell: string, detail: CellDetail, warn: Warn): string {
  const { type, value = cell, isComputed, isRounded, mayBeList, doubt } = detail;
  if (doubt !== undefined) warn(`${name} is read as ${quote(value)}, but the cell ${doubt}`);
  else if (name === 'integrand' && type === 'number' && isComputed) {
    // A typed -1/(x1+2) becomes a formula in the cell X1.
    warn(`the integrand is the constant ${value} that a formula gave; for an expression, format the cell as text`);
  } else if (name === 'numerator' ? mayBeList : name === 'denominator' && type === 'number' && value !== '1') {
    warn(`the spreadsheet has made ${name} the one number ${value}; for a list, format the cell as text`);
  } else if (isRounded && name !== 'tolerance') {
    warn(`the spreadsheet may have rounded ${name}, which is read as stored; type a fraction or a long number as text`);
  }
  return value;
}
