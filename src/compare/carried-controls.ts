// The passes that the baseline knows are controls too. A report keeps their counts, so that it can be weighed again in a
// merge, and so that they stay with a pass for as long as that is carried.
import type { BlobId, Run, Test } from '../format/run';
import { type BlobSink, putJson, readJson } from '../store/blobs';
import type { Report } from '../store/report';
import { attemptReader } from './content';
import { countControls, Questions } from './controls';
import { isFailedOrFlaky, lastPassIn } from './passes';

/** Call it when `run` has its passes from `earlier`. */
export async function carryControls(
  run: Run,
  earlier: Report,
  findEarlier: (test: Test) => Test | undefined,
  to: BlobSink,
): Promise<void> {
  const [read, questions] = [attemptReader(earlier.blobs), new Questions()];
  const waiting: { controls?: BlobId }[] = [];
  const copies = new Map<BlobId, BlobId | undefined>();
  const copy = async (id: BlobId) => {
    if (!copies.has(id))
      copies.set(
        id,
        await readJson(earlier.blobs, id).then(
          (counts) => putJson(to, counts),
          () => undefined,
        ),
      );
    return copies.get(id);
  };
  for (const test of run.tests.filter((each) => each.lastPass || isFailedOrFlaky(each, run.outcomes))) {
    const [same, { lastPass }] = [findEarlier(test), test];
    const pass = same && lastPassIn(earlier.run, same);
    // A merge may have a later pass than the baseline has.
    if (lastPass && lastPass.startedAt !== pass?.startedAt) continue;
    if (lastPass && pass?.controls) {
      lastPass.controls = await copy(pass.controls);
      continue;
    }
    waiting.push(lastPass ?? test);
    await questions.add(test, read, pass);
  }
  if (waiting.length === 0) return;
  const passOf = (test: Test) => lastPassIn(earlier.run, test);
  const controls = await putJson(to, await countControls(earlier.run.tests, passOf, read, questions));
  for (const each of waiting) each.controls = controls;
}
