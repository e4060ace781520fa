// The warnings for forms that people read in two ways. Each waits for the form's last operand, and shows the reading.
import type { Continuation } from './program.js';
import type { Source, Span } from './source.js';
import { isLeaf } from './token.js';
import type { Token } from './token.js';

const NUMERIC_FRACTION = /^(?:[¼-¾⅐-⅞]|\\[dt]?frac(?:\d\d|\{\d+\}\{\d+\}))/;

function warning(source: Source, parts: Span[], readings: (...excerpts: string[]) => [string, string]): Continuation {
  return (last) => {
    if (source.hasEnoughWarnings()) return;
    const [taken, other] = readings(...[...parts, last].map((part) => source.excerpt(part)));
    source.warn({ start: parts[0].start, end: last.end }, `is read as ${taken}, not as ${other}`);
  };
}

/** 1/2x */
export function factorAfterDivisor(source: Source, dividend: Span, divisor: Span): Continuation {
  return warning(source, [dividend, divisor], (a, b, c) => [`(${a}/${b})*${c}`, `${a}/(${b}*${c})`]);
}

/** Whether the / at tokens[k] ends what looks like a fractional exponent: ^1/2, ^-1/n, (…)^3/2 and 1/x^3/2. */
export function isLikeRoot(tokens: Token[], k: number): boolean {
  const caret = tokens[k - 2]?.kind === '-' ? k - 3 : k - 2;
  const [above, below] = [tokens[k - 1], tokens.at(k + 1)];
  if (tokens[caret]?.kind !== '^' || above.kind !== 'number') return false;
  if (above.text === '1') return below?.kind === 'number' || below?.kind === 'parameter';
  const isUnusual = tokens[caret - 1].kind === 'close' || tokens[caret - 2]?.kind === '/' || caret < k - 2;
  return below?.text === '2' && /[13579]$/.test(above.text) && isUnusual;
}

/** x^1/2 */
export function dividedPower(source: Source, power: Span): Continuation {
  return warning(source, [power], (a, b) => [`(${a})/${b}`, 'a fractional power']);
}

/** x^2^3, which MATLAB and spreadsheets group from the left. */
export function tower(source: Source, base: Span, middle: Span): Continuation {
  return warning(source, [base, middle], (a, b, c) => [`${a}^(${b}^${c})`, `(${a}^${b})^${c}`]);
}

/** x^2n; (x+1)2, which a copied superscript turns into; and the mixed number 2½. */
export function adjacentFactor(
  source: Source,
  left: Span,
  previous: Token,
  next: Token,
  isPower: boolean,
): Continuation | undefined {
  if (next.kind === 'number') return warning(source, [left], (a, b) => [`${a}*${b}`, `${a}^${b}`]);
  // As in x^2n, e^-sT and e^iπ. A word that is split into names has their places, so they touch too.
  const isGlued = previous.end >= next.start || (previous.kind === 'constant' && next.kind === 'constant');
  if (isPower && isLeaf(previous) && (isLeaf(next) || previous.kind === 'constant')) {
    return isGlued
      ? warning(source, [left], (a, b) => [`(${a})*${b}`, `a power with ${b} in its exponent`])
      : undefined;
  }
  if (previous.kind !== 'number' || isLeaf(next)) return undefined;
  if (isPower || !NUMERIC_FRACTION.test(source.text.slice(next.start, next.start + 30))) return undefined;
  return warning(source, [left], (a, b) => [`${a}*${b}`, `${a}+${b}`]);
}
