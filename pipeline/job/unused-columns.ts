// Notices extra columns that were probably meant as keys: `lower` and `upper` for `from` and `to`.
import { quote } from './errors.js';
import type { JobEntry } from './items.js';
import { rowKey, synonymKey } from './keys.js';
import { looksLikeCoefficients } from './resemblance.js';
import type { Row, Warn } from './row.js';
import { isAbsent } from './values.js';

/** Words that only add to a limit's name, as in `x_min` and `Lower bound`. */
const FILLER =
  /^(?:[stuwxyz]|lim(?:it[es]?)?|bound(?:ary)?|borne|grenze|предел|value|point|of|the|integra(?:l|tion)|interval|range)$/;
const LOWER = 'from|low(?:er)?|lo|lb|ll|min(?:imum)?|start|begin|left|initial|von|untere?|desde|van|od|от|нижнии|下限';
const UPPER =
  'to|up(?:per)?|hi(?:gh)?|ub|ul|max(?:imum)?|end|stop|until|right|final|bis|obere?|hasta|tot|do|до|верхнии|上限';
const ROMANCE = '(?:inf|sup)(?:eriore?|erieure?)?';
const ONE_LIMIT = new RegExp(`^[stuwxyz]?(?:${LOWER}|${UPPER}|${ROMANCE})(?:lim(?:it)?|bound|grenze)?$`);
const BOTH_LIMITS =
  /^(?:limit(?:e?s)?|[stuwxyz]?lims?|bounds?|bornes|grenzen|interval(?:le?|o)?|range|domain|over|fromto)\d?$/;
/** Headings that suggest limits only together. */
const PAIRS = [
  'a b',
  'de a',
  'da a',
  'de ate',
  'l u',
  'l r',
  ...[...'xtszuw'].flatMap((v) => [`${v}0 ${v}1`, `${v}1 ${v}2`, `${v}a ${v}b`, `${v}0 ${v}f`, `${v}i ${v}f`]),
];
const LIMIT_CELL = /^[[(]?\s*[-+−]?(?:[.,]?\d|inf|oo|∞|pi\b|π)/i;
/** `0..1`, `0 to 1` and `[0, 1]`, under the variable's own name. */
const INTERVAL_CELL = /\.\.| to |^[[(].+[,;].+[\])]$/;
const SETTINGS = ['tolerance', 'method', 'digits', 'principalValue', 'for', 'parameters', 'numerator', 'denominator'];

/** In lower case, without accents and without a unit in brackets. */
function wordsOf(heading: string): string[] {
  const plain = heading.replace(/(?<=\S)\s*[([].*/s, '').replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return (
    plain
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  );
}

function isLimitHeading(heading: string): boolean {
  const words = wordsOf(heading);
  const name = words.filter((word) => !FILLER.test(word)).join('');
  return (
    ONE_LIMIT.test(name) || (name.length < 2 && words.some((word) => BOTH_LIMITS.test(word))) || BOTH_LIMITS.test(name)
  );
}

function settingMeant(heading: string): string | undefined {
  const words = wordsOf(heading);
  if (/^(?:c?pv|principal|cauchy)$/.test(words[0])) return 'principalValue';
  const keys = [synonymKey(heading), ...words.filter((word) => word !== 'for').map(rowKey)];
  return keys.find((key) => key !== undefined && SETTINGS.includes(key));
}

export class UnusedColumns {
  /** The keys that some row gives, and in lower case the names that some row uses. */
  private readonly keys = new Set<string>();
  private readonly names = new Set<string>();
  /** The first filled cell of each extra column. */
  private readonly filled = new Map<string, string>();
  /** The columns that could hold a limit in a row that gives none. */
  private readonly limitLike = new Set<string>();

  add({ fields, columns }: Row, { parameters, sweep }: JobEntry): void {
    if (columns === undefined) return;
    for (const key in fields) if (!isAbsent(fields[key])) this.keys.add(key);
    for (const name in parameters) this.names.add(name.toLowerCase());
    for (const { name } of sweep ?? []) this.names.add(name.toLowerCase());
    for (const heading in columns) {
      if (columns[heading] === '') continue;
      if (!this.filled.has(heading)) this.filled.set(heading, columns[heading]);
      if (isAbsent(fields.from) && !this.limitLike.has(heading) && LIMIT_CELL.test(columns[heading]))
        this.limitLike.add(heading);
    }
  }

  report(warn: Warn): void {
    const isUnused = (heading: string): boolean => !this.names.has(heading.toLowerCase());
    const candidates = [...this.limitLike];
    const names = candidates.map((heading) => wordsOf(heading).join(''));
    const paired = PAIRS.map((both) => both.split(' '))
      .filter((both) => both.every((name) => names.includes(name)))
      .flat();
    const isInterval = (heading: string): boolean =>
      /^[stuwxyz]$/.test(heading) && INTERVAL_CELL.test(this.filled.get(heading) ?? '');
    const limits = candidates.filter(
      (heading, k) =>
        isUnused(heading) && (isLimitHeading(heading) || paired.includes(names[k]) || isInterval(heading)),
    );
    if (limits.length > 0) warn(onlyCarried(limits, 'limits of integration go under "from" and "to"'));
    const missingList = this.keys.has('numerator') ? 'denominator' : 'numerator';
    for (const [heading, cell] of this.filled) {
      if (!isUnused(heading)) continue;
      const key = settingMeant(heading) ?? (looksLikeCoefficients(cell) ? missingList : undefined);
      const isListKey = key === 'numerator' || key === 'denominator';
      if (key === undefined || this.keys.has(key) || (isListKey && this.keys.has('integrand'))) continue;
      warn(onlyCarried([heading], `did you mean "${key}"?`));
    }
  }
}

function onlyCarried(headings: string[], remedy: string): string {
  const listed = headings.slice(0, 4).map(quote).join(' and ');
  return `${headings.length > 1 ? `the columns ${listed} are` : `the column ${listed} is`} only carried to the summary; ${remedy}`;
}
