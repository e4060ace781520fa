import { InvalidArgumentError, Option, type Command } from 'commander';
import { OPTION_NAMES, OPTIONS, type OptionName, type OptionRow, type Options } from '../engine/api/base.js';
import { printWarning } from './terminal.js';

/** For `command.addHelpText('after', …)`. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

export function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return Number(text);
}

export function seconds(text: string): number {
  const value = Number(text);
  if (!(value >= 0.001 && value <= 1e6)) throw new InvalidArgumentError('Give seconds, from 0.001 to 1000000.');
  return value;
}

/** Adds `a=2` to the values so far. */
function assignment(text: string, values: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^\s*(\p{L}[\p{L}\d_]*)\s*=\s*(\S.*)$/su.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Give a name and its value, as in a=2.');
  if (Object.hasOwn(values, name)) throw new InvalidArgumentError(`${name} has a value already.`);
  return { ...values, [name]: value };
}

/** Adds `a,b` to the names so far. */
function nameList(text: string, names: string[] = []): string[] {
  const added = text.split(/[\s,]+/).filter((name) => name !== '');
  if (added.length === 0) throw new InvalidArgumentError('Give names, as in a,b.');
  return [...names, ...added];
}

/** The flag for one of the engine's options. It has no default, so that one left out overrides nothing in a job. */
function flagFor(name: OptionName): Option {
  const row: OptionRow = OPTIONS[name];
  const flag = `--${row.flag ?? name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  const option = new Option(row.kind === 'switch' ? flag : `${flag} <${row.placeholder}>`, row.help);
  option.attributeName = () => name;
  if (row.kind === 'values') return option.argParser(assignment);
  if (row.kind === 'names') return option.argParser(nameList);
  if (row.kind === 'switch') return option;
  if (row.kind === 'choice') option.choices(row.choices);
  const read = option.parseArg?.bind(option) ?? (row.kind === 'count' ? wholeNumber : String);
  return option.argParser((text: string, earlier: unknown) => {
    if (earlier !== undefined) printWarning(`${flag} is given twice, and only the last counts`);
    return read(text, earlier);
  });
}

export function addIntegrationOptions(command: Command, names: readonly OptionName[] = OPTION_NAMES): Command {
  for (const name of names) command.addOption(flagFor(name));
  return command;
}

/** The engine's options among the flags that were given. */
export function pickIntegrationOptions(flags: Options): Options {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => name in OPTIONS));
}

export const timeBudgetOption = new Option('--time-budget <SECONDS>', 'stop an integrand that takes longer')
  .argParser(seconds)
  .default(60);

export const outOption = new Option(
  '--out <DIR>',
  'the folder for results.jsonl and summary.csv, or - to stream the results to standard output',
).makeOptionMandatory();

export const overwriteOption = new Option('--overwrite', 'replace the results that the folder holds');
