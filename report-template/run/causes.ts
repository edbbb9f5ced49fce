import { groupBy } from '../../src/format/group-by';
import type { FailureSummary, Test } from '../../src/format/run';
import { attemptToShow, countsAs, type Outcomes } from '../../src/format/verdict';
import { formatLocation } from '../../src/text/numbers';
import { withoutSpecifics } from '../../src/text/text';

export interface Cause {
  key: string;
  tests: { test: Test; failure?: FailureSummary }[];
}

/** Failed or flaky tests by their first failure: the same problem at one location is one cause. The most common is first. */
export function causesOf(tests: Test[], outcomes: Outcomes, flaky = false): Cause[] {
  const failed = tests
    .filter(({ verdict }) => (flaky ? verdict === 'flaky' : countsAs(verdict, outcomes) === 'fail'))
    .map((test) => ({ test, failure: attemptToShow(test, outcomes)?.failures[0] }));
  const causes = groupBy(failed, ({ test, failure }) => {
    const message = failure?.message ?? attemptToShow(test, outcomes)?.message ?? test.verdict;
    return `${failure?.location ? formatLocation(failure.location) : ''}\n${failure?.groupKey ?? withoutSpecifics(message)}`;
  });
  return [...causes].map(([key, members]) => ({ key, tests: members })).sort((a, b) => b.tests.length - a.tests.length);
}
