import { EXIT } from './exit.js';

const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39] } as const;

let quiet = false;

export function setQuiet(value: boolean): void {
  quiet = value;
}

export function isQuiet(): boolean {
  return quiet;
}

/** Styles `text` if `stream` is a terminal and NO_COLOR is not set. */
export function paint(style: keyof typeof STYLES, text: string, stream: NodeJS.WriteStream = process.stderr): string {
  if (!stream.isTTY || process.env.NO_COLOR || process.env.TERM === 'dumb') return text;
  const [on, off] = STYLES[style];
  return `\x1b[${on}m${text}\x1b[${off}m`;
}

/** Results go to standard output. */
export function printResult(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Progress and summaries go to standard error, unless `--quiet`. */
export function printNote(text: string): void {
  if (!quiet) process.stderr.write(`${text}\n`);
}

/** A warning that `--quiet` keeps. */
export function printAlert(text: string): void {
  process.stderr.write(`${paint('yellow', 'warning:')} ${text}\n`);
}

export function printWarning(text: string): void {
  if (!quiet) printAlert(text);
}

export function printError(text: string): void {
  process.stderr.write(`${paint('red', 'error:')} ${text}\n`);
}

/** A reader that has seen enough, as in `snint … | head`, is no error: the command goes on, and keeps its status. */
export function tolerateClosedPipes(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    printError(`cannot write to standard output: ${error.message}`);
    process.exit(EXIT.wrongCall);
  });
}
