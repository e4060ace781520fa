// Streams the JSON values of a file that has one a line, or that spreads each over indented lines.
import { open, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { countOf, formatCount, oneLine } from '../wording.js';
import { FILES } from './folder.js';

export type StoredRecord = { line: number; value: unknown } | { line: number; problem: string };

/** Half of the longest string that JavaScript can hold. */
const MAX_RECORD_LENGTH = 2 ** 28;

/** A folder stands for its results.jsonl, and - for standard input. */
export async function openResults(path: string): Promise<AsyncIterable<Buffer>> {
  if (path === '-') return process.stdin;
  let file = path;
  try {
    if ((await stat(path)).isDirectory()) file = join(path, FILES.results);
    return (await open(file)).createReadStream();
  } catch (thrown) {
    const { code, message } = thrown as NodeJS.ErrnoException;
    throw new Error(`cannot read ${oneLine(file)}: ${code === 'ENOENT' ? 'there is no such file' : message}`);
  }
}

/** A shell on Windows redirects output to UTF-16. JSON starts with ASCII, whose zero byte gives the order away. */
function encodingOf(head: Buffer): string {
  const mark = head.toString('hex', 0, 2);
  return /^(fffe|..00)/.test(mark) ? 'utf-16le' : /^(feff|00)/.test(mark) ? 'utf-16be' : 'utf-8';
}

/** Of a line past the limit only the start is kept. */
export async function* linesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let line = '';
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    for (const [k, part] of decoder.decode(chunk, { stream: true }).split('\n').entries()) {
      if (k > 0) {
        yield line;
        line = '';
      }
      if (line.length <= MAX_RECORD_LENGTH) line += part;
    }
  }
  yield line;
}

function parse(text: string, line: number, lastLine: number): StoredRecord[] {
  if (text.length > MAX_RECORD_LENGTH) return [{ line, problem: `longer than ${MAX_RECORD_LENGTH} characters` }];
  try {
    const value: unknown = JSON.parse(text);
    return (Array.isArray(value) && value.length > 0 ? value : [value]).map((item) => ({ line, value: item }));
  } catch {
    return [{ line, problem: lastLine > line ? `lines ${line} to ${lastLine} are not JSON` : 'not JSON' }];
  }
}

/** A line that opens a value and does not close it runs on over the lines that start with a space or a closing mark. */
export async function* readRecords(chunks: AsyncIterable<Buffer>): AsyncIterable<StoredRecord> {
  let pending: { text: string; line: number; lastLine: number } | undefined;
  let number = 0;
  for await (const raw of linesOf(chunks)) {
    number++;
    const text = raw.replace(/^\ufeff/, '');
    if (text.trim() === '') continue;
    if (pending !== undefined && /^[\s}\]"]/.test(text)) {
      pending.text += `\n${text.slice(0, Math.max(0, MAX_RECORD_LENGTH - pending.text.length))}`;
      pending.lastLine = number;
      continue;
    }
    if (pending !== undefined) yield* parse(pending.text, pending.line, pending.lastLine);
    const records = parse(text, number, number);
    pending = 'problem' in records[0] && /^\s*[{[]/.test(text) ? { text, line: number, lastLine: number } : undefined;
    if (pending === undefined) yield* records;
  }
  if (pending !== undefined) yield* parse(pending.text, pending.line, pending.lastLine);
}

/** Undefined where there is no job.json that says, and NaN where ours is cut short. */
async function itemsOfJob(folder: string): Promise<number | undefined> {
  const text = await readFile(join(folder, FILES.job), 'utf8').catch(() => undefined);
  try {
    const items: unknown = JSON.parse(text?.trim() ?? '{}')?.counts?.items;
    return typeof items === 'number' ? items : undefined;
  } catch {
    return /^\s*(?:\{\s*(?:"(?:format"|\w*$)|$)|$)/.test(text ?? '') ? NaN : undefined;
  }
}

/** What is wrong if the folder's results, `found` records with the broken ones, are not as many as its job's items. */
export async function countFault(folder: string, found: number): Promise<string | undefined> {
  const expected = await itemsOfJob(folder);
  if (expected === undefined || expected === found) return undefined;
  if (Number.isNaN(expected)) return `${FILES.job} is cut short, so ${FILES.results} may be too`;
  return `${FILES.job} counts ${countOf(expected, 'item')}, but ${FILES.results} has ${formatCount(found)}`;
}

async function countRecords(path: string): Promise<number> {
  const records = readRecords(await openResults(path))[Symbol.asyncIterator]();
  let found = 0;
  while (!(await records.next()).done) found++;
  return found;
}

/** How many records there should be. Undefined for what can be read only once, such as a pipe. */
export async function expectedRecords(path: string): Promise<number | undefined> {
  if (path === '-') return undefined;
  const isFile = (await stat(path).catch(() => undefined))?.isFile();
  return isFile ? countRecords(path) : (await itemsOfJob(path)) || undefined;
}

/** As `countFault`, before anything else is read. A file has no job, and no results at all is another error. */
export async function folderFault(path: string): Promise<string | undefined> {
  if (path === '-' || (await itemsOfJob(path)) === undefined) return undefined;
  const found = await countRecords(path);
  return found === 0 ? undefined : countFault(path, found);
}
