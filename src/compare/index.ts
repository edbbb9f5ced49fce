// Puts its last pass and its likely cause beside each failed or flaky test. It runs once, before the outputs, which only
// show the result.
import type { Controls, PassComparison } from '../format/pass-comparison';
import type { Attempt, Test } from '../format/run';
import { lastFailedAttempt } from '../format/verdict';
import { readJson } from '../store/blobs';
import type { Report } from '../store/report';
import { plural } from '../text/numbers';
import { messageOf } from '../text/text';
import { Comparison } from './attempts';
import { isNoise } from './cause/from-changes';
import { Scene } from './cause/scene';
import { type Case, caseOf, likelyCauses } from './cause/weigh';
import { type AttemptReader, attemptReader } from './content';
import { countControls, Questions } from './controls';
import { isFailedOrFlaky, lastPassedAttempt } from './passes';
import type { RegionFinder } from './pictures';
import { regionFinder } from './region-finder';
import { timelineOf } from './timeline';

interface FailedTest {
  test: Test;
  failed: Attempt;
  /** Its own attempt that passed. */
  own?: Attempt;
}

interface Sources {
  read: AttemptReader;
  findRegions: RegionFinder;
  controlsOf(test: Test): Promise<Controls[]>;
}

function aboutPass(
  { test, failed, own }: FailedTest,
  startedAt: number,
): Pick<PassComparison, 'against' | 'failedAttempt' | 'pass'> {
  return {
    against: own ? 'attempt' : 'baseline',
    failedAttempt: test.attempts.indexOf(failed),
    pass: { startedAt, ...(own ? { attempt: test.attempts.indexOf(own) } : { commit: test.lastPass?.commit }) },
  };
}

/** Sets the test's `comparison`, and gives its suspects. */
async function examine(failedTest: FailedTest, { read, findRegions, controlsOf }: Sources): Promise<Case | undefined> {
  const { test, failed, own } = failedTest;
  const [attempt, pass, controls] = [await read(failed), own ?? test.lastPass, await controlsOf(test)];
  const comparison = pass && new Comparison(attempt, await read(pass));
  const { failed: timeline = timelineOf(attempt), passed } = comparison?.alignment ?? {};
  const scene = attempt.failures[0] && new Scene(timeline, attempt.failures[0], comparison?.found, passed);
  if (comparison) {
    const noise = new Set(comparison.found.filter((each) => isNoise(each, scene, controls)));
    // A merge does not compare pictures again, but it has more controls than a shard had.
    const summaries = new Set([...noise].map(({ summary }) => summary));
    if (test.comparison)
      test.comparison.differences = test.comparison.differences.filter(({ summary }) => !summaries.has(summary));
    else test.comparison = { ...aboutPass(failedTest, pass.startedAt), ...(await comparison.list(findRegions, noise)) };
  }
  return scene && caseOf(scene, controls);
}

/** Today's passing tests, and those of the baseline from which a test has its pass. */
async function controlsFinder(
  { run, blobs }: Report,
  tests: FailedTest[],
  read: AttemptReader,
): Promise<Sources['controlsOf']> {
  const questions = new Questions();
  for (const { test, failed, own } of tests) await questions.add(test, read, own ?? test.lastPass, failed);
  const today = await countControls(run.tests, (test) => lastPassedAttempt(test, run.outcomes), read, questions);
  const earlier = new Map<string, Controls | undefined>();
  return async ({ lastPass, controls }) => {
    const id = lastPass?.controls ?? controls;
    if (id && !earlier.has(id)) earlier.set(id, await readJson<Controls>(blobs, id).catch(() => undefined));
    return [today, (id && earlier.get(id)) || []].flat();
  };
}

/** Sets `likelyCause` anew on the failed and flaky tests, and `comparison` on those that have a pass. It never rejects. */
export async function addComparisons(report: Report): Promise<void> {
  const { tests, outcomes, notes } = report.run;
  for (const test of tests) if (test.likelyCause) test.likelyCause = undefined;
  const failedTests = tests.flatMap((test): FailedTest[] => {
    const failed = isFailedOrFlaky(test, outcomes) && lastFailedAttempt(test, outcomes);
    return failed ? [{ test, failed, own: lastPassedAttempt(test, outcomes) }] : [];
  });
  if (failedTests.length === 0) return;
  const read = attemptReader(report.blobs);
  const sources = {
    read,
    findRegions: regionFinder(report.blobs),
    controlsOf: await controlsFinder(report, failedTests, read),
  };
  const cases: Case[] = [];
  const errors: unknown[] = [];
  for (const each of failedTests) {
    const found = await examine(each, sources).catch(
      (error) => void ((each.own ?? each.test.lastPass) && errors.push(error)),
    );
    cases.push(found ?? { suspects: [], needed: 0 });
  }
  const causes = likelyCauses(cases);
  for (const [index, { test, failed }] of failedTests.entries()) {
    const cause = causes[index];
    if (cause) test.likelyCause = { ...cause, attempt: test.attempts.indexOf(failed) };
  }
  if (errors.length > 0)
    notes.push(`${plural(errors.length, 'test')} could not be compared with the last pass. ${messageOf(errors[0])}`);
}
