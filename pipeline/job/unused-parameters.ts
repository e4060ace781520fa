// Notices values that no item uses, such as a `from` that is indented under `parameters`.
import { valuedNames, type JobEntry } from './items.js';
import { ITEM_KEYS } from './keys.js';
import type { Row, Warn } from './row.js';
import { isMapping } from './values.js';

const MAX_NAMES = 1000;

export class UnusedParameters {
  private readonly given: Set<string>;
  private readonly used = new Set<string>();

  constructor(defaults: Record<string, string> = {}) {
    this.given = new Set(Object.keys(defaults));
  }

  add({ fields }: Row, entry: JobEntry): void {
    const { error, integrand } = entry;
    const own = isMapping(fields.parameters) ? Object.keys(fields.parameters) : [];
    if (this.given.size + own.length === 0 || this.used.size > MAX_NAMES) return;
    for (const name of own) if (this.given.size < MAX_NAMES && error === undefined) this.given.add(name);
    for (const name of valuedNames(entry)) this.used.add(name);
    // An item that failed might have used it.
    for (const name of error === undefined ? [] : this.given) if (integrand.includes(name)) this.used.add(name);
  }

  report(warn: Warn): void {
    for (const name of this.given) {
      if (this.used.has(name)) continue;
      const remedy = ITEM_KEYS.includes(name) ? '; as a key it stands beside "parameters", not under it' : '';
      warn(`the parameter ${name} is used by no item${remedy}`);
    }
  }
}
