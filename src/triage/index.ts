// Groups a run's failures by cause, and says which are known and which are new. The outputs only show the result.
import type { Run, Test } from '../format/run';
import { byUrgency, type Cause, type KnownIssue, type Triage } from '../format/triage';
import { countsAs } from '../format/verdict';
import type { Report } from '../store/report';
import { causesOf } from './causes';
import { type Evidence, readEvidence } from './evidence';
import { idleState, isExpired, type Match, matchOf } from './known';
import { heldUpTests } from './not-run';
import { failsAlike, signatureOf } from './signature';

/** Marks the known tests, and gives each entry its state. */
function matchKnownIssues(run: Run, all: Evidence[], now: number): Map<Evidence, Match> {
  const entries = run.knownIssues?.entries ?? [];
  const valid = entries.filter((entry) => !isExpired(entry, now));
  const matches = new Map(all.map((evidence) => [evidence, matchOf(evidence, valid)]));
  const used = new Set<KnownIssue>([...matches.values()].flatMap((match) => match.entries));
  for (const entry of entries) {
    if (isExpired(entry, now)) entry.state = 'expired';
    else if (used.has(entry)) entry.state = 'matched';
    // The tests that a copy lacks may still fail.
    else if (!run.copy) entry.state = idleState(entry, run);
  }
  for (const [{ test }, { entries: own, isKnown }] of matches) {
    if (test.verdict === 'flaky' || own.length === 0) continue;
    const issues = new Map(own.map(({ issue, owner, until, url }) => [issue, { issue, owner, until, url }]));
    Object.assign(test, { knownIssues: [...issues.values()], triage: isKnown ? 'known' : undefined });
  }
  return matches;
}

function triageOf({ triage, lastResult, signature }: Test): Triage | undefined {
  if (triage === 'known') return triage;
  if (!lastResult?.failed) return lastResult && 'new';
  return signature && lastResult.signature && !failsAlike(signature, lastResult.signature) ? 'changed' : 'same';
}

/** Sets `triage` from each test's `lastResult`, and puts the most urgent first. Call it again if those change. */
export function rankCauses(run: Run): void {
  const tests = new Map(run.tests.map((test) => [test.id, test]));
  for (const cause of run.causes ?? []) {
    for (const test of cause.testIds.flatMap((id) => tests.get(id) ?? [])) test.triage = triageOf(test);
    cause.testIds.sort((a, b) => byUrgency(tests.get(a), tests.get(b)));
    cause.triage = tests.get(cause.testIds[0] ?? '')?.triage;
  }
  const size = ({ testIds, notRunIds = [] }: Cause) => testIds.length + notRunIds.length;
  for (const causes of [run.causes, run.flakyCauses]) causes?.sort((a, b) => byUrgency(a, b) || size(b) - size(a));
}

/** Works out all that follows from the tests' failures, and from `run.knownIssues` as of `now`. */
export async function addTriage(report: Pick<Report, 'run' | 'blobs'>, now = Date.now()): Promise<void> {
  const { run } = report;
  const [failed, flaky]: [Evidence[], Evidence[]] = [[], []];
  for (const test of run.tests) {
    const meaning = countsAs(test.verdict, run.outcomes);
    // A merge may have changed the verdict.
    if (test.signature) Object.assign(test, { signature: undefined, triage: undefined, knownIssues: undefined });
    if (test.lastResult && meaning === 'pass') Object.assign(test, { lastResult: undefined, failingSince: undefined });
    if (meaning === 'fail') failed.push(await readEvidence(report, test));
    else if (test.verdict === 'flaky') flaky.push(await readEvidence(report, test));
  }
  for (const evidence of failed) evidence.test.signature = signatureOf(evidence);
  const matches = matchKnownIssues(run, [...failed, ...flaky], now);
  const heldUp = new Map([...heldUpTests(run)].map(([by, tests]) => [by.id, tests.map(({ id }) => id)]));
  // A known failure must not hide the one after it.
  run.causes = causesOf(failed, (evidence) => matches.get(evidence)?.unknown ?? evidence.failures[0]).map((cause) => {
    const notRunIds = cause.testIds.flatMap((id) => heldUp.get(id) ?? []);
    return notRunIds.length > 0 ? { ...cause, notRunIds } : cause;
  });
  run.flakyCauses = flaky.length > 0 ? causesOf(flaky) : undefined;
  rankCauses(run);
}
