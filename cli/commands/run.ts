import type { Command } from 'commander';
import type { Options } from '../../engine/api/base.js';
import type { FormatName } from '../../engine/api/format.js';
import { runJob, type Progress } from '../../pipeline/index.js';
import { DEFAULT_MEMORY_MB, type RunOptions } from '../../pipeline/local/run-options.js';
import { protectJobFile, STANDARD_OUTPUT } from '../../pipeline/output/folder.js';
import type { JobSummary } from '../../pipeline/output/summary.js';
import { countOf, formatCount } from '../../pipeline/wording.js';
import {
  addIntegrationOptions,
  examples,
  outOption,
  overwriteOption,
  pickIntegrationOptions,
  timeBudgetOption,
  wholeNumber,
} from '../options.js';
import { tuneCompiler } from '../compiler.js';
import { checkListing, leaveListing, listingName, warnOfOldListings } from '../print/listing-file.js';
import { formatOption } from '../print/output.js';
import { createProgress, type ProgressDisplay } from '../progress.js';
import { printSummary } from '../summary.js';
import { printNote, printWarning } from '../terminal.js';

type Flags = Options & RunOptions & { timeBudget: number; format?: FormatName };

async function compute(job: string, flags: Flags): Promise<{ summary: JobSummary; elapsedMs?: number }> {
  const [started, streams] = [Date.now(), flags.out === STANDARD_OUTPUT];
  let display: ProgressDisplay | undefined;
  const onProgress = ({ items, done, failed, kept }: Progress): void => {
    if (display === undefined && kept !== undefined)
      printNote(`Kept ${formatCount(kept)} of ${countOf(items, 'item')}; computing ${formatCount(items - done)}.`);
    else if (display === undefined && done > 0)
      printNote(`Resuming: ${formatCount(done)} of ${formatCount(items)} items are done.`);
    (display ??= createProgress(items, streams)).update(done, failed);
  };
  const interrupt = (): void => {
    display?.stop();
    printNote('Stopped. The finished items are kept, and the same command resumes.');
    process.kill(process.pid, 'SIGINT');
  };
  if (!streams) process.once('SIGINT', interrupt);
  try {
    const overrides = pickIntegrationOptions(flags);
    const summary = await runJob(job, { ...flags, overrides, onProgress, onWarning: printWarning, onNote: printNote });
    return { summary, elapsedMs: display && Date.now() - started };
  } finally {
    display?.stop();
    process.off('SIGINT', interrupt);
  }
}

async function run(job: string, flags: Flags): Promise<void> {
  const { out, format, overwrite } = flags;
  if (format) {
    protectJobFile(job, out, [listingName(format)]);
    checkListing(out, format, overwrite);
  }
  tuneCompiler();
  const { summary, elapsedMs } = await compute(job, flags);
  if (elapsedMs === undefined) printNote('This job had finished already; --overwrite computes it again.');
  printSummary(summary, out, elapsedMs);
  if (out === STANDARD_OUTPUT) return;
  if ('timeout' in summary.failuresByCode)
    printNote('With a larger --time-budget, only the items that ran out of time are run again.');
  if ('out-of-memory' in summary.failuresByCode)
    printNote('With --retry and a larger --memory, the items that ran out of memory are run again.');
  if (overwrite || flags.update) warnOfOldListings(out, format);
  if (format) await leaveListing(out, format, flags.timeBudget, overwrite);
}

export function define(command: Command): void {
  command
    .argument('<JOB>', 'a .yaml, .json, .jsonl, .csv, .tsv, .xlsx or .txt file, or - for standard input')
    .addOption(outOption);
  addIntegrationOptions(command)
    .addOption(formatOption('also leave the formulas in this syntax, as DIR/formulas.*'))
    .addOption(timeBudgetOption)
    .option('--workers <N>', 'worker threads (default: one a core)', wholeNumber)
    .option('--memory <MB>', 'the heap limit of each worker', wholeNumber, DEFAULT_MEMORY_MB)
    .option('--retry', 'run again the items that ran out of time or memory')
    .option('--update', 'run a changed job in its old folder, and compute only the items that it lacks')
    .addOption(overwriteOption)
    .addHelpText(
      'after',
      examples(
        'snint run examples/pade-ei.yaml --out out/pade-ei',
        'snint run changed.yaml --out out/pade-ei --update',
        'snint run integrands.csv --out out/fine --method lrt --tolerance 1e-40',
        'cat integrands.txt | snint run - --out out/piped --from 0 --to 1',
        'snint run examples/pade-ei.yaml --out - | snint verify -',
      ),
    )
    .action(run);
}
