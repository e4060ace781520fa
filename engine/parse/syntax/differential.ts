import { Brackets, type Stretch } from './brackets.js';
import type { Source, Span } from './source.js';
import { endsOperand, type Token } from './token.js';

interface Integral {
  tokens: Token[];
  /** The name after the d. */
  variable?: string;
}

const DOUBLED = /^([r-z])d\1$/;
/** Letters that make `dt` a differential even where t is not used. */
const USUAL_VARIABLE = /^[r-z]$/;

const MOST_PLACES = 16;
const SECOND = 'may be a second differential, or end the integral early; give one integral alone, with each *';

/** Whether the differential in tokens[first..after) multiplies the whole integrand, so that `1/(1+dx)` has none. */
function isOuterFactor(tokens: Token[], first: number, after: number, hasSign = false): boolean {
  const followsFactor = first > 0 && (endsOperand(tokens[first - 1]) || tokens[first - 1].kind === '*');
  if (after === tokens.length) return followsFactor;
  if (hasSign && isLaterNumerator(tokens, first, after)) return true;
  let depth = 0;
  const inFrac = closesFirstNumerator(tokens, after);
  const start = (inFrac ? 2 : 0) + (tokens[inFrac ? 2 : 0].kind === '-' ? 1 : 0);
  for (const { kind } of tokens.slice(start, first)) {
    depth += kind === 'open' ? 1 : kind === 'close' ? -1 : 0;
    if (depth === 0 && (kind === '+' || kind === '-')) return false;
  }
  return depth === 0 && (inFrac || tokens[after].kind === '/') && (followsFactor || first === start);
}

/** Whether the tokens before `index` leave open only the numerator of a \frac that starts the integrand. */
function closesFirstNumerator(tokens: Token[], index: number): boolean {
  if (tokens[0].kind !== 'frac') return false;
  let depth = 0;
  return (
    index === tokens.findIndex(({ kind }) => (kind === 'open' && ++depth < 0) || (kind === 'close' && --depth === 0))
  );
}

/** Whether tokens[first..after) are the whole numerator of a \frac that follows plain factors, as in x\frac{dx}{2}. */
function isLaterNumerator(tokens: Token[], first: number, after: number): boolean {
  const frac = first - 2;
  if (tokens[frac]?.kind !== 'frac' || tokens[after].kind !== 'close' || /^[\^/]$/.test(tokens[frac - 1]?.text ?? ''))
    return false;
  const brackets = new Brackets(tokens);
  const before = brackets.outer({ first: 0, after: frac + 1 });
  const isRaised = tokens[brackets.skip(after + 1)]?.text === '^';
  return !isRaised && before.at(-1) === frac && before.every((k) => k === 0 || !/^[-+/]$/.test(tokens[k].kind));
}

/** The first + or − from `first` on that stands between two terms of the whole text. */
function outerSign(tokens: Token[], first: number): Token | undefined {
  let depth = 0;
  return tokens.find(({ kind }, k) => {
    depth += kind === 'open' ? 1 : kind === 'close' ? -1 : 0;
    return k >= first && depth === 0 && (kind === '+' || kind === '-') && endsOperand(tokens[k - 1]);
  });
}

/** Whether a d is upright, or has a half of a fraction to itself, as no product with a parameter d would. */
function standsAlone({ text }: Source, tokens: Token[], first: number, after: number): boolean {
  const [before, next] = [tokens[first - 1], tokens.at(after)];
  const isHalf = before?.text === '{' && next?.text === '}' && tokens[first - 2]?.kind !== '^';
  return isHalf || text[tokens[first].start] === '\\' || (before?.kind === '/' && tokens[first - 2]?.text === 'd');
}

/** `xdx` is x and dx. */
function separateDifferential(token: Token): Token | Token[] {
  const { kind, text, start, end } = token;
  if (kind !== 'name' || !DOUBLED.test(text)) return token;
  return [
    { kind, text: text[0], start, end: start + 1 },
    { kind, text: text.slice(1), start: start + 1, end },
  ];
}

/** The last name with a d that could be the differential, as the dx of dx/(x + d) is; or else the last one at all. */
function likeliestDifferential(tokens: Token[], isParameter: (name: string) => boolean, hasSign: boolean): number {
  const places = tokens.flatMap(({ kind, text }, k) => (kind === 'name' && text[0] === 'd' ? [k] : []));
  const isCandidate = (k: number): boolean => {
    const isApart = tokens[k].text === 'd';
    if (isApart ? tokens[k + 1]?.kind !== 'name' : isParameter(tokens[k].text)) return false;
    const variable = isApart ? tokens[k + 1].text : tokens[k].text.slice(1);
    return USUAL_VARIABLE.test(variable) || tokens.some(({ text }) => text === variable);
  };
  const isOuter = (k: number): boolean =>
    (hasSign && k === 0) || isOuterFactor(tokens, k, k + (tokens[k].text === 'd' ? 2 : 1), hasSign);
  // It stands at the end, or in the first numerator.
  const candidates = [...places.slice(0, MOST_PLACES), ...places.slice(-1)].filter(isCandidate);
  return candidates.findLast(isOuter) ?? candidates.at(-1) ?? places.at(-1) ?? -1;
}

/** A d and the name after it, as one word or as two. */
interface Candidate extends Stretch, Span {
  variable: string;
}

/** For a candidate that is left in the integrand, though it may have been meant as a differential. */
function checkLeftOver(source: Source, tokens: Token[], candidate: Candidate, hasSign: boolean): void {
  const { first, after, variable } = candidate;
  const endsTerm = first > 0 && endsOperand(tokens[first - 1]) && outerSign(tokens, after) === tokens[after];
  if (hasSign && endsTerm) throw source.error('syntax', candidate, SECOND);
  if (hasSign || standsAlone(source, tokens, first, after) || isOuterFactor(tokens, first, after))
    source.warn(candidate, `is read as d*${variable}, not as the differential`);
}

/** The dx of c + dx is a term. One that follows a factor, or is divided, is a differential like that at `first`. */
function refuseSecond(source: Source, tokens: Token[], first: number): void {
  const second = tokens.find(
    ({ text }, k) =>
      k !== first &&
      text === tokens[first].text &&
      ((k > 0 && endsOperand(tokens[k - 1]) && tokens[k - 1].end < tokens[k].start) ||
        tokens[k + 1]?.kind === '/' ||
        standsAlone(source, tokens, k, k + 1)),
  );
  if (second !== undefined) throw source.error('syntax', second, SECOND);
}

/** Whether `x dx`, with no integral sign, is a product with a parameter d. Either reading gets a warning. */
function isProductWithD(source: Source, tokens: Token[], candidate: Candidate): boolean {
  const { first, after, start, variable } = candidate;
  const previous = first === 0 ? undefined : tokens[first - 1];
  const isProduct = after - first === 2 || previous?.kind === '*' || (previous?.end === start && endsOperand(previous));
  const readings = [`d*${variable}`, 'the differential'];
  const [taken, other] = isProduct ? readings : readings.reverse();
  source.warn(candidate, `is read as ${taken}, not as ${other}`);
  return isProduct;
}

/** In ∫ dx/x² + 4 the 4 may be outside the integral, or in the divisor. */
function checkLaterTerm(source: Source, tokens: Token[], after: number, followsLimits: boolean): void {
  const term = outerSign(tokens, after);
  if (term === undefined) return;
  const remark = 'may end the integral; put the whole integrand in brackets before its differential';
  if (followsLimits) throw source.error('syntax', term, remark);
  source.warn(term, remark);
}

/** Removes a leading integral sign and the dx of `f dx`, `dx/g`, `∫ dx f` or `\frac{f dx}{g}`. */
export function withoutDifferential(
  source: Source,
  all: Token[],
  isParameter: (name: string) => boolean,
  followsLimits: boolean,
): Integral {
  const startsWithSign = !followsLimits && all[0]?.text === '∫';
  const hasSign = followsLimits || startsWithSign;
  let tokens = startsWithSign ? all.slice(1) : all;
  // Word puts the differential in the integrand's braces.
  if (hasSign && tokens[0]?.text === '{' && new Brackets(tokens).skip(0) === tokens.length)
    tokens = tokens.slice(1, -1);
  if (tokens.some(({ text }) => text.length === 3 && text[1] === 'd')) tokens = tokens.flatMap(separateDifferential);
  const first = likeliestDifferential(tokens, isParameter, hasSign);
  if (first < 0) return { tokens };

  const d = tokens[first];
  const previous = first === 0 ? undefined : tokens[first - 1];
  if (hasSign && d.text === 'd' && tokens[first + 1]?.text === '(')
    source.warn(d, 'is read as a factor, not as the differential of what follows');
  const isApart = d.text === 'd' && tokens[first + 1]?.kind === 'name';
  const variable = isApart ? tokens[first + 1].text : d.text.slice(1);
  const after = first + (isApart ? 2 : 1);
  const candidate = { first, after, variable, start: d.start, end: tokens[after - 1].end };
  const others = [...tokens.slice(0, first), ...tokens.slice(after)];
  const isUsed = (name: string): boolean => others.some(({ kind, text }) => kind === 'name' && text === name);
  if (!isApart && isParameter(d.text)) {
    if (isUsed(variable) && previous?.kind !== '*' && isOuterFactor(tokens, first, after))
      source.warn(d, 'is read with its value, not as the differential');
    return { tokens };
  }
  const isRepeated = !isApart && isUsed(d.text);
  const isName = isRepeated && !hasSign && !isParameter('d');
  if (!isUsed(variable) && (isName || !USUAL_VARIABLE.test(variable))) return { tokens };
  // Physicists write the differential first.
  const leads = hasSign && first === 0 && tokens[after]?.text !== '^';
  if ((isRepeated && !hasSign) || !(leads || isOuterFactor(tokens, first, after, hasSign))) {
    checkLeftOver(source, tokens, candidate, hasSign);
    return { tokens };
  }
  if (isRepeated) refuseSecond(source, tokens, first);

  if (hasSign) checkLaterTerm(source, tokens, after, followsLimits);
  else if (source.text[d.start] !== '\\') {
    if (isParameter('d')) {
      if (isProductWithD(source, tokens, candidate)) return { tokens };
    } else if (!others.some(({ kind, text }) => kind === 'name' && text.includes(variable))) {
      source.warn(candidate, 'is read as the differential, not as the name of the variable');
    }
  }
  if (leads && others[0]?.kind === 'number') return { tokens: others, variable };
  if (previous === undefined || !endsOperand(previous)) others.splice(first, 0, { ...d, kind: 'number', text: '1' });
  return { tokens: others, variable };
}
