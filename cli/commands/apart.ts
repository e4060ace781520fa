import type { Command } from 'commander';
import { apart } from '../../engine/api/apart.js';
import { READING_OPTIONS } from '../../engine/api/base.js';
import { printFractions, type FormatName } from '../../engine/api/format.js';
import { addIntegrationOptions, examples, pickIntegrationOptions, timeBudgetOption } from '../options.js';
import { formatOption, printWithNotes, terminalWidth } from '../print/output.js';
import { warnOfFlags } from '../slips.js';
import { withFreeSymbols } from '../symbols.js';

interface Flags {
  tolerance?: string;
  complex?: true;
  exact?: true;
  format: FormatName;
  timeBudget: number;
}

export function define(command: Command): void {
  addIntegrationOptions(command, ['tolerance', ...READING_OPTIONS])
    .argument('<EXPR>', 'a rational function, or pade(g, m, n)')
    .option('--complex', 'give the poles, the residues and the direct term, each with a proved radius')
    .option('--exact', 'keep radicals, cosines and constants where they can write a term')
    .addOption(formatOption().default('text'))
    .addOption(timeBudgetOption)
    .addHelpText(
      'after',
      examples(
        "snint apart '768/(s*(s^2+6*s+25)^2)'",
        "snint apart '1/(x^4+1)' --exact",
        "snint apart 'residue([1 2], [1 2 5 0])' --complex --format matlab",
        "snint apart '1/(x^3+2)' --tolerance 1e-30 --format latex",
      ),
    )
    .action((expression: string, { format, complex, timeBudget, ...flags }: Flags) => {
      const options = withFreeSymbols(expression, pickIntegrationOptions(flags));
      warnOfFlags(expression, options);
      const fractions = apart(expression, { ...options, complex, timeBudget });
      printWithNotes(printFractions(fractions, format, { width: terminalWidth() }), format, fractions.warnings);
    });
}
