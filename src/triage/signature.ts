// What makes two failures of one test "the same way", in two runs.
//
// A signature is `<failures>.<likely cause>.<statuses>`. One digest of everything was rejected: a likely cause depends on
// the other tests and on the baseline, so it can be named on one night and not on the next, while nothing has changed.
import { createHash } from 'node:crypto';
import type { Evidence, FailureEvidence } from './evidence';
import { withoutIds, withoutNumbers } from './steady';

const MOST_STATUSES = 4;
const ONLY_A_NUMBER = /^"?[^\w\s<>≤≥]?-?[\d.,]+ ?[^\w\s]?"?$/;

export function digest(text: string, length: number): string {
  return createHash('sha256').update(text).digest('hex').slice(0, length);
}

/** A number that had to equal another one counts. One that is measured against a limit differs in every run. */
function wayOf({ text, locator = '', actual = '', expected = '' }: FailureEvidence): string {
  const number = ONLY_A_NUMBER.test(actual) && ONLY_A_NUMBER.test(expected) ? actual : '';
  return [withoutNumbers(text), withoutIds(locator), withoutIds(number)].join('\n');
}

/** The status of the refused request that a likely cause names. */
export function statusIn(summary = ''): string | undefined {
  return / answered ([45]\d\d)/.exec(summary)?.[1];
}

/** With a likely cause, the status that it names. Without one, those of all failed requests. 0 stands for no answer. */
function statusesOf({ test: { likelyCause }, failedRequests }: Evidence): string[] {
  const all = [...new Set(failedRequests.map(({ status = 0 }) => String(status)))].sort().reverse();
  if (!likelyCause) return all.length > MOST_STATUSES ? ['many'] : all;
  if (likelyCause.kind !== 'request') return [];
  const named = statusIn(likelyCause.summary);
  return all.filter((status) => status === (named ?? (/ failed\b/.test(likelyCause.summary) && '0')));
}

export function signatureOf(evidence: Evidence): string {
  const { likelyCause } = evidence.test;
  const ways = [...new Set(evidence.failures.map(wayOf))].sort().join('\n\n');
  const parts = [digest(ways, 8), likelyCause ? digest(likelyCause.key, 5) : '', statusesOf(evidence).join('-')];
  return parts.join('.').replace(/\.+$/, '');
}

/** Whether no difference is known between two signatures. */
export function failsAlike(one: string, other: string): boolean {
  const [a, b] = [one.split('.'), other.split('.')];
  if (a[0] !== b[0]) return false;
  if (!a[1] === !b[1]) return (a[1] || '') === (b[1] || '');
  // Only one names a cause. If that is a failed request, the other must have had such a request too.
  const [named, seen = ''] = a[1] ? [a[2], b[2]] : [b[2], a[2]];
  return !named || seen === 'many' || seen.split('-').includes(named);
}
