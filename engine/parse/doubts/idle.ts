// Nobody writes arithmetic that does nothing. Where a reading has some, the text has lost brackets, a bar or raised digits.
import type { Stretch } from '../syntax/brackets.js';
import { startsOperand, type Token } from '../syntax/token.js';
import type { Terms } from './terms.js';

const SQUARE = /^(?:[149]|16|25|36|49|64|81|100)$/;

const FUNCTION_NAME = /^(?:[fgOuFGH]|[JYP]_\w+|delta|δ|Gamma|Γ)$/;

const isFunctionLike = ({ kind, text }: Token, bracket: Token): boolean =>
  kind === 'parameter' && (FUNCTION_NAME.test(text) || (text === 'N' && bracket.text === '['));

/** x(1) and f(x), whose brackets hold nothing together; sqrt[3](8); and the "1 x+1" and "x x+1" of a copied fraction. */
export function checkIdleFactors(terms: Terms): void {
  const { tokens } = terms;
  tokens.forEach((token, k) => {
    const [before, next] = [tokens[k - 1]?.kind, tokens.at(k + 1)];
    if (next === undefined || !startsOperand(next) || before === '^' || before === '/') return;
    const inside = terms.inside(k + 1);
    if (inside !== undefined && terms.touches(k + 1)) {
      const after = inside.after + 1;
      const isName = token.kind === 'parameter' || token.kind === 'variable';
      const content = inside.after === inside.first + 1 ? tokens[inside.first] : undefined;
      const isArgument = content !== undefined && (content.kind !== 'variable' || token.kind === 'parameter');
      if (isName && (isArgument || isFunctionLike(token, next)) && next.text !== '{')
        terms.doubt({ first: k, after }, 'is read as a product, not as a function or an index');
      const hasIndex =
        /^(?:sqrt|log)$/.test(token.text) && next.text === '[' && terms.source.text[token.start] !== '\\';
      if (hasIndex && tokens[after]?.kind === 'open' && terms.touches(after))
        terms.doubt({ first: k, after }, 'is read as a whole call, not as a root or a logarithm with an index');
      const call =
        /^(?:pade|tf|zpk)$/.test(token.text) && tokens[after]?.text === '(' && terms.touches(after)
          ? terms.inside(after)
          : undefined;
      if (call !== undefined && !terms.outer(call).some((j) => terms.isInfixSign(j)))
        terms.doubt(
          { first: after, after: call.after + 1 },
          'is read as a factor, not as the argument of the function before it',
        );
    } else if (terms.touches(k + 1)) {
      if (next.kind === 'parameter' && (terms.isNumber(k, '1') || terms.isNumber(k, '1.0')) && before !== 'frac')
        terms.doubt({ first: k, after: k + 2 }, 'is read as a product, not as a number with a unit or a suffix');
    } else if (before !== 'frac' && tokens[k - 2]?.kind !== '^') {
      const isRepeated = token.kind === 'variable' && next.kind === 'variable';
      const isUnit =
        terms.isNumber(k, '1') &&
        before !== 'function' &&
        !/^\s*\\/.test(terms.source.text.slice(token.end, next.start));
      if (isRepeated || isUnit)
        terms.doubt({ first: k, after: k + 2 }, 'is read as a product, not as the two halves of a fraction');
    }
  });
}

/** The power of the variable in a term such as 3, 2x or x^2, and undefined for any other term. */
function degreeOf({ tokens }: Terms, { first, after }: Stretch): string | undefined {
  if (after - first > 7) return undefined;
  const plain = tokens.slice(first, after).filter(({ kind }) => kind !== '*' && kind !== 'open' && kind !== 'close');
  const shape = plain.map(({ kind, text }) =>
    kind === 'variable' ? 'x' : kind === 'number' ? text : text === '^' ? '^' : '?',
  );
  const [whole, power] = /^[\d.]*(x(?:\^\d+)?)?$/.exec(shape.join('')) ?? [];
  return whole === undefined ? undefined : (power ?? '');
}

/** What the sign after `term` may have been part of, given how the term ends. */
function otherReading(terms: Terms, term: Stretch, next: Stretch, constants: number): string | undefined {
  const { tokens } = terms;
  const sign = term.after;
  const [last, before] = [tokens[sign - 1], sign - 2 >= term.first ? tokens[sign - 2] : undefined];
  const isSelf = last.kind === 'variable' && tokens[sign - 3]?.kind === 'variable' && tokens[sign - 4]?.text !== '^';
  if (before?.kind === '/' && (isSelf || terms.isNumber(sign - 1, '1')))
    return 'a division by the whole sum; put that in brackets';
  const isRoot = before?.text === 'sqrt' && (SQUARE.test(last.text) || (terms.hasSeries && last.kind === 'variable'));
  const isLogarithm = before?.text === 'log' && (last.text === '1' || (terms.hasSeries && terms.isTight(sign)));
  if (isRoot || isLogarithm) return 'a function of the whole sum; put that in brackets';
  if (!terms.isTight(sign)) return undefined;
  if (
    before?.kind === '^' &&
    last.kind === 'parameter' &&
    terms.isNumber(next.first, '1') &&
    next.after > next.first + 1
  ) {
    const isFraction = tokens[next.first + 1].kind === '/' && tokens[next.first + 2].kind !== 'open';
    return isFraction ? undefined : 'one exponent; put that in brackets';
  }
  if (tokens[sign].kind !== '-' || before?.text === '^') return undefined;
  // Only as a divisor, and with a typist's minus, is e-x ordinary.
  const isDivisor = tokens[term.first - 1]?.kind === 'open' && terms.source.text[tokens[sign].start] === '-';
  if ((terms.hasSeries || !isDivisor) && last.kind === 'constant' && last.text === 'e' && terms.hasVariable(next))
    return 'a power of e; write e^(-x)';
  const exponent =
    next.after - next.first <= 3
      ? tokens
          .slice(next.first, next.after)
          .map(({ text }) => text)
          .join('')
      : '';
  if (!(terms.hasSeries ? /^[1-9]\d?(?:\/[23])?$/ : /^[1-9]\d?$/).test(exponent)) return undefined;
  if (before === undefined && last.text === '10') return 'a power of ten; write it as in 1e-3';
  const isBracketed = tokens[term.first - 1]?.kind !== '-' && terms.unwrapped(term) !== undefined && last.text === ')';
  const isUncollected = last.kind === 'variable' && constants > 1;
  return isBracketed || isUncollected ? 'a negative power; write it as in z^-1' : undefined;
}

/** Whether a term ends in a divisor that has no brackets. */
function hasBareDivisor(terms: Terms, term: Stretch): boolean {
  const slash = terms.outer(term).findLast((k) => terms.tokens[k].kind === '/');
  return slash !== undefined && terms.tokens[slash + 1].kind !== 'open';
}

/** 1/1+x, √4+x², x^n-1*(1-x), (x+1)-1, 1-z-1, and like terms on both sides of a slash, as in 2x+3/x^2+3x+2. */
export function checkIdleTerms(terms: Terms): void {
  for (const sum of terms.sums) {
    if (terms.source.hasEnoughWarnings()) return;
    const degrees = sum.map((term) => degreeOf(terms, term));
    const constants = degrees.filter((degree) => degree === '').length;
    const isWarned = sum.slice(1).some((next, n) => {
      const other = otherReading(terms, sum[n], next, constants);
      if (other !== undefined)
        terms.doubt({ first: sum[n].first, after: next.after }, `is read as two terms, not as ${other}`);
      return other !== undefined;
    });
    const slash = sum.findIndex((term, n) => n > 0 && hasBareDivisor(terms, term));
    if (isWarned || slash < 0) continue;
    const above = new Set(degrees.slice(0, slash));
    if (degrees.slice(slash + 1).some((degree) => degree !== undefined && above.has(degree))) {
      const whole = { first: sum[0].first, after: sum[sum.length - 1].after };
      terms.doubt(whole, 'is read as a sum with one quotient in it, not as a quotient of sums; put those in brackets');
    }
  }
}
