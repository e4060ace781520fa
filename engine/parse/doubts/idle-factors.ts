// Nobody writes a factor 1, or brackets round one letter. Where a product has them, it was meant as something else.
import { startsOperand } from '../syntax/token.js';
import type { Terms } from './terms.js';

const FUNCTION_NAME = /^(?:[fgOuFGH]|[JYP]_\w+|delta|δ|Gamma|Γ)$/;

/** x(1), f(x) and δ(x − 1), for the name at k and its bracket, which ends before `after`. */
function checkNameWithBracket(terms: Terms, k: number, after: number): void {
  const [name, bracket, content] = terms.tokens.slice(k, k + 3);
  const isParameter = name.kind === 'parameter';
  const isIdle = after === k + 4 && (isParameter || content.kind !== 'variable');
  const isFunction = isParameter && (FUNCTION_NAME.test(name.text) || (name.text === 'N' && bracket.text === '['));
  if ((isIdle || isFunction) && bracket.text !== '{')
    terms.doubt({ first: k, after }, 'is read as a product, not as a function or an index');
}

/** sqrt[3](8) and tf(b, a)(2*w), for the call at k, which ends before `after`. */
function checkCallWithBracket(terms: Terms, k: number, after: number): void {
  const [call, bracket] = terms.tokens.slice(k, k + 2);
  const second = terms.touches(after) ? terms.inside(after) : undefined;
  if (second === undefined) return;
  if (/^(?:sqrt|log)$/.test(call.text) && bracket.text === '[' && terms.source.text[call.start] !== '\\')
    terms.doubt({ first: k, after }, 'is read as a whole call, not as a root or a logarithm with an index');
  if (/^(?:pade|taylor|tf|zpk)$/.test(call.text) && !terms.isSum(second)) {
    const remark = 'is read as a factor, not as the argument of the function before it';
    terms.doubt({ first: after, after: second.after + 1 }, remark);
  }
}

/** 1u, and the "1 x+1" and "x x+1" of a copied fraction, for the tokens at k and k + 1. */
function checkNeighbours(terms: Terms, k: number): void {
  const { tokens, source } = terms;
  const [token, next] = tokens.slice(k, k + 2);
  const both = { first: k, after: k + 2 };
  if (terms.touches(k + 1)) {
    if (next.kind === 'parameter' && (terms.isNumber(k, '1') || terms.isNumber(k, '1.0')))
      terms.doubt(both, 'is read as a product, not as a number with a unit or a suffix');
    return;
  }
  if (tokens[k - 2]?.kind === '^' || tokens[k - 1]?.kind === 'function') return;
  const isOne = terms.isNumber(k, '1') && !source.text.slice(token.end, next.start).includes('\\');
  if (isOne || (token.kind === 'variable' && next.kind === 'variable'))
    terms.doubt(both, 'is read as a product, not as the two halves of a fraction');
}

export function checkIdleFactors(terms: Terms): void {
  const { tokens } = terms;
  tokens.forEach(({ kind }, k) => {
    const [before, next] = [tokens[k - 1]?.kind, tokens.at(k + 1)];
    if (next === undefined || !startsOperand(next) || before === '^' || before === 'frac') return;
    const inside = terms.touches(k + 1) ? terms.inside(k + 1) : undefined;
    if (inside === undefined) checkNeighbours(terms, k);
    else if (kind === 'function') checkCallWithBracket(terms, k, inside.after + 1);
    else if (kind === 'parameter' || kind === 'variable') checkNameWithBracket(terms, k, inside.after + 1);
  });
}

/** Textbooks write [x] for the whole part of x, and {x} for the rest. */
export function checkIdleBrackets(terms: Terms): void {
  const { tokens, source } = terms;
  tokens.forEach(({ kind, start }, k) => {
    const isShown = kind === 'open' && (source.text[start] === '[' || source.text.startsWith('\\{', start));
    const inside = isShown ? terms.inside(k) : undefined;
    if (inside === undefined || /^(?:function|[/^])$/.test(tokens[k - 1]?.kind ?? '')) return;
    const content = tokens.slice(inside.first, Math.min(inside.after, inside.first + 8)).map((token) => token.kind);
    const isRaised = tokens[inside.after + 1]?.text === '^';
    // One name, or one short product or quotient, which may be a \frac.
    const isShort = isRaised ? content.length === 1 : content.length <= (content[0] === 'frac' ? 7 : 3);
    const hasName = content.includes('variable') || content.includes('parameter');
    if (isShort && hasName && !content.some((one) => /^[-+,]$/.test(one)))
      terms.doubt(
        { first: k, after: inside.after + 1 },
        'is read as in round brackets, not as a whole or a fractional part',
      );
  });
}
