// The package export `snint/job`: runs a job on this machine and reads its results.
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { AnyRecord, Options, ResultRecord } from '../engine/api/base.js';
import { JobError } from './errors.js';
import { jobFromObject, openJob } from './job/index.js';
import { runLocally, type RunSummary } from './local/run.js';
import type { RunOptions } from './local/run-options.js';
import { runStreaming } from './local/run-streaming.js';
import { FILES, protectJobFile, STANDARD_OUTPUT } from './output/folder.js';

export { JobError } from './errors.js';
export { JobFileError } from './job/index.js';
export type { RunSummary } from './local/run.js';
export type { Progress } from './local/run-options.js';
export type { JobSummary } from './output/summary.js';

export interface RunJobOptions extends RunOptions {
  /** These win over the job's defaults, and lose to an item's own settings. */
  overrides?: Options;
  /** Is told what the job file holds that no integral depends on. */
  onNote?(note: string): void;
}

/**
 * Does what `snint run` does. `job` is the path of a job file, or what a .json job file would hold.
 * A failed item does not reject the promise: it is an error result, counted in the summary.
 */
export async function runJob(job: string | object, options: RunJobOptions): Promise<RunSummary> {
  const { out, overrides } = options;
  if (typeof out !== 'string' || out === '') throw new JobError('name the folder for the results');
  const streams = out === STANDARD_OUTPUT;
  if (typeof job === 'string' && !streams) protectJobFile(job, out, Object.values(FILES));
  const source = typeof job === 'string' ? await openJob(job, overrides) : jobFromObject(job, overrides);
  for (const warning of source.warnings) options.onWarning?.(warning);
  if (source.note !== undefined) options.onNote?.(source.note);
  return streams ? runStreaming(source, options) : runLocally(source, options);
}

/**
 * The results in a folder that `run` or `fetch` wrote, in input order, as a stream.
 * For a job with `valueOnly`, whose results have no formula, call it as `readResults<AnyRecord>`.
 */
export function readResults<Line extends AnyRecord = ResultRecord>(folder: string): AsyncGenerator<Line>;
/** This is the signature that `ReturnType` sees. */
export function readResults(folder: string): AsyncGenerator<ResultRecord>;
export async function* readResults(folder: string): AsyncGenerator<AnyRecord> {
  const input = createReadStream(join(folder, FILES.results));
  try {
    for await (const line of createInterface({ input })) yield JSON.parse(line) as AnyRecord;
  } finally {
    input.destroy();
  }
}
