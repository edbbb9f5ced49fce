// What every output says about a whole run.

import { saysStoppedEarly } from '../failure/recognise';
import { type Field, METADATA, type Run, type Test } from '../format/run';
import type { Triage } from '../format/triage';
import { countChecks, countsAs, countVerdicts, describeVerdict, VERDICTS } from '../format/verdict';
import { formatCount, formatTally, plural } from '../text/numbers';
import { oneLine } from '../text/text';
import { triagePhrase } from './triage';

/** `Shards 2, 3 of 4 are missing, …`, for a report that joins shards. */
export function missingShards(total: number, present: number[]): string {
  const missing = Array.from({ length: total }, (_, index) => index + 1).filter((shard) => !present.includes(shard));
  const [noun, verb, whose] = missing.length === 1 ? ['Shard', 'is', 'its'] : ['Shards', 'are', 'their'];
  return `${noun} ${missing.join(', ')} of ${total} ${verb} missing, so ${whose} tests are not in this report.`;
}

export const TRENDS = { 'newly-failing': 'Newly failing', fixed: 'Fixed', 'often-flaky': 'Often flaky' } as const;

/** Why the run's tests are not all that there are: `14 did not run`, `shard 2 of 3 is missing`. */
export function gapPhrases({ tests, shards, verdict, notes, copy }: Run): string[] {
  const unfinished = tests.filter((test) => test.verdict === 'not-run' || test.verdict === 'interrupted');
  const didNot = unfinished.some((test) => test.verdict === 'interrupted') ? 'did not finish' : 'did not run';
  const { total = 0, present = [] } = shards ?? {};
  const lacksShards = present.length < total;
  const isStopped =
    verdict === 'timed-out' || (verdict === 'interrupted' && !lacksShards) || notes.some(saysStoppedEarly);
  const shardGap =
    total === 1
      ? 'the first run is missing'
      : present.length === 1 && verdict !== 'interrupted' && !notes.includes(missingShards(total, present))
        ? `only shard ${present[0]} of ${total}`
        : missingShards(total, present).replace(/^S(.*), so .*/, 's$1');
  return [
    unfinished.length > 0 && `${formatCount(unfinished.length)} ${didNot}`,
    isStopped && 'the run stopped early',
    lacksShards && shardGap,
    copy && `a copy with ${formatCount(tests.length)} of the run's ${plural(copy.totalTests, 'test')}`,
  ].filter((phrase) => typeof phrase === 'string');
}

/** `2 new problems in 5 tests`, `1 fails differently`, `3 known`. Without an earlier run, nothing is called new. */
function failurePhrases({ tests, causes = [], errors }: Run, failed: Test[], isWhole: boolean): string[] {
  const count = (triage: Triage) => failed.filter((test) => test.triage === triage).length;
  const [fresh, changed] = [count('new'), count('changed')];
  const isCompared = failed.every(({ triage }) => triage) && failed.some(({ lastResult }) => lastResult);
  const problems = plural(causes.filter(({ triage }) => triage === 'new').length, 'new problem');
  const isNothingNew = isCompared && fresh + changed === 0 && errors.length === 0 && isWhole;
  const needsCount = !isCompared || (fresh + changed === 0 && !isNothingNew);
  return [
    needsCount && `${formatCount(failed.length)} of ${plural(tests.length, 'test')} failed`,
    isNothingNew && 'No new problems',
    fresh > 0 && `${problems} in ${plural(fresh, 'test')}`,
    ...(['changed', 'same', 'known'] as const).map(
      (triage) => count(triage) > 0 && triagePhrase(triage, count(triage)),
    ),
  ].filter((phrase) => phrase !== false);
}

function passPhrase({ tests, outcomes, verdict }: Run, isAll: boolean): string {
  const passed = tests.filter((test) => countsAs(test.verdict, outcomes) === 'pass').length;
  const flaky = tests.filter((test) => test.verdict === 'flaky').length;
  const all = plural(tests.length, 'test');
  const of = (some: number) => `${formatCount(some)} of ${all}`;
  if (passed === 0) return tests.length === 0 ? 'No tests ran' : `None of ${all} ran to the end`;
  if (flaky > 0 && verdict === 'failed') return `${of(flaky)} passed only on a retry`;
  const retried = flaky > 0 ? `, ${formatCount(flaky)} only on a retry` : '';
  return `${passed < tests.length || passed === 1 ? of(passed) : isAll ? `All ${all}` : all} passed${retried}`;
}

/** `2 new problems in 5 tests; 1 fails differently; 3 known`: what a reader wants to know first. It is true alone. */
export function runSentence(run: Run): string {
  const { tests, outcomes, errors, selection } = run;
  const failed = tests.filter(({ verdict }) => countsAs(verdict, outcomes) === 'fail');
  const gaps = gapPhrases(run);
  if (run.copy?.sentence) return `${run.copy.sentence}; ${gaps.at(-1)}`;
  const limits = selection?.filters.length ? [...gaps, 'a partial run'] : gaps;
  const results =
    failed.length > 0 ? failurePhrases(run, failed, gaps.length === 0) : [passPhrase(run, limits.length === 0)];
  const outside = errors.length > 0 ? `, with ${plural(errors.length, 'error')} outside tests` : '';
  return [results.join('; ') + outside, ...limits].join('; ');
}

/** `2 failed` and the like, worst first. A custom outcome keeps its label as it is. */
export function countPhrases({
  tests,
  outcomes,
  copy,
}: { tests: Pick<Test, 'verdict'>[] } & Pick<Run, 'outcomes' | 'copy'>) {
  return countVerdicts(tests, outcomes, copy).map(([verdict, count]) => {
    return { outcome: describeVerdict(verdict, outcomes), text: countPhrase(verdict, count, outcomes) };
  });
}

export function countPhrase(verdict: Test['verdict'], count: number, outcomes: Run['outcomes']): string {
  const { label } = describeVerdict(verdict, outcomes);
  const ending = count > 1 && (verdict === 'error' || verdict === 'expected-failure') ? 's' : '';
  return `${formatCount(count)} ${Object.hasOwn(VERDICTS, verdict) ? label.toLowerCase() + ending : oneLine(label)}`;
}

/** `14/16 checks passed` and `3/3 assertions passed`, for those that there were. */
export function tallyPhrases(run: Run): string[] {
  const { checks, assertions } = countChecks(run);
  return [formatTally(checks, 'check'), formatTally(assertions, 'assertion')].filter(Boolean);
}

const LEFT_TO_THE_REPORT: string[] = [
  METADATA.repository,
  METADATA.system,
  METADATA.node,
  METADATA.dossier,
  METADATA.command,
];

/** The metadata that a short summary has room for. */
export function briefMetadata({ metadata }: Run): Field[] {
  return metadata
    .filter(({ name }) => !LEFT_TO_THE_REPORT.includes(name))
    .map(({ name, value }) => ({
      name,
      value: name === METADATA.commit ? value.replace(/^([0-9a-f]{10})[0-9a-f]{30,}$/, '$1') : value,
    }));
}

/** Whether tests need their project's name to be told apart. */
export function hasSeveralProjects({ tests }: Run): boolean {
  return tests.some(({ project }) => project !== tests[0]?.project);
}
