// The pieces that a test's line is made of, while the run lasts and in its summary.
import type { Attempt, Run, Test } from '../../format/run';
import { decidingAttempt, describeVerdict, type Verdict } from '../../format/verdict';
import { countPhrases } from '../../read/run';
import { measurementLine } from '../../text/measurement';
import { formatCount, formatDuration, formatTally } from '../../text/numbers';
import { clipped, oneLine } from '../../text/text';
import type { Screen } from './screen';
import { nonBreaking } from './width';

const MARKS = { pass: '✓', fail: '✗', skip: '-' };
const SHOWN_MEASUREMENTS = 10;
const LONGEST_REMARK = 300;

/** A test's mark, and its title with its verdict. A passed test has only the mark. */
export function verdictLine(screen: Screen, { outcomes }: Run, test: Test, title: string) {
  const outcome = describeVerdict(test.verdict, outcomes);
  const attempt = decidingAttempt(test);
  const label = test.verdict === 'passed' ? '' : screen.inColourOf(outcome, nonBreaking(oneLine(outcome.label)));
  const facts = [
    attempt && formatTally(attempt.checks, 'check'),
    test.attempts.length > 1 && `${test.attempts.length} attempts`,
    test.history?.trend?.replace('-', ' '),
    attempt && outcome.countsAs !== 'skip' && formatDuration(attempt.duration),
  ].flatMap((fact) => (fact ? nonBreaking(fact) : []));
  return {
    mark: screen.inColourOf(outcome, test.verdict === 'flaky' ? outcome.code : MARKS[outcome.countsAs]),
    text: [title, label, facts.length > 0 && screen.paint.dim(facts.join(' · '))].filter(Boolean).join('  '),
  };
}

export function shortLine(text: string): string {
  return clipped(oneLine(text), LONGEST_REMARK);
}

/** A line for each of an attempt's first measurements. */
export function measurementLines({ paint }: Screen, { measurements, measurementCount }: Attempt): string[] {
  const lines = measurements
    .slice(0, SHOWN_MEASUREMENTS)
    .map((each) => (each.passed ? paint.dim : paint.red)(shortLine(measurementLine(each))));
  const more = measurementCount - lines.length;
  return more > 0 ? [...lines, paint.dim(`… and ${formatCount(more)} more measured`)] : lines;
}

/** `2 failed, 1 flaky, 12 passed`, each in its colour. */
export function countsLine(screen: Screen, tests: { verdict: Verdict }[], { outcomes, copy }: Run): string {
  return countPhrases({ tests, outcomes, copy })
    .map(({ outcome, text }) => screen.inColourOf(outcome, nonBreaking(text)))
    .join(', ');
}
