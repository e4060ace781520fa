// A row that is a JSON object: a line of a .jsonl file, or a member of a bare list.
import { asFault } from '../entry.js';
import { quote } from '../errors.js';
import type { Row, Warn } from '../row.js';
import { isMapping } from '../values.js';
import { type Heading, readHeadings } from './headings.js';

/** Rows mostly repeat the keys of the row before. */
let last: { keys: string[]; headings: Heading[] } = { keys: [], headings: [] };

function headingsOf(keys: string[]): Heading[] {
  if (keys.length !== last.keys.length || keys.some((key, k) => key !== last.keys[k])) {
    last = { keys, headings: readHeadings(keys) };
  }
  return last.headings;
}

export function recordRow(value: unknown, line: number, warn: Warn): Row {
  if (typeof value === 'string') return { line, fields: { integrand: value } };
  if (!isMapping(value)) {
    const message = `the item is ${quote(value)}; give an object such as {"integrand": "1/(x^2+1)"}`;
    return { line, fields: {}, fault: { code: 'bad-item', message } };
  }
  const keys = Object.keys(value);
  let headings: Heading[];
  try {
    headings = headingsOf(keys);
  } catch (thrown) {
    return { line, fields: value, fault: asFault(thrown) };
  }
  const row: Row = { line, fields: {} };
  const columns: [string, string][] = [];
  headings.forEach(({ text, key }, k) => {
    const cell = value[keys[k]] ?? '';
    if (key !== undefined) row.fields[key] = value[keys[k]];
    else if (typeof cell !== 'object') columns.push([text, String(cell)]);
    else warn(`${quote(text)} holds a list or an object, so it is not carried to the summary`);
  });
  if (columns.length > 0) row.columns = Object.fromEntries(columns);
  return row;
}
