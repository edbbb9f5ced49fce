// Reports from before failures were parsed go through today's parser when they are opened.
import { failuresIn, parseFailure, parseFailures } from '../failure/parse';
import type { Detail } from '../format/detail';
import type { BlobId, Run } from '../format/run';
import { type BlobSource, joinBlobs, MemoryBlobs, putJson, readJson } from './blobs';
import { summarise } from './summary';

/** Parses an attempt's failures if they have no headlines yet. Returns whether it did. */
export function parseOldFailures(detail: Detail): boolean {
  const isOld = failuresIn(detail).some(({ headline }) => headline === undefined);
  if (isOld) parseFailures(detail);
  return isOld;
}

/** Changes `run` in place, and gives the blobs that it now refers to. */
export async function upgradeReport(run: Run, blobs: BlobSource): Promise<BlobSource> {
  for (const error of run.errors ?? []) if (error.headline === undefined) parseFailure(error);
  const upgraded = new MemoryBlobs();
  const replaced = new Set<BlobId>();
  for (const attempt of run.tests.flatMap((test) => test.attempts)) {
    const isOld = attempt.failures.some(({ headline }) => headline === undefined);
    if (!isOld && !attempt.checks.known) continue;
    // A damaged piece is reported by whoever needs it. The rest of the report can still be read.
    const detail = await readJson<Detail>(blobs, attempt.detail).catch(() => undefined);
    if (!detail || !parseOldFailures(detail)) continue;
    replaced.add(attempt.detail);
    Object.assign(attempt, { failures: summarise(detail).failures, detail: await putJson(upgraded, detail) });
  }
  return replaced.size > 0 ? joinBlobs([blobs, upgraded], replaced) : blobs;
}
