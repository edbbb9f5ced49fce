// What the earlier runs say about each test of this run.
import type { PastRun } from '../../format/history';
import type { Run, Test } from '../../format/run';
import type { FailingSince } from '../../format/triage';
import { countsAs, decidingAttempt, type Outcomes, type Verdict } from '../../format/verdict';
import { asPastRun, filtersVary, ratedAmong } from '../../read/past-run';
import type { Result } from './line';
import { slowdownsIn } from './slowdown';
import { withTrend } from './trend';

const KEPT_VERDICTS = 20;

export interface Row {
  test: Test;
  /** One for each run of `Run.history`. */
  results: (Result | undefined)[];
}

/** A run that ran the test. */
interface Turn {
  run: PastRun;
  result: Result;
}

/** `turns` are oldest first, and the test has failed in the run `now`. */
function failingSince(turns: Turn[], now: PastRun, outcomes: Outcomes): FailingSince {
  const hasFailed = (turn?: Turn) => !!turn && countsAs(turn.result.verdict, outcomes) === 'fail';
  let first = turns.length;
  // A line that calls its failure new may have seen a pass that the file no longer has.
  while (hasFailed(turns[first - 1]) && turns[first]?.result.failure?.since?.runs !== 1) first--;
  const [runs, before] = [turns.length - first, turns[first - 1]];
  const stored = turns[first]?.result.failure?.since;
  if (stored && (!before || stored.runs === 1)) return { ...stored, runs: stored.runs + runs };
  const { startedAt, commit } = turns[first]?.run ?? now;
  return { startedAt, commit, runs: runs + 1, commitBefore: before?.run.commit };
}

function markFailure(test: Test, turns: Turn[], now: PastRun, outcomes: Outcomes): void {
  const last = turns.at(-1)?.result;
  // The baseline may know a test that the history does not.
  if (!last && test.lastResult) return;
  const failed = !!last && countsAs(last.verdict, outcomes) === 'fail';
  test.lastResult = { failed, signature: last?.failure?.signature };
  test.failingSince = failingSince(turns, now, outcomes);
}

export function markTests(rows: Row[], run: Run): void {
  const { outcomes, history = [] } = run;
  const now = asPastRun(run);
  const isRated = ratedAmong([...history, now]);
  const isPass = (verdict: Verdict) => verdict !== 'expected-failure' && countsAs(verdict, outcomes) === 'pass';
  const times = rows.map(({ test, results }) => {
    const turns = history
      .map((past, index) => ({ run: past, result: results[index] }))
      .filter((turn): turn is Turn => !!turn.result && countsAs(turn.result.verdict, outcomes) !== 'skip');
    if (history.length > 0 && countsAs(test.verdict, outcomes) === 'fail') markFailure(test, turns, now, outcomes);
    const own = { verdict: test.verdict, duration: decidingAttempt(test)?.duration };
    const rated = [...results, own].map((result, index) => (isRated[index] ? result : undefined));
    const verdictsIn = (some: typeof rated) => some.filter((each) => !!each).map(({ verdict }) => verdict);
    const verdicts = verdictsIn(results).slice(-KEPT_VERDICTS);
    const isRerun = filtersVary(now.filters) || (!!now.filters && now.filters !== turns.at(-1)?.run.filters);
    const evidence = { rated: verdictsIn(rated), isRerun };
    test.history = verdicts.length > 0 ? withTrend(verdicts, test.verdict, outcomes, evidence) : undefined;
    return rated.map((result) => (result && isPass(result.verdict) ? result.duration : undefined));
  });
  const slowdowns = slowdownsIn(times);
  for (const [index, { test }] of rows.entries()) test.slower = slowdowns[index];
}
