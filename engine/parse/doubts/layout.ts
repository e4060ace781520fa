// Text whose spacing says that it is not one expression: a list of coefficients, a numbered exercise, pasted cells.
import type { Source } from '../syntax/source.js';
import { endsOperand, startsMember, startsOperand, type Token } from '../syntax/token.js';

/** `12. `, `12.x`, `(12) ` and `[12] `. */
const LEADING_LABEL =
  /^[\s$]*(?:\d{1,3}\.(?![eE][-+−]?\d)|(?:\((?:\d{1,3}|[iIa-f]|[a-z](?=\)\s+(?:∫|\\int)))\)|\[\d{1,3}\])(?=\s))(?=[\s$]*[\p{L}([{\\√½∫]|\s+[-−])/u;
/** The 01 of the date 01/02, or of the limits in a copied ∫01. */
const LEADING_ZERO = /^0\d+$/;
/** The number of an equation, or a citation. */
const TRAILING_LABEL = /\s(\(\d{1,3}(?:[-.–]\d{1,3})?\)|\[\d{1,3}\])[\s$]*$/;
/** Mathematica ends each whole floating-point number with a point. */
const BARE_POINT = /\d\.(?![\d*/^])/g;
/** Letters that stand for a coefficient more often than for a variable. */
const COEFFICIENT_NAME = /^[a-dkA-DKT](?:_?\d+)?$/;

interface Group {
  open?: Token;
  hasMembers: boolean;
  hasVariable: boolean;
}

/** What is certainly a list has been read as one by now. */
function checkLists(source: Source, tokens: Token[]): void {
  const isConstant = !tokens.some(({ kind }) => kind === 'variable');
  if (!isConstant && !source.text.includes('[')) return;
  const groups: Group[] = [{ hasMembers: false, hasVariable: false }];
  const remark = 'is read as one number, not as a list of coefficients';
  for (const [k, token] of tokens.entries()) {
    const group = groups[groups.length - 1];
    const isSign = token.kind === '+' || token.kind === '-';
    if (k > 0 && (isSign || group.open?.text === '[') && startsMember(source, tokens, k)) group.hasMembers = true;
    if (token.kind === 'variable' && !COEFFICIENT_NAME.test(token.text)) group.hasVariable = true;
    if (token.kind === 'open') groups.push({ open: token, hasMembers: false, hasVariable: false });
    if (token.kind !== 'close' || group.open === undefined) continue;
    groups.pop();
    groups[groups.length - 1].hasVariable ||= group.hasVariable;
    if (!group.hasMembers || group.hasVariable) continue;
    const span = { start: group.open.start, end: token.end };
    if (isConstant || group.open.text === '[') source.doubt(span, remark);
  }
  if (isConstant && groups[0].hasMembers) source.doubt({ start: 0, end: source.text.length }, remark);
}

function checkLabels(source: Source, tokens: Token[]): void {
  const { text } = source;
  const label = LEADING_LABEL.exec(text)?.[0];
  if (label !== undefined && (!label.endsWith('.') || text.match(BARE_POINT)?.length === 1)) {
    source.doubt(
      { start: label.search(/[^\s$]/), end: label.length },
      'is read as part of the integrand, not as a list number',
    );
  } else if (tokens.length > 1 && LEADING_ZERO.test(tokens[0].text)) {
    source.doubt(tokens[0], 'is read as a number, not as a label, a date or limits');
  }
  const tail = text.slice(-40);
  const number = TRAILING_LABEL.exec(tail);
  if (number === null) return;
  const start = text.length - tail.length + number.index + 1;
  const before = tokens.findLast((token) => token.start < start);
  if (before !== undefined && endsOperand(before) && tokens[tokens.length - 1].start >= start) {
    source.doubt({ start, end: start + number[1].length }, 'is read as a factor, not as the number of an equation');
  }
}

/** A tab, three spaces of any kind, a \quad, or the end of one $…$ and the start of the next. */
const COLUMN_GAP = /^(?: *\t| {3,}$)|\\q?quad|(?:\\[;:]\s*|~){3}|\$\s+\$/;

const LINE_BREAK = /[\n\v\f\u2028\u2029]/;

/** A long formula is broken beside an operator, and a tab or a wide gap comes from a neighbouring column. */
function checkBreaks(source: Source, tokens: Token[]): void {
  let depth = 0;
  for (const [k, token] of tokens.entries()) {
    const gap = k > 0 && depth === 0 ? source.text.slice(tokens[k - 1].end, token.start) : '';
    depth += token.kind === 'open' ? 1 : token.kind === 'close' ? -1 : 0;
    const isColumn = COLUMN_GAP.test(gap);
    if (!isColumn && !LINE_BREAK.test(gap)) continue;
    const followsFrac = token.text === '{' && tokens[k - 1].text === '}';
    const startsAnew = startsOperand(token)
      ? endsOperand(tokens[k - 1])
      : (isColumn || (token.kind === '-' && LINE_BREAK.test(gap.slice(-1)))) && startsMember(source, tokens, k);
    const what = isColumn ? (gap.includes('\t') ? 'tab' : 'wide gap') : 'line break';
    if (startsAnew && !followsFrac) source.doubt(token, `follows a ${what}, but is read as part of the same integrand`);
  }
}

export function checkLayout(source: Source, tokens: Token[]): void {
  checkLabels(source, tokens);
  if (/\s/.test(source.text)) checkLists(source, tokens);
  if (/[^\S ]|[$~\\]| {3}/.test(source.text)) checkBreaks(source, tokens);
}
