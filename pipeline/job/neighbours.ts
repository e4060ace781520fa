// Items that are valid, but that the item above shows to be likelier something else.
import type { JobEntry } from './items.js';
import { looksNumeric } from './numbers.js';
import type { Warn } from './row.js';

export function warnOfNeighbour(above: JobEntry | undefined, entry: JobEntry, warn: Warn): void {
  if (above === undefined || entry.error !== undefined) return;
  const { integrand, parameters, options } = entry;
  // A total, or a setting below a table, or the 0 of ["1/x", 0, 1].
  if (
    integrand.length < 30 &&
    looksNumeric(integrand) &&
    /\p{L}/u.test(above.integrand) &&
    !looksNumeric(above.integrand)
  )
    warn(`the number ${integrand} is read as an integrand, not as a limit, a setting or a total`);
  const hasLostLimits = above.options?.from !== undefined && options?.from === undefined;
  if (hasLostLimits && integrand === above.integrand && parameters !== undefined)
    warn('it repeats the integrand above without its limits, and so is indefinite');
}
