// Brings each system's sums and products to the one form sum(t, k, a, b).
import { checkDeadline } from '../../base/deadline.js';
import { LIMITS, tooLarge } from '../../base/limits.js';
import { Brackets, type Stretch } from './brackets.js';
import { usage } from './functions.js';
import type { Source } from './source.js';
import { endsOperand, type Token } from './token.js';

const INFINITY = /^(?:inf|infinity|oo)$/i;

const isSum = ({ kind, text }: Token): boolean => kind === 'function' && (text === 'sumOver' || text === 'productOver');
const isSign = ({ kind, text }: Token): boolean => kind === 'name' && (text === '∑' || text === '∏');

/** Rewrites `{k, a, b}`, `(k, a, b)`, `{k, b}` and `k = a..b`. Returns where k is. */
function rewriteCall(brackets: Brackets, at: number): Stretch | undefined {
  const [, range, ...others] = brackets.argumentsAt(at);
  if (range === undefined || others.length > 0) return others.length === 2 ? range : undefined;
  const inside = brackets.unwrapped(range);
  if (inside === undefined) {
    const [index, ends, ...more] = brackets.split(range, '=');
    const [low, high] = ends === undefined ? [] : brackets.split(ends, '..');
    if (high === undefined || more.length > 0) return undefined;
    for (const k of [index.after, low.after]) brackets.replace(k, brackets.made(k, ','));
    return index;
  }
  const [index, ...ends] = brackets.split(inside);
  const startsAtOne = ends.length === 1 && brackets.tokens[range.first].text === '{';
  if (startsAtOne)
    brackets.insert(index.after, [brackets.made(index.after, ','), brackets.made(index.after, 'number', '1')]);
  brackets.replace(range.first);
  brackets.replace(inside.after);
  return startsAtOne || ends.length === 2 ? index : undefined;
}

/** The upper end of `^2n` and `^n-1` may be meant to go on, and the term of ∑…/∑… to stop at the slash. */
function warnOfReach(source: Source, brackets: Brackets, index: Stretch, high: Stretch, end: number): void {
  const { tokens } = brackets;
  const [last, next] = [tokens[high.after - 1], tokens[high.after]];
  const indexName = tokens[index.first].text;
  const isFactor = next.kind === 'name' && next.text !== indexName && /^[a-nA-Z]$/.test(next.text);
  if (last.kind !== 'close' && last.end === next.start && (isFactor || next.kind === '+' || next.kind === '-'))
    source.warn(next, 'is read as part of the term, not of the upper end before it');
  if (last.kind === 'name' && /^[a-z]{2}$/i.test(source.text.slice(last.start, last.end)))
    source.warn(last, 'is read whole as the upper end; put that in braces');
  const inner = brackets.outer({ first: high.after, after: end }).find((k) => isSign(tokens[k]));
  if (inner !== undefined && (tokens[inner - 1].kind === '/' || tokens[inner + 2]?.text === indexName))
    source.warn(tokens[inner], 'is read as part of the term before it; put each sum or product in brackets');
}

/** Rewrites `\sum_{k=a}^{b} t`, whose term ends at the next + or −. Returns where k is. */
function rewriteSign(source: Source, brackets: Brackets, at: number): Stretch | undefined {
  const { tokens } = brackets;
  const below = brackets.inside(at + 1);
  const [index, low, ...more] = below === undefined ? [] : brackets.split(below, '=');
  if (low === undefined || more.length > 0 || tokens[low.after + 1]?.kind !== '^') return undefined;
  const high = { first: low.after + 2, after: brackets.skip(low.after + 2) };
  if (high.after >= tokens.length || /^\d./.test(tokens[high.first].text)) return undefined;
  const endsTerm = (k: number): boolean =>
    /^(?:close|,)$/.test(tokens[k].kind) ||
    (/^[-+]$/.test(tokens[k].kind) && k > high.after && endsOperand(tokens[k - 1]));
  let end = high.after;
  while (end < tokens.length && !endsTerm(end)) end = brackets.skip(end);
  const isProduct = tokens[at].text === '∏';
  const afterFactor =
    tokens[high.after].kind === 'frac' ? brackets.skip(brackets.skip(high.after + 1)) : brackets.skip(high.after);
  if (isProduct && afterFactor < end && !(tokens[afterFactor].text === '^' && brackets.skip(afterFactor + 1) === end)) {
    source.warn({ start: tokens[high.after].start, end: tokens[end - 1].end }, 'is read as one factor of the product');
  }
  warnOfReach(source, brackets, index, high, end);
  const comma = brackets.made(end - 1, ',');
  const range = [index, low, high].flatMap(({ first, after }) => [comma].concat(tokens.slice(first, after)));
  brackets.insert(end, range.concat(brackets.made(end - 1, 'close', ')')));
  brackets.replace(
    at,
    brackets.made(at, 'function', isProduct ? 'productOver' : 'sumOver'),
    brackets.made(at, 'open', '('),
  );
  for (let k = at + 1; k < high.after; k++) brackets.replace(k);
  return index;
}

/** An infinite upper end of a sum becomes the constant `inf`, which stands nowhere else. */
function markInfiniteEnds(tokens: Token[]): Token[] {
  const brackets = new Brackets(tokens);
  tokens.forEach((token, k) => {
    const written = isSum(token) && token.text === 'sumOver' ? brackets.argumentsAt(k)[3] : undefined;
    if (written === undefined) return;
    const { first, after } = brackets.unwrapped(written) ?? written;
    const last = tokens[after - 1];
    const isAlone = after - first === (tokens[first].kind === '+' ? 2 : 1);
    if (isAlone && last.kind === 'name' && INFINITY.test(last.text))
      brackets.replace(after - 1, brackets.made(after - 1, 'constant', 'inf'));
  });
  return brackets.rewritten();
}

/** The tokens, and the names of the indices. */
export function rewriteSums(source: Source, tokens: Token[]): { tokens: Token[]; indices?: Set<string> } {
  if (!tokens.some((token) => isSum(token) || isSign(token))) return { tokens };
  const brackets = new Brackets(tokens);
  const indices = new Set<string>();
  let count = 0;
  tokens.forEach((token, k) => {
    if (!isSum(token) && !isSign(token)) return;
    checkDeadline();
    if (++count > LIMITS.sums) throw source.locate(tooLarge('the number of sums and products', LIMITS.sums), token);
    const index = isSum(token) ? rewriteCall(brackets, k) : rewriteSign(source, brackets, k);
    if (index === undefined || index.after !== index.first + 1 || tokens[index.first].kind !== 'name') {
      const form = isSum(token) ? usage('sumOver') : 'needs its index and both ends, as in \\sum_{k=1}^{3}';
      throw source.error('syntax', token, form);
    }
    indices.add(tokens[index.first].text);
  });
  const indexed = tokens.find(
    ({ kind, text }) => kind === 'name' && text.includes('_') && indices.has(text.split('_').pop() ?? ''),
  );
  if (indexed !== undefined)
    throw source.error('syntax', indexed, 'is one name for every value of the index; write the terms out');
  return { tokens: markInfiniteEnds(brackets.rewritten()), indices };
}
