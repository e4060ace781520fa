// Nobody divides by 1, or leaves like terms apart. Where a sum does, the text has lost brackets or raised digits.
import type { Stretch } from '../syntax/brackets.js';
import { POWER_OF_TEN } from './lost-notation.js';
import type { Terms } from './terms.js';

const SQUARE = /^(?:[149]|16|25|36|49|64|81|100)$/;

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

/** 1/1+x, x/x²+1, √a²+b², √4+x² and x^n-1*(1-x): what `term` may have been, had its last operand gone on into `next`. */
function lostBrackets(terms: Terms, term: Stretch, next: Stretch): string | undefined {
  const { tokens, hasSeries } = terms;
  const sign = term.after;
  if (sign - term.first < 2) return undefined;
  const shape = tokens
    .slice(Math.max(term.first, sign - 7), sign)
    .map(({ kind, text }) => (kind === 'variable' ? 'x' : kind === 'parameter' ? 'a' : text))
    .join('');
  if (/(?<!\^)x(?:\^\(?\d\)?)?\/x(?:\^\(?\d\)?)?$/.test(shape)) return 'a division by the whole sum';
  if (/sqrt[ax]\^\(?2\)?$/.test(shape)) return 'a function of the whole sum';
  const [operator, last] = tokens.slice(sign - 2, sign);
  if (operator.kind === '/') return terms.isNumber(sign - 1, '1') ? 'a division by the whole sum' : undefined;
  const isRoot = operator.text === 'sqrt' && (SQUARE.test(last.text) || (hasSeries && last.kind === 'variable'));
  const isLogarithm = operator.text === 'log' && (last.text === '1' || (hasSeries && terms.isTight(sign)));
  if (isRoot || isLogarithm) return 'a function of the whole sum';
  if (operator.kind !== '^' || last.kind !== 'parameter' || !terms.isTight(sign)) return undefined;
  const isFactorOne = terms.isNumber(next.first, '1') && next.after > next.first + 1;
  const isFraction = tokens[next.first + 1]?.kind === '/' && tokens[next.first + 2].kind !== 'open';
  return isFactorOne && !isFraction ? 'one exponent' : undefined;
}

/** e−x, 10-3, (x+1)-1 and 1-z-1: the power of `term` that `next` may have been. The sum has so many `constants`. */
function lostPower(terms: Terms, term: Stretch, next: Stretch, constants: number): string | undefined {
  const { tokens, hasSeries, source } = terms;
  const sign = term.after;
  const [last, before] = [tokens[sign - 1], tokens[term.first - 1]?.kind];
  if (tokens[sign].kind !== '-' || !terms.isTight(sign) || tokens[sign - 2]?.text === '^') return undefined;
  if (last.kind === 'constant' && last.text === 'e' && terms.hasVariable(next)) {
    // Only as in 1/(e-x), with a typist's minus, is that ordinary.
    const isOrdinary = !hasSeries && before === 'open' && source.text[tokens[sign].start] === '-';
    return isOrdinary ? undefined : 'a power of e; write e^(-x)';
  }
  if (last.text === '10' && constants > 1 && tokens[next.first].kind === 'number') return POWER_OF_TEN;
  const exponent = tokens.slice(next.first, Math.min(next.after, next.first + 4)).map(({ text }) => text);
  if (!(hasSeries ? /^[1-9]\d?(?:\/[23])?$/ : /^[1-9]\d?$/).test(exponent.join(''))) return undefined;
  if (sign === term.first + 1 && last.text === '10') return POWER_OF_TEN;
  const hasIdleBrackets = before !== '-' && last.text === ')' && terms.unwrapped(term) !== undefined;
  const isUncollected = last.kind === 'variable' && constants > 1;
  return hasIdleBrackets || isUncollected ? 'a negative power; write it as in z^-1' : undefined;
}

/** Whether a term ends in a divisor that has no brackets. */
function hasBareDivisor(terms: Terms, term: Stretch): boolean {
  const slash = terms.outer(term).findLast((k) => terms.tokens[k].kind === '/');
  return slash !== undefined && terms.tokens[slash + 1].kind !== 'open';
}

/** Each pair of neighbours, and then like terms on both sides of a slash, as in 2x+3/x^2+3x+2. */
export function checkIdleTerms(terms: Terms): void {
  for (const sum of terms.sums) {
    if (terms.source.hasEnoughWarnings()) return;
    const degrees = sum.map((term) => degreeOf(terms, term));
    const constants = degrees.filter((degree) => degree === '').length;
    const isWarned = sum.slice(1).some((next, n) => {
      const longer = lostBrackets(terms, sum[n], next);
      const other =
        longer === undefined ? lostPower(terms, sum[n], next, constants) : `${longer}; put that in brackets`;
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
