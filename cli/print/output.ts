// What the commands that print a formula share.
import { Option } from 'commander';
import { FORMATS, standalone, type FormatName, type Printout } from '../../engine/api/format.js';
import { printAlert, printNote, printResult, printWarning } from '../terminal.js';

export function formatOption(description = 'how to print the formula'): Option {
  return new Option('--format <F>', description).choices(FORMATS);
}

/** Undefined when standard output is not a terminal, so that what goes to a file is the same everywhere. */
export function terminalWidth(): number | undefined {
  return process.stdout.columns || undefined;
}

/** The notes and the definite `values` go to standard error, so that standard output is the formula alone. */
export function printWithNotes(
  printout: Printout,
  name: FormatName,
  warnings: string[] = [],
  values: string[] = [],
): void {
  printResult(standalone(printout.text, name));
  for (const note of printout.notes) printNote(note);
  // They are results, which `--quiet` keeps.
  for (const value of values) process.stderr.write(`${value}\n`);
  for (const warning of name === 'text' ? [] : warnings) printWarning(warning);
  // MATLAB's bare expression has no comment to say that it loses digits.
  for (const warning of printout.warnings ?? []) (name === 'matlab' ? printAlert : printWarning)(warning);
}
