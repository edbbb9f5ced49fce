import './failures.css';
import { useMemo } from 'preact/hooks';
import type { Test } from '../../src/format/run';
import { attemptToShow } from '../../src/format/verdict';
import { headlineOf } from '../../src/read/failure';
import { likelyCauseLine } from '../../src/read/likely-cause';
import { formatTestLocation } from '../../src/read/test';
import { formatLocation, plural } from '../../src/text/numbers';
import { useRun } from '../data/run';
import { Link, toTest } from '../navigation/route';
import { BriefFailure } from '../parts/failure';
import { useShowMore } from '../parts/more';
import { ScreenshotImage } from '../parts/picture';
import { joinWithDots } from '../parts/text';
import { Trend, VerdictMark } from '../parts/verdict';
import { type Cause, causesOf } from './causes';

/** `heading` is what the card above says already. */
function FailedTest({ test, failure, heading }: Cause['tests'][number] & { heading: string }) {
  const others = (attemptToShow(test, useRun().outcomes)?.failureCount ?? 1) - 1;
  const hasValues = (failure?.expected ?? failure?.actual) !== undefined;
  const headline = failure && headlineOf(failure);
  return (
    <Link to={toTest(test.id)} class="test-row failed-test" data-test={`failure ${test.id}`}>
      <VerdictMark verdict={test.verdict} />
      <span class="grow stack">
        <span>
          <b>{test.title}</b> <Trend test={test} />{' '}
          <small>{joinWithDots(formatTestLocation(test), others > 0 && plural(others, 'more failure'))}</small>
        </span>
        {headline !== heading && headline && <span class="clamped">{headline}</span>}
        {failure && <BriefFailure failure={failure} />}
        {!hasValues && failure?.details && <small class="clipped">{failure.details}</small>}
        {test.likelyCause && <small class="difference-line">{likelyCauseLine(test.likelyCause)}</small>}
      </span>
      {failure?.screenshot && (
        <span class="failure-picture">
          <ScreenshotImage screenshot={failure.screenshot} thumbnail />
        </span>
      )}
    </Link>
  );
}

function CauseCard({ cause }: { cause: Cause }) {
  const { outcomes } = useRun();
  const [shown, more] = useShowMore(cause.tests, 3, 'tests with this cause');
  const { test, failure } = cause.tests[0] ?? {};
  const reason = (test && attemptToShow(test, outcomes)?.message) ?? 'No reason was recorded';
  const heading = headlineOf(failure ?? { message: reason });
  const isMixed = cause.tests.some((each) => each.failure && headlineOf(each.failure) !== heading);
  return (
    <div class="card cause">
      <div class="cause-head">
        <h3 class="clamped">{heading}</h3>
        {isMixed && <small class="similar">and similar</small>}
        <small class="grow clipped wide-only">{failure?.location && formatLocation(failure.location)}</small>
        {cause.tests.length > 1 && <span class="pill fail">{plural(cause.tests.length, 'test')}</span>}
      </div>
      {shown.map((each) => (
        <FailedTest key={each.test.id} {...each} heading={heading} />
      ))}
      {more}
    </div>
  );
}

/** With `flaky`, what went wrong in the tests that passed on a retry. */
export function Failures({ tests, flaky }: { tests: Test[]; flaky?: boolean }) {
  const { outcomes } = useRun();
  const causes = useMemo(() => causesOf(tests, outcomes, flaky), [tests, outcomes, flaky]);
  const [shown, more] = useShowMore(causes, flaky ? 3 : 10, 'causes');
  const title = flaky ? 'Passed on a retry' : 'Failures';
  if (causes.length === 0) return null;
  const count = causes.reduce((sum, cause) => sum + cause.tests.length, 0);
  return (
    <section class={flaky ? 'stack excused' : 'stack'} aria-label={title}>
      <div class="line">
        <h2>{title}</h2>
        <small>{`${plural(count, 'test')}, ${plural(causes.length, 'cause')}`}</small>
      </div>
      {shown.map((cause) => (
        <CauseCard key={cause.key} cause={cause} />
      ))}
      {more}
    </section>
  );
}
