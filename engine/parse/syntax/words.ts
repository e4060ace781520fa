import { functionNamed } from './functions.js';
import { isLetterName } from './latex.js';
import type { Source } from './source.js';
import type { Token } from './token.js';

const WORD = /^\p{L}[\p{L}\d_]*\p{L}$/u;
const IMAGINARY_UNIT = /^[ij]$/;
/** With more unknown names than this the text is an error however they are split. */
const MAX_WORDS = 1000;

/** The longest known pieces from the left, with at most one unknown letter among them, perhaps repeated. */
function splitWord(word: string, isKnown: (piece: string) => boolean, letter?: string): string[] | undefined {
  const pieces: string[] = [];
  let free = letter;
  for (let start = 0; start < word.length; start += pieces[pieces.length - 1].length) {
    let end = word.length;
    while (end > start && !isKnown(word.slice(start, end))) end--;
    if (end === start && /[\d_]/.test(word[start])) return undefined;
    if (end === start && (free ??= word[start]) !== word[start]) return undefined;
    pieces.push(word.slice(start, Math.max(end, start + 1)));
  }
  return pieces.some(isKnown) ? pieces : undefined;
}

/**
 * Reads `ax` as a·x, `xexp` as x·exp and `sinx` as sin x. `free` holds the names that have no meaning so far, each
 * with its first use, and `declared` is the variable if a differential names it.
 */
export function splitWords(
  source: Source,
  tokens: Token[],
  free: ReadonlyMap<string, Token>,
  isParameter: (name: string) => boolean,
  declared?: string,
): Token[] {
  const letters = [...free.keys()].filter((name) => name.length === 1 && name !== 'e');
  const hasSigns = tokens.some(({ kind, start }) => kind === '*' && source.text[start] === '*');
  const splits = new Map<string, string[]>();
  for (const [word, token] of free.size > MAX_WORDS ? [] : free) {
    if (word === declared || !WORD.test(word) || isLetterName(word)) continue;
    // Julia's imaginary unit, unless it is the product of a parameter.
    if (word === 'im' && !isParameter('i') && !isParameter('m')) continue;
    const rest = word.slice(1);
    if (IMAGINARY_UNIT.test(word[0]) && isLetterName(rest) && (rest === declared || free.has(rest))) {
      splits.set(word, [word[0], rest]);
      continue;
    }
    // With no lone letter to go by, `cost` and `pie` are names of their own, but `cosx` is not.
    const variable = declared ?? (word.includes('x') ? 'x' : letters.find((letter) => word.includes(letter)));
    const isCertain = variable !== undefined && (variable === declared || free.has(variable));
    const isBuiltIn = (piece: string): boolean =>
      functionNamed(piece) !== undefined ||
      piece === 'pi' ||
      ((piece === 'e' || IMAGINARY_UNIT.test(piece)) && isCertain);
    const isKnown = (piece: string): boolean => isParameter(piece) || (variable !== undefined && isBuiltIn(piece));
    const pieces = splitWord(word, isKnown, variable);
    if (pieces !== undefined) {
      splits.set(word, pieces);
      // Beside a product with its sign, Ts is likelier one name, and so is the xc of x - xc. xn is likelier a power.
      const isLikeName =
        /[\d_]/.test(word) ||
        (pieces.length === 2 &&
          pieces.some(isParameter) &&
          (hasSigns || (pieces[0] === variable && !/[mnp]/.test(pieces[1]))));
      if (isLikeName || !isCertain) source.doubt(token, `is read as ${pieces.join(' ')}, not as one name`);
    } else if (word.length === 2 && variable !== undefined && free.size > 1 && word.includes(variable)) {
      // So that the error for ax^2+bx+c names a and b.
      splits.set(word, [...word]);
    }
  }
  return tokens.flatMap((token) => {
    const pieces = token.kind === 'name' ? splits.get(token.text) : undefined;
    if (pieces === undefined) return token;
    let end = token.start;
    return pieces.map((text) => ({ kind: 'name', text, start: end, end: (end += text.length) }));
  });
}
