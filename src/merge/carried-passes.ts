// A rerun or a newer baseline can make a carried pass needless. Then its steps and pictures leave the report too.
import { needsCarriedPass } from '../compare/passes';
import type { BlobId, Run } from '../format/run';
import type { BlobSource } from '../store/blobs';
import { blobsUsedBy } from '../store/references';

/** The blobs that a run took from earlier runs. */
export function carriedDetails({ tests, grid, leftOut }: Run): BlobId[] {
  return [...tests.map(({ lastPass }) => lastPass?.detail), grid, leftOut].filter((id) => id !== undefined);
}

/** Takes needless passes off the tests of `run`. Gives the blobs that only those of `carriedBefore` used. */
export async function dropNeedlessPasses(run: Run, carriedBefore: BlobId[], blobs: BlobSource): Promise<BlobId[]> {
  for (const test of run.tests) if (!needsCarriedPass(test, run.outcomes)) test.lastPass = undefined;
  const carried = new Set(carriedDetails(run));
  const dropped = carriedBefore.filter((detail) => !carried.has(detail));
  if (dropped.length === 0) return [];
  try {
    const needed = await blobsUsedBy(run, blobs);
    return [...(await blobsUsedBy({ detail: dropped }, blobs))].filter((id) => !needed.has(id));
  } catch {
    // Without knowing all that is needed, nothing can be removed.
    return [];
  }
}
