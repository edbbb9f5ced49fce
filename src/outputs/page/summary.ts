import type { Attempt, Run, Test } from '../../model/run';
import { attemptToShow, countChecks, countVerdicts, describeVerdict, type Verdict } from '../../model/verdict';
import { formatCount, formatDuration, formatTally } from '../../wording/format';
import { runSentence, TRENDS } from '../../wording/run';
import { factsOf, formatTestLocation, warningOn } from '../../wording/test';
import { cut, firstLine } from '../../wording/text';
import { failureSection, type Telling } from './failure';
import { type Content, dotted, fieldTable, html, link, type Markup, markdown, table } from './markup';

const SIGNS = { pass: '✓', fail: '✗', skip: '–' };
const LONGEST_REMARK = 200;

export function verdictLabel(verdict: Verdict, { outcomes }: Run): Markup {
  const { label, countsAs } = describeVerdict(verdict, outcomes);
  return html`<b class="${verdict === 'flaky' ? 'warn' : countsAs}">${SIGNS[countsAs]}&nbsp;${label}</b>`;
}

function tallies({ checks, assertions }: Pick<Attempt, 'checks' | 'assertions'>): Content[] {
  return [formatTally(checks, 'check'), formatTally(assertions, 'assertion')];
}

/** The run's title, verdict, counts, notes and the errors outside tests. */
export function runSummary(run: Run, telling: Telling, logo?: string): Markup {
  const counts = countVerdicts(run.tests, run.outcomes).map(
    ([verdict, count]) => html`${verdictLabel(verdict, run)}&nbsp;${formatCount(count)}`,
  );
  const started = `Started ${new Date(run.startedAt).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  return html`${logo && html`<img alt="" height="32" class="logo" src="${logo}">`}<h1>${run.title}</h1>
<p><big>${verdictLabel(run.verdict, run)}: ${runSentence(run)}</big></p>
<p>${dotted(...counts)}</p>
<p>${dotted(...tallies(countChecks(run)), started, `took ${formatDuration(run.duration)}`)}</p>
${run.notes.map((note) => html`<p><b class="warn">Note:</b> ${note}</p>`)}
${run.errors.length > 0 && html`<h2>Errors outside tests</h2>`}
${run.errors.map((error, index) => failureSection(error, index + 1, telling))}`;
}

export function metadataSection({ metadata }: Run): Content {
  return metadata.length > 0 && html`<h2>About this run</h2>\n${fieldTable(metadata)}`;
}

/** Where a test is, and what its author said of it. */
export function aboutTest(test: Test, { longest }: Telling): Markup {
  const trend = test.history?.trend;
  const links = test.links.map(({ url, label }) => link(url, label));
  return html`<p><small>${dotted(formatTestLocation(test), test.tags.join(' '), trend && TRENDS[trend])}</small></p>
${markdown(test.description && cut(test.description, longest))}
${fieldTable(factsOf(test).map(({ name, value }) => ({ name, value: cut(value, longest) })))}
${links.length > 0 && html`<p>${dotted(...links)}</p>`}`;
}

export function aboutAttempt(attempt: Attempt, test: Test, run: Run): Markup {
  const { attempts } = test;
  const which =
    attempts.length > 1 &&
    html`Attempt ${attempts.indexOf(attempt) + 1} of ${attempts.length}: ${verdictLabel(attempt.verdict, run)}`;
  const warning = warningOn(attempt);
  return html`<p>${dotted(which, attempt.message, ...tallies(attempt), formatDuration(attempt.duration))}</p>
${warning && html`<p><b class="warn">${warning}</b></p>`}`;
}

/** Tests with their verdicts. `address` gives the place that tells more of one. */
export function testTable(tests: Test[], run: Run, address: (test: Test) => string | undefined): Content {
  const rows = tests.map((test) => {
    const attempt = attemptToShow(test, run.outcomes);
    const [href, title] = [address(test), cut(test.title, 1_000)];
    const said = attempt && (warningOn(attempt) ?? attempt.message ?? attempt.failures[0]?.message);
    const remark = dotted(formatTestLocation(test), said && cut(firstLine(said), LONGEST_REMARK));
    return html`<tr><td nowrap>${verdictLabel(test.verdict, run)}</td><td>${
      href ? html`<a href="${href}">${title}</a>` : title
    }<br><small>${remark}</small></td><td nowrap>${attempt && formatDuration(attempt.duration)}</td></tr>\n`;
  });
  const head = ['Verdict', 'Test', 'Time'].map((name) => html`<th align="left">${name}</th>`);
  return tests.length > 0 && table([html`<tr>${head}</tr>`, rows]);
}
