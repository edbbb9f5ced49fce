import { keepOwnFields } from '../format/own-fields';
import type { Attempt, Test } from '../format/run';
import { anyFailed, countsAs, type Outcomes, testVerdict, type Verdict } from '../format/verdict';
import { withTrend } from '../outputs/history/trend';

/** The same in every report that holds the attempt, such as a report and an earlier merge of it. */
function attemptKey({ startedAt, duration, worker, shard, verdict }: Attempt): string {
  return [startedAt, duration, worker, shard, verdict].join();
}

function distinctAttempts(versions: Test[]): Attempt[] {
  const attempts: Attempt[] = [];
  for (const version of versions) {
    const known = new Set(attempts.map(attemptKey));
    attempts.push(...version.attempts.filter((attempt) => !known.has(attemptKey(attempt))));
  }
  return attempts.sort((a, b) => a.startedAt - b.startedAt);
}

/** The latest attempt that ran to its end, except that a skip does not clear a failure. */
function deciding(attempts: Attempt[], outcomes: Outcomes): Attempt | undefined {
  const ended = attempts.filter(({ verdict }) => verdict !== 'not-run' && verdict !== 'interrupted');
  const ran = ended.findLast(({ verdict }) => countsAs(verdict, outcomes) !== 'skip');
  return ran && countsAs(ran.verdict, outcomes) === 'fail' ? ran : ended.at(-1);
}

/** Setup and teardown projects run in every shard. A pass in one shard is not a rerun of a failure in another. */
function failureInAShard(attempts: Attempt[], outcomes: Outcomes): Attempt | undefined {
  const shards = [...new Set(attempts.map(({ shard }) => shard))].filter((shard) => shard !== undefined);
  return shards
    .map((own) =>
      deciding(
        attempts.filter(({ shard = own }) => shard === own),
        outcomes,
      ),
    )
    .find((attempt) => attempt && countsAs(attempt.verdict, outcomes) === 'fail');
}

interface MergeRules {
  /** The sharded runs all have the same number of shards. */
  isOneSplit: boolean;
  /** False if a later result may be from another shard or job, and so is no rerun. Then a failure stays. */
  hasReruns: boolean;
}

/** One test from what each report knows of it, the oldest report first. */
export function mergeTest(versions: [Test, ...Test[]], outcomes: Outcomes, rules: MergeRules): Test {
  if (versions.length === 1) return versions[0];
  const attempts = distinctAttempts(versions);
  const failedVersion = versions.findLast(({ verdict }) => countsAs(verdict, outcomes) === 'fail');
  const last =
    (!rules.hasReruns && failedVersion && deciding(failedVersion.attempts, outcomes)) ||
    (rules.isOneSplit && failureInAShard(attempts, outcomes)) ||
    deciding(attempts, outcomes);
  const holds = (version: Test) => last && version.attempts.map(attemptKey).includes(attemptKey(last));
  const latest = versions.findLast(holds) ?? versions[0];
  for (const version of versions) keepOwnFields(version, latest);
  const all = attempts.map((attempt) => attempt.verdict);
  let verdict: Verdict = last?.verdict ?? testVerdict(all, outcomes);
  const hasFailed = anyFailed(attempts, outcomes);
  // A serial group's retry can fail a test that had passed, and its own run has called that flaky.
  if (latest.verdict === 'flaky' || (hasFailed && countsAs(verdict, outcomes) === 'pass')) verdict = 'flaky';
  // A rerun's history has the first run in it, which is now an attempt.
  const past = versions[0].history;
  const hadFailed = failedVersion !== undefined || versions.some((version) => version.passedInRerun);
  const passedInRerun = (verdict === 'flaky' && hadFailed) || undefined;
  const history = past && (verdict === versions[0].verdict ? past : withTrend(past.verdicts, verdict, outcomes));
  const [lastPass] = versions.flatMap((version) => version.lastPass ?? []).sort((a, b) => b.startedAt - a.startedAt);
  // To a rerun, the failure that it repeats is the last result. So nothing after the first failure is asked.
  const { lastResult, failingSince } =
    versions.find((version) => version.lastResult || countsAs(version.verdict, outcomes) === 'fail') ?? {};
  // A comparison is about the attempts of one report, so it is made again.
  return {
    ...latest,
    lastResult,
    failingSince,
    verdict,
    passedInRerun,
    attempts,
    history,
    lastPass,
    comparison: undefined,
  };
}
