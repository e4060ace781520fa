import type { Command } from 'commander';
import { asSnintError, withTimeBudget, type AnyResult, type Options } from '../../engine/api/base.js';
import { printFormula, resultNotes, valueNotes, type FormatName } from '../../engine/api/format.js';
import { integrate } from '../../engine/api/integrate.js';
import { errorResult } from '../../engine/api/results.js';
import { addIntegrationOptions, examples, pickIntegrationOptions, timeBudgetOption } from '../options.js';
import { formatOption, printWithNotes, terminalWidth } from '../print/output.js';
import { warnOfFlags } from '../slips.js';
import { withFreeSymbols } from '../symbols.js';
import { printResult, printWarning } from '../terminal.js';

interface Flags extends Options {
  parameters?: Record<string, string>;
  format: FormatName;
  timeBudget: number;
}

function print(result: AnyResult, format: FormatName): void {
  const printout = printFormula(result, format, { width: terminalWidth() });
  if (format !== 'text' && format !== 'json') {
    const values = valueNotes(result);
    const notes = [...printout.notes, ...resultNotes(result).filter((note) => !values.includes(note))];
    return printWithNotes({ ...printout, notes }, format, result.warnings, values);
  }
  printWithNotes(printout, format, result.warnings);
  // The view of a formula holds its warnings, but a value stands alone.
  if (format === 'text' && result.float === undefined && result.symbolic === undefined)
    result.warnings?.forEach(printWarning);
}

function run(integrand: string, flags: Flags): void {
  const options = withFreeSymbols(integrand, pickIntegrationOptions(flags));
  warnOfFlags(integrand, options);
  try {
    withTimeBudget(flags.timeBudget, () => print(integrate(integrand, options), flags.format));
  } catch (thrown) {
    const error = asSnintError(thrown);
    const problem = { ...flags, integrand, symbolic: options.symbolic?.slice() };
    if (flags.format === 'json') printResult(JSON.stringify(errorResult('1', problem, options, error)));
    throw error;
  }
}

export function define(command: Command): void {
  addIntegrationOptions(command.argument('<EXPR>', 'a rational function, or pade(g, m, n)'))
    .addOption(formatOption().default('text'))
    .addOption(timeBudgetOption)
    .addHelpText(
      'after',
      examples(
        "snint integrate '1/(x^3+2)'",
        "snint integrate '1/(x^4+1)' --exact --format latex",
        "snint integrate '1/(x^4+1)' --from -inf --to inf --tolerance 1e-50",
        "snint integrate '1/(x^2+sqrt(2)*x+1)' --from 0 --to pi --value-only",
        "snint integrate '1/(a*x^2+b*x+c)'",
        "snint integrate 'pade(exp(x)/x, 8, 8)' --format c > ei.c",
      ),
    )
    .action(run);
}
