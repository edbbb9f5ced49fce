// A rerun starts after the run that it repeats has ended. Two runs at the same time are jobs of one matrix, such as two
// systems or two targets that the reports cannot tell apart. A pass in one of them says nothing about the other.
import type { Run, Test } from '../format/run';
import { countsAs, type Outcomes } from '../format/verdict';
import type { Group } from './groups';

const spans = new WeakMap<Run, { start: number; end: number }>();

/** Taken from the attempts, because Playwright 1.56 does not give the times of each blob. */
function spanOf(tests: Test[]): { start: number; end: number } {
  const attempts = tests.flatMap((test) => test.attempts).filter(({ verdict }) => verdict !== 'not-run');
  return {
    start: attempts.reduce((first, { startedAt }) => Math.min(first, startedAt), Infinity),
    end: attempts.reduce((last, { startedAt, duration }) => Math.max(last, startedAt + duration), -Infinity),
  };
}

/** A merged report holds several runs. Of those, only the times of this test are known. */
function timesOf({ run, test }: Group['results'][number]): { start: number; end: number } {
  if (run.mergedFrom) {
    const { end } = spanOf([test]);
    return { start: test.attempts.at(-1)?.startedAt ?? end, end };
  }
  const span = spans.get(run) ?? spanOf(run.tests);
  spans.set(run, span);
  return span;
}

/** Whether the test failed, and passed only in runs that had started before the failing run ended. */
export function hasPassedWithoutRerun({ results }: Group, outcomes: Outcomes): boolean {
  const failed = results.findLast(({ test }) => countsAs(test.verdict, outcomes) === 'fail');
  if (!failed) return false;
  const { start, end } = timesOf(failed);
  const passes = results.filter(({ test }) => countsAs(test.verdict, outcomes) === 'pass').map(timesOf);
  return passes.some((pass) => pass.end > start) && passes.every((pass) => pass.start < end);
}
