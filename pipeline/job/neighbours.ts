// Items that are valid, but that those above show to be likelier something else.
import { isConstantLetter } from '../../engine/api/integrand.js';
import { valuedNames, type JobEntry } from './items.js';
import { looksNumeric } from './numbers.js';
import type { Row, Warn } from './row.js';
import { isAbsent } from './values.js';

const hasName = ({ integrand }: JobEntry, name: string): boolean =>
  new RegExp(`(?<![\\p{L}\\d_.%])${name}(?![\\p{L}\\d_])`, 'u').test(integrand);

/** One pass from the top. */
export class Neighbours {
  private above?: JobEntry;
  /** The names of constants that some item gave a value. */
  private readonly valued = new Set<string>();

  add({ fields, warnings }: Row, entry: JobEntry, warn: Warn): void {
    const { above } = this;
    this.above = entry;
    if (entry.error !== undefined) return;
    const given = [...valuedNames(entry), ...(entry.symbolic ?? [])];
    for (const name of this.valued) {
      if (!given.includes(name) && hasName(entry, name)) warn(`${name} has a value in an item above, but none here`);
    }
    if (entry.parameters ?? entry.sweep) for (const name of given.filter(isConstantLetter)) this.valued.add(name);
    if (above === undefined) return;
    const { integrand, parameters, options } = entry;
    // A total, or a setting below a table, or the 0 of ["1/x", 0, 1].
    const isBare = warnings === undefined && !isAbsent(fields.integrand) && isAbsent(fields.from);
    const isNumber = isBare && integrand.length < 30 && looksNumeric(integrand);
    if (isNumber && /\p{L}/u.test(above.integrand) && !looksNumeric(above.integrand))
      warn(`the number ${integrand} is read as an integrand, not as a limit, a setting or a total`);
    const hasLostLimits = above.options?.from !== undefined && options?.from === undefined;
    if (hasLostLimits && integrand === above.integrand && parameters !== undefined)
      warn('it repeats the integrand above without its limits, and so is indefinite');
  }
}
