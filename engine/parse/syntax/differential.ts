import type { Source } from './source.js';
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

/** Whether the tokens before `index` leave open only the numerator of a \frac that starts the integrand. */
function closesFirstNumerator(tokens: Token[], index: number): boolean {
  if (tokens[0].kind !== 'frac') return false;
  let depth = 0;
  return (
    index === tokens.findIndex(({ kind }) => (kind === 'open' && ++depth < 0) || (kind === 'close' && --depth === 0))
  );
}

/** Whether the differential in tokens[first..after) multiplies the whole integrand, so that `1/(1+dx)` has none. */
function isOuterFactor(tokens: Token[], first: number, after: number): boolean {
  const followsFactor = first > 0 && (endsOperand(tokens[first - 1]) || tokens[first - 1].kind === '*');
  if (after === tokens.length) return followsFactor;
  let depth = 0;
  const inFrac = closesFirstNumerator(tokens, after);
  const start = (inFrac ? 2 : 0) + (tokens[inFrac ? 2 : 0].kind === '-' ? 1 : 0);
  for (const { kind } of tokens.slice(start, first)) {
    depth += kind === 'open' ? 1 : kind === 'close' ? -1 : 0;
    if (depth === 0 && (kind === '+' || kind === '-')) return false;
  }
  return depth === 0 && (inFrac || tokens[after].kind === '/') && (followsFactor || first === start);
}

/** The first + or − from `first` on that stands between two terms of the whole text. */
function outerSign(tokens: Token[], first: number): Token | undefined {
  let depth = 0;
  return tokens.find(({ kind }, k) => {
    depth += kind === 'open' ? 1 : kind === 'close' ? -1 : 0;
    return k >= first && depth === 0 && (kind === '+' || kind === '-') && endsOperand(tokens[k - 1]);
  });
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
function likeliestDifferential(
  tokens: Token[],
  isParameter: (name: string) => boolean,
  followsLimits: boolean,
): number {
  const places = tokens.flatMap(({ kind, text }, k) => (kind === 'name' && text[0] === 'd' ? [k] : []));
  const isOuter = (k: number): boolean => {
    const isApart = tokens[k].text === 'd';
    if (isApart ? tokens[k + 1]?.kind !== 'name' : isParameter(tokens[k].text)) return false;
    const variable = isApart ? tokens[k + 1].text : tokens[k].text.slice(1);
    const isVariable = USUAL_VARIABLE.test(variable) || tokens.some(({ text }) => text === variable);
    return isVariable && ((followsLimits && k === 0) || isOuterFactor(tokens, k, k + (isApart ? 2 : 1)));
  };
  // It stands at the end, or in the first numerator.
  return [...places.slice(0, MOST_PLACES), ...places.slice(-1)].findLast(isOuter) ?? places.at(-1) ?? -1;
}

/** Removes a leading integral sign and the dx of `f dx`, `dx/g` or `\frac{f dx}{g}`. */
export function withoutDifferential(
  source: Source,
  all: Token[],
  isParameter: (name: string) => boolean,
  followsLimits: boolean,
): Integral {
  const startsWithSign = !followsLimits && all[0]?.text === '∫';
  const hasSign = followsLimits || startsWithSign;
  let tokens = startsWithSign ? all.slice(1) : all;
  if (tokens.some(({ text }) => text.length === 3 && text[1] === 'd')) tokens = tokens.flatMap(separateDifferential);
  const first = likeliestDifferential(tokens, isParameter, followsLimits);
  if (first < 0) return { tokens };

  const d = tokens[first];
  const previous = first === 0 ? undefined : tokens[first - 1];
  const isApart = d.text === 'd' && tokens[first + 1]?.kind === 'name';
  const variable = isApart ? tokens[first + 1].text : d.text.slice(1);
  const after = first + (isApart ? 2 : 1);
  const others = [...tokens.slice(0, first), ...tokens.slice(after)];
  const isUsed = (name: string): boolean => others.some(({ kind, text }) => kind === 'name' && text === name);
  if (!isApart && (isParameter(d.text) || isUsed(d.text))) {
    if (isUsed(variable) && !isUsed(d.text) && previous?.kind !== '*' && isOuterFactor(tokens, first, after))
      source.warn(d, 'is read with its value, not as the differential');
    return { tokens };
  }
  // Physicists write the differential first.
  const leads = followsLimits && first === 0;
  if (!(isUsed(variable) || USUAL_VARIABLE.test(variable))) return { tokens };
  if (!leads && !isOuterFactor(tokens, first, after)) {
    if (followsLimits && isParameter('d')) source.warn(d, `is read as d*${variable}, not as the differential`);
    return { tokens };
  }

  const followsOperand = previous !== undefined && endsOperand(previous);
  const isUnmistakable = hasSign || source.text[d.start] === '\\';
  const span = { start: d.start, end: tokens[after - 1].end };
  if (isParameter('d') && !isUnmistakable) {
    const isProduct = isApart || previous?.kind === '*' || (previous?.end === d.start && followsOperand);
    const readings = [`d*${variable}`, 'the differential'];
    const [taken, other] = isProduct ? readings : readings.reverse();
    source.warn(span, `is read as ${taken}, not as ${other}`);
    if (isProduct) return { tokens };
  } else if (!isUnmistakable && !others.some(({ kind, text }) => kind === 'name' && text.includes(variable))) {
    source.warn(span, 'is read as the differential, not as the name of the variable');
  }
  const term = followsLimits && after < tokens.length ? outerSign(tokens, after) : undefined;
  if (term !== undefined) {
    throw source.error(
      'syntax',
      term,
      'may end the integral; put the whole integrand in brackets before its differential',
    );
  }
  if (leads && others[0]?.kind === 'number') return { tokens: others, variable };
  if (!followsOperand) others.splice(first, 0, { ...d, kind: 'number', text: '1' });
  return { tokens: others, variable };
}
