// Which rows give which settings: an empty cell may have been meant as a ditto, and a flag may reach no row.
import type { Options } from '../../engine/api/base.js';
import { countOf } from '../wording.js';
import type { JobEntry } from './items.js';
import type { Row, Warn } from './row.js';
import { isAbsent } from './values.js';

const KEYS = ['from', 'to', 'tolerance', 'method', 'digits'] as const;

export class SettingsTally {
  private rows = 0;
  private readonly given = { from: 0, to: 0, tolerance: 0, method: 0, digits: 0 };
  private inFirstRow: string[] = [];
  private hasLimitKeys = false;
  private readonly indefinite = { count: 0, line: 0 };

  add({ fields, line }: Row, { options, error }: JobEntry): void {
    for (const key of KEYS) if (!isAbsent(fields[key])) this.given[key]++;
    if (this.rows++ === 0) this.inFirstRow = KEYS.filter((key) => this.given[key] > 0);
    this.hasLimitKeys ||= fields.from !== undefined;
    if (options?.from === undefined && error === undefined && this.indefinite.count++ === 0)
      this.indefinite.line = line;
  }

  warnOfIdleFlags(flags: Options, warn: Warn): void {
    for (const key of KEYS.filter((one) => flags[one] !== undefined && this.given[one] === this.rows))
      warn(`--${key} has no effect, since every item has its own "${key}"`);
  }

  /** For a table, where rows are alike. `unit` is what their lines count. */
  notes(unit: string): string[] {
    const { count, line } = this.indefinite;
    const alone = KEYS.slice(2).filter(
      (key) => this.rows > 1 && this.given[key] === 1 && this.inFirstRow.includes(key),
    );
    return [
      ...(this.hasLimitKeys && count > 0
        ? [`The limits are empty in ${countOf(count, 'item')}, first on ${unit} ${line}.`]
        : []),
      ...alone.map((key) => `Only the first item sets "${key}".`),
    ];
  }
}
