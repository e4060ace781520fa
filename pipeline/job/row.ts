import type { Fault } from './errors.js';
import type { Mapping } from './values.js';

/** One item as a format reads it, before its values are checked. */
export interface Row {
  /** Its line in the file, its row in the sheet, or its position in a job that is an object. */
  line: number;
  /** By the keys of an item. */
  fields: Mapping;
  columns?: Record<string, string>;
  /** Rewrites an extra column's cell that may have a decimal comma. It throws where there are two readings. */
  plainNumber?: (heading: string, cell: string, warn: Warn) => string;
  warnings?: string[];
  fault?: Fault;
}

export type Warn = (message: string) => void;

/** A job as a format reads it. */
export interface Reading {
  /** What `Row.line` counts. */
  unit: 'line' | 'row' | 'item';
  /** The job's own keys, and the line of each. */
  header?: { fields: Mapping; lines?: Map<string, number> };
  /** The extra columns, where the format declares them. */
  columns?: string[];
  /** What the file holds beside its items, such as `the sheet "Notes"`. */
  unread?: string[];
  /** Rows come in batches, which spares a promise for each. */
  rows(warn: Warn): AsyncIterable<Row[]> | Iterable<Row[]>;
}
