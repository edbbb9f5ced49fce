import type { FailureSummary, Test } from '../../src/model/run';
import { attemptToShow, countsAs, type Outcomes } from '../../src/model/verdict';
import { formatLocation } from '../../src/wording/format';
import { firstLine } from '../../src/wording/text';

export interface Cause {
  key: string;
  tests: { test: Test; failure?: FailureSummary }[];
}

/** A message without what differs from case to case: quoted text, numbers and ids. */
function likeness(message: string): string {
  return firstLine(message).replace(/"[^"]*"|\b[\da-f-]{8,}\b|\d+(\.\d+)?/gi, '#');
}

/** Failed or flaky tests by their first failure: a like message at one place is one cause. The commonest is first. */
export function causesOf(tests: Test[], outcomes: Outcomes, flaky = false): Cause[] {
  const causes = new Map<string, Cause>();
  for (const test of tests) {
    if (flaky ? test.verdict !== 'flaky' : countsAs(test.verdict, outcomes) !== 'fail') continue;
    const attempt = attemptToShow(test, outcomes);
    const failure = attempt?.failures[0];
    const place = failure?.location ? formatLocation(failure.location) : '';
    const key = `${place}\n${likeness(failure?.message ?? attempt?.message ?? test.verdict)}`;
    const cause = causes.get(key) ?? { key, tests: [] };
    causes.set(key, cause);
    cause.tests.push({ test, failure });
  }
  return [...causes.values()].sort((a, b) => b.tests.length - a.tests.length);
}
