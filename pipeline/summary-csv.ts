// The lines of summary.csv.
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { isPlainNumber, type AnyRecord, type Deviation } from '../engine/api/base.js';
import type { SymbolicParts } from '../engine/api/types.js';
import type { JobItem } from './job/items.js';
import type { JobRecord } from './records.js';
import { decimalCell, sizeCells, toleranceCell, valueCells } from './summary-numbers.js';
import { visible } from './wording.js';

const LEADING = ['id', 'integrand'];
/** They follow the parameters and extra columns. A user's column yields its name to these. */
const RESERVED = [
  ...['method', 'tolerance', 'status', 'forward', 'backward', 'real_poles'],
  ...['from', 'to', 'value', 'value_error', 'error_code', 'message', 'formula'],
  ...['number', 'number_error', 'tolerance_number', 'from_number', 'to_number'],
] as const;
/** Programs count on the places and names of columns, so a new one goes last, and yields its name to a user's. */
const YIELDING = [
  'imaginary',
  ...['deviation', 'deviation_imaginary', 'deviation_error', 'deviation_size', 'deviation_log10'],
  ...['reference_number', 'reference_imaginary', 'reference_error'],
  'exact_value',
] as const;
const RESULT_COLUMNS = [...RESERVED, ...YIELDING];

/** The columns that depend on the job. */
export type JobColumns = Pick<JobRecord, 'columns' | 'parameters'>;

type Cells = Partial<Record<(typeof RESULT_COLUMNS)[number], string>>;

/** Stored rows and cells of another shape are made again from their result, so a new column needs no migration. */
export const ROW_SHAPE = RESULT_COLUMNS.length;

/** A spreadsheet's cell holds 32,767 characters. */
const MAX_CELL = 32_000;
const STARTS_FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
/** Unquoted, such a cell would be split by a spreadsheet that also takes tabs or semicolons for separators. */
const HOLDS_FORMULA = /[;\t] *[=+\-@]/;

function isSignedNumber(cell: string): boolean {
  const signed = cell.toLowerCase().replace(/^\+/, '-');
  return isPlainNumber(signed) || signed === '-inf';
}

/** An apostrophe keeps a spreadsheet from running the text as a formula. */
const asText = (cell: string): string => (STARTS_FORMULA.test(cell) && !isSignedNumber(cell) ? `'${cell}` : cell);

/** Brackets do the same for an expression, and leave it one that a program can read. */
const asExpression = (cell: string): string => (/^\s*[+-]/.test(cell) && !isSignedNumber(cell) ? `(${cell})` : cell);

const formulaCell = (formula: string): string =>
  formula.length > MAX_CELL ? '(too long for a cell: see results.jsonl)' : asExpression(formula);

/** No other cell is ever quoted, and the library takes microseconds to say so. */
const MAY_NEED_QUOTES = /[",;\t\r\n]/;

function csvCell(cell: string): string {
  if (cell === '') return cell;
  const text = asText(visible(cell));
  return MAY_NEED_QUOTES.test(text) ? stringify([[text]], { eof: false, quoted_match: HOLDS_FORMULA }) : text;
}

const csvLine = (cells: string[]): string => cells.map(csvCell).join(',');

function deviationCells(deviation: Deviation, tolerance: string): Cells {
  const { reference: value, referenceImaginary: imaginary, referenceError: error } = deviation;
  const reference = { value, imaginary, error };
  const cells: Cells = {};
  [cells.deviation, cells.deviation_error, cells.deviation_imaginary] = valueCells(deviation, tolerance);
  [cells.deviation_size, cells.deviation_log10] = sizeCells(deviation);
  [cells.reference_number, cells.reference_error, cells.reference_imaginary] = valueCells(reference, tolerance);
  return cells;
}

const casesCell = ({ cases }: SymbolicParts): string =>
  cases.map(({ when, formula }) => (when.length === 0 ? formula : `if ${when.join(' and ')}: ${formula}`)).join('; ');

function outcomeCells(record: AnyRecord): Cells {
  if (record.status === 'error') return { error_code: record.error.code, message: record.error.message };
  const { input, certificate, definite, deviation, warnings = [] } = record;
  const formula = record.symbolic ? casesCell(record.symbolic) : (record.exact?.formula ?? record.float?.formula ?? '');
  const [number, numberError, imaginary] =
    definite && !definite.divergent ? valueCells(definite, input.tolerance, input.digits) : [];
  return {
    forward: certificate?.forward,
    backward: certificate?.backward,
    real_poles: certificate && String(certificate.poles.length),
    from: definite && asExpression(definite.from),
    to: definite && asExpression(definite.to),
    value: definite?.divergent ? 'divergent' : definite?.value,
    value_error: definite?.divergent ? '' : definite?.error,
    message: (definite?.divergent ? [definite.reason, ...warnings] : warnings).join('; '),
    formula: formulaCell(formula),
    number,
    number_error: numberError,
    from_number: decimalCell(definite?.from),
    to_number: decimalCell(definite?.to),
    imaginary,
    exact_value: definite?.divergent ? '' : formulaCell(definite?.exact ?? ''),
    ...(deviation && deviationCells(deviation, input.tolerance)),
  };
}

export function summaryHeader({ columns, parameters = [] }: JobColumns): string {
  const taken = [...LEADING, ...RESERVED];
  const carried = columns.map((name) => (taken.includes(name) ? `input ${name}` : name));
  const headings = [...LEADING, ...carried, ...RESERVED];
  for (let name of [...YIELDING, ...parameters.map((parameter) => `${parameter}_number`)]) {
    while (headings.includes(name)) name = `snint:${name}`;
    headings.push(name);
  }
  return csvLine(headings);
}

/** The cells after the parameters and extra columns. */
export function resultCells(record: AnyRecord): string[] {
  const { method, tolerance } = record.input;
  const cells = Object.assign(outcomeCells(record), { method, tolerance, status: record.status });
  cells.tolerance_number = toleranceCell(tolerance);
  return RESULT_COLUMNS.map((name) => cells[name] ?? '');
}

/** The `cells` that were stored with a result's `line`, in today's shape. */
export const currentCells = (cells: string[], line: string): string[] =>
  cells.length === ROW_SHAPE ? cells : resultCells(JSON.parse(line) as AnyRecord);

function own(values: Record<string, string> | undefined, name: string): string | undefined {
  return values !== undefined && Object.hasOwn(values, name) ? values[name] : undefined;
}

function rowOf(id: string, problem: JobItem['problem'], { parameters = [] }: JobColumns, cells: string[]): string {
  const numbers = parameters.map((name) => decimalCell(own(problem.parameters, name)));
  return csvLine([id, asExpression(problem.integrand), ...cells, ...numbers]);
}

export function summaryRow(
  id: string,
  source: Pick<JobItem, 'problem' | 'columns'>,
  job: JobColumns,
  cells: string[],
): string {
  const carried = job.columns.map((name) => own(source.columns, name) ?? own(source.problem.parameters, name) ?? '');
  return rowOf(id, source.problem, job, [...carried, ...cells]);
}

/** A stored row of any shape, in today's. It gives the parameters and extra columns, and its result's `line` the rest. */
export function migrateRow(row: string, job: JobColumns, line: string): string {
  const record = JSON.parse(line) as AnyRecord;
  const [stored] = parse(row, { record_delimiter: '\n' });
  const carried = stored.slice(LEADING.length, LEADING.length + job.columns.length);
  return rowOf(record.id, record.input, job, [...carried, ...resultCells(record)]);
}
