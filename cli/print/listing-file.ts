import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FORMATS, listingExtension, type FormatName } from '../../engine/api/format.js';
import { JobError } from '../../pipeline/errors.js';
import { AtomicFile } from '../../pipeline/output/atomic-file.js';
import { digestOf, headOf } from '../../pipeline/output/contents.js';
import { findSummary, STANDARD_OUTPUT } from '../../pipeline/output/folder.js';
import { withFolderLock } from '../../pipeline/output/lock.js';
import { recordDigest } from '../../pipeline/output/write.js';
import { EXIT } from '../exit.js';
import { printNote, printWarning } from '../terminal.js';
import { writeListing } from './listing.js';

export const listingName = (format: FormatName): string => `formulas.${listingExtension(format)}`;

/** For `--overwrite` and `--update`. A file of such a name may be the user's own, so it is named and not removed. */
export function warnOfOldListings(folder: string, rewritten: FormatName | undefined): void {
  if (folder === STANDARD_OUTPUT) return;
  for (const format of FORMATS) {
    const path = join(folder, listingName(format));
    if (format !== rewritten && existsSync(path)) printWarning(`${path} was left as it was, and is not of this run`);
  }
}

/** A listing numbers its first formula in a comment or a title, or in JSON starts with a result. */
const FIRST_ENTRY = /^(?:(?:\/\/|[#%]|\(\*) )?1: |^\{\s*"format": ?\d/m;

/** Whose the file in a listing's place is. One `like ours` has no digest in job.json, as in format 1. */
function originOf(folder: string, name: string): 'none' | 'ours' | 'changed' | 'like ours' | 'foreign' {
  const [path, written] = [join(folder, name), findSummary(folder)?.sha256?.[name]];
  const head = headOf(path);
  if (head === '') return 'none';
  if (written !== undefined) return digestOf(path) === written ? 'ours' : 'changed';
  return FIRST_ENTRY.test(head) ? 'like ours' : 'foreign';
}

function refuse(folder: string, name: string): never {
  throw new JobError(
    `${join(folder, name)} is not as snint wrote it, and --format would replace it; move it away, or choose another folder`,
  );
}

/** Refuses a listing that has no place, before any work is done. */
export function checkListing(folder: string, format: FormatName, overwrite?: boolean): void {
  if (folder === STANDARD_OUTPUT) {
    throw new JobError(
      `--format needs a folder; with --out -, pipe the results into "snint format - --format ${format}"`,
    );
  }
  if (!overwrite && originOf(folder, listingName(format)) === 'foreign') refuse(folder, listingName(format));
}

/** Deals with the file that `listing` is about to replace, so that no work of the user's is lost unasked. */
function makeRoom(folder: string, listing: AtomicFile, overwrite?: boolean): void {
  const origin = originOf(folder, listing.name);
  if (origin === 'ours' || !listing.replacesOther()) return;
  if (origin !== 'like ours' && !overwrite) refuse(folder, listing.name);
  printWarning(listing.setAside());
}

/** Leaves the formulas of a folder's results.jsonl beside it, as formulas.c, formulas.py and so on. */
export async function leaveListing(
  folder: string,
  format: FormatName,
  timeBudget: number,
  overwrite?: boolean,
): Promise<void> {
  checkListing(folder, format, overwrite);
  const file = new AtomicFile(folder, listingName(format));
  await withFolderLock(folder, async (lock) => {
    try {
      const failed = await writeListing(folder, { format, timeBudget }, async (chunk) => {
        file.append(chunk);
        return true;
      });
      file.flush();
      lock.check();
      makeRoom(folder, file, overwrite);
      file.publish();
      recordDigest(file, { folder, lock });
      if (failed > 0) process.exitCode = EXIT.failed;
    } finally {
      file.discardDraft();
    }
  });
  printNote(`Formulas: ${file.path}`);
}
