// Whether a finished run may be shipped. What is in doubt is a reason to refuse.
import { LAST_FAILED } from '../format/filters';
import type { Run } from '../format/run';
import { anyFailed, countsAs } from '../format/verdict';
import { headlineOf } from '../read/failure';
import { gapPhrases } from '../read/run';
import { formatTestName } from '../read/test';
import { resolveCauses } from '../read/triage';
import { formatCount, plural } from '../text/numbers';

const SHOWN = { causes: 20, tests: 3, errors: 5 };

/** A reason, and the lines that go with it. */
export type Refusal = [reason: string, ...details: string[]];

function firstOf(lines: string[], count: number): string[] {
  return lines.length > count ? [...lines.slice(0, count), `… and ${formatCount(lines.length - count)} more`] : lines;
}

function unknownFailures({ tests, outcomes, causes, knownIssues }: Run): Refusal | false {
  const unknown = tests.filter(({ verdict, triage }) => countsAs(verdict, outcomes) === 'fail' && triage !== 'known');
  const lines = resolveCauses(causes, unknown).map(({ summary, tests }) =>
    [summary, ...firstOf(tests.map(formatTestName), SHOWN.tests)].join('\n  '),
  );
  const why = knownIssues ? `${unknown.length === 1 ? 'is' : 'are'} not known` : 'there is no file of known issues';
  return (
    unknown.length > 0 && [
      `${plural(unknown.length, 'test')} failed${knownIssues ? '' : ','} and ${why}:`,
      ...firstOf(lines, SHOWN.causes),
    ]
  );
}

/** Why the gate stays shut. The run must have its triage. */
export function refusalsOf(run: Run, minTests = 1): Refusal[] {
  const { tests, outcomes, errors, verdict, selection, knownIssues, failsOnFlaky } = run;
  const ran = tests.filter((test) => countsAs(test.verdict, outcomes) !== 'skip').length;
  const flaky = tests.filter((test) => test.verdict === 'flaky').length;
  // A run that was asked for one project or one tag is that whole run. These two are never meant as a suite.
  const accidental = selection?.filters.filter((filter) => [LAST_FAILED, 'test.only'].includes(filter)) ?? [];
  const gaps = [...gapPhrases(run), ...accidental.map((filter) => `${filter} left tests out`)];
  const mistakes = knownIssues?.mistakes ?? [];
  const isUnexplained = verdict !== 'passed' && !(verdict === 'failed' && anyFailed(tests, outcomes));
  const refusals: (Refusal | false)[] = [
    gaps.length > 0 && [`The run is not whole: ${gaps.join('; ')}.`],
    ran === 0 && [tests.length === 0 ? 'No tests ran.' : `None of ${plural(tests.length, 'test')} ran to the end.`],
    ran > 0 &&
      ran < minTests && [`Only ${plural(ran, 'test')} ran, and --min-tests asks for ${formatCount(minTests)}.`],
    errors.length > 0 && [
      `The run has ${plural(errors.length, 'error')} outside its tests:`,
      ...firstOf(errors.map(headlineOf), SHOWN.errors),
    ],
    mistakes.length > 0 && ['The file of known issues has to be mended:', ...mistakes],
    !!failsOnFlaky && flaky > 0 && [`${plural(flaky, 'test')} passed only on a retry, and failOnFlakyTests is set.`],
    unknownFailures(run),
  ];
  const found = refusals.filter((refusal) => refusal !== false);
  return found.length === 0 && isUnexplained
    ? [['The run did not pass, and no failed test explains that.', ...run.notes]]
    : found;
}
