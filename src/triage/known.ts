// Which failures the file of known issues knows.
import type { Run, Test } from '../format/run';
import type { KnownIssue, KnownIssueState } from '../format/triage';
import { countsAs } from '../format/verdict';
import { playwrightIdOf } from '../merge/identity';
import { isoTime } from '../text/numbers';
import type { Evidence, FailureEvidence } from './evidence';

export function isExpired({ until }: KnownIssue, now: number): boolean {
  return until !== undefined && isoTime(now).slice(0, 10) > until;
}

function isFor({ test: wanted }: KnownIssue, test: Test): boolean {
  if (wanted === undefined || [test.id, playwrightIdOf(test), test.uid].includes(wanted)) return true;
  const { file, path, title, declaredPath = path, declaredTitle } = test;
  return [
    [file, ...path, title],
    [...declaredPath, declaredTitle],
  ].some((names) => names.join(' › ').includes(wanted));
}

export interface Match {
  /** Those that match one of its failures. */
  entries: KnownIssue[];
  /** Its first failure that none matches. */
  unknown?: FailureEvidence;
  isKnown: boolean;
}

/** `entries` must not have expired. */
export function matchOf({ test, failures, isComplete }: Evidence, entries: KnownIssue[]): Match {
  const matches = ({ failure }: KnownIssue, { headline }: FailureEvidence) =>
    headline.includes(failure) || !!test.likelyCause?.summary.includes(failure);
  const own = entries.filter((entry) => failures.some((failure) => matches(entry, failure)) && isFor(entry, test));
  const unknown = failures.find((failure) => !own.some((entry) => matches(entry, failure)));
  return { entries: own, unknown, isKnown: isComplete && !unknown };
}

/** The state of an entry that has not expired, and that no failure matches. */
export function idleState(entry: KnownIssue, { tests, outcomes }: Run): KnownIssueState {
  const own = entry.test === undefined ? [] : tests.filter((test) => test.verdict !== 'skipped' && isFor(entry, test));
  const passes = ({ verdict }: Test) =>
    !['flaky', 'expected-failure'].includes(verdict) && countsAs(verdict, outcomes) === 'pass';
  return own.length > 0 && own.every(passes) ? 'passing' : 'unmatched';
}
