// The cells of one sheet, and which of them are merged or hidden.
import { JobFileError } from '../../errors.js';
import { MAX_SHEET_CELLS } from '../../limits.js';
import { type Cell, readCell, type StoredCell } from './cell.js';
import { RichTextReader } from './strings.js';
import type { Workbook } from './workbook.js';
import { type Attributes, isTrue, scan, type Visitor } from './xml.js';

/** Rows count from 1 and columns from 0. Both ends are included. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface SheetRow {
  line: number;
  cells: (Cell | undefined)[];
  isHidden: boolean;
}

export interface Sheet {
  /** Those that hold something, from the top. */
  rows: SheetRow[];
  merges: Range[];
  hiddenColumns: Pick<Range, 'left' | 'right'>[];
}

/** A column of fewer characters, or a row of fewer points, shows nothing. */
const LEAST_SIZE = 1;

/** `B7` is row 7 and column 1. */
function placeOf(address: string): [number, number] {
  const [, letters, row] = /^\$?([A-Z]{1,3})\$?(\d{1,7})$/.exec(address.toUpperCase()) ?? [];
  if (row === undefined) throw new Error('a cell has no valid address');
  return [Number(row), [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1];
}

function rangeOf(reference: string): Range {
  const [first, last = first] = reference.split(':');
  const [[top, left], [bottom, right]] = [placeOf(first), placeOf(last)];
  return { top, bottom, left, right };
}

/** Bounds the work that a few bytes can ask for, over all the sheets of a workbook. */
export class CellBudget {
  private spent = 0;

  spend(cells: number): void {
    if ((this.spent += cells) <= MAX_SHEET_CELLS) return;
    throw new JobFileError(`its sheets span more than the limit of ${MAX_SHEET_CELLS} cells; delete stray far cells`);
  }
}

class SheetReader implements Visitor, Sheet {
  readonly rows: SheetRow[] = [];
  readonly merges: Range[] = [];
  readonly hiddenColumns: Sheet['hiddenColumns'] = [];
  private row: SheetRow = { line: 0, cells: [], isHidden: false };
  private column = -1;
  private width = 0;
  private spanned = 0;
  private cell?: StoredCell;
  private readonly text = new RichTextReader();
  /** By column, the last row that an array formula fills. Only its first cell holds the formula. */
  private readonly arrayEnds: number[] = [];

  constructor(
    private readonly workbook: Workbook,
    private readonly budget: CellBudget,
  ) {}

  open(name: string, attributes: Attributes): void {
    const { r, t, s, hidden, ref, min, max, ht, width } = attributes;
    if (this.cell !== undefined) {
      if (name === 'f' && t === 'array' && ref !== undefined) this.markArray(rangeOf(ref));
      else this.text.open(name, attributes);
    } else if (name === 'c') {
      if (r === undefined) this.column++;
      else [this.row.line, this.column] = placeOf(r);
      this.cell = { type: t ?? 'n', style: Number(s ?? 0) };
      if (this.row.line <= this.arrayEnds[this.column]) this.cell.formula = '';
    } else if (name === 'row') {
      this.row = {
        line: Number(r ?? this.row.line + 1),
        cells: [],
        isHidden: isTrue(hidden) || Number(ht) < LEAST_SIZE,
      };
      this.column = -1;
    } else if (name === 'mergeCell' && /\d.*:.*[A-Z]/.test(ref ?? '')) this.merges.push(rangeOf(ref ?? ''));
    else if (name === 'col' && (isTrue(hidden) || Number(width) < LEAST_SIZE))
      this.hiddenColumns.push({ left: Number(min) - 1, right: Number(max) - 1 });
  }

  close(name: string, text: string): void {
    const { cell } = this;
    if (cell === undefined) {
      if (name === 'row' && this.row.cells.length > 0) this.addRow();
    } else if (name === 'v') cell.value = text;
    else if (name === 'f') cell.formula = text;
    else if (name === 'is') cell.inline = this.text.take();
    else if (name === 'c') {
      const read = readCell(cell, this.workbook);
      if (read.text !== '') this.row.cells[this.column] = read;
      this.cell = undefined;
    } else this.text.close(name, text);
  }

  private markArray({ bottom, left, right }: Range): void {
    this.budget.spend(right - left + 1);
    for (let column = left; column <= right; column++) this.arrayEnds[column] = bottom;
  }

  private addRow(): void {
    const { line, cells } = this.row;
    if (!(line > (this.rows.at(-1)?.line ?? 0))) throw new Error(`row ${line} is out of order`);
    this.rows.push(this.row);
    this.width = Math.max(this.width, cells.length);
    this.budget.spend(line * this.width - this.spanned);
    this.spanned = line * this.width;
  }
}

/** LibreOffice keeps the placeholders of a program's workbook when it saves that again, but not the sign of them. */
function doubtZeros(rows: SheetRow[]): void {
  const computed = rows.flatMap(({ cells }) =>
    cells.filter((cell): cell is Cell => cell?.isComputed === true && cell.type === 'number'),
  );
  if (computed.some(({ text }) => text !== '0')) return;
  for (const cell of computed) cell.doubt ??= 'has a formula, and every formula of the sheet gives 0; recalculate it';
}

export function readSheet(xml: string, workbook: Workbook, budget: CellBudget): Sheet {
  const reader = new SheetReader(workbook, budget);
  scan(xml, reader);
  doubtZeros(reader.rows);
  return reader;
}
