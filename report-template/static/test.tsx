// What the document says about one test.

import { testInAttempt } from '../../src/format/own-fields';
import type { Attempt, Test } from '../../src/format/run';
import type { Note } from '../../src/read/attempt';
import { comparisonOf } from '../../src/read/pass-comparison';
import { TRENDS } from '../../src/read/run';
import { expectedFailureWarning, formatTestLocation } from '../../src/read/test';
import { isRepeat } from '../../src/read/visit';
import { attemptLine, TestFacts } from '../parts/about';
import { joinWithDots, Markdown } from '../parts/text';
import { Failures } from './failure';
import { CauseAndDifferences, PictureOfPass } from './pass-comparison';
import { Entries } from './steps';
import { VerdictLabel } from './summary';
import type { LoadedAttempt } from './types';

/** `notes` say what was left out of the detail. */
type ShownAttempt = LoadedAttempt & { notes?: Note[] };

/** A test on a page of its own starts with `h1`. In a longer document it is one of many. */
const HEADINGS = {
  page: { Title: 'h1', AttemptTitle: 'h2', Part: 'h3' },
  section: { Title: 'h3', AttemptTitle: 'h4', Part: 'h4' },
} as const;

interface TestProps {
  test: Test;
  attempts: ShownAttempt[];
  as: keyof typeof HEADINGS;
}

/** The id of a test's section. It is the test's address in the viewer too. */
export function anchorOf({ id }: Test): string {
  return `test=${id}`;
}

function AttemptSection({ test, as, index, detail, error, notes = [] }: Omit<TestProps, 'attempts'> & ShownAttempt) {
  const { AttemptTitle, Part } = HEADINGS[as];
  const { attempts } = test;
  const attempt = attempts[index] as Attempt;
  const comparison = comparisonOf(test, attempt);
  const warning = expectedFailureWarning(attempt);
  const parts = Object.entries({ Setup: detail?.setup, Steps: detail?.body, Teardown: detail?.teardown });
  return (
    <>
      {attempts.length > 1 && (
        <AttemptTitle class="attempt-title">
          Attempt {index + 1} of {attempts.length}: <VerdictLabel verdict={attempt.verdict} />
        </AttemptTitle>
      )}
      {attempts.length === 1 && as === 'page' && <h2>What happened</h2>}
      <TestFacts test={testInAttempt(test, attempt)} />
      <p>{joinWithDots(attempt.message, attemptLine(attempt))}</p>
      {warning && <p class="notice">{warning}</p>}
      {error && <p class="notice">The steps cannot be shown. {error}</p>}
      <Failures failures={detail?.failures ?? []} heading={Part} />
      <CauseAndDifferences test={test} attempt={attempt} />
      {comparison && <PictureOfPass comparison={comparison} />}
      {parts.map(
        ([name, entries]) =>
          entries?.some((entry) => !isRepeat(entry)) && [<Part>{name}</Part>, <Entries entries={entries} />],
      )}
      <Entries entries={notes} />
    </>
  );
}

export function TestSection({ test, attempts, as }: TestProps) {
  const { Title } = HEADINGS[as];
  const trend = test.history?.trend;
  return (
    <section class={`test-${as}`}>
      <Title id={anchorOf(test)}>
        <VerdictLabel verdict={test.verdict} />: {test.title}
      </Title>
      <p class="step-line">
        <small>{joinWithDots(formatTestLocation(test), test.tags.join(' '), trend && TRENDS[trend])}</small>
      </p>
      <Markdown text={test.description} />
      {attempts.map((attempt) => (
        <AttemptSection test={test} as={as} {...attempt} />
      ))}
      {attempts.length === 0 && [<TestFacts test={test} />, <p>The run ended before this test.</p>]}
    </section>
  );
}
