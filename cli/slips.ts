// Warnings for flags that a job file would refuse or name.
import { SnintError, type Options } from '../engine/api/base.js';
import { namesIn } from '../engine/api/integrand.js';
import { mayBeExpression } from '../pipeline/job/constants.js';
import { quote } from '../pipeline/job/errors.js';
import { looksNumeric } from '../pipeline/job/numbers.js';
import { hasAngleInDegrees } from '../pipeline/job/resemblance.js';
import { printWarning } from './terminal.js';

/** The names that an integrand uses. Undefined if it cannot be read, which reading it for its value will report. */
function usedNames(integrand: string, options: Options): string[] | undefined {
  try {
    const { names, limits } = namesIn(
      integrand,
      [...Object.keys(options.parameters ?? {}), ...(options.symbolic ?? [])],
      options,
    );
    return [...names, ...limits];
  } catch (thrown) {
    if (thrown instanceof SnintError) return undefined;
    throw thrown;
  }
}

/** `others` are further texts in which a parameter may be used. */
export function warnOfFlags(integrand: string, options: Options, others: string[] = []): void {
  const { parameters = {}, from, to, reference } = options;
  for (const [name, value] of Object.entries({ ...parameters, '--from': from, '--to': to })) {
    const text = String(value ?? 0).trim();
    if (!looksNumeric(text) && !mayBeExpression(text))
      printWarning(`${name} is ${quote(value)}, which is read as arithmetic`);
  }
  for (const point of [from, to, ...others].map(String).filter(hasAngleInDegrees))
    printWarning(`${quote(point)} is read in radians`);
  const given = Object.keys(parameters);
  const used = given.length === 0 ? undefined : usedNames(integrand, options);
  const constants = [from, to, reference, ...others].join(' ');
  for (const name of used === undefined ? [] : given) {
    const isUsed =
      constants.includes(name) || used?.some((text) => text === name || (/\W/.test(text) && text.includes(name)));
    if (!isUsed) printWarning(`the parameter ${name} is not used`);
  }
}
