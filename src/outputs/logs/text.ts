// One test as plain text.

import { allEntries, type Check, type Entry, type Step } from '../../format/detail';
import { testInAttempt } from '../../format/own-fields';
import type { Attempt, Field, Run, Test } from '../../format/run';
import { describeVerdict } from '../../format/verdict';
import { isHookOrFixture, isRoutineCall, logText, verdictRemark } from '../../read/entry';
import { failureText } from '../../read/failure';
import { comparisonLines } from '../../read/pass-comparison';
import { requestText } from '../../read/request';
import { isRequestGroup, requestOf, withRequestRows } from '../../read/request-rows';
import { expectedFailureWarning, formatTestLocation, testFields } from '../../read/test';
import { type Report, readDetail } from '../../store/report';
import { stepWording } from '../../text/action';
import { measurementLine } from '../../text/measurement';
import { formatDuration, formatSize, formatTally } from '../../text/numbers';
import { indented, oneLine, toPlainText } from '../../text/text';

const TIME_WIDTH = 9;
const PIECE_LENGTH = 2 ** 16;

function listed(fields: Field[] = []): string[] {
  return fields.map(({ name, value }) => `${name}: ${value}`);
}

function stepText(step: Step): string {
  const request = requestOf(step);
  if (request)
    return `request: ${requestText(request, step.verdict === 'passed' ? undefined : (verdictRemark(step) ?? step.verdict))}`;
  if (isRequestGroup(step)) return step.title;
  const lead = step.kind === 'step' ? ['step', step.number].filter(Boolean).join(' ') : step.kind;
  const wording = stepWording(step);
  const title = [wording.title, wording.subtitle].filter(Boolean).join(' ');
  const ending = [step.verdict, formatDuration(step.duration), verdictRemark(step)].filter(Boolean).join(', ');
  const params = step.kind === 'step' ? listed(step.params) : [];
  return [`${lead}: ${oneLine(title)} [${ending}]`, ...params, ...(step.message ? [step.message] : [])].join('\n');
}

function checkText(check: Check): string {
  const { title, verdict, expected, actual, measurement } = check;
  const ending = verdictRemark(check) ?? verdict;
  if (measurement) return `check: ${measurementLine(measurement)} [${ending}]`;
  const values = [expected !== undefined && `expected: ${expected}`, actual !== undefined && `actual:   ${actual}`];
  return [`check: ${oneLine(title)} [${ending}]`, ...values.filter(Boolean)].join('\n');
}

function entryText(entry: Entry): string | undefined {
  switch (entry.type) {
    case 'step':
      return stepText(entry);
    case 'check':
      return checkText(entry);
    case 'log':
      return (entry.source === 'stdout' || entry.source === 'stderr' ? `${entry.source}: ` : '') + logText(entry);
    case 'screenshot':
      return entry.cause === 'snap' || entry.cause === 'attached' ? `screenshot: ${entry.title}` : undefined;
    case 'attachment':
      return `attachment: ${entry.name} (${[entry.contentType, formatSize(entry.size), entry.file].filter(Boolean).join(', ')})`;
    case 'comparison':
      return [`comparison: ${entry.name}`, entry.diff].filter(Boolean).join('\n');
    case 'note':
      return `note: ${entry.message}`;
  }
}

/** Routine calls, hooks and fixtures get a line only if they failed or something was said in them. */
function* entryLines(entries: Entry[], above: Step['kind'][]): Iterable<string> {
  for (const entry of entries) {
    const isQuiet =
      isRoutineCall(entry, above) || (entry.type === 'step' && isHookOrFixture(entry) && entry.verdict === 'passed');
    const inner = () => (entry.type === 'step' ? entryLines(entry.entries, [...above, entry.kind]) : []);
    if (isQuiet && inner()[Symbol.iterator]().next().done) continue;
    const text = entryText(entry);
    const lead = `${`${(entry.at / 1000).toFixed(3)}s`.padStart(TIME_WIDTH)}  ${'  '.repeat(above.length)}`;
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
    const detail = withRequestRows(await readDetail(report, attempt), { keepsLogLines: true });
    let piece = `\n${attemptHeading(attempt, test, report.run)}\n`;
    for (const line of entryLines(allEntries(detail), [])) {
      piece += `${line}\n`;
      if (piece.length < PIECE_LENGTH) continue;
      yield piece;
      piece = '';
    }
    yield piece + (detail.failures.length > 0 ? '\nFailures\n' : '');
    for (const [index, failure] of detail.failures.entries()) yield `\n${failureText(failure, index + 1)}\n`;
    if (test.comparison && test.attempts[test.comparison.failedAttempt] === attempt)
      yield `\n${comparisonLines(test.comparison).map(oneLine).join('\n')}\n`;
  }
}
