// Tells an ordinary name for the variable from a product that lost its signs, or from a stray word.
import { SnintError } from '../../base/errors.js';
import { functionNamed } from './functions.js';
import { isLetterName, namedCharacter } from './latex.js';
import type { Token } from './token.js';
import { plainName } from './tokenize.js';

/** A product or a power of two characters, such as xy and x2. */
const LOST_SIGN = /^(?:[a-z]x|x[a-hj-z]|[a-zSXZ\p{Script=Greek}][2-9])$/u;
/** The 1 of x1 and the _n of omega_n. T_1s has none, being T_1 times s. */
const INDEX = /(?:_\p{L}*\d*|\d+)(?:_\p{L}*\d*)*$/u;
const ONE_LETTER = /^[Δδ]?\p{L}\p{Mn}*$/u;
/** Could be pronounced, which iwrc, abcx and sRC cannot. */
const WORD = /^(?![ij]w|.*[^aeiouy]{2}[sxz]$)(?=.{4})(?:\p{Lu}\p{Ll}*|\p{Ll}+)$/u;
const VOWEL = /[aeiouy]/;
const SHORT_WORDS = ['var', 'val', 'eps', 'lam', 'rad', 'vel', 'tmp'];

/** These letters are constants unless they have a value or stand alone. */
export const isConstantLetter = (name: string): boolean => /^[eEiIj]$/.test(name);

/** The late letters, and ω and θ, stand for a variable more often than for a constant. */
export const isUsualVariable = (name: string): boolean => /^(?:[p-z]|ω|omega|θ|theta)$/.test(name);

/** jomega, stau and omegat. The names of two letters, such as nu, are part of too many words. */
function lettersAroundGreek(word: string): string[] | undefined {
  for (const before of [0, 1, 2]) {
    for (const after of [0, 1, 2]) {
      const middle = word.slice(before, word.length - after);
      if (middle.length > 2 && isLetterName(middle))
        return [...word.slice(0, before), middle, ...word.slice(word.length - after)];
    }
  }
  return undefined;
}

/** cosθ, sin2t and bcosωt, as the function and its argument. */
export function gluedCall(name: string): [string, string] | undefined {
  const [, call, argument = ''] =
    /^\p{L}?((?:arc)?(?:sin|cos|tan|cot|sec|csc)h?|log|ln|exp|sqrt)(\d*\p{L}+)$/u.exec(name) ?? [];
  const letters = argument.replace(/^\d+/, '');
  return call !== undefined && (letters.length <= 2 || lettersAroundGreek(letters) !== undefined)
    ? [call, argument]
    : undefined;
}

/** A heading such as `Part-2` has no product, quotient or power. */
function isAlgebraic(name: string, tokens: Token[]): boolean {
  const uses = tokens.filter(({ text }) => text === name).length;
  return uses > 1 || tokens.some(({ kind, text }) => kind === 'frac' || text === '*' || text === '/' || text === '^');
}

/** The plain spelling of a name that the user gives to the variable: `\omega` is `omega`. */
export function variableNamed(written: string): string {
  const text = String(written).trim();
  const character = namedCharacter(text, 0);
  const name = character?.end === text.length ? character.text : plainName(text.replace(/^\\/, ''));
  const isTaken = functionNamed(name) !== undefined || /^(?:pi|inf|infinity|oo|nan)$/i.test(name);
  if (/^\p{L}[\p{L}\p{Mn}\d_]{0,127}$/u.test(name) && !isTaken) return name;
  throw new SnintError(
    'bad-option',
    `variable is ${JSON.stringify(name.slice(0, 60))}; give a name, such as s or omega`,
  );
}

/** What else a user may have meant by the variable's name. */
export function otherReading(name: string, tokens: Token[]): string | undefined {
  if (isConstantLetter(name)) return 'a constant';
  if (name.length === 1) {
    const isAlone = tokens.length <= 3 && tokens.every(({ kind }) => /^(?:variable|open|close)$/.test(kind));
    return isAlone && /[a-hA-H]/.test(name) ? 'a label' : undefined;
  }
  const [call, argument] = gluedCall(name) ?? [];
  if (call !== undefined) return `${call}(${argument})`;
  if (LOST_SIGN.test(name)) return [...name].join(name[1] <= '9' ? '^' : '*');
  // 1.5x10^3
  if (/^[xX]10$/.test(name) && tokens[tokens.findIndex(({ text }) => text === name) - 1]?.kind === 'number')
    return '*10';
  const stem = name.replace(INDEX, '');
  if (isLetterName(stem)) return undefined;
  if (ONE_LETTER.test(stem)) return tokens.length === 1 && /^[A-Z]\d/.test(name) ? 'a label' : undefined;
  const factors = lettersAroundGreek(stem);
  const isWord = factors === undefined && (SHORT_WORDS.includes(stem) || (WORD.test(stem) && VOWEL.test(stem)));
  if (tokens.length === 1 || isWord) return isWord && isAlgebraic(name, tokens) ? undefined : 'a word or a placeholder';
  return `${(factors ?? stem.match(/[^\d_][\d_]*/gu) ?? []).join('*')}${name.slice(stem.length)}`;
}
