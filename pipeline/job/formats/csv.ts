import type { Input } from '../input.js';
import { type Line, readLines } from '../lines.js';
import type { Reading } from '../row.js';
import type { Cells } from './cells.js';
import { isComment } from './comments.js';
import { lineCells, RecordSplitter } from './csv-records.js';
import { chooseHeader, HEADER_SEARCH, noHeader, unreadAbove, warnOfRowsAbove } from './header.js';
import { Table } from './table.js';

const DELIMITERS = [',', ';', '\t', '|'];

interface Split extends Cells {
  delimiter: string;
}

/** Each of the first records under each delimiter, in their order, and the split with the most cells first. */
function trialSplits(leading: Line[]): Split[] {
  const last = leading.filter(({ text }) => text.trim() !== '').at(HEADER_SEARCH)?.number ?? Infinity;
  const lines = leading.filter(({ number }) => number < last);
  return DELIMITERS.flatMap((delimiter) =>
    new RecordSplitter(delimiter).split(lines, true).map((record) => ({ ...record, delimiter })),
  ).sort((a, b) => a.line - b.line || b.cells.length - a.cells.length);
}

/** Whether the lines hold a header of several columns. */
export function looksLikeTable(leading: Line[]): boolean {
  const header = chooseHeader(trialSplits(leading.filter(({ text }) => !isComment(text.trim()))));
  return header !== undefined && header.cells.length > 1;
}

export function readCsv(input: Input, leading: Line[]): Reading {
  const splits = trialSplits(leading);
  const header = chooseHeader(splits);
  if (header === undefined) throw noHeader(splits, 'line');
  // Under a single heading a comma belongs to the cell.
  const delimiter = header.cells.length === 1 ? '\t' : header.delimiter;
  // A heading in quotes may have line breaks.
  const headerEnd = header.line + header.cells.join().split('\n').length - 1;
  const below = (lines: Line[]): Line[] => lines.filter(({ number }) => number > headerEnd);
  const above = leading.filter(({ number }) => number < header.line).map((line) => lineCells(line, delimiter));
  const table = new Table(header, new RecordSplitter(delimiter).split(below(leading), true), delimiter, 'line');
  return {
    unit: 'line',
    columns: table.columns,
    unread: unreadAbove(above),
    async *rows(warn) {
      warnOfRowsAbove(above, 'line', warn);
      const [splitter, read] = [new RecordSplitter(delimiter), table.reader(warn)];
      for await (const lines of readLines(input, warn)) yield read(splitter.split(below(lines), false));
      yield read(splitter.split([], true));
    },
  };
}
