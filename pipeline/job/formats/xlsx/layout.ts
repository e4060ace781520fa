// What merging and hiding do to the rows below a header.
import { quote } from '../../errors.js';
import { rowKey } from '../../keys.js';
import { looksNumeric } from '../../numbers.js';
import type { Warn } from '../../row.js';
import type { CellBudget, Sheet, SheetRow } from './sheet.js';

const MAX_LISTED = 8;

/** The index of the first row at or below `line`. */
function indexOfLine(rows: SheetRow[], line: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle].line < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * A merged cell holds for each row that it spans. Across columns it belongs to the first, since it may be a remark.
 * LibreOffice can keep the old contents of the covered cells, which nobody sees, and those are dropped.
 */
export function spreadMerges({ rows, merges }: Sheet, header: number, budget: CellBudget, warn: Warn): void {
  for (const { top, bottom, left, right } of merges.filter(({ top }) => top > header)) {
    const spanned = rows.slice(indexOfLine(rows, top), indexOfLine(rows, bottom + 1));
    const shown = spanned[0]?.line === top ? spanned[0].cells[left] : undefined;
    if (shown !== undefined && right > left && looksNumeric(shown.text))
      warn(`row ${top}: the merged ${shown.text} is read in its first column only`);
    for (const { line, cells } of spanned) {
      const covered = cells.slice(left, right + 1);
      budget.spend(covered.length + 1);
      const lost = covered.find((cell) => cell !== undefined && cell.text !== shown?.text);
      if (lost !== undefined) warn(`row ${line}: ${quote(lost.text)} lies under a merged cell and is not read`);
      cells.fill(undefined, left, right + 1);
      if (shown !== undefined) cells[left] = shown;
    }
  }
}

/** `3, 5-9 and 12` */
function listOfLines(lines: number[]): string {
  const firsts = lines.filter((line, k) => lines[k - 1] !== line - 1);
  const lasts = lines.filter((line, k) => lines[k + 1] !== line + 1);
  const runs = firsts.map((first, k) => (first === lasts[k] ? `${first}` : `${first}-${lasts[k]}`));
  return runs.length > MAX_LISTED ? `${runs.slice(0, MAX_LISTED).join(', ')} and others` : runs.join(', ');
}

/** Hiding changes nothing in what is read, which the user may not expect. */
export function warnOfHidden({ rows, hiddenColumns }: Sheet, header: number, headings: string[], warn: Warn): void {
  const below = rows.filter(({ line }) => line > header);
  const lines = below.filter(({ isHidden }) => isHidden).map(({ line }) => line);
  if (lines.length > 0) {
    const which = lines.length === 1 ? `row ${lines[0]} is` : `rows ${listOfLines(lines)} are`;
    warn(`${which} hidden or filtered out, but read like the others`);
  }
  headings.forEach((heading, k) => {
    if (heading === '' || !hiddenColumns.some(({ left, right }) => left <= k && k <= right)) return;
    if (below.some(({ cells }) => cells[k])) warn(`the column ${quote(heading)} is hidden, but read like the others`);
  });
}

/** A struck id crosses out its row, and a struck heading its column. A struck value has a warning where it is used. */
export function warnOfStruckLabels({ rows }: Sheet, header: number, warn: Warn): void {
  const headings = rows.find(({ line }) => line === header)?.cells ?? [];
  for (const cell of headings)
    if (cell?.isStruck) warn(`the heading ${quote(cell.text)} is struck through, but read like the others`);
  const ids = headings.findIndex((cell) => rowKey(cell?.text ?? '') === 'id');
  const isCrossedOut = ({ line, cells }: SheetRow): boolean =>
    line > header && cells[ids]?.isStruck === true && cells.filter((cell) => cell?.isStruck).length === 1;
  const lines = rows.filter(isCrossedOut).map(({ line }) => line);
  if (lines.length > 0) warn(`the id is struck through in row ${listOfLines(lines)}, which is read like the others`);
}
