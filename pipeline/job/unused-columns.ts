// Notices the extra columns that no row uses, and warns of those that were probably meant as part of the request.
import { quote } from './errors.js';
import { isLimitHeading, pairedHeadings, settingMeant } from './heading-meanings.js';
import { valuedNames, type JobEntry } from './items.js';
import { KEY_PREFIX, rowKey, synonymKey } from './keys.js';
import { looksNumeric } from './numbers.js';
import { looksLikeCoefficients, looksLikeIntegrand, namesScaledUnit } from './resemblance.js';
import type { Row, Warn } from './row.js';
import { isAbsent } from './values.js';

const LIMIT_CELL = /^[[(]?\s*[-+−]?(?:[.,]?\d|inf|oo|∞|pi\b|π)/i;
/** `0..1`, `0 to 1` and `[0, 1]`, under the variable's own name. */
const INTERVAL_CELL = /\.\.| to |^[[(].+[,;].+[\])]$/;
const SECOND_INTEGRAND = /^integrand\W?(?:\(?\d+\)?|[bB])$/i;
const PREFIXED = /^(?:order|var|ref|value)/i;
const MAX_LISTED = 12;
const GAIN = /^(?:gain|k|scale|factor)$/i;

const FACTOR = /^(?:[fgh]\d?|f\(x\)|den(?:om(?:inator)?)?|weight|kernel|factor|times)$/i;
const SWITCH = /^(?:skip|ignore|exclude|include|enabled?|disabled?|active)\??$/i;

/** Whether two cells could be the ends of an interval, and hardly a chapter and an exercise. */
function areLikeEnds(low: string, high: string): boolean {
  const [a, b] = [low, high].map((cell) => Number(cell.replace(',', '.')));
  return /^(?:inf|oo|∞|\d?\*?(?:pi|π))/i.test(high) || (a < b && (a <= 0 || !Number.isInteger(a + b)));
}

export class UnusedColumns {
  /** The keys that some row gives, and the headings that some row uses. */
  private readonly keys = new Set<string>();
  private readonly used = new Set<string>();
  /** The first filled cell of each extra column. */
  private readonly filled = new Map<string, string>();
  /** The columns that could hold a limit in a row that gives none. */
  private readonly limitLike = new Set<string>();
  /** The columns with a cell such as kΩ. */
  private readonly scaled = new Set<string>();
  /** The columns with the name of a key, where a row says otherwise than was done. */
  private readonly overruled = new Map<string, string>();

  constructor(private readonly headings: string[] = []) {}

  add({ fields, columns }: Row, entry: JobEntry): void {
    if (columns === undefined) return;
    for (const key in fields) if (!isAbsent(fields[key])) this.keys.add(key);
    if (entry.options?.from !== undefined) this.keys.add('from');
    for (const name of valuedNames(entry))
      this.used.add(
        Object.hasOwn(columns, name)
          ? name
          : (Object.keys(columns).find((one) => one.toLowerCase() === name.toLowerCase()) ?? name),
      );
    for (const heading in columns) {
      const cell = columns[heading];
      if (cell === '') continue;
      // A row that failed has no parameters, but might have had.
      if (entry.error !== undefined && entry.integrand.includes(heading)) this.used.add(heading);
      if (!this.filled.has(heading)) this.filled.set(heading, cell);
      if (!/^[-\d.]/.test(cell) && namesScaledUnit(cell)) this.scaled.add(heading);
      if (isAbsent(fields.from && fields.to) && !this.limitLike.has(heading) && LIMIT_CELL.test(cell))
        this.limitLike.add(heading);
      const key = PREFIXED.test(heading) && entry.error === undefined ? overruledKey(heading, cell, entry) : undefined;
      if (key !== undefined) this.overruled.set(heading, key);
    }
  }

  report(warn: Warn): void {
    const limits = this.limitColumns();
    if (limits.length > 0) warn(onlyCarried(limits, 'limits of integration go under "from" and "to"'));
    for (const [heading, key] of this.overruled) warn(onlyCarried([heading], `as a key it is headed "snint:${key}"`));
    for (const [heading, cell] of this.filled) {
      const remedy = this.isUnused(heading) ? this.remedy(heading, cell) : undefined;
      if (remedy !== undefined) warn(onlyCarried([heading], remedy));
    }
    for (const heading of this.headings.filter(
      (one) => !this.filled.has(one) && (looksNumeric(one) || one.includes('=')),
    ))
      warn(`${quote(heading)} is read as a heading; a setting goes in a column, with a value in each row`);
  }

  /** The columns that give no row a value. An empty one may be a remark beside the headings. */
  unread(): string[] {
    const unused = [...new Set([...this.headings, ...this.filled.keys()])].filter((heading) => this.isUnused(heading));
    const listed = unused.slice(0, MAX_LISTED).map(quote);
    if (unused.length > MAX_LISTED) listed.push(`${unused.length - MAX_LISTED} more`);
    return unused.length === 0 ? [] : [`the column${unused.length > 1 ? 's' : ''} ${listed.join(', ')}`];
  }

  private isUnused(heading: string): boolean {
    return !this.used.has(heading);
  }

  private limitColumns(): string[] {
    const candidates = [...this.limitLike];
    const cell = (heading: string): string => this.filled.get(heading) ?? '';
    const paired = pairedHeadings(candidates);
    const unused = candidates.filter((heading) => this.isUnused(heading));
    const named = unused.filter(
      (heading) =>
        isLimitHeading(heading) ||
        paired.includes(heading) ||
        (/^[stuwxyz]$/.test(heading) && INTERVAL_CELL.test(cell(heading))),
    );
    if (named.length > 0 || this.keys.has('from')) return named;
    // In any language, limits are two neighbouring columns of numbers that rise.
    const all = [...this.filled.keys()];
    const low = all.findIndex(
      (one, k) => unused.includes(one) && unused.includes(all[k + 1]) && areLikeEnds(cell(one), cell(all[k + 1])),
    );
    return low < 0 ? [] : all.slice(low, low + 2);
  }

  private remedy(heading: string, cell: string): string | undefined {
    const hasLists = !this.keys.has('integrand');
    if (SECOND_INTEGRAND.test(heading) || /^(?:from|to)[\W_]?\d$/i.test(heading))
      return 'give each integral a row of its own';
    if (FACTOR.test(heading) && heading !== 'F' && looksLikeIntegrand(cell))
      return 'only the column "integrand" is integrated';
    if (SWITCH.test(heading)) return 'every row is run';
    if (/^(?:tolerance|method|digits|from)$/.test(cell)) return 'a setting goes in a column, with a value in each row';
    if (hasLists && GAIN.test(heading) && cell !== '1') return 'put a gain into the numerator';
    if (/^[\d(].*[/^].*\p{L}|(?<!\p{L})x ?[\^+]/u.test(heading))
      return 'each integrand goes in a row, under "integrand"';
    if (this.scaled.has(heading) || /^scale$/i.test(heading)) return 'numbers are read without their units';
    const missingList = this.keys.has('numerator') ? 'denominator' : 'numerator';
    const key = settingMeant(heading) ?? (looksLikeCoefficients(cell) ? missingList : undefined);
    const isListKey = key === 'numerator' || key === 'denominator';
    return key === undefined || this.keys.has(key) || (isListKey && !hasLists) ? undefined : `did you mean "${key}"?`;
  }
}

/** The key that a heading names without the prefix, if the row was read otherwise than its cell says. */
function overruledKey(heading: string, cell: string, entry: JobEntry): string | undefined {
  const { integrand, parameters = {}, order, options } = entry;
  const key = synonymKey(heading) ?? rowKey(KEY_PREFIX + heading);
  const word = cell.toLowerCase();
  const isOverruled: Record<string, boolean> = {
    order: order !== undefined && /^(?:a|de)scending$/.test(word) && word !== order,
    variable: /^\p{L}$/u.test(cell) && (!integrand.includes(cell) || Object.hasOwn(parameters, cell)),
    reference: word === 'auto' && options?.reference === undefined,
    valueOnly: /^(?:true|yes)$/.test(word) && !options?.valueOnly,
  };
  return key !== undefined && isOverruled[key] ? key : undefined;
}

function onlyCarried(headings: string[], remedy: string): string {
  const listed = headings.slice(0, 4).map(quote).join(' and ');
  return `${headings.length > 1 ? `the columns ${listed} are` : `the column ${listed} is`} only carried to the summary; ${remedy}`;
}
