// Which tests need a pass from an earlier report, and which pass that is.
import type { CarriedPass } from '../format/pass-comparison';
import { type Attempt, METADATA, type Run, type Test } from '../format/run';
import { countsAs, type Outcomes } from '../format/verdict';

/** An expected failure counts as a pass, but it does not show how the test looks when it works. */
export function lastPassedAttempt({ attempts }: Test, outcomes: Outcomes): Attempt | undefined {
  return attempts.findLast(({ verdict }) => verdict !== 'expected-failure' && countsAs(verdict, outcomes) === 'pass');
}

export function isFailedOrFlaky({ verdict }: Test, outcomes: Outcomes): boolean {
  return verdict === 'flaky' || countsAs(verdict, outcomes) === 'fail';
}

/** A test that did not get to run keeps its pass too. Otherwise one broken setup would lose every pass. */
export function needsCarriedPass(test: Test, outcomes: Outcomes): boolean {
  const isUnfinished = test.verdict === 'not-run' || test.verdict === 'interrupted';
  return (isUnfinished || isFailedOrFlaky(test, outcomes)) && !lastPassedAttempt(test, outcomes);
}

/** The last pass that a report knows of a test: an attempt of its own, or the one that it carries. */
export function lastPassIn(run: Run, test: Test): CarriedPass | undefined {
  const attempt = lastPassedAttempt(test, run.outcomes);
  if (!attempt) return test.lastPass;
  const commit = run.metadata.find(({ name }) => name === METADATA.commit)?.value;
  return { startedAt: attempt.startedAt, commit, detail: attempt.detail };
}
