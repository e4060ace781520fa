// Reads the cells of a row by the headings above them.
import { asFault } from '../entry.js';
import { dateError, ItemError, quote } from '../errors.js';
import { MAX_COLUMNS } from '../limits.js';
import { looksLikeIntegrand } from '../resemblance.js';
import type { Row, Warn } from '../row.js';
import { narrowed } from '../values.js';
import type { CellDetail, Cells } from './cells.js';
import { readField, workbookValue } from './fields.js';
import { MAIN_KEYS } from './header.js';
import { type Heading, readHeadings } from './headings.js';
import { decimalMark, Notation, numbersWithin, markByGrouping } from './notation.js';

const OPEN_LIST = /(?:pade|\b(?:int|integra(?:te|l)|quad\w*|sum|prod|product|rational)) ?\(|\[/i;
/** A workbook stores its numbers with a point, whatever it shows. */
const STORED = new Notation('point', 'point', '\t');

function notationsOf(headings: Heading[], sample: Cells[], delimiter: string): Notation[] {
  // The point of a stored number says nothing of how the user writes.
  const typed = (k: number): string[] =>
    sample.map(({ cells, details }) => (details?.[k]?.type && cells[k].includes('.') ? '' : (cells[k] ?? '')));
  const numbers = headings.map(({ key }, k) =>
    key === undefined || /^(from|to|tolerance)$/.test(key) ? typed(k) : [],
  );
  const overall = decimalMark(numbers.flat());
  // The 2.1 of a column "section" is no decimal.
  const expressions = headings
    .flatMap(({ key }, k) => (key === undefined || key === 'id' ? [] : typed(k)))
    .join()
    .toLowerCase();
  const isUsed = ({ key, text }: Heading): boolean => key !== undefined || expressions.includes(text.toLowerCase());
  const isSure = decimalMark(numbers.filter((_, k) => isUsed(headings[k])).flat()) === overall;
  const within = headings.flatMap(({ key = '' }, k) =>
    [...MAIN_KEYS, 'for'].includes(key) ? typed(k).flatMap((cell) => numbersWithin(cell, key !== 'integrand')) : [],
  );
  const hint = decimalMark(within);
  const isLimit = headings.map(({ key }) => key === 'from' || key === 'to');
  const limits = numbers.filter((_, k) => isLimit[k]).flat();
  return numbers.map((cells, k) => {
    const own = decimalMark(cells);
    const ownHint = hint === 'unknown' ? markByGrouping(isLimit[k] ? limits : cells) : hint;
    return new Notation(own === 'unknown' ? overall : own, ownHint, delimiter, isSure || own !== 'unknown');
  });
}

function withoutTrailingBlanks(texts: string[]): string[] {
  return texts.slice(0, texts.findLastIndex((text) => text.trim() !== '') + 1).map((text) => text.trim());
}

function noHeading(index: number): string {
  return `column ${index + 1} has no heading and is left out`;
}

export class Columns {
  /** The headings of the extra columns. */
  readonly extra: string[];
  private readonly headings: Heading[];
  private readonly notations: Notation[];
  /** The column of the integrand, or else of the first coefficient list. */
  private readonly main: number;
  /** Some programs end every row, but not the header, with a delimiter. */
  private readonly hasWideRows: boolean;

  constructor(
    header: string[],
    sample: Cells[],
    private readonly delimiter: string,
  ) {
    if (withoutTrailingBlanks(header).length > MAX_COLUMNS) {
      throw new ItemError(`the header passes the limit of ${MAX_COLUMNS} columns`);
    }
    this.headings = readHeadings(header);
    this.extra = this.headings.filter(({ text, key }) => key === undefined && text !== '').map(({ text }) => text);
    this.notations = notationsOf(this.headings, sample, delimiter);
    this.main = this.headings.findIndex(({ key = '' }) => MAIN_KEYS.includes(key));
    const rows = sample.filter(({ cells }) => cells.length > 1);
    this.hasWideRows = rows.length > 1 && rows.every(({ cells }) => cells.length > header.length);
  }

  hasHeadings(header: string[]): boolean {
    const own = withoutTrailingBlanks(this.headings.map(({ text }) => text));
    return withoutTrailingBlanks(header).join('\n') === own.join('\n');
  }

  mainCell(cells: string[]): string {
    return cells[this.main]?.trim() ?? '';
  }

  row({ line, cells: split, details, fault }: Cells): Row {
    const cells = details === undefined && split.some((cell) => OPEN_LIST.test(cell)) ? this.rejoined(split) : split;
    const row: Row = { line, fields: {}, fault };
    const warn: Warn = (message) => (row.warnings ??= []).push(message);
    if (this.extra.length > 0) {
      row.columns = Object.create(null);
      row.plainNumber = (heading, cell, warnOfRow) => this.plainNumber(heading, cell, details, warnOfRow);
    }
    this.headings.forEach(({ text, key }, k) => {
      const cell = cells[k]?.trim() ?? '';
      if (key === undefined) {
        if (text !== '' && row.columns !== undefined) row.columns[text] = cell;
        // pandas numbers the rows in a first column with no heading.
        else if (cell !== '' && !(k === 0 && /^\d+$/.test(cell))) warn(noHeading(k));
      } else if (cell === '') {
        row.fields[key] = '';
      } else {
        if (key !== 'id' && details?.[k]?.type === 'date') row.fault ??= dateError(key, cell);
        try {
          const detail = key === 'id' ? undefined : details?.[k];
          const value = detail === undefined ? cell : workbookValue(key, cell, detail, warn);
          this.checkIndexedNames(key, detail, warn);
          row.fields[key] = readField(key, value, this.notationOf(k, detail), warn);
        } catch (thrown) {
          row.fault ??= asFault(thrown);
        }
      }
    });
    if (details === undefined) this.checkSplit(cells, row, warn);
    else {
      const stray = cells.findIndex((cell, k) => k >= this.headings.length && cell !== '');
      if (stray >= 0) warn(noHeading(stray));
    }
    return row;
  }

  private checkIndexedNames(key: string, detail: CellDetail | undefined, warn: Warn): void {
    const name = detail?.indexedNames?.find((one) => !this.extra.some((heading) => heading.endsWith(one)));
    if (name !== undefined)
      warn(`in ${key}, the lowered text of ${quote(name)} is read as plain text; write an index as in a_x`);
  }

  private notationOf(k: number, detail: CellDetail | undefined): Notation {
    return detail?.type === 'number' ? STORED : this.notations[k];
  }

  private plainNumber(heading: string, cell: string, details: Cells['details'], warn: Warn): string {
    const k = this.headings.findIndex(({ text }) => text === heading);
    const detail = details?.[k];
    this.checkIndexedNames(heading, detail, warn);
    const value = detail === undefined ? cell : narrowed(workbookValue(heading, cell, detail, warn));
    return this.notationOf(k, detail).number(value, warn);
  }

  /** Looks for the marks of a missing pair of quotes, and of a stray pair. */
  private checkSplit(cells: string[], row: Row, warn: Warn): void {
    const { headings, delimiter } = this;
    if (cells.length > headings.length) {
      const message = `there are ${cells.length} cells under ${headings.length} headings; put quotes round a cell that holds ${quote(delimiter)}`;
      const mayHaveShifted = delimiter === ',' && !this.hasWideRows && headings[headings.length - 1].key !== 'to';
      if (cells.slice(headings.length).some((cell) => cell.trim() !== '')) row.fault ??= { code: 'bad-item', message };
      else if (mayHaveShifted && /\d,\d/.test(cells.join(','))) warn(message);
    }
    for (const cell of cells) {
      if (!cell.includes('\n')) continue;
      const inner = cell.split('\n').map((text) => text.split(delimiter));
      if (inner.slice(1).some((pieces) => pieces.length > 1 && looksLikeIntegrand(this.mainCell(pieces)))) {
        const last = row.line + cells.join().split('\n').length - 1;
        warn(`quotes make the lines up to ${last} part of one cell, although they look like rows`);
      }
    }
  }

  /** Undoes the splitting of an unquoted `pade(g, m, n)` or `[1, 0, 1]`, whose brackets show where the cell ends. */
  private rejoined(cells: string[]): string[] {
    const joined: string[] = [];
    let depth = 0;
    for (const cell of cells) {
      if (depth > 0) joined[joined.length - 1] += this.delimiter + cell;
      else joined.push(cell);
      if ((this.headings[joined.length - 1]?.key ?? 'id') === 'id') continue;
      depth = Math.max(0, depth + cell.split(/[([]/).length - cell.split(/[)\]]/).length);
    }
    return depth === 0 ? joined : cells;
  }
}
