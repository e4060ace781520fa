// What .csv, .tsv and .xlsx share: a header, and a row of cells for each item.
import { asFault } from '../entry.js';
import { type Fault, JobFileError, quote } from '../errors.js';
import { rowKey } from '../keys.js';
import type { Row, Warn } from '../row.js';
import type { Cells } from './cells.js';
import { Columns } from './columns.js';
import { isCommentCell, mayBeData, skippedComment } from './comments.js';
import { isHeader, uncommented } from './header.js';
import { TextSlips } from './text-slips.js';

export class Table {
  private readonly first: Columns;

  /** `sample` is the first rows below the header, which show how the table writes decimals. */
  constructor(
    private readonly header: Cells,
    sample: Cells[],
    private readonly delimiter: string,
    private readonly unit: string,
  ) {
    try {
      this.first = new Columns(uncommented(header).cells, sample, delimiter);
    } catch (thrown) {
      throw new JobFileError(`${unit} ${header.line}: ${asFault(thrown).message}`);
    }
  }

  /** The headings of the extra columns. */
  get columns(): string[] {
    return this.first.extra;
  }

  /** One pass from the top, which takes the rows in batches. Joined tables have a header each, which holds from there on. */
  reader(warn: Warn): (batch: Cells[]) => Row[] {
    let columns = this.first;
    let headerFault: Fault | undefined;
    const slips = new TextSlips();
    const takeHeader = (header: Cells, below: Cells[]): void => {
      const { cells } = uncommented(header);
      headerFault = undefined;
      if (columns.hasHeadings(cells)) return;
      try {
        columns = new Columns(cells, below, this.delimiter);
        warn(`${this.unit} ${header.line}: it is a new header, and the rows below it are read by its headings`);
      } catch (thrown) {
        const { code, message } = asFault(thrown);
        headerFault = { code, message: `in the header on ${this.unit} ${header.line}, ${message}` };
      }
    };
    return (batch) => {
      const rows: Row[] = [];
      batch.forEach((record, k) => {
        if (this.isLaterHeader(record, columns)) takeHeader(record, batch.slice(k + 1, k + 100));
        else if (this.isItem(record, columns, warn)) {
          const row = columns.row(headerFault === undefined ? record : { ...record, fault: headerFault });
          const { integrand } = row.fields;
          const slip = typeof integrand === 'string' ? slips.of(integrand) : undefined;
          if (slip !== undefined) (row.warnings ??= []).push(`${quote(integrand)} ${slip}`);
          rows.push(row);
        }
      });
      return rows;
    };
  }

  /** An item whose note is "numerator" is no header: a header has a heading where the integrand would be. */
  private isLaterHeader(record: Cells, columns: Columns): boolean {
    if (/^[-\d([]|[/^]/.test(columns.mainCell(record.cells)) || record.cells.length === 0) return false;
    if (isCommentCell(record.cells[0].trim()) && record.cells[0] !== this.header.cells[0]) return false;
    const { cells } = uncommented(record);
    if (!isHeader(cells)) return false;
    const keys = cells.filter((cell) => rowKey(cell) !== undefined);
    const main = columns.mainCell(cells);
    return rowKey(main) !== undefined || columns.extra.includes(main) || keys.length > 1;
  }

  private isItem({ line, cells, fault }: Cells, columns: Columns, warn: Warn): boolean {
    const lead = cells.find((cell) => cell.trim() !== '')?.trim();
    if (lead === undefined) return fault !== undefined;
    if (!isCommentCell(lead)) return true;
    // A spreadsheet shows ### for a number that does not fit its column.
    const isDoubtful =
      mayBeData(lead) || /^#[^#\s]/.test(lead) || (/^#{3,}$/.test(lead) && columns.mainCell(cells) === lead);
    if (isDoubtful || cells.filter((cell) => cell.trim() !== '').length > 1) {
      warn(`${this.unit} ${line}: ${skippedComment(lead)}`);
    }
    return false;
  }
}
