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

/** Text that is copied from a page may have no-break spaces, and a space at either end. */
const plain = (text: string) => text.normalize().replace(/\s/g, ' ');
const searchable = (...texts: string[]) => texts.map((text) => ` ${plain(text)} `).join('\n');

/** Every entry is tried on every test, so their texts are prepared once. */
function once<Owner extends object>(make: (owner: Owner) => string): (owner: Owner) => string {
  const made = new WeakMap<Owner, string>();
  return (owner) => made.get(owner) ?? (made.set(owner, make(owner)).get(owner) as string);
}

const wantedTest = once(({ test = '' }: KnownIssue) => plain(test));
const wantedFailure = once(({ failure }: KnownIssue) => plain(failure));
const idOf = once<Test>(playwrightIdOf);
const namesOf = once(({ file, path, title, declaredPath = path, declaredTitle }: Test) =>
  searchable([file, ...path, title].join(' › '), [...declaredPath, declaredTitle].join(' › ')),
);

function isFor(entry: KnownIssue, test: Test): boolean {
  return (
    !entry.test || [test.id, idOf(test), test.uid].includes(entry.test) || namesOf(test).includes(wantedTest(entry))
  );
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
  const textOf = once(({ headline }: FailureEvidence) => searchable(headline, test.likelyCause?.summary ?? ''));
  const matches = (entry: KnownIssue, failure: FailureEvidence) => textOf(failure).includes(wantedFailure(entry));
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
