// The formats with one item a line: .jsonl and .txt.
import { quote, spreadsheetError } from '../errors.js';
import { mendJson, nestsDeeperThan, parseExactJson, repeatedKey } from '../exact-json.js';
import type { Input } from '../input.js';
import { rowKey } from '../keys.js';
import { MAX_NESTING } from '../limits.js';
import { type Line, OVERLONG_LINE, readLines } from '../lines.js';
import { isErrorValue } from '../resemblance.js';
import type { Reading, Row, Warn } from '../row.js';
import { isComment, mayBeData, skippedComment } from './comments.js';
import { checkJsonLists } from './lists.js';
import { recordRow } from './record.js';
import { TextSlips } from './text-slips.js';

export function isContent(trimmed: string): boolean {
  return trimmed !== '' && !isComment(trimmed);
}

type ToRow = (trimmed: string, line: Line, warn: Warn) => Row | undefined;

/** `start` is called once for each pass over the file. */
function readEachLine(input: Input, start: () => ToRow): Reading {
  const rowOf = (line: Line, toRow: ToRow, warn: Warn): Row | undefined => {
    const { text, number, overlong } = line;
    if (overlong) return { line: number, fields: {}, fault: OVERLONG_LINE };
    const trimmed = text.trim();
    if (isContent(trimmed)) return toRow(trimmed, line, warn);
    if (mayBeData(trimmed)) warn(`line ${number}: ${skippedComment(trimmed)}`);
    return undefined;
  };
  return {
    unit: 'line',
    async *rows(warn) {
      const toRow = start();
      for await (const lines of readLines(input, warn)) {
        yield lines.map((line) => rowOf(line, toRow, warn)).filter((row) => row !== undefined);
      }
    },
  };
}

function parseLine(text: string): unknown {
  try {
    return parseExactJson(text);
  } catch {
    return parseExactJson(mendJson(text.replace(/,$/, '')));
  }
}

function jsonRow(text: string, { number: line }: Line, warn: Warn): Row {
  // Only a long line can nest deeply enough to cost much memory.
  if (text.length > 1000 && nestsDeeperThan(MAX_NESTING, text)) {
    return { line, fields: {}, fault: { code: 'too-large', message: `nesting passes the limit of ${MAX_NESTING}` } };
  }
  let value: unknown;
  try {
    value = parseLine(text);
  } catch {
    // JSON.parse words its errors differently in each version of Node, and results must not depend on that.
    const message = 'not valid JSON; give one object a line, such as {"id": "a", "integrand": "1/(x^2+1)"}';
    return { line, fields: { id: /"id"\s*:\s*"([^"\\]*)"/.exec(text)?.[1] }, fault: { code: 'bad-item', message } };
  }
  const row = recordRow(value, line, warn);
  checkJsonLists(text, (message) => (row.warnings ??= []).push(message));
  const repeated = repeatedKey(text);
  if (repeated !== undefined) row.fault ??= { code: 'ambiguous', message: `${quote(repeated)} is given twice` };
  return row;
}

function textRow(text: string, written: Line, slips: TextSlips): Row | undefined {
  const line = written.number;
  if (text.length < 16 && rowKey(text) === 'integrand') return undefined;
  if (isErrorValue(text)) return { line, fields: {}, fault: spreadsheetError(text) };
  const comment = text.indexOf('#');
  const row: Row = { line, fields: { integrand: comment < 0 ? text : text.slice(0, comment) } };
  const isSetting = comment >= 0 && mayBeData(text.slice(comment).replace(/^#\d/, ''));
  const slip = slips.of(text, written.text.search(/\S/)) ?? (isSetting ? 'is read without its comment' : undefined);
  if (slip !== undefined) row.warnings = [`${quote(text)} ${slip}`];
  return row;
}

export function readJsonLines(input: Input): Reading {
  return readEachLine(input, () => jsonRow);
}

export function readTextLines(input: Input): Reading {
  return readEachLine(input, () => {
    const slips = new TextSlips();
    return (text, line) => textRow(text, line, slips);
  });
}
