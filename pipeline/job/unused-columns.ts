// Notices extra columns that no row uses, but that were probably meant as part of the request.
import { Rational } from '../../engine/api/base.js';
import { quote } from './errors.js';
import { isLimitHeading, pairedHeadings, settingMeant } from './heading-meanings.js';
import type { JobEntry } from './items.js';
import { looksNumeric } from './numbers.js';
import { looksLikeCoefficients, looksLikeScaledUnit } from './resemblance.js';
import type { Row, Warn } from './row.js';
import { isAbsent } from './values.js';

const LIMIT_CELL = /^[[(]?\s*[-+−]?(?:[.,]?\d|inf|oo|∞|pi\b|π)/i;
/** `0..1`, `0 to 1` and `[0, 1]`, under the variable's own name. */
const INTERVAL_CELL = /\.\.| to |^[[(].+[,;].+[\])]$/;
const SECOND_INTEGRAND = /^integrand\W?(?:\(?\d+\)?|[bB])$/i;
const GAIN = /^(?:gain|k|scale|factor)$/i;

/** Whether two cells could be the ends of an interval. */
function rises(low: string, high: string): boolean {
  const [a, b] = [low, high].map((cell) =>
    cell.length < 30 && !/e/i.test(cell) ? Rational.tryParse(cell.replace(',', '.')) : undefined,
  );
  return a !== undefined && (b === undefined ? /^(?:inf|oo|∞|\d?\*?(?:pi|π))/i.test(high) : a.compare(b) < 0);
}

export class UnusedColumns {
  /** The keys that some row gives, and in lower case the names that some row uses. */
  private readonly keys = new Set<string>();
  private readonly names = new Set<string>();
  /** The first filled cell of each extra column. */
  private readonly filled = new Map<string, string>();
  /** The columns that could hold a limit in a row that gives none. */
  private readonly limitLike = new Set<string>();
  /** The columns with the name of a key, where a row says otherwise than was done. */
  private readonly overruled = new Set<string>();

  constructor(private readonly headings: string[] = []) {}

  add({ fields, columns }: Row, entry: JobEntry): void {
    if (columns === undefined) return;
    const { parameters, sweep, options } = entry;
    for (const key in fields) if (!isAbsent(fields[key])) this.keys.add(key);
    if (options?.from !== undefined) this.keys.add('from');
    for (const name in parameters) this.names.add(name.toLowerCase());
    for (const { name } of sweep ?? []) this.names.add(name.toLowerCase());
    for (const heading in columns) {
      const cell = columns[heading];
      if (cell === '') continue;
      if (!this.filled.has(heading)) this.filled.set(heading, cell);
      if (isAbsent(fields.from) && !this.limitLike.has(heading) && LIMIT_CELL.test(cell)) this.limitLike.add(heading);
      if (heading.length > 2 && entry.error === undefined && isOverruled(heading, cell, entry))
        this.overruled.add(heading);
    }
  }

  report(warn: Warn): void {
    const limits = this.limitColumns();
    if (limits.length > 0) warn(onlyCarried(limits, 'limits of integration go under "from" and "to"'));
    for (const heading of this.overruled)
      warn(onlyCarried([heading], `as a key it is headed "snint:${/^o/i.test(heading) ? 'order' : 'variable'}"`));
    for (const [heading, cell] of this.filled) {
      const remedy = this.isUnused(heading) ? this.remedy(heading, cell) : undefined;
      if (remedy !== undefined) warn(onlyCarried([heading], remedy));
    }
    for (const heading of this.headings.filter(
      (one) => !this.filled.has(one) && (looksNumeric(one) || one.includes('=')),
    ))
      warn(`${quote(heading)} is read as a heading; a setting goes in a column, with a value in each row`);
  }

  private isUnused(heading: string): boolean {
    return !this.names.has(heading.toLowerCase());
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
      (one, k) => unused.includes(one) && unused.includes(all[k + 1]) && rises(cell(one), cell(all[k + 1])),
    );
    return low < 0 ? [] : all.slice(low, low + 2);
  }

  private remedy(heading: string, cell: string): string | undefined {
    const hasLists = !this.keys.has('integrand');
    if (SECOND_INTEGRAND.test(heading)) return 'give each integrand a row of its own';
    if (hasLists && GAIN.test(heading) && cell !== '1') return 'put a gain into the numerator';
    if (this.names.size > 0 && looksLikeScaledUnit(cell)) return 'numbers are read without their units';
    const missingList = this.keys.has('numerator') ? 'denominator' : 'numerator';
    const key = settingMeant(heading) ?? (looksLikeCoefficients(cell) ? missingList : undefined);
    const isListKey = key === 'numerator' || key === 'denominator';
    return key === undefined || this.keys.has(key) || (isListKey && !hasLists) ? undefined : `did you mean "${key}"?`;
  }
}

function isOverruled(heading: string, cell: string, { integrand, parameters = {}, order }: JobEntry): boolean {
  if (/^order$/i.test(heading))
    return order !== undefined && /^(?:a|de)scending$/i.test(cell) && cell.toLowerCase() !== order;
  const isName = /^var(?:iable)?$/i.test(heading) && /^\p{L}$/u.test(cell);
  return isName && (!integrand.includes(cell) || Object.hasOwn(parameters, cell));
}

function onlyCarried(headings: string[], remedy: string): string {
  const listed = headings.slice(0, 4).map(quote).join(' and ');
  return `${headings.length > 1 ? `the columns ${listed} are` : `the column ${listed} is`} only carried to the summary; ${remedy}`;
}
