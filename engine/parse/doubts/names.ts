// Letters that are read as one thing, where the other names in use suggest another.
import { looseSpelling } from '../../base/greek.js';
import { isMathematicaCall } from '../syntax/doubted-constants.js';
import type { Token } from '../syntax/token.js';
import { isConstantLetter } from '../syntax/variable-name.js';
import type { Terms } from './terms.js';

const WHOLE_MANTISSA = /^(?!1[eE])\d+([eE])[-+]/;
/** The index of k_ax and K_ps ends as a product with the variable would. */
const SWALLOWING_INDEX = /_(?!(?:ss|ex|xx|zz|xz|ms)$)\p{L}[xstz]$/u;
const EXPONENT_NAME = /^[mnp]$/;

function otherMeaning({ source }: Terms, token: Token, given: string[], variable = ''): string | undefined {
  const { kind, text, start, end } = token;
  if (kind === 'number') {
    const letter = WHOLE_MANTISSA.exec(source.text.slice(start, end))?.[1];
    if (letter === undefined) return undefined;
    const isName = letter === variable || given.includes(letter) || isMathematicaCall(source);
    return isName ? `is read as one number, not as a sum with ${letter}` : undefined;
  }
  if (kind === 'function' && /^a(?:sin|cos|tan)h?$/.test(text) && end - start === text.length) {
    const letter = source.text[start];
    const isFactor = given.includes(letter) && (letter === 'A' || text !== 'atan');
    return isFactor ? `is read as the inverse function, with no factor ${letter}` : undefined;
  }
  if (kind === 'constant') {
    const letter = source.text.slice(start, end);
    const isDeclared =
      isConstantLetter(letter) &&
      new RegExp(`(?:syms|symbols|var)\\b[^;\\n)]*\\b${letter}\\b`).test(source.text.slice(0, Math.min(200, start)));
    return isDeclared ? 'is read as the constant, although it is declared as a symbol' : undefined;
  }
  if (kind === 'variable' && /^[mn]u$/.test(text) && source.text[start] !== '\\' && given.includes(text[0]))
    return `is read as the name of the variable, not as ${text[0]}*u`;
  const isName = kind === 'variable' || kind === 'parameter';
  if (isName && /^j\d+$/.test(text)) return `is read as a name, not as the imaginary number ${text.slice(1)}j`;
  return isName &&
    SWALLOWING_INDEX.test(text) &&
    source.text[end - 1] !== '}' &&
    (kind === 'variable' || text.endsWith(variable))
    ? 'is read as one name; for a product, write the *'
    : undefined;
}

/** 2E+1 beside a name E, acos beside an a, k_ax, and a value for omega that leaves ω the variable. */
export function checkNames(terms: Terms, given: string[]): void {
  const { source, tokens } = terms;
  const use = tokens.find(({ kind }) => kind === 'variable');
  for (const token of tokens) {
    const remark = otherMeaning(terms, token, given, use?.text);
    if (remark !== undefined) source.doubt(token, remark);
  }
  if (use === undefined || given.length === 0) return;
  const spelling = looseSpelling(use.text);
  const isMeant = (name: string): boolean =>
    looseSpelling(name) === spelling &&
    name.toLowerCase() !== use.text.toLowerCase() &&
    !tokens.some(({ text }) => text === name);
  const meant = given.find(isMeant);
  if (meant !== undefined) source.doubt(use, `is read as the variable, and takes no value from ${meant}`);
}

/** A factor is written before the variable, so ex, xn and (1+x)½ are powers that lost their height, and tan-1x an inverse. */
export function checkLostPowers(terms: Terms): void {
  const { source, tokens } = terms;
  tokens.forEach((token, k) => {
    const next = tokens.at(k + 1);
    if (next?.kind === 'variable' && token.kind === 'parameter' && /^(?:Δ|Delta)$/.test(token.text))
      terms.doubt({ first: k, after: k + 2 }, 'is read as a product, not as one name');
    if (next === undefined || !terms.touches(k + 1)) return;
    const written = source.text.slice(next.start, next.end);
    const isBase = token.kind === 'variable' || (token.text === ')' && source.text[token.start] === ')');
    const isExponent = next.kind === 'parameter' ? EXPONENT_NAME.test(next.text) : /^[¼-¾⅐-⅞]$/.test(written);
    const isEuler = token.kind === 'constant' && token.text === 'e' && tokens[k - 1]?.text !== '^';
    // 2e−3s, with a typesetter's minus.
    const isDelay = token.kind === 'number' && /^(?!1e)\d+e[−–]\d+$/.test(source.text.slice(token.start, token.end));
    if ((isBase && isExponent && tokens[k + 2]?.text !== '^') || ((isEuler || isDelay) && next.kind === 'variable'))
      terms.doubt({ first: k, after: k + 2 }, 'is read as a product, not as a power; write the * or the ^');
    else if (token.kind === 'function' && next.kind === '-' && terms.isNumber(k + 2, '1') && token.text !== 'exp')
      terms.doubt({ first: k, after: k + 3 }, 'is read with a negative argument, not as the inverse function');
  });
}
