// How each test fared in the baseline. The history, if there is one, knows better and is asked later.
import { METADATA, type Run, type Test } from '../format/run';
import { countsAs } from '../format/verdict';
import { valueNamed } from '../read/test';

const sourcesOf = ({ id, mergedFrom }: Run) => mergedFrom ?? [id];
const commitOf = ({ metadata }: Run) => valueNamed(metadata, METADATA.commit);

/** Sets `lastResult` and `failingSince`. A test that does not run keeps its failure for the next run. */
export function carryResults(run: Run, earlier: Run, findEarlier: (test: Test) => Test | undefined): void {
  const { selection, shards, copy } = earlier;
  const isNarrower = selection?.filters.some((filter) => !run.selection?.filters.includes(filter));
  // Then a test that it lacks may have run before.
  const isPartial = !!copy || isNarrower || (!!shards && shards.present.length < shards.total);
  const isItself = sourcesOf(earlier).some((id) => sourcesOf(run).includes(id));
  for (const test of run.tests) {
    const now = countsAs(test.verdict, run.outcomes);
    const same = now !== 'pass' && findEarlier(test);
    if (same === false || (!same && (isPartial || isItself))) continue;
    if (same && isItself) {
      Object.assign(test, { lastResult: same.lastResult, failingSince: same.failingSince });
      continue;
    }
    const then = same ? countsAs(same.verdict, earlier.outcomes) : 'skip';
    const result = then === 'skip' ? same?.lastResult : { failed: then === 'fail', signature: same?.signature };
    if (result?.failed) {
      const since = same?.failingSince ?? { startedAt: earlier.startedAt, commit: commitOf(earlier), runs: 1 };
      test.lastResult = result;
      test.failingSince = { ...since, runs: since.runs + Number(now === 'fail') };
    } else if (now === 'fail') {
      const commitBefore = then === 'pass' ? commitOf(earlier) : undefined;
      test.lastResult = { failed: false };
      test.failingSince = { startedAt: run.startedAt, commit: commitOf(run), runs: 1, commitBefore };
    }
  }
}
