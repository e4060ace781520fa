// A job that is one value: from YAML, from JSON or from a program.
import { asFault } from '../entry.js';
import { JobFileError, quote } from '../errors.js';
import { ITEM_KEYS, JOB_KEYS, refuseUnknownKeys, suggestKey } from '../keys.js';
import type { Reading, Row, Warn } from '../row.js';
import { isAbsent, isMapping, type Mapping, readMapping, readText } from '../values.js';
import { recordRow } from './record.js';

/** Where the job's own keys and its items start. */
export interface Lines {
  keys: Map<string, number>;
  items: number[];
}

export interface DocumentReading extends Reading {
  rows(warn: Warn): Iterable<Row[]>;
}

function readColumns(value: unknown, warn: Warn): Record<string, string> {
  const columns = Object.entries(readMapping('columns', value, '{ source: table 3 }'));
  for (const [heading, cell] of columns)
    if (isAbsent(cell) && /^\d+$/.test(heading))
      warn(`the comma before ${heading} starts a new column; write decimals with a point`);
  return Object.fromEntries(
    columns.map(([heading, cell]) => [
      heading,
      typeof cell === 'boolean' ? String(cell) : readText(`column ${heading}`, cell ?? ''),
    ]),
  );
}

/** Unlike a row of a table, an item has no key of the user's own: those go under `columns`. */
function itemRow(item: unknown, line: number, warn: Warn): Row {
  if (!isMapping(item)) return recordRow(item, line, warn);
  const row: Row = { line, fields: item };
  try {
    refuseUnknownKeys(item, ITEM_KEYS);
    if (!isAbsent(item.columns))
      row.columns = readColumns(item.columns, (message) => (row.warnings ??= []).push(message));
  } catch (thrown) {
    row.fault = asFault(thrown);
  }
  return row;
}

function itemsOf(job: Mapping, lines: Lines | undefined): unknown[] {
  if (Array.isArray(job.items)) return job.items;
  const misspelt = Object.keys(job).find((key) => key !== 'items' && suggestKey(key, JOB_KEYS) === 'items');
  const line = lines?.keys.get(misspelt ?? 'items');
  const cause =
    misspelt === undefined
      ? 'a job needs "items", a list of items such as { integrand: 1/(x^2+1) }'
      : `unknown key ${quote(misspelt)}; did you mean "items"?`;
  throw new JobFileError(line === undefined ? cause : `line ${line}: ${cause}`);
}

/** A job is a mapping with `items`, or a bare list of rows. */
export function readDocument(job: unknown, lines?: Lines): DocumentReading {
  if (isAbsent(job)) throw new JobFileError('there are no items');
  if (!isMapping(job) && !Array.isArray(job)) {
    throw new JobFileError(`the job is ${quote(job)}; give a mapping with "items", or a list`);
  }
  const [items, toRow] = isMapping(job) ? [itemsOf(job, lines), itemRow] : [job, recordRow];
  return {
    unit: lines === undefined ? 'item' : 'line',
    header: isMapping(job) ? { fields: job, lines: lines?.keys } : undefined,
    rows: (warn) => [Array.from(items, (item, k) => toRow(item, lines?.items[k] ?? k + 1, warn))],
  };
}
