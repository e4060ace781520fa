// Constant expressions where a job takes a number: the values of parameters, and limits.
import { SnintError } from '../../engine/api/base.js';
import { constantOf, infinityOf, readConstant } from '../../engine/api/integrand.js';
import { ItemError, quote } from './errors.js';
import { exactText, looksNumeric, numberText } from './numbers.js';
import { looksLikeDate } from './resemblance.js';
import { readWord } from './values.js';

const NUMBER = '[\\d.]+(?:[eE][-+]?\\d+)?';

const SIMPLE = `(?:${NUMBER}|\\d+\\^-?\\d+|(?:${NUMBER} ?\\*?)?(?:pi|π))(?:/\\d+)?`;
const DIFFERENCE = new RegExp(`^-?${SIMPLE} ?[-–—−] ?${SIMPLE}$`, 'i');

/** Valid arithmetic that is likelier something else. */
const OTHER_NOTATION = new RegExp(
  [
    // A range, and a list.
    `^-?${NUMBER} ?[-–—−] ?${NUMBER}$|^-?[\\d.]+(?:/[\\d.]+){2,}$|^\\d+/\\d+[-–—]\\d+/\\d+$`,
    // An accountant's negative, an uncertainty and a footnote.
    `^-?(?:${NUMBER}|\\$)? ?\\(\\$?${NUMBER} ?\\$?\\)$|^-?${NUMBER} ?(?:\\([-−]?\\d+\\)|\\+[-−] ?${NUMBER}$|\\[\\d+\\]$)`,
    // ±
    '^(?:\\+-|-\\+)',
    // A broken exponent.
    '^-?[\\d.]+ ?[eE] ?[-+−]? ?\\d*$',
  ].join('|'),
);

/** 0-pi and 1/2 - 1 rise from left to right, and 1-2^-53 does not. */
function isRange(text: string): boolean {
  if (!DIFFERENCE.test(text)) return false;
  // Near enough to tell which end is larger.
  const rational = text.replace(/([\d.]?) ?\*?(?:pi|π)/gi, (_, digit: string) => (digit ? `${digit}*22/7` : '22/7'));
  try {
    return constantOf(readConstant('a range', rational).value)?.sign === -1;
  } catch (thrown) {
    if (thrown instanceof SnintError) return false;
    throw thrown;
  }
}

export function mayBeExpression(text: string): boolean {
  return text !== '' && (text.length > 200 || (!OTHER_NOTATION.test(text) && !isRange(text))) && !looksLikeDate(text);
}

/** A rational or infinite constant as results write it, and any other as it was typed. Undefined if it is no constant. */
export function constantText(name: string, typed: string): string | undefined {
  if (looksNumeric(typed)) return exactText(name, typed);
  if (!mayBeExpression(typed)) return undefined;
  try {
    const infinity = infinityOf(typed);
    if (infinity !== undefined) return infinity;
    const number = constantOf(readConstant(name, typed).value);
    return number === undefined ? typed : numberText(number);
  } catch (thrown) {
    if (thrown instanceof SnintError && thrown.code === 'bad-option') return undefined;
    throw thrown;
  }
}

/** The value of the parameter `name`. */
export function readValue(name: string, value: unknown, expected: string): string {
  const text = readWord(`parameter ${name}`, value, expected);
  const constant = constantText(`parameter ${name}`, text);
  if (constant === undefined) throw new ItemError(`parameter ${name} is ${quote(text)}; give ${expected}`);
  return constant;
}
