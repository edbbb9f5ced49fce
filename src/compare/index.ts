// Puts its last pass beside each failed or flaky test. It runs once, before the outputs, which only show the result.
import type { PassComparison } from '../format/pass-comparison';
import type { Test } from '../format/run';
import { lastFailedAttempt } from '../format/verdict';
import { type Report, readAttempt } from '../store/report';
import { plural } from '../text/numbers';
import { messageOf } from '../text/text';
import { compareAttempts } from './attempts';
import { isFailedOrFlaky, lastPassedAttempt } from './passes';
import type { RegionFinder } from './pictures';
import { regionFinder } from './region-finder';

async function compareTest(test: Test, report: Report, findRegions: RegionFinder): Promise<PassComparison | undefined> {
  const { outcomes } = report.run;
  const [failed, own] = [lastFailedAttempt(test, outcomes), lastPassedAttempt(test, outcomes)];
  const pass = own ?? test.lastPass;
  if (!failed || !pass) return undefined;
  const details = [await readAttempt(report, failed), await readAttempt(report, pass)] as const;
  return {
    against: own ? 'attempt' : 'baseline',
    failedAttempt: test.attempts.indexOf(failed),
    pass: {
      startedAt: pass.startedAt,
      ...(own ? { attempt: test.attempts.indexOf(own) } : { commit: test.lastPass?.commit }),
    },
    ...(await compareAttempts(...details, findRegions)),
  };
}

/** Sets `comparison` on each failed or flaky test that has a pass and no comparison yet. It never rejects. */
export async function addComparisons(report: Report): Promise<void> {
  const { tests, outcomes, notes } = report.run;
  const findRegions = regionFinder(report.blobs);
  const errors: unknown[] = [];
  for (const test of tests.filter((each) => !each.comparison && isFailedOrFlaky(each, outcomes))) {
    try {
      test.comparison = await compareTest(test, report, findRegions);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0)
    notes.push(`${plural(errors.length, 'test')} could not be compared with the last pass. ${messageOf(errors[0])}`);
}
