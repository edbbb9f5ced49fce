// Copies the last pass of each failed test from the baseline into the new report, which can then be the next baseline.
//
// Pictures are copied as they are stored. Encoding them again would be slow, and would lose a little more each night.

import type { CarriedDetail, CarriedPass } from '../format/pass-comparison';
import type { Run, Test } from '../format/run';
import { differencesBetweenRuns, IDENTITY_FIELDS, sameTestFinder } from '../merge/identity';
import type { Masker } from '../secrets/masker';
import { type BlobSink, type BlobSource, MemoryBlobs, putJson, unpack } from '../store/blobs';
import { openReport } from '../store/container-reader';
import { maskBlobs } from '../store/masked-text';
import { blobsUsedBy } from '../store/references';
import { type Report, readAttempt } from '../store/report';
import { formatSize, isoTime, plural } from '../text/numbers';
import { messageOf } from '../text/text';
import { carryResults } from '../triage/baseline';
import { carriedDetail } from './carried';
import { carryControls } from './carried-controls';
import { keeperOfPasses, leftOutOf, ROOM, standInsFor, withStandIns } from './left-out';
import { isFailedOrFlaky, lastPassIn, needsCarriedPass } from './passes';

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
function whyUnusable(run: Run, earlier: Run, sharesTests: boolean, leavesOut: boolean): string | undefined {
  if (earlier.startedAt > endOf(run)) return 'It is newer than this run.';
  if (sharesTests || run.tests.length === 0) return undefined;
  const fields = new Set(differencesBetweenRuns(run, earlier).map((field) => IDENTITY_FIELDS[field]));
  if (fields.size === 0) return leavesOut ? undefined : 'It has none of the tests of this run.';
  return `It is of another suite or target: it has another ${[...fields].join(', ')}.`;
}

/** Everything is read before anything is stored, so that a damaged pass leaves nothing behind. */
async function copyPass(
  pass: CarriedPass,
  from: BlobSource,
  to: BlobSink,
  masker: Masker,
  reduce = (detail: CarriedDetail) => detail,
): Promise<CarriedPass> {
  const detail = reduce(carriedDetail(await readAttempt({ blobs: from }, pass)));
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

/** Sets `run.leftOut`. Gives the numbers of passes that it could not keep. */
async function keepLeftOut(run: Run, tests: Test[], earlier: Report, to: BlobSink, masker: Masker) {
  const without = { room: 0, damaged: 0 };
  if (tests.length === 0) return without;
  // A test that is failing is the most likely to need its pass.
  const isFailing = (test: Test) => Number(isFailedOrFlaky(test, earlier.run.outcomes) || !!test.lastResult?.failed);
  const sorted = tests.toSorted((a, b) => isFailing(b) - isFailing(a));
  const stored = standInsFor(sorted, earlier.run);
  const originals = new Map(stored.tests.map((standIn, index) => [standIn as Test, sorted[index] as Test]));
  const [standIns, findOriginal] = [{ ...run, tests: [...originals.keys()] }, (test: Test) => originals.get(test)];
  carryResults(standIns, earlier.run, findOriginal);
  masker.model(stored);
  const keep = keeperOfPasses(to);
  for (const [standIn, test] of originals) {
    const pass = lastPassIn(earlier.run, test);
    if (!pass) continue;
    try {
      standIn.lastPass = await keep((sink, reduce) => copyPass(pass, earlier.blobs, sink, masker, reduce));
      if (!standIn.lastPass) without.room++;
    } catch {
      without.damaged++;
    }
  }
  await carryControls(standIns, earlier, findOriginal, to);
  run.leftOut = await putJson(to, stored);
  return without;
}

/** Gives a note if some passes, or all, could not be taken. */
async function copyPasses(run: Run, baseline: Report, to: BlobSink, { name, masker }: Baseline) {
  const earlier = { ...baseline, run: await withStandIns(baseline) };
  const findEarlier = sameTestFinder(run, earlier.run);
  const leftOut = leftOutOf(run, baseline.run, earlier.run, new Set(run.tests.map(findEarlier)));
  const unusable = whyUnusable(run, earlier.run, run.tests.some(findEarlier), leftOut.length > 0);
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
  const without = await keepLeftOut(run, leftOut, earlier, to, masker);
  lost += without.damaged;
  if (lost > 0) return `${NOTE}${name} is damaged. The last pass of ${plural(lost, 'test')} cannot be read.`;
  if (without.room === 0) return undefined;
  const limit = `A partial run keeps at most ${formatSize(ROOM.all)} for the tests that it leaves out`;
  return `${NOTE}${name} is too large. ${limit}, so the last pass of ${plural(without.room, 'test')} is not kept.`;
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
