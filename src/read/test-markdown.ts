// One attempt as Markdown, for a ticket, a terminal or a coding agent. `dossier show` and "Copy as Markdown" both give
// this text. It is read as plain text as often as it is rendered, so users' text goes into code blocks where it can.

import { testInAttempt } from '../format/own-fields';
import { type Attempt, METADATA, type Run, type Test } from '../format/run';
import { describeVerdict } from '../format/verdict';
import { outOfViewNote } from '../text/action';
import { isTrace } from '../text/file-names';
import { fenced } from '../text/markdown';
import { formatLocation, isoTime, plural } from '../text/numbers';
import { clipped, firstLine, oneLine, toPlainText } from '../text/text';
import type { Detail, Failure, Request, Socket, SocketEvent } from './attempt';
import { linesNear } from './element-text';
import { logText } from './entry';
import { failedRequests } from './failed-requests';
import { failureLines } from './failure-text';
import { likelyCauseLine, likelyCauseOf } from './likely-cause';
import type { ElementTree } from './page-elements';
import { comparisonLine, comparisonOf, differenceLines } from './pass-comparison';
import { bodyLines, failureRequestLabel, requestResult, requestTitle } from './request';
import { rerunCommand } from './rerun-command';
import { resolveFailures } from './resolve';
import { messageLines, socketLine } from './socket';
import { lastStepLines, stepLines } from './step-lines';
import { expectedFailureWarning, formatTestLocation, testFields } from './test';
import { triageFacts } from './triage';
import { attachmentsIn, entriesOfType } from './visit';

/** What the short form keeps of one attempt. `width` is the characters of one line, and `body` those of a body. */
const SHORT = {
  failures: 5,
  headlines: 20,
  lines: 20,
  steps: 24,
  requests: 5,
  errors: 5,
  snapshot: 50,
  elements: 40,
  laterElements: 12,
  width: 300,
  body: 1_000,
};
const SHOWN_METADATA: string[] = [METADATA.branch, METADATA.commit, METADATA.build, METADATA.browser];

export interface ShownAttempt {
  attempt: Attempt;
  detail: Detail;
  /** Playwright's own. It is shown only if no failure has elements. */
  pageSnapshot?: string;
  /** The elements of each failure that has some. */
  pages?: Map<Failure, ElementTree>;
}

/** Text on one line, which Markdown shows as it is. */
export function inlineMarkdown(text: string): string {
  return oneLine(text).replace(/[\\`*[\]<>~]|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])|#$/gi, '\\$&');
}

/** Applies the limits of the short form, and counts what they leave out. */
class Limits {
  readonly leftOut = new Map<string, number>();

  constructor(private readonly isFull: boolean) {}

  of(name: keyof typeof SHORT): number {
    return this.isFull ? Infinity : SHORT[name];
  }

  count(noun: string, count: number): void {
    if (count > 0) this.leftOut.set(noun, (this.leftOut.get(noun) ?? 0) + count);
  }

  first<T>(items: T[], name: keyof typeof SHORT, noun: string): T[] {
    this.count(noun, items.length - this.of(name));
    return items.slice(0, this.of(name));
  }

  /** The latest are nearest to the failure. */
  last<T>(items: T[], name: keyof typeof SHORT, noun: string): T[] {
    return this.first(items.toReversed(), name, noun).reverse();
  }

  line(text: string, name: 'width' | 'body' = 'width'): string {
    this.count('character', text.length - this.of(name));
    return clipped(text, this.of(name));
  }

  block(lines: string[], language?: string): string {
    const shown = lines.flatMap((text) => toPlainText(text).split('\n')).map((line) => this.line(line));
    return fenced(shown.join('\n'), language);
  }

  section(title: string, lines: string[], language?: string): string[] {
    return lines.length > 0 ? [`### ${title}`, this.block(lines, language)] : [];
  }
}

function requestLine(request: Request): string {
  return `${requestTitle(request)} → ${requestResult(request)}${request.mocked ? ' (mocked)' : ''}`;
}

function lastRequestBlock(request: Request, label: string, limits: Limits): string {
  const bodies = Object.entries({ 'Request body': request.requestBody, 'Response body': request.responseBody });
  const lines = [
    limits.line(oneLine(requestLine(request))),
    request.finalUrl && limits.line(oneLine(`Redirected to: ${request.finalUrl}`)),
    ...bodies.map(([label, body]) => {
      const text = oneLine(bodyLines(body).join('\n'));
      return text && `${label}: ${limits.line(text, 'body')}`;
    }),
  ];
  return `${label}:\n\n${fenced(lines.filter(Boolean).join('\n'))}`;
}

function failureSection(failure: Failure, limits: Limits): string[] {
  const { number, headline, steps, sources, location, screenshot } = failure;
  const locations = sources.map(
    (source) => `at ${formatLocation(source)}  ${source.lines[source.line - source.firstLine]?.trim() ?? ''}`,
  );
  if (locations.length === 0 && location) locations.push(`at ${formatLocation(location)}`);
  const form = { message: 'parsed', difference: true, room: limits.of('lines') } as const;
  const [, ...said] = failureLines(failure, form).map(({ text }) => text);
  const lines = [
    ...(failure.isReworded ? [firstLine(failure.message)] : []),
    ...limits.first(said, 'lines', 'message line'),
    ...locations.map((line) => line.trimEnd()),
  ];
  return [
    `### ${number}. ${inlineMarkdown(limits.line(headline))}`,
    steps.length > 0 ? `In ${inlineMarkdown(limits.line(steps.join(' › ')))}` : '',
    lines.length > 0 ? limits.block(lines) : '',
    (screenshot && outOfViewNote(screenshot, 'the visible part of the page')) ?? '',
  ];
}

function pageBlock(failure: Failure, pages: ShownAttempt['pages'], limits: Limits): string[] {
  const tree = pages?.get(failure);
  if (!tree) return [];
  const isFirst = pages?.keys().next().value === failure;
  const { lines, leftOut } = linesNear(tree, failure, limits.of(isFirst ? 'elements' : 'laterElements'));
  limits.count('page element', leftOut);
  const lead = `${leftOut > 0 ? 'The part of the page near this failure' : 'The page'}, at the moment of the failure:`;
  return [...(lines.length > 0 ? [lead, limits.block(lines)] : []), inlineMarkdown(tree.note ?? '')];
}

function failureSections(failures: Failure[], limits: Limits, pages?: ShownAttempt['pages']): string[] {
  const whole = failures.slice(0, limits.of('failures'));
  const others = failures.slice(whole.length).map(({ number, headline }) => `${number}. ${headline}`);
  const headlines = limits.first(others, 'headlines', 'more failure');
  return [
    ...whole.flatMap((failure, index) => {
      const { request } = failure;
      const isNew = request && request !== whole[index - 1]?.request;
      return [
        ...failureSection(failure, limits),
        ...pageBlock(failure, pages, limits),
        isNew ? lastRequestBlock(request, failureRequestLabel(failure), limits) : '',
      ];
    }),
    ...limits.section(`${plural(others.length, 'more failure')}, by headline only`, headlines),
  ];
}

function requestLines(request: Request | SocketEvent): string {
  if (request.type === 'socket') return socketLine(request);
  const text = request.responseBody?.text;
  return `${requestLine(request)}${text ? `\n  ${oneLine(text)}` : ''}`;
}

/** The last messages of the socket that spoke last. */
function socketSection({ sockets = [] }: Detail, limits: Limits): string[] {
  const lastAt = ({ messages }: Socket) => messages?.at(-1)?.at ?? 0;
  const [socket] = sockets.toSorted((a, b) => lastAt(b) - lastAt(a));
  const lines = socket ? limits.last(messageLines(socket), 'requests', 'earlier socket message') : [];
  return limits.section('WebSocket messages', socket && lines.length > 0 ? [socket.url, ...lines] : []);
}

/** A line that comes again is listed once, with its count. */
function counted(lines: string[]): string[] {
  const counts = new Map<string, number>();
  for (const line of lines) counts.set(line, (counts.get(line) ?? 0) + 1);
  return [...counts].map(([line, count]) => (count > 1 ? `(${count} times) ${line}` : line));
}

function evidenceSections({ detail, pageSnapshot = '', pages }: ShownAttempt, limits: Limits): string[] {
  const failed = failedRequests(detail);
  const inFailures = detail.failures.slice(0, limits.of('failures')).map(({ request }) => request);
  const requests = failed.every((request) => inFailures.some((each) => each === request))
    ? []
    : counted(failed.map(requestLines));
  const errors = entriesOfType(detail, 'log')
    .filter(({ source, level, repeatsRequest }) => source === 'browser' && level === 'error' && !repeatsRequest)
    .map((log) => oneLine(logText(log)).replace(/^browser error: /, ''));
  const files = entriesOfType(detail, 'comparison').flatMap(({ name, diff }) =>
    diff ? [name, ...diff.split('\n')] : [],
  );
  const all = stepLines(detail);
  const steps = lastStepLines(all, limits.of('steps')).map(({ text }) => text);
  limits.count('earlier step', all.length - steps.length);
  const hasElements = [...(pages?.values() ?? [])].some((tree) => tree.all.length > 0);
  const snapshot = hasElements ? [] : pageSnapshot.split('\n').filter(Boolean);
  return [
    ...limits.section('Snapshot differences', limits.first(files, 'lines', 'message line')),
    ...limits.section('Steps', steps),
    ...limits.section('Failed requests', limits.first(requests, 'requests', 'more failed request')),
    ...socketSection(detail, limits),
    ...limits.section('Browser errors', limits.last(counted(errors), 'errors', 'earlier browser error')),
    ...limits.section('Accessibility snapshot', limits.first(snapshot, 'snapshot', 'snapshot line'), 'yaml'),
    snapshot.length > 0 ? 'Playwright took this snapshot. It may be of another moment or tab than the failure.' : '',
  ];
}

function factLines(test: Test, run: Run, attempt: Attempt | undefined, limits: Limits): string {
  const { attempts } = test;
  const which = attempt && `${attempts.indexOf(attempt) + 1} of ${attempts.length}, ${attempt.verdict}`;
  const facts = [
    { name: 'Test', value: formatTestLocation(test) },
    { name: 'Id', value: test.id },
    { name: 'Attempt', value: attempts.length > 1 ? which : undefined },
    {
      name: 'Triage',
      value:
        test.triage &&
        triageFacts(test, run)
          .map(({ text }) => text)
          .join('; '),
    },
    { name: 'Message', value: attempt?.message },
    { name: 'Warning', value: attempt && expectedFailureWarning(attempt) },
    { name: 'Run', value: `${run.title}, ${isoTime(run.startedAt)}` },
    ...run.metadata.filter(({ name }) => SHOWN_METADATA.includes(name)),
    ...limits.first(testFields(testInAttempt(test, attempt)), 'lines', 'more field'),
  ];
  return facts
    .flatMap(({ name, value }) => (value === undefined ? [] : `- ${inlineMarkdown(limits.line(`${name}: ${value}`))}`))
    .join('\n');
}

function closingLine(command: string, { leftOut }: Limits): string {
  const parts = [...leftOut].map(
    ([noun, count]) => plural(count, noun) + (noun === 'character' ? ' of long lines' : ''),
  );
  return parts.length > 0 ? `Left out: ${parts.join(', ')}. To see everything: \`${command} --full\`` : '';
}

/** `shown` is absent for a test that never ran. With `isFull`, nothing is left out. */
export function testAsMarkdown(test: Test, run: Run, shown?: ShownAttempt, isFull = false): string {
  const limits = new Limits(isFull);
  const { attempt, detail } = shown ?? {};
  const { attempts } = test;
  const comparison = comparisonOf(test, attempt);
  const which = attempt && attempts.length > 1 ? ` --attempt ${attempts.indexOf(attempt) + 1}` : '';
  const command = (name: string) => `npx playwright-dossier ${name} --test ${test.id.replace(/[^\w-]/g, '')}${which}`;
  const hasTrace = detail && attachmentsIn(detail).some(isTrace);
  const cause = likelyCauseOf(test, attempt);
  const parts = [
    `## ${inlineMarkdown(limits.line(`${describeVerdict(test.verdict, run.outcomes).label}: ${test.title}`))}`,
    factLines(test, run, attempt, limits),
    ...failureSections(detail?.failures ?? [], limits, shown?.pages),
    ...limits.section('Likely cause', cause ? [likelyCauseLine(cause), cause.reason] : []),
    ...limits.section(
      'Compared with a pass',
      comparison ? [comparisonLine(comparison), ...differenceLines(comparison, 5)] : [],
    ),
    ...(shown ? evidenceSections(shown, limits) : ['The run ended before this test.']),
    '### Run it again',
    fenced(rerunCommand(test, run), 'sh'),
    hasTrace ? `To open its trace: \`${command('trace')}\`` : '',
  ];
  return `${[...parts, closingLine(command('show'), limits)].filter(Boolean).join('\n\n')}\n`;
}

/** Errors outside any test. */
export function errorsAsMarkdown({ errors }: Run, isFull: boolean): string {
  const limits = new Limits(isFull);
  const parts = ['## Errors outside tests', ...failureSections(resolveFailures(errors), limits)];
  return `${[...parts, closingLine('npx playwright-dossier show', limits)].filter(Boolean).join('\n\n')}\n`;
}
