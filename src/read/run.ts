// What every output says about a whole run.

import { type Field, METADATA, type Run, type Test } from '../format/run';
import { countChecks, countsAs, countVerdicts, describeVerdict, VERDICTS } from '../format/verdict';
import { formatCount, formatTally, plural } from '../text/numbers';
import { oneLine } from '../text/text';

/** `Shards 2, 3 of 4 are missing, …`, for a report that joins shards. */
export function missingShards(total: number, present: number[]): string {
  const missing = Array.from({ length: total }, (_, index) => index + 1).filter((shard) => !present.includes(shard));
  const [noun, verb, whose] = missing.length === 1 ? ['Shard', 'is', 'its'] : ['Shards', 'are', 'their'];
  return `${noun} ${missing.join(', ')} of ${total} ${verb} missing, so ${whose} tests are not in this report.`;
}

export const TRENDS = { 'newly-failing': 'Newly failing', fixed: 'Fixed', 'often-flaky': 'Often flaky' } as const;

/** `2 of 40 tests failed`: what a reader wants to know first. */
export function runSentence({ tests, outcomes, errors, verdict }: Run): string {
  const count = (meaning: string) => tests.filter((test) => countsAs(test.verdict, outcomes) === meaning).length;
  const flaky = tests.filter((test) => test.verdict === 'flaky').length;
  const [failed, passed, all] = [count('fail'), count('pass'), plural(tests.length, 'test')];
  const outside = errors.length > 0 ? `, with ${plural(errors.length, 'error')} outside tests` : '';
  const of = (some: number) => `${formatCount(some)} of ${all}`;
  if (failed > 0) return `${of(failed)} failed${outside}`;
  if (passed === 0) return `${tests.length === 0 ? 'No tests ran' : `None of ${all} ran to the end`}${outside}`;
  if (flaky > 0 && verdict === 'failed') return `${of(flaky)} passed only on a retry${outside}`;
  const retried = flaky > 0 ? `, ${formatCount(flaky)} only on a retry` : '';
  return `${passed === tests.length && passed > 1 ? `All ${all}` : of(passed)} passed${retried}${outside}`;
}

/** `2 failed` and the like, worst first. A custom outcome keeps its label as it is. */
export function countPhrases({ tests, outcomes }: { tests: Pick<Test, 'verdict'>[] } & Pick<Run, 'outcomes'>) {
  return countVerdicts(tests, outcomes).map(([verdict, count]) => {
    const outcome = describeVerdict(verdict, outcomes);
    const ending = count > 1 && (verdict === 'error' || verdict === 'expected-failure') ? 's' : '';
    const label = Object.hasOwn(VERDICTS, verdict) ? outcome.label.toLowerCase() + ending : oneLine(outcome.label);
    return { outcome, text: `${formatCount(count)} ${label}` };
  });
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
