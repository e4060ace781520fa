import type { Options } from '../engine/api/base.js';
import { freeSymbols } from '../engine/api/integrand.js';
import { printNote, printWarning } from './terminal.js';

/** On the command line, names with no value are symbols. Jobs and the library have to list them. */
export function withFreeSymbols(integrand: string, options: Options): Options {
  const found = options.symbolic === undefined ? freeSymbols(integrand, options) : undefined;
  if (found === undefined) return options;
  const { symbols, variable } = found;
  const others = `${symbols.join(', ')} ${symbols.length === 1 ? 'is a symbol' : 'are symbols'}`;
  printNote(`The variable is ${variable}, and ${others}.${options.variable ? '' : ' --var names another variable.'}`);
  if (options.variable !== undefined && !integrand.includes(variable))
    printWarning(`the integrand has no ${variable}, so it is a constant`);
  return { ...options, symbolic: symbols };
}
