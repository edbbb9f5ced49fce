// The passing tests of the baseline are controls too. A report keeps their counts, so that it can be weighed again in a
// merge, and so that they stay with a pass for as long as that is carried.
import type { Run, Test } from '../format/run';
import { type BlobSink, putJson, readBlob } from '../store/blobs';
import type { Report } from '../store/report';
import { attemptReader } from './content';
import { countControls, Questions } from './controls';
import { isFailedOrFlaky, lastPassedAttempt } from './passes';

/** Call it when `run` has its passes from `earlier`. */
export async function carryControls(
  run: Run,
  earlier: Report,
  findEarlier: (test: Test) => Test | undefined,
  to: BlobSink,
): Promise<void> {
  const [read, questions] = [attemptReader(earlier.blobs), new Questions()];
  const waiting: { controls?: Test['controls'] }[] = [];
  for (const test of run.tests.filter((each) => each.lastPass || isFailedOrFlaky(each, run.outcomes))) {
    const [same, { lastPass }] = [findEarlier(test), test];
    const passed = same && lastPassedAttempt(same, earlier.run.outcomes);
    if (!lastPass || lastPass.startedAt === passed?.startedAt) {
      waiting.push(lastPass ?? test);
      if (passed)
        await read(passed)
          .then((pass) => questions.addPass(pass))
          .catch(() => {});
    } else if (same?.lastPass?.controls && same.lastPass.startedAt === lastPass.startedAt) {
      const content = await readBlob(earlier.blobs, same.lastPass.controls).catch(() => undefined);
      lastPass.controls = content && (await to.put(content, 'application/json'));
    }
  }
  if (waiting.length === 0) return;
  const controls = await putJson(to, await countControls(earlier.run, read, questions));
  for (const each of waiting) each.controls = controls;
}
