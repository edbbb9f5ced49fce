// One cause as a row of two lines, which unfolds to its tests.
import './problem.css';
import type { FailureSummary, Run, Test } from '../../src/format/run';
import { attemptToShow } from '../../src/format/verdict';
import { headlineOf } from '../../src/read/failure';
import { likelyCauseLine } from '../../src/read/likely-cause';
import { formatTestLocation } from '../../src/read/test';
import { ageOf, causeFacts, entriesToCopy, type Fact, type ResolvedCause } from '../../src/read/triage';
import { formatLocation, plural } from '../../src/text/numbers';
import { oneLine } from '../../src/text/text';
import { useRun } from '../data/run';
import { keep, useKept } from '../navigation/place';
import { Link, toTest } from '../navigation/route';
import { CopyButton } from '../parts/copy';
import { BriefFailure } from '../parts/failure';
import { Icon } from '../parts/icon';
import { showAtLeast, useShowMore } from '../parts/more';
import { ScreenshotImage } from '../parts/picture';
import { ExternalLink, joinWithDots } from '../parts/text';
import { Trend, VerdictMark } from '../parts/verdict';

const says = ({ summary }: ResolvedCause, text: string) => summary.includes(oneLine(text).slice(0, 200));

/** The failure that the cause names, or else the first. A test is listed by a later one if the first is known. */
function failureOf(test: Test, cause: ResolvedCause, { outcomes }: Run): FailureSummary | undefined {
  const failures = attemptToShow(test, outcomes)?.failures ?? [];
  return failures.find((failure) => says(cause, headlineOf(failure))) ?? failures[0];
}

function Thumbnail({ failure }: { failure?: FailureSummary }) {
  return failure?.screenshot ? (
    <span class="failure-picture">
      <ScreenshotImage screenshot={failure.screenshot} thumbnail />
    </span>
  ) : null;
}

function FailedTest({ test, cause }: { test: Test; cause: ResolvedCause }) {
  const run = useRun();
  const failure = failureOf(test, cause, run);
  const others = (attemptToShow(test, run.outcomes)?.failureCount ?? 1) - 1;
  const hasValues = (failure?.expected ?? failure?.actual) !== undefined;
  const headline = failure && headlineOf(failure);
  const known = test.knownIssues?.map(({ issue, owner, until }) =>
    joinWithDots(`Known issue ${issue}`, owner, until && `until ${until}`),
  );
  const age = cause.tests.length > 1 && test.triage !== 'new' && ageOf(test, run)?.text;
  return (
    <Link to={toTest(test.id)} class="test-row failed-test" data-test={`failure ${test.id}`}>
      <VerdictMark verdict={test.verdict} />
      <span class="grow stack">
        <span>
          <b>{test.title}</b> <Trend test={test} />{' '}
          <small>{joinWithDots(formatTestLocation(test), others > 0 && plural(others, 'more failure'), age)}</small>
        </span>
        {headline && !says(cause, headline) && <span class="clamped">{headline}</span>}
        {failure && <BriefFailure failure={failure} />}
        {!hasValues && failure?.details && <small class="clipped">{failure.details}</small>}
        {test.likelyCause && (test.likelyCause.step || !says(cause, test.likelyCause.summary)) && (
          <small class="difference-line">{likelyCauseLine(test.likelyCause)}</small>
        )}
        {known?.map((line) => (
          <small>{line}</small>
        ))}
      </span>
      <Thumbnail failure={failure} />
    </Link>
  );
}

function Unfolded({ cause }: { cause: ResolvedCause }) {
  const { id, tests, notRun } = cause;
  const [shown, more] = useShowMore([...tests, ...notRun], 3, 'tests', id);
  const unknown = tests.filter(({ triage, verdict }) => triage !== 'known' && verdict !== 'flaky');
  const canCopy = unknown.some(({ attempts }) => attempts.at(-1)?.failures.length);
  return (
    <div class="problem-tests">
      {shown.map((test, index) =>
        index < tests.length ? (
          <FailedTest key={test.id} test={test} cause={cause} />
        ) : (
          <Link key={test.id} to={toTest(test.id)} class="test-row" data-test={`failure ${test.id}`}>
            <VerdictMark verdict={test.verdict} />
            <span>
              {test.title} <small>{joinWithDots('Did not run', formatTestLocation(test))}</small>
            </span>
          </Link>
        ),
      )}
      <div class="line">
        {more}
        {canCopy && <CopyButton label="Copy known-issue entry" text={() => entriesToCopy(unknown)} />}
        <Link to={{ q: `cause:${id}` }} class="button">
          Only this problem
        </Link>
      </div>
    </div>
  );
}

/** The second line: what the summary leaves out, of the failure and its reason. */
function whyOf(cause: ResolvedCause, failure: FailureSummary | undefined, isOpen: boolean): [string, string?] {
  const likely = cause.tests.find(({ likelyCause }) => likelyCause)?.likelyCause;
  const headline = failure && headlineOf(failure);
  if (likely && !says(cause, likely.summary)) return ['Likely cause:', likely.summary];
  if (likely) return isOpen ? ['This is the likely cause.', likely.reason] : ['Likely cause of:', headline];
  // An unfolded problem has these in the row of each test.
  const [explanation, inner] = isOpen ? [] : [failure?.explanation?.summary, failure?.causes?.[0]];
  const unsaid = [explanation, !isOpen && headline, inner].find((text) => text && !says(cause, text));
  if (unsaid) return [unsaid === inner ? 'Caused by' : '', unsaid];
  return failure?.location ? ['At', formatLocation(failure.location)] : [''];
}

/** An issue that is only an address is named by its last two parts. */
function ShortFact({ text, url }: Fact) {
  const label = text === url ? text.replace(/^.*\/(?=[^/]+\/[^/]+\/?$)/, '') : text;
  return (
    <span class="clipped" title={text}>
      {url ? <ExternalLink url={url} label={label} /> : text}
    </span>
  );
}

/** Unfolds the problem as far as the test with this id, and says whether it has that test. */
export function revealTest({ id, tests }: ResolvedCause, testId?: string): boolean {
  const index = tests.findIndex((test) => test.id === testId);
  if (index > 0) {
    keep(id, () => true);
    showAtLeast(id, index + 1);
  }
  return index >= 0;
}

/** With `hasRoom` it is unfolded until the reader folds it. */
export function Problem({ cause, hasRoom }: { cause: ResolvedCause; hasRoom: boolean }) {
  const run = useRun();
  const [isOpen, setOpen] = useKept(cause.id, hasRoom);
  const first = cause.tests[0] as Test;
  const failure = failureOf(first, cause, run);
  const [label, why] = whyOf(cause, failure, isOpen);
  const [size, ...facts] = causeFacts(cause, run);
  return (
    <div class={isOpen ? 'problem open' : 'problem'}>
      <div class="problem-head">
        <h3>
          <button type="button" aria-expanded={isOpen} title={cause.summary} onClick={() => setOpen(!isOpen)}>
            <Icon name={isOpen ? 'down' : 'right'} />
            <span class="clamped">{cause.summary}</span>
          </button>
        </h3>
        <p class="problem-why clamped">
          <small>{label}</small> {why}
        </p>
        <p class="problem-size">
          <b>{size?.text}</b>
          {!isOpen && (
            <Link to={toTest(first.id)} class="clipped" title={first.title} data-test={`failure ${first.id}`}>
              {first.title}
            </Link>
          )}
        </p>
        <small class="problem-record">
          {facts.map((fact) => (
            <ShortFact {...fact} />
          ))}
        </small>
        {!isOpen && <Thumbnail failure={failure} />}
      </div>
      {isOpen && <Unfolded cause={cause} />}
    </div>
  );
}
