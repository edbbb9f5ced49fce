// One test as plain text.

import { testInAttempt } from '../../format/own-fields';
import type { Attempt, Field, Run, Test } from '../../format/run';
import { describeVerdict } from '../../format/verdict';
import type { Check, Entry, Step } from '../../read/attempt';
import { logText, verdictRemark } from '../../read/entry';
import { numberedFailure } from '../../read/failure-text';
import { likelyCauseLines } from '../../read/likely-cause';
import { withMethodRows } from '../../read/methods';
import { requestText } from '../../read/request';
import { messageCounts, messageLines, socketLine } from '../../read/socket';
import { expectedFailureWarning, formatTestLocation, testFields } from '../../read/test';
import { allEntries, entriesIn, startOf, type Visitor, visit } from '../../read/visit';
import { type Report, readAttempt } from '../../store/report';
import { measurementLine } from '../../text/measurement';
import { formatDuration, formatSize, formatTally } from '../../text/numbers';
import { indented, oneLine, toPlainText } from '../../text/text';

const TIME_WIDTH = 9;
const PIECE_LENGTH = 2 ** 16;

function listed(fields: Field[] = []): string[] {
  return fields.map(({ name, value }) => `${name}: ${value}`);
}

function stepText(step: Step): string {
  const { request } = step;
  if (request)
    return `request: ${requestText(request, step.verdict === 'passed' ? undefined : (verdictRemark(step) ?? step.verdict))}`;
  const lead =
    step.kind === 'step' ? ['step', step.number].filter(Boolean).join(' ') : step.isMethod ? 'method' : step.kind;
  const title = [step.sentence, step.subject].filter(Boolean).join(' ');
  const ending = [step.verdict, formatDuration(step.duration), verdictRemark(step)].filter(Boolean).join(', ');
  const params = step.kind === 'step' ? [...listed(step.params), ...listed(step.annotations)] : [];
  return [`${lead}: ${oneLine(title)} [${ending}]`, ...params, ...(step.message ? [step.message] : [])].join('\n');
}

function checkText(check: Check): string {
  const { title, verdict, expected, actual, measurement } = check;
  const ending = verdictRemark(check) ?? verdict;
  if (measurement) return `check: ${measurementLine(measurement)} [${ending}]`;
  const values = [expected !== undefined && `expected: ${expected}`, actual !== undefined && `actual:   ${actual}`];
  return [`check: ${oneLine(title)} [${ending}]`, ...values.filter(Boolean)].join('\n');
}

const TEXTS: Visitor<string | undefined> = {
  step: stepText,
  check: checkText,
  log: (log) => (log.source === 'stdout' || log.source === 'stderr' ? `${log.source}: ` : '') + logText(log),
  screenshot: ({ cause, title }) => (cause === 'snap' || cause === 'attached' ? `screenshot: ${title}` : undefined),
  attachment: ({ name, contentType, size, file }) =>
    `attachment: ${name} (${[contentType, formatSize(size), file].filter(Boolean).join(', ')})`,
  comparison: ({ name, diff }) => [`comparison: ${name}`, diff].filter(Boolean).join('\n'),
  note: ({ message }) => `note: ${message}`,
  request: (request) => `request: ${requestText(request)}`,
  requests: ({ title }) => title,
  socket: (event) =>
    [
      `socket: ${socketLine(event)}`,
      ...(event.isLast ? [messageCounts(event.socket), ...messageLines(event.socket)] : []),
    ].join('\n'),
};

/** A routine step gets a line only if something was said in it. */
function* entryLines(entries: Entry[], depth: number): Iterable<string> {
  for (const entry of entries) {
    const inner = () => entryLines(entriesIn(entry), depth + 1);
    if (entry.type === 'step' && entry.routine && inner()[Symbol.iterator]().next().done) continue;
    const text = visit(entry, TEXTS);
    const lead = `${`${(startOf(entry) / 1000).toFixed(3)}s`.padStart(TIME_WIDTH)}  ${'  '.repeat(depth)}`;
    if (text !== undefined) yield lead + indented(toPlainText(text), lead.length + 4);
    yield* inner();
  }
}

function heading(test: Test, run: Run): string {
  const fields = [
    { name: 'Verdict', value: describeVerdict(test.verdict, run.outcomes).label },
    { name: 'Test', value: formatTestLocation(test) },
    { name: 'Run', value: `${run.title}, ${new Date(run.startedAt).toISOString()}` },
    ...(test.tags.length > 0 ? [{ name: 'Tags', value: test.tags.join(' ') }] : []),
    ...testFields(test),
    ...test.links.map(({ label, url }) => ({ name: label ?? 'Link', value: url })),
  ];
  const parts = [
    oneLine(test.title),
    listed(fields).map(oneLine).join('\n'),
    toPlainText(test.description ?? '').trim(),
  ];
  return parts.filter(Boolean).join('\n\n');
}

function attemptHeading(attempt: Attempt, test: Test, run: Run): string {
  const facts = [
    describeVerdict(attempt.verdict, run.outcomes).label,
    formatDuration(attempt.duration),
    formatTally(attempt.checks, 'check'),
    formatTally(attempt.assertions, 'assertion'),
  ];
  const differ = test.attempts.some((each) => each.own);
  const own = differ ? listed(testFields(testInAttempt(test, attempt))) : [];
  const which = `Attempt ${test.attempts.indexOf(attempt) + 1} of ${test.attempts.length}`;
  const lines = [
    `${which}: ${facts.filter(Boolean).join(', ')}`,
    attempt.message,
    expectedFailureWarning(attempt),
    ...own,
  ];
  return lines.flatMap((line) => (line ? oneLine(line) : [])).join('\n');
}

/** A test's log, in pieces, with one attempt in memory at a time. */
export async function* testText(test: Test, report: Report): AsyncIterable<string> {
  yield `${heading(test, report.run)}\n`;
  if (test.attempts.length === 0) yield '\nThe run ended before this test.\n';
  for (const attempt of test.attempts) {
    const detail = await readAttempt(report, attempt);
    let piece = `\n${attemptHeading(attempt, test, report.run)}\n`;
    for (const line of entryLines(allEntries(withMethodRows(detail)), 0)) {
      piece += `${line}\n`;
      if (piece.length < PIECE_LENGTH) continue;
      yield piece;
      piece = '';
    }
    yield piece + (detail.failures.length > 0 ? '\nFailures\n' : '');
    for (const failure of detail.failures) yield `\n${numberedFailure(failure)}\n`;
    const lines = likelyCauseLines(test, attempt, Number.POSITIVE_INFINITY);
    if (lines.length > 0) yield `\n${lines.map(oneLine).join('\n')}\n`;
  }
}
