import { InvalidArgumentError, type Command } from 'commander';
import { DEFAULT_TOLERANCE, READING_OPTIONS, type Definite, type SnintError } from '../../engine/api/base.js';
import { TABLE_OPTIONS, tabulate, type IntegralTable, type TabulateOptions } from '../../engine/api/tabulate.js';
import { axisSize, axisValue, type Axis } from '../../pipeline/job/items.js';
import { readPoints } from '../../pipeline/job/points.js';
import { writeOut } from '../../pipeline/output/stream.js';
import { digitsFor, roundedCell, valueCells } from '../../pipeline/summary-numbers.js';
import { countOf, oneLine } from '../../pipeline/wording.js';
import { EXIT } from '../exit.js';
import { addIntegrationOptions, examples, pickIntegrationOptions, timeBudgetOption } from '../options.js';
import { warnOfFlags } from '../slips.js';
import { printError, printNote, printWarning } from '../terminal.js';

interface Flags extends TabulateOptions {
  at: string;
  base?: string;
}

/** Rows wait this long for others to be written with. */
const BATCH_MS = 50;

/** Value, error and imaginary part where there is no value. pandas, DuckDB and gnuplot read them as numbers. */
const NO_VALUE = { divergent: ['nan', 'inf', 'nan'], failed: ['nan', 'nan', 'nan'] };

/** The rows that have no value. Each cause is told once, with the first point that has it. */
class Gaps {
  private readonly causes = new Map<string, { x: string; count: number; isFailure: boolean }>();

  add(x: string, cause: string, isFailure: boolean): string[] {
    const gap = this.causes.get(cause) ?? { x, count: 0, isFailure };
    this.causes.set(cause, { ...gap, count: gap.count + 1 });
    return isFailure ? NO_VALUE.failed : NO_VALUE.divergent;
  }

  report(): void {
    for (const [cause, { x, count, isFailure }] of this.causes) {
      const place = `x = ${oneLine(x, 60)}${count > 1 ? ` and ${countOf(count - 1, 'more point')}` : ''}`;
      if (!isFailure) printNote(`The integral diverges at ${place}, where the value is nan: ${cause}.`);
      else {
        printError(`no value at ${place}: ${cause}`);
        process.exitCode = EXIT.failed;
      }
    }
  }
}

function cellsAt(table: IntegralTable, x: string, tolerance: string, gaps: Gaps): string[] {
  const point = (text: string): string => roundedCell(text, digitsFor(tolerance)) || 'nan';
  let integral: Definite;
  try {
    integral = table.at(x);
  } catch (thrown) {
    return [point(x), ...gaps.add(x, (thrown as SnintError).message, true)];
  }
  const cells = integral.divergent ? gaps.add(x, integral.reason, false) : valueCells(integral, tolerance);
  return [point(integral.to), ...cells];
}

async function writeRows(table: IntegralTable, points: Axis, tolerance: string, gaps: Gaps): Promise<void> {
  const width = table.isComplex ? 4 : 3;
  const line = (cells: string[]): string => `${cells.slice(0, width).join(',')}\n`;
  let [text, written] = [line(['x', 'value', 'error', 'imaginary']), Date.now()];
  for (let k = 0; k < axisSize(points); k++) {
    text += line(cellsAt(table, axisValue(points, k), tolerance, gaps));
    if (Date.now() - written < BATCH_MS) continue;
    if (!(await writeOut(text))) return;
    [text, written] = ['', Date.now()];
  }
  await writeOut(text);
}

function pointsOf(range: string): Axis {
  try {
    return readPoints('x', range, printWarning);
  } catch (cause) {
    throw new Error(`in --at, ${(cause as Error).message}`, { cause });
  }
}

function givenOnce(range: string, earlier?: string): string {
  if (earlier !== undefined) throw new InvalidArgumentError('Give --at once, with a list such as 1,2.');
  return range;
}

async function run(integrand: string, { at, base, timeBudget, ...flags }: Flags): Promise<void> {
  const points = pointsOf(at);
  warnOfFlags(integrand, flags, [at, base ?? '']);
  const table = tabulate(integrand, base ?? axisValue(points, 0), { ...pickIntegrationOptions(flags), timeBudget });
  table.warnings.forEach((warning) => printWarning(warning));
  const gaps = new Gaps();
  await writeRows(table, points, String(flags.tolerance ?? DEFAULT_TOLERANCE), gaps);
  gaps.report();
}

export function define(command: Command): void {
  command
    .argument('<EXPR>', 'a rational function, or pade(g, m, n)')
    .requiredOption(
      '--at <RANGE>',
      'the points: 1..9, "0..1 step 0.1", "1..100 count 9 log" or a list such as 0,1,pi',
      givenOnce,
    )
    .option('--base <A>', 'the lower limit: a constant, inf or -inf (default: the first point)');
  addIntegrationOptions(command, [...TABLE_OPTIONS, ...READING_OPTIONS.filter((name) => name !== 'symbolic')])
    .addOption(timeBudgetOption)
    .addHelpText(
      'after',
      examples(
        "snint tabulate '1/(x^3+2)' --at '0..10 count 101' > table.csv",
        "snint tabulate '1/(x^4+1)' --at '0.01..100 count 9 log' --base -inf --tolerance 1e-30",
        "snint tabulate 'pade(exp(x)/x, 12, 12)' --at '1, 1.5, sqrt(3), 2'",
      ),
    )
    .action(run);
}
