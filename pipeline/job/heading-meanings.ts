// What the heading of an extra column may have been meant as.
import { GREEK, spellGreek } from '../../engine/api/base.js';
import { rowKey, synonymKey } from './keys.js';

/** Words that only add to a limit's name, as in `x_min` and `Lower bound`. */
const FILLER =
  /^(?:\p{L}|time|freq(?:uency)?|lim(?:it[es]?)?|bound(?:ary)?|borne|grenze|предел|value|point|of|the|integra(?:l|tion)|interval|range)$/u;
const LOWER = 'from|low(?:er)?|lo|lb|ll|min(?:imum)?|start|begin|left|initial|von|untere?|desde|van|od|от|нижнии|下限';
const UPPER =
  'to|up(?:per)?|hi(?:gh)?|ub|ul|max(?:imum)?|end|stop|until|right|final|bis|obere?|hasta|tot|do|до|верхнии|上限';
const ROMANCE = '(?:inf|sup)(?:eriore?|erieure?)?';
const ONE_LIMIT = new RegExp(
  `^(?:[stuwxyz]|(?:[a-z]|${GREEK.join('|')})(?=m(?:in|ax)$))?(?:${LOWER}|${UPPER}|${ROMANCE})(?:lim(?:it)?|bound|grenze)?$`,
);
const BOTH_LIMITS =
  /^(?:limit(?:e?s)?|[stuwxyz]?lims?|bounds?|bornes|grenzen|interval(?:le?|o)?|range|domain|over|fromto)\d?$/;
/** Headings that suggest limits only together: as they are, or after one name, as in t0 and t1. */
const PAIRS = ['a b', 'de a', 'da a', 'de ate', 'l u', 'l r'].map((both) => both.split(' '));
const PAIRED_ENDS = ['01', '12', 'ab', '0f', 'if'];
const ACCURACY = /^(?:(?:abs|rel|[ar])?tol|eps(?:abs|rel)|precision|accuracy|maxerror)$/;
const DIGITS = /^(?:sig(?:nificant)?(?:fig(?:ure)?s)?|decimals|places)$/;
const SETTINGS = ['tolerance', 'method', 'digits', 'principalValue', 'for', 'parameters', 'numerator', 'denominator'];

/** In lower case, without accents and without a unit in brackets. */
function wordsOf(heading: string): string[] {
  const plain = spellGreek(heading)
    .replace(/(?<=\S)\s*[([].*/s, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return (
    plain
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  );
}

export function isLimitHeading(heading: string): boolean {
  const words = wordsOf(heading);
  const name = words.filter((word) => !FILLER.test(word) && !GREEK.includes(word)).join('');
  return (
    ONE_LIMIT.test(name) || (name.length < 2 && words.some((word) => BOTH_LIMITS.test(word))) || BOTH_LIMITS.test(name)
  );
}

/** Those of the headings that have their other half among them. */
export function pairedHeadings(headings: string[]): string[] {
  const names = headings.map((heading) => wordsOf(heading).join(''));
  const stems = names.map((name) => name.slice(0, -1)).filter((stem) => /^[r-z]$/.test(stem) || GREEK.includes(stem));
  const pairs = [...PAIRS, ...stems.flatMap((stem) => PAIRED_ENDS.map(([low, high]) => [stem + low, stem + high]))];
  const paired = pairs.filter((both) => both.every((name) => names.includes(name))).flat();
  return headings.filter((_, k) => paired.includes(names[k]));
}

export function settingMeant(heading: string): string | undefined {
  const words = wordsOf(heading);
  if (/^(?:c?pv|principal|cauchy)$/.test(words[0])) return 'principalValue';
  if ([...words, words.join('')].some((word) => ACCURACY.test(word))) return 'tolerance';
  if (DIGITS.test(words[0])) return 'digits';
  const keys = [synonymKey(heading), ...words.filter((word) => word !== 'for').map(rowKey)];
  return keys.find((key) => key !== undefined && SETTINGS.includes(key));
}
