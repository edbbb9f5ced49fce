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
  const causes = new Map<string, Cause>();
  for (const test of tests) {
    if (flaky ? test.verdict !== 'flaky' : countsAs(test.verdict, outcomes) !== 'fail') continue;
    const attempt = attemptToShow(test, outcomes);
    const failure = attempt?.failures[0];
    const place = failure?.location ? formatLocation(failure.location) : '';
    const key = `${place}\n${failure?.groupKey ?? withoutSpecifics(failure?.message ?? attempt?.message ?? test.verdict)}`;
    const cause = causes.get(key) ?? { key, tests: [] };
    causes.set(key, cause);
    cause.tests.push({ test, failure });
  }
  return [...causes.values()].sort((a, b) => b.tests.length - a.tests.length);
}
