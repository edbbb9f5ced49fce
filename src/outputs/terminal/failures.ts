// The part of the closing summary that says what went wrong.
import { parseStackLine } from '../../failure/errors';
import type { Test } from '../../format/run';
import { byUrgency } from '../../format/triage';
import { countsAs, decidingAttempt, lastFailedAttempt } from '../../format/verdict';
import type { Failure } from '../../read/attempt';
import { explanationLines } from '../../read/explanation';
import { formatFailureLocation } from '../../read/failure';
import { failureLines } from '../../read/failure-text';
import { likelyCauseLines } from '../../read/likely-cause';
import { resolveFailures } from '../../read/resolve';
import { formatTestName } from '../../read/test';
import { triageFacts } from '../../read/triage';
import { entriesOfType } from '../../read/visit';
import { type Report, readAttempt } from '../../store/report';
import { formatCount, formatLocation, plural } from '../../text/numbers';
import { clipped, oneLine } from '../../text/text';
import { shortLine, verdictLine } from './marks';
import type { Screen } from './screen';

const SHOWN_FAILURES = 20;
const SHOWN_KNOWN_ISSUES = 10;
const LONGEST_LINE = 300;
/** The lines of one message. The more failures there are, the fewer each gets, so that the summary stays short. */
const LINES = { inAll: 200, most: 20, fewest: 4 };

interface PrintOptions {
  paths: boolean;
  lines: number;
}

function printFailure(screen: Screen, failure: Failure, lead: string, options: PrintOptions): void {
  const { dim } = screen.paint;
  const { paths } = options;
  const lines = options.lines + explanationLines(failure.explanation).length;
  const said = failureLines(failure, { message: 'parsed', difference: true, room: lines }).filter(
    ({ text }) => paths || !parseStackLine(text),
  );
  const shown = said.slice(0, lines).map(({ text, colour }) => {
    const line = clipped(text, LONGEST_LINE);
    return colour ? screen.paint[colour](line) : line;
  });
  if (said.length > lines) shown.push(dim(`… ${plural(said.length - lines, 'more line')}`));
  const where = formatFailureLocation(paths ? failure : { steps: failure.steps });
  screen.line([...shown, ...(where ? [dim(clipped(where, LONGEST_LINE))] : [])].join('\n'), lead);
}

function printFailures(screen: Screen, failures: Failure[], options: PrintOptions): void {
  const shown = failures.slice(0, SHOWN_FAILURES);
  const width = String(shown.length).length;
  for (const failure of shown) printFailure(screen, failure, `  ${String(failure.number).padStart(width)}) `, options);
  const more = failures.length - shown.length;
  if (more > 0) screen.line(screen.paint.dim(`… and ${formatCount(more)} more in the report`), '  ');
}

async function printTest(screen: Screen, report: Report, test: Test, options: PrintOptions): Promise<void> {
  const { run } = report;
  const { bold, dim } = screen.paint;
  const attempt = lastFailedAttempt(test, run.outcomes);
  const { mark, text } = verdictLine(screen, run, test, bold(formatTestName(test)));
  screen.line();
  screen.line(text, `${mark} `);
  const parameters = test.parameters.map(({ name, value }) => `${name}=${value}`).join(', ');
  const about = [
    options.paths && oneLine(formatLocation(test)),
    test.owner && shortLine(test.owner),
    shortLine(parameters),
    ...triageFacts(test, run).map(({ text }) => shortLine(text)),
  ];
  if (about.some(Boolean)) screen.line(dim(about.filter(Boolean).join(' · ')), '  ');
  if (attempt?.message) screen.line(shortLine(attempt.message), '  ');
  if (attempt) printFailures(screen, (await readAttempt(report, attempt)).failures, options);
  const lines = likelyCauseLines(test, attempt).map(oneLine);
  for (const line of lines)
    screen.line(line === lines[0] && test.likelyCause ? screen.paint.cyan(line) : dim(line), '  ');
}

/** Flaky tests, then failed tests with the new ones first, then errors outside any test. */
export async function printFailedTests(screen: Screen, report: Report, paths: boolean): Promise<void> {
  const { tests, outcomes, errors } = report.run;
  // A known failure has only its line among the causes.
  const failed = tests
    .filter(({ verdict, triage }) => countsAs(verdict, outcomes) === 'fail' && triage !== 'known')
    .sort(byUrgency);
  const count = failed.reduce((sum, test) => sum + (decidingAttempt(test)?.failureCount ?? 0), errors.length);
  const lines = Math.max(LINES.fewest, Math.min(LINES.most, Math.floor(LINES.inAll / count)));
  for (const test of tests) {
    if (test.verdict === 'flaky') await printTest(screen, report, test, { paths, lines: LINES.fewest });
  }
  for (const test of failed) await printTest(screen, report, test, { paths, lines });
  if (errors.length === 0) return;
  screen.line();
  screen.line(screen.paint.bold(`${plural(errors.length, 'error')} outside any test`), `${screen.paint.red('✗')} `);
  printFailures(screen, resolveFailures(errors), { paths, lines: LINES.most });
}

/** The checks under `knownIssue`, one line for each issue in each test. */
export async function printKnownIssues(screen: Screen, report: Report): Promise<void> {
  const lines = new Set<string>();
  for (const test of report.run.tests) {
    const attempt = decidingAttempt(test);
    if (!attempt?.checks.known && !attempt?.perhapsFixed) continue;
    for (const entry of entriesOfType(await readAttempt(report, attempt), 'check')) {
      if (!entry.knownIssue || !['known', 'passed'].includes(entry.verdict)) continue;
      const fixed = entry.verdict === 'passed' ? screen.paint.green('Perhaps fixed: ') : '';
      const where = screen.paint.dim(`in ${formatTestName(test)}`);
      lines.add(`${screen.paint.yellow(shortLine(entry.knownIssue))}  ${fixed}${shortLine(entry.title)} ${where}`);
    }
  }
  if (lines.size === 0) return;
  screen.line();
  screen.line(screen.paint.bold('Known issues'));
  for (const line of [...lines].slice(0, SHOWN_KNOWN_ISSUES)) screen.line(line, '  ');
  const more = lines.size - SHOWN_KNOWN_ISSUES;
  if (more > 0) screen.line(screen.paint.dim(`… and ${formatCount(more)} more in the report`), '  ');
}
