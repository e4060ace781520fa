// Slips that leave valid YAML with another meaning.
import { type Document, isPair, isScalar, isSeq, type Scalar, visit } from 'yaml';
import { quote } from '../errors.js';
import { ITEM_KEYS, JOB_KEYS } from '../keys.js';
import { isErrorValue, looksLikeIntegrand } from '../resemblance.js';
import type { Warn } from '../row.js';
import { LIMITS_IN_PROSE } from './comments.js';
import { checkWrittenList } from './lists.js';

type LineAt = (offset: number) => number;

const PROSE_KEYS = ['name', 'description', 'columns'];
const LEAVES_OPEN = /[-+*/^([{,\\]$/;
/** As in [1 sqrt(2)], which YAML takes for one text. One of numbers alone is no constant, and gets an error. */
const SPACED_MEMBERS = /^(?=.*\p{L}).*[\w)] +[-+]?[\w(\\√π]/u;
const CARRIES_ON = /^[+*/^)\]},]/;

/** A line that is indented too far, or follows a missing comma, becomes part of the value above it. */
function checkJoinedLines({ type, value, range }: Scalar, text: string, lineAt: LineAt, warn: Warn): void {
  if (!range || (type !== 'PLAIN' && type !== 'BLOCK_FOLDED')) return;
  const lines = [...text.slice(range[0], range[1]).matchAll(/\S(?:.*\S)?/g)].slice(type === 'PLAIN' ? 0 : 1);
  let depth = 0;
  for (let k = 1; k < lines.length; k++) {
    const [above, { 0: line, index }] = [lines[k - 1][0], lines[k]];
    depth += above.split('(').length - above.split(')').length;
    // After `>` the joining is asked for, and a dash is a minus sign.
    if (depth > 0 || LEAVES_OPEN.test(above) || CARRIES_ON.test(line) || (type !== 'PLAIN' && line[0] === '-'))
      continue;
    const remedy = 'indent it like the other items, or put the whole value in quotes';
    const place = `line ${lineAt(range[0] + index)}: it is joined to line ${lineAt(range[0] + lines[k - 1].index)}`;
    warn(`${place}, which gives ${quote(value)}; ${remedy}`);
  }
}

/** A key or an item that is indented under `description: |` is part of that text. */
function checkSwallowedKeys({ range }: Scalar, text: string, lineAt: LineAt, warn: Warn): void {
  if (!range) return;
  for (const { 1: dash, 2: line, index } of text.slice(range[0], range[1]).matchAll(/\n *(- +)?(\S.*)/g)) {
    const [key, ...value] = line.split(':');
    if (value.length > 0 ? [...JOB_KEYS, ...ITEM_KEYS].includes(key) : dash && looksLikeIntegrand(line))
      warn(`line ${lineAt(range[0] + index + 1)}: it is read as part of the text above it; indent it less`);
  }
}

export function warnOfSlips(document: Document, text: string, lineAt: LineAt, warn: Warn): void {
  for (const { 1: value, index } of text.matchAll(/: +(#\S+)/g))
    if (isErrorValue(value)) warn(`line ${lineAt(index)}: ${quote(value)} starts a comment, so the key has no value`);
  const prose = /\bfrom["']? *: *[^\s#]/.test(text) ? null : LIMITS_IN_PROSE.exec(text);
  if (prose !== null) warn(`line ${lineAt(prose.index)}: it sets no limits; they go under "from" and "to"`);
  visit(document, (_key, node) => {
    if (isPair(node) && isScalar(node.key) && PROSE_KEYS.includes(String(node.key.value))) {
      if (isScalar(node.value)) checkSwallowedKeys(node.value, text, lineAt, warn);
      return visit.SKIP;
    }
    if (isScalar(node)) checkJoinedLines(node, text, lineAt, warn);
    else if (isSeq(node) && node.flow && node.range) {
      const [start, end] = node.range;
      const list = text.slice(start, end);
      checkWrittenList(list, (message) => warn(`line ${lineAt(start)}: ${message}`));
      if (SPACED_MEMBERS.test(list) && !/[,"'{]|\.\./.test(list))
        warn(`line ${lineAt(start)}: ${quote(list)} is read as one member; put commas between several`);
    }
    return undefined;
  });
}
