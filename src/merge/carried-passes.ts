// A rerun or a newer baseline can make a carried pass needless. Then its steps and pictures leave the report too.
import { needsCarriedPass } from '../compare/passes';
import type { BlobId, Run } from '../format/run';
import { type BlobSource, readJson } from '../store/blobs';
import { blobsUsedBy } from '../store/references';

async function withAllTheyUse(details: BlobId[], blobs: BlobSource): Promise<Set<BlobId>> {
  const used = new Set(details);
  for (const detail of new Set(details)) {
    for (const id of await blobsUsedBy(await readJson(blobs, detail), blobs)) used.add(id);
  }
  return used;
}

export function carriedDetails({ tests }: Run): BlobId[] {
  return tests.flatMap(({ lastPass }) => lastPass?.detail ?? []);
}

/** Takes needless passes off the tests of `run`. Gives the blobs that only those of `carriedBefore` used. */
export async function dropNeedlessPasses(run: Run, carriedBefore: BlobId[], blobs: BlobSource): Promise<BlobId[]> {
  for (const test of run.tests) if (!needsCarriedPass(test, run.outcomes)) test.lastPass = undefined;
  const carried = new Set(carriedDetails(run));
  const dropped = carriedBefore.filter((detail) => !carried.has(detail));
  if (dropped.length === 0) return [];
  const attempts = run.tests.flatMap((test) => test.attempts.map(({ detail }) => detail));
  try {
    const needed = await withAllTheyUse([...attempts, ...carried], blobs);
    return [...(await withAllTheyUse(dropped, blobs))].filter((id) => !needed.has(id) && id !== run.logo);
  } catch {
    // Without knowing all that is needed, nothing can be removed.
    return [];
  }
}
