// What the document says about the whole run.
import type { ComponentChildren } from 'preact';
import type { Test } from '../../src/format/run';
import { attemptToShow, countVerdicts, describeVerdict, type Verdict } from '../../src/format/verdict';
import { headlineOf } from '../../src/read/failure';
import { resolveFailures } from '../../src/read/resolve';
import { runSentence, tallyPhrases } from '../../src/read/run';
import { expectedFailureWarning, formatTestLocation } from '../../src/read/test';
import { knownIssueRemarks, TRIAGE_LABELS } from '../../src/read/triage';
import { formatCount, formatDuration } from '../../src/text/numbers';
import { cut, firstLine } from '../../src/text/text';
import { useRun } from '../data/run';
import { Fields, joinWithDots } from '../parts/text';
import { Causes } from './causes';
import { Failures } from './failure';

const SIGNS = { pass: '✓', fail: '✗', skip: '–' };
const LONGEST = { title: 1_000, remark: 200 };
/** These attributes draw the table where styles are blocked. */
const TABLE_LOOK = { border: '1', cellpadding: '4', cellspacing: '0' };

/** In text, as the viewer's icons cannot be read without styles. */
export function VerdictLabel({ verdict }: { verdict: Verdict }) {
  const { label, countsAs } = describeVerdict(verdict, useRun().outcomes);
  return <b class={verdict === 'flaky' ? 'warn' : countsAs}>{`${SIGNS[countsAs]}\u00a0${label}`}</b>;
}

/** The run's title, verdict, counts, notes, then `children`, then the errors outside tests. */
export function RunSummary({ logo, children }: { logo?: string; children?: ComponentChildren }) {
  const run = useRun();
  const started = `Started ${new Date(run.startedAt).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  return (
    <>
      {logo && <img alt="Logo" height={32} src={logo} />}
      <h1>{run.title}</h1>
      <p class="lead">
        <VerdictLabel verdict={run.verdict} />: {runSentence(run)}
      </p>
      <p>
        {countVerdicts(run.tests, run.outcomes, run.copy).map(([verdict, count], index) => [
          index > 0 && ' · ',
          <VerdictLabel verdict={verdict} />,
          `\u00a0${formatCount(count)}`,
        ])}
      </p>
      <p>{joinWithDots(...tallyPhrases(run), started, `took ${formatDuration(run.duration)}`)}</p>
      {[...run.notes, ...knownIssueRemarks(run.knownIssues)].map((note) => (
        <p class="notice">{note}</p>
      ))}
      <Causes />
      {children}
      {run.errors.length > 0 && <h2>Errors outside tests</h2>}
      <Failures failures={resolveFailures(run.errors)} heading="h3" />
    </>
  );
}

export function Metadata() {
  const { metadata } = useRun();
  return metadata.length > 0 && [<h2>About this run</h2>, <Fields fields={metadata} />];
}

function TestRow({ test, href, page }: { test: Test; href?: string; page?: number }) {
  const attempt = attemptToShow(test, useRun().outcomes);
  const failure = attempt?.failures[0];
  const remark = attempt && (expectedFailureWarning(attempt) ?? attempt.message ?? (failure && headlineOf(failure)));
  const title = cut(test.title, LONGEST.title);
  return (
    <tr>
      <td>
        <VerdictLabel verdict={test.verdict} />
      </td>
      <td>
        {href ? <a href={href}>{title}</a> : title}
        <br />
        <small>
          {joinWithDots(
            test.triage && TRIAGE_LABELS[test.triage],
            formatTestLocation(test),
            remark && cut(firstLine(remark), LONGEST.remark),
          )}
        </small>
      </td>
      <td>{attempt && formatDuration(attempt.duration)}</td>
      {page && (
        <td class="figure">
          <a href={href}>{page}</a>
        </td>
      )}
    </tr>
  );
}

interface TestTableProps {
  tests: Test[];
  /** The address that tells more about a test. */
  link(test: Test): string | undefined;
  page?(test: Test): number | undefined;
}

/** Tests with their verdicts. */
export function TestTable({ tests, link, page }: TestTableProps) {
  if (tests.length === 0) return null;
  return (
    <table class="test-table" {...TABLE_LOOK}>
      <thead>
        <tr>
          <th>Verdict</th>
          <th>Test</th>
          <th>Time</th>
          {page && <th class="figure">Page</th>}
        </tr>
      </thead>
      <tbody>
        {tests.map((test) => (
          <TestRow test={test} href={link(test)} page={page?.(test)} />
        ))}
      </tbody>
    </table>
  );
}
