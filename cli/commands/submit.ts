import { InvalidArgumentError, type Command } from 'commander';
import type { Options } from '../../engine/api/base.js';
import { priceOf, usageOf, type Usage } from '../../pipeline/aws/cost.js';
import { JobError } from '../../pipeline/errors.js';
import { openJob } from '../../pipeline/job/index.js';
import { estimateJob, newJobId, submitJob, type JobEstimate } from '../../pipeline/operations/index.js';
import { countOf, formatCount } from '../../pipeline/wording.js';
import { awsAction, connect, type AwsFlags } from '../aws/connection.js';
import { warnOfLimits } from '../aws/stack-limits.js';
import { followJob } from '../aws/wait.js';
import { addIntegrationOptions, examples, pickIntegrationOptions, timeBudgetOption } from '../options.js';
import { formatDuration } from '../progress.js';
import { printNote, printResult, printWarning } from '../terminal.js';

type Flags = Options &
  AwsFlags & { timeBudget: number; maxCost: number; id?: string; wait?: boolean; dryRun?: boolean };

/** In dollars. The largest job there can be costs under a tenth of this if its items are small. */
const DEFAULT_MAX_COST = 25;

const dollars = (amount: number): string => `$${amount >= 0.1 ? amount.toFixed(2) : amount.toPrecision(2)}`;

function amount(text: string): number {
  if (!/^\$?(\d+\.?\d*|\.\d+)$/.test(text)) throw new InvalidArgumentError('Give US dollars, such as 100 or 0.50.');
  return Number(text.replace('$', ''));
}

function describeEstimate({ items, integrands, shards }: JobEstimate, usage: Usage): string {
  const requestCount = Object.values(usage.requests).reduce((sum, count) => sum + count);
  return [
    `${countOf(items, 'item')} from ${countOf(integrands, 'integrand')}, in ${countOf(shards, 'shard')}`,
    `About ${formatDuration(1000 * usage.computeSeconds)} of computing, ${countOf(usage.invocations, 'invocation')} ` +
      `and ${formatCount(requestCount)} S3 and SQS requests`,
    `Estimated cost: ${dollars(priceOf(usage).total)} (a model, at the prices of us-east-1)`,
  ].join('\n');
}

async function submit(path: string, flags: Flags): Promise<void> {
  const source = await openJob(path, pickIntegrationOptions(flags));
  source.warnings.forEach((warning) => printWarning(warning));
  if (source.note !== undefined) printNote(source.note);
  const settings = { timeBudget: flags.timeBudget };
  const estimate = await estimateJob(source, settings);
  const usage = usageOf(estimate);
  const cost = priceOf(usage).total;
  const tooDear = cost > flags.maxCost;
  const refusal = `the estimate of ${dollars(cost)} is above $${flags.maxCost}; a higher --max-cost allows it`;
  if (flags.dryRun) {
    printResult(`${describeEstimate(estimate, usage)}\nNothing was sent.`);
    return tooDear ? printWarning(refusal) : undefined;
  }
  if (tooDear) throw new JobError(`nothing was sent: ${refusal}`);

  const deployment = await connect(flags, { patient: true });
  printNote(describeEstimate(estimate, usage));
  await warnOfLimits(deployment, flags.timeBudget);
  const { id, items } = await submitJob(deployment, source, flags.id ?? newJobId(source.name), settings);
  printResult(id);
  await followJob(deployment, id, `Submitted ${countOf(items, 'item')}.`, flags);
}

export function define(command: Command): void {
  command
    .argument('<JOB>', 'a job file, as for snint run, or - for standard input')
    .option('--wait', 'show progress until the job ends')
    .option('--dry-run', 'count the items and shards, estimate the cost, and send nothing')
    .option('--max-cost <DOLLARS>', 'refuse a job whose estimated cost is higher', amount, DEFAULT_MAX_COST)
    .option('--id <ID>', 'the id to give the job; a repeat under the same id is the same job');
  addIntegrationOptions(command).addOption(timeBudgetOption);
  awsAction(command, submit).addHelpText(
    'after',
    examples(
      'snint submit examples/pade-ei.yaml --dry-run',
      'snint submit examples/pade-ei.yaml --wait',
      'id=$(snint submit integrands.csv --profile research --region eu-west-1)',
    ),
  );
}
