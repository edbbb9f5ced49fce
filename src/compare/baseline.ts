// Copies the last pass of each failed test from the baseline into the new report, which can then be the next baseline.
//
// Pictures are copied as they are stored. Encoding them again would be slow, and would lose a little more each night.

import type { CarriedPass } from '../format/pass-comparison';
import type { Run } from '../format/run';
import { differencesBetweenRuns, IDENTITY_FIELDS, sameTestFinder } from '../merge/identity';
import type { Masker } from '../secrets/masker';
import { type BlobSink, type BlobSource, MemoryBlobs, putJson, unpack } from '../store/blobs';
import { openReport } from '../store/container-reader';
import { maskBlobs } from '../store/masked-text';
import { blobsUsedBy } from '../store/references';
import { type Report, readAttempt } from '../store/report';
import { isoTime, plural } from '../text/numbers';
import { messageOf } from '../text/text';
import { carryResults } from '../triage/baseline';
import { carriedDetail } from './carried';
import { carryControls } from './carried-controls';
import { lastPassIn, needsCarriedPass } from './passes';

export interface Baseline {
  path: string;
  /** What a note calls it. A report is mailed, so this is not an absolute path unless the user gave one. */
  name: string;
  /** Knows today's secrets. */
  masker: Masker;
}

const NOTE = 'The baseline ';

function endOf({ startedAt, duration, tests }: Run): number {
  const attempts = tests.flatMap((test) => test.attempts);
  return attempts.reduce((end, each) => Math.max(end, each.startedAt + each.duration), startedAt + duration);
}

/** Why a report that can be read is of no use as the baseline of `run`. */
function whyUnusable(run: Run, earlier: Run, sharesTests: boolean): string | undefined {
  if (earlier.startedAt > endOf(run)) return 'It is newer than this run.';
  if (sharesTests || run.tests.length === 0) return undefined;
  const fields = new Set(differencesBetweenRuns(run, earlier).map((field) => IDENTITY_FIELDS[field]));
  if (fields.size === 0) return 'It has none of the tests of this run.';
  return `It is of another suite or target: it has another ${[...fields].join(', ')}.`;
}

/** Everything is read before anything is stored, so that a damaged pass leaves nothing behind. */
async function copyPass(pass: CarriedPass, from: BlobSource, to: BlobSink, masker: Masker): Promise<CarriedPass> {
  const detail = carriedDetail(await readAttempt({ blobs: from }, pass));
  // `isoTime` throws here on what is not a time, and not later in every output.
  const facts = { startedAt: Date.parse(isoTime(pass.startedAt)), commit: pass.commit?.toString() };
  const masked = new MemoryBlobs();
  await maskBlobs(detail, from, { blobs: masked, masker });
  masker.model([detail, facts]);
  const parts = [];
  for (const id of await blobsUsedBy(detail, from)) parts.push(await masked.stored(id).catch(() => from.stored(id)));
  for (const part of parts) await to.put(await unpack(part), part.contentType);
  return { ...facts, detail: await putJson(to, detail) };
}

/** Gives a note if some passes, or all, could not be taken. */
async function copyPasses(run: Run, earlier: Report, to: BlobSink, { name, masker }: Baseline) {
  const findEarlier = sameTestFinder(run, earlier.run);
  const unusable = whyUnusable(run, earlier.run, run.tests.some(findEarlier));
  if (unusable) return `${NOTE}${name} is not used. ${unusable}`;
  carryResults(run, earlier.run, findEarlier);
  let lost = 0;
  for (const test of run.tests.filter((each) => needsCarriedPass(each, run.outcomes))) {
    const same = findEarlier(test);
    const pass = same && lastPassIn(earlier.run, same);
    if (!pass || (test.lastPass && test.lastPass.startedAt >= pass.startedAt)) continue;
    try {
      Object.assign(test, { lastPass: await copyPass(pass, earlier.blobs, to, masker), comparison: undefined });
    } catch {
      lost++;
    }
  }
  await carryControls(run, earlier, findEarlier, to);
  return lost > 0 ? `${NOTE}${name} is damaged. The last pass of ${plural(lost, 'test')} cannot be read.` : undefined;
}

function noteOnError(error: unknown, { path, name }: Baseline): string {
  const cause = (error as Error | undefined)?.cause as NodeJS.ErrnoException | undefined;
  if (cause?.code === 'ENOENT') return `${NOTE}${name} is missing, so no failure is compared with an earlier run.`;
  const why = messageOf(error).replaceAll(path, name);
  return `${NOTE}${name} is not used. ${why.startsWith(name) ? `It${why.slice(name.length)}` : why}`;
}

/** Sets `lastPass` on the tests that need one. Any trouble with the baseline becomes one note, so this never rejects. */
export async function carryPasses(run: Run, baseline: Baseline, to: BlobSink): Promise<void> {
  let note: string | undefined;
  try {
    const earlier = await openReport(baseline.path);
    note = await copyPasses(run, earlier, to, baseline).finally(() => earlier.close());
  } catch (error) {
    note = noteOnError(error, baseline);
  }
  // What the merged reports said about their own baselines is out of date.
  run.notes = run.notes.filter((each) => !each.startsWith(NOTE));
  if (note) run.notes.push(baseline.masker.text(note));
}
