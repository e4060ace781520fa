// Reads the job in a workbook. The XML is read directly, because a cell's meaning hangs on its formula, fonts and format.
import { JobFileError, quote } from '../../errors.js';
import { looksNumeric } from '../../numbers.js';
import type { Reading, Warn } from '../../row.js';
import type { Cells } from '../cells.js';
import { chooseHeader, HEADER_SEARCH, mayBeRequest, noHeader, unreadAbove, warnOfRowsAbove } from '../header.js';
import { Table } from '../table.js';
import { unpack } from './archive.js';
import { spreadMerges, warnOfHidden, warnOfStruckLabels } from './layout.js';
import { CellBudget, readSheet, type Sheet, type SheetRow } from './sheet.js';
import { readWorkbook, type Workbook } from './workbook.js';

interface NamedSheet {
  name: string;
  isHidden: boolean;
  mayAlter: boolean;
  sheet: Sheet;
  leading: Cells[];
  header?: Cells;
}

function cellsOf({ line, cells }: SheetRow): Cells {
  return { line, cells: Array.from(cells, (cell) => cell?.text ?? ''), details: cells };
}

function readSheets(bytes: Uint8Array, budget: CellBudget): { sheets: NamedSheet[]; workbook: Workbook } {
  try {
    const workbook = readWorkbook(unpack(bytes));
    const sheets = workbook.sheets.map(({ name, isHidden, xml }) => {
      const sheet = readSheet(xml, workbook, budget);
      const leading = sheet.rows.slice(0, HEADER_SEARCH).map(cellsOf);
      const mayAlter = workbook.mayAlter && xml.includes('cfRule');
      return { name, isHidden, mayAlter, sheet, leading, header: chooseHeader(leading) };
    });
    return { sheets, workbook };
  } catch (thrown) {
    if (thrown instanceof JobFileError) throw thrown;
    throw new JobFileError(`it cannot be read as .xlsx (${(thrown as Error).message}); save it again as .xlsx or .csv`);
  }
}

function holdsData({ header, leading }: NamedSheet): boolean {
  const isData = ({ cells }: Cells): boolean =>
    cells.some(looksNumeric) || mayBeRequest(cells.filter((cell) => cell !== ''));
  return header !== undefined || leading.some(isData);
}

/** Warns of the other sheets and the notes that may be part of the request, and lists the rest. */
function passOver(name: string, others: NamedSheet[], { notes, hasPictures }: Workbook, warn: Warn): string[] {
  const unread = hasPictures ? ['pictures'] : [];
  for (const other of others) {
    if (holdsData(other)) warn(`only the sheet ${quote(name)} is read, and not ${quote(other.name)}`);
    else if (other.leading.length > 0) unread.push(`the sheet ${quote(other.name)}`);
  }
  const note = notes.find((text) => mayBeRequest([text]) || /tolerance|\buse \d/i.test(text));
  if (note !== undefined) warn(`text boxes and comments are not read, such as ${quote(note)}`);
  else if (notes.length > 0) unread.push('text boxes and comments');
  return unread;
}

/** The job is the first sheet that has a header. */
export function readXlsx(bytes: Uint8Array, warn: Warn): Reading {
  const budget = new CellBudget();
  const { sheets, workbook } = readSheets(bytes, budget);
  const first = sheets.find(({ header }) => header !== undefined);
  if (first?.header === undefined)
    throw noHeader(
      sheets.flatMap(({ leading }) => leading),
      'row',
    );
  const { name, isHidden, mayAlter, sheet, leading, header } = first;
  if (isHidden) warn(`the sheet ${quote(name)} is hidden, but it is the one that is read`);
  if (mayAlter) warn('cells that conditional formatting strikes through or adds to are read as stored');
  const above = leading.filter(({ line }) => line < header.line);
  const others = sheets.filter((other) => other !== first);
  const unread = [...unreadAbove(above), ...passOver(name, others, workbook, warn)];
  warnOfRowsAbove(above, 'row', warn);
  spreadMerges(sheet, header.line, budget, warn);
  const rows = sheet.rows.filter(({ line }) => line > header.line).map(cellsOf);
  const table = new Table(header, rows.slice(0, 1000), '\t', 'row');
  warnOfHidden(sheet, header.line, header.cells, warn);
  warnOfStruckLabels(sheet, header.line, warn);
  return { unit: 'row', columns: table.columns, unread, rows: (warnOfRows) => [table.reader(warnOfRows)(rows)] };
}
