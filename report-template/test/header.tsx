import './header.css';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { errorContextIn, pageSnapshotIn } from '../../src/failure/page-snapshot';
import { blobPiece } from '../../src/format/container';
import { ifPossible } from '../../src/format/if-possible';
import { testInAttempt } from '../../src/format/own-fields';
import type { Attempt, Test } from '../../src/format/run';
import type { Detail } from '../../src/read/attempt';
import { resolveElements } from '../../src/read/page-elements';
import { rerunCommand } from '../../src/read/rerun-command';
import { expectedFailureWarning, formatTestLocation, testFields } from '../../src/read/test';
import { type ShownAttempt, testAsMarkdown } from '../../src/read/test-markdown';
import { attachmentsIn } from '../../src/read/visit';
import { formatCount } from '../../src/text/numbers';
import { readJsonSync, readTextSync } from '../data/pieces';
import { useRun } from '../data/run';
import { useKeys } from '../navigation/keys';
import { Link, navigate, TO_RUN, toTest } from '../navigation/route';
import { searchTerm } from '../navigation/search';
import { attemptLine, TestFacts } from '../parts/about';
import { CopyButton } from '../parts/copy';
import { Icon, IconButton } from '../parts/icon';
import { joinWithDots, Markdown } from '../parts/text';
import { RecentVerdicts, Trend, VerdictMark, verdictStyle } from '../parts/verdict';

/** A title of more characters is set smaller, to leave the first screen to the failure. */
const LONG_TITLE = 100;

interface HeaderProps {
  test: Test;
  attempt?: Attempt;
  detail?: Detail;
  order: Test[];
}

/** Safari allows copying only during the click, so this cannot wait for the rest of the file. */
function pagesOf(detail: Detail): Pick<ShownAttempt, 'pages' | 'pageSnapshot'> {
  const pages: ShownAttempt['pages'] = new Map();
  for (const failure of detail.failures) {
    const { elements } = failure;
    if (elements) ifPossible(() => pages.set(failure, resolveElements(readJsonSync(blobPiece(elements)))));
  }
  const blob = errorContextIn(attachmentsIn(detail));
  return { pages, pageSnapshot: blob && ifPossible(() => pageSnapshotIn(readTextSync(blobPiece(blob)))) };
}

function Toolbar({ test, attempt, detail, order }: HeaderProps) {
  const run = useRun();
  const position = order.indexOf(test);
  const [previous, next] = [order[position - 1], order[position + 1]];
  const open = (other?: Test) => () => other && navigate(toTest(other.id));
  useKeys({ j: open(next), k: open(previous), Escape: () => navigate(TO_RUN) });
  return (
    <div class="line test-tools">
      {attempt && !!detail?.failures.length && (
        <CopyButton
          label="Copy as Markdown"
          text={() => testAsMarkdown(test, run, { attempt, detail, ...pagesOf(detail) })}
        />
      )}
      <CopyButton label="Copy rerun command" icon="terminal" text={() => rerunCommand(test, run)} />
      <nav class="line" aria-label="Other tests">
        {position >= 0 && (
          <small class="wide-only">{`${formatCount(position + 1)} of ${formatCount(order.length)}`}</small>
        )}
        <IconButton icon="up" label="Previous test" disabled={!previous} onClick={open(previous)} />
        <IconButton icon="down" label="Next test" disabled={!next} onClick={open(next)} />
      </nav>
    </div>
  );
}

/** Whether the description and the fields would push the failure off the first screen. */
function isWordy(test: Test): boolean {
  const text = [test.description, ...testFields(test).map(({ name, value }) => name + value)].join(' ');
  return text.length > 700 || text.split('\n').length > 6;
}

/** What the author said of a test. */
function About({ test }: { test: Test }) {
  return (
    <>
      <Markdown text={test.description} />
      <TestFacts test={test} />
    </>
  );
}

export function TestHeader(props: HeaderProps) {
  const { test, attempt } = props;
  const { outcomes } = useRun();
  const heading = useRef<HTMLHeadingElement>(null);
  // A screen reader then starts at the title, and Tab goes on from there.
  useLayoutEffect(() => heading.current?.focus({ preventScroll: true }), []);
  const warning = attempt && expectedFailureWarning(attempt);
  return (
    <>
      <div class="stack test-head">
        <div class="test-title">
          <Link to={TO_RUN} class="button">
            <Icon name="left" /> All tests
          </Link>
          <span class={`verdict run-verdict ${verdictStyle(test.verdict, outcomes).tone}`}>
            <VerdictMark verdict={test.verdict} worded />
          </span>
          <h1 ref={heading} tabIndex={-1} class={test.title.length > LONG_TITLE ? 'long' : undefined}>
            {test.title}
          </h1>
          <Toolbar {...props} />
        </div>
        <div class="line">
          <small>{joinWithDots(formatTestLocation(test), attempt && attemptLine(attempt))}</small>
          {test.tags.map((tag) => (
            <Link to={{ ...TO_RUN, view: undefined, q: searchTerm('@', tag.slice(1)) }} class="pill">
              {tag}
            </Link>
          ))}
          <Trend test={test} />
          {!!test.history?.verdicts.length && <small>Earlier runs</small>}
          <RecentVerdicts test={test} />
        </div>
        {attempt?.message && <p class="test-message">{attempt.message}</p>}
        {isWordy(test) ? (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
          <div class="card padded wordy" tabIndex={0}>
            <About test={testInAttempt(test, attempt)} />
          </div>
        ) : (
          <About test={testInAttempt(test, attempt)} />
        )}
        {warning && <p class="notice">{warning}</p>}
      </div>
      {test.attempts.length > 1 && (
        <nav class="tabs" aria-label="Attempts">
          {test.attempts.map((each, index) => (
            <Link to={toTest(test.id, index)} aria-current={each === attempt}>
              <VerdictMark verdict={each.verdict} /> Attempt {index + 1}
            </Link>
          ))}
        </nav>
      )}
    </>
  );
}
