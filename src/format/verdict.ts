import type { Failure, Step } from './detail';
import type { Attempt, Run, Tally, Test } from './run';
import { byUrgency } from './triage';
import {
  type BuiltInVerdict,
  type CountsAs,
  type Outcome,
  type Outcomes,
  VERDICTS,
  type Verdict,
} from './verdict-table';

export * from './verdict-table';

const ORDER: string[] = Object.keys(VERDICTS);
const CUSTOM_RANKS_AFTER = { fail: 'unknown', skip: 'flaky', pass: 'expected-failure' };
const VERDICT_OF_KIND = { timeout: 'timed-out', error: 'error', assertion: 'failed', unknown: 'unknown' } as const;

export function isBuiltIn(verdict: Verdict): verdict is BuiltInVerdict {
  return Object.hasOwn(VERDICTS, verdict);
}

export function describeVerdict(verdict: Verdict, outcomes: Outcomes): Outcome {
  if (isBuiltIn(verdict)) return VERDICTS[verdict];
  return (Object.hasOwn(outcomes, verdict) && outcomes[verdict]) || { ...VERDICTS.unknown, label: verdict };
}

export function countsAs(verdict: Verdict, outcomes: Outcomes): CountsAs {
  return describeVerdict(verdict, outcomes).countsAs;
}

/** Lower is worse. */
function rank(verdict: Verdict, outcomes: Outcomes = {}): number {
  if (isBuiltIn(verdict)) return ORDER.indexOf(verdict);
  return ORDER.indexOf(CUSTOM_RANKS_AFTER[countsAs(verdict, outcomes)]) + 0.5;
}

/** The worst verdict that these kinds of failure give. A custom outcome alone gives none. */
export function verdictOfKinds(kinds: Failure['kind'][]) {
  const worst = (['timeout', 'error', 'assertion', 'unknown'] as const).find((kind) => kinds.includes(kind));
  return worst && VERDICT_OF_KIND[worst];
}

export interface AttemptResult {
  status: 'passed' | 'failed' | 'timedOut' | 'skipped' | 'interrupted';
  expectedStatus: AttemptResult['status'];
  kinds: Failure['kind'][];
  outcome?: { name: string; countsAs: CountsAs };
}

/** Makes Playwright's status more exact and never contradicts it, so that the report agrees with the exit code. */
export function attemptVerdict({ status, expectedStatus, kinds, outcome }: AttemptResult): Verdict {
  const custom = (meaning: CountsAs) => (outcome?.countsAs === meaning ? outcome.name : undefined);
  if (status === 'interrupted') return 'interrupted';
  if (status === 'skipped') return expectedStatus === 'skipped' ? (custom('skip') ?? 'skipped') : 'not-run';
  if (status === 'passed') return expectedStatus === 'passed' ? (custom('pass') ?? 'passed') : 'failed';
  if (status === expectedStatus) return 'expected-failure';
  if (status === 'timedOut') return 'timed-out';
  return verdictOfKinds(kinds) ?? custom('fail') ?? 'failed';
}

/** A test's verdict from those of its attempts, by the rule that gives Playwright its exit code. */
export function testVerdict(attempts: Verdict[], outcomes: Outcomes): Verdict {
  const last = (meaning: CountsAs) =>
    attempts.findLast(
      (verdict) => verdict !== 'not-run' && verdict !== 'interrupted' && countsAs(verdict, outcomes) === meaning,
    );
  const settled = last('pass') ?? last('skip');
  const failed = last('fail');
  if (failed) return settled ? 'flaky' : failed;
  return settled ?? (attempts.includes('interrupted') ? 'interrupted' : 'not-run');
}

/** The verdicts that occur, worst first, each with its number of tests. */
export function countVerdicts(
  tests: Pick<Test, 'verdict'>[],
  outcomes: Outcomes,
  copy?: Run['copy'],
): [Verdict, number][] {
  const counts = new Map(copy?.others?.counts.map(({ verdict, count }) => [verdict, count]));
  for (const { verdict } of tests) counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
  return [...counts].sort(([a], [b]) => rank(a, outcomes) - rank(b, outcomes));
}

export function worstFirst({ tests, outcomes }: Pick<Run, 'tests' | 'outcomes'>): Test[] {
  const isRed = ({ verdict }: Test) => countsAs(verdict, outcomes) === 'fail';
  return tests.toSorted(
    (a, b) => (isRed(a) && isRed(b) && byUrgency(a, b)) || rank(a.verdict, outcomes) - rank(b.verdict, outcomes),
  );
}

/** Whether any of these tests or attempts has a verdict that counts as a failure. */
export function anyFailed(among: { verdict: Verdict }[], outcomes: Outcomes): boolean {
  return among.some(({ verdict }) => countsAs(verdict, outcomes) === 'fail');
}

export function lastFailedAttempt({ attempts }: Test, outcomes: Outcomes) {
  return attempts.findLast(({ verdict }) => countsAs(verdict, outcomes) === 'fail');
}

/** The attempt that gave a test its verdict; for a flaky test, the one that passed. */
export function decidingAttempt(test: Test) {
  return test.attempts.findLast(({ verdict }) => verdict === test.verdict) ?? test.attempts.at(-1);
}

/** Checks and assertions over the deciding attempt of each test, so that a retry does not count them twice. */
export function countChecks({ tests, copy }: Pick<Run, 'tests' | 'copy'>): {
  checks: Tally & { known: number };
  assertions: Tally;
} {
  const checks = { passed: 0, failed: 0, known: 0, ...copy?.others?.checks };
  const assertions = { passed: 0, failed: 0, ...copy?.others?.assertions };
  for (const attempt of tests.map(decidingAttempt)) {
    if (!attempt) continue;
    checks.passed += attempt.checks.passed;
    checks.failed += attempt.checks.failed;
    checks.known += attempt.checks.known;
    assertions.passed += attempt.assertions.passed;
    assertions.failed += attempt.assertions.failed;
  }
  return { checks, assertions };
}

/** The attempt that a reader wants first: for a flaky test the last that failed, else the deciding one. */
export function attemptToShow(test: Test, outcomes: Outcomes): Attempt | undefined {
  const failed = lastFailedAttempt(test, outcomes);
  return (test.verdict === 'flaky' && failed) || decidingAttempt(test);
}

/** The time of all a test's attempts. */
export function durationOf({ attempts }: Test): number {
  return attempts.reduce((sum, { duration }) => sum + duration, 0);
}

/** Whether a step or a check failed in a way that counts. */
export function isFailing({ verdict, tolerated }: { type: string; verdict?: string; tolerated?: true }): boolean {
  return !tolerated && (verdict === 'failed' || verdict === 'error' || verdict === 'timed-out');
}

/** Whether a failing verdict means that the test itself broke. Otherwise an assertion failed. */
export function isCrash(verdict: Verdict): boolean {
  return verdict === 'error' || verdict === 'timed-out' || verdict === 'unknown';
}

export function hasFailed({ verdict }: Pick<Step, 'verdict'>): boolean {
  return verdict !== 'passed' && verdict !== 'skipped';
}
