// The one place where a failure's message is taken apart. Every output shows the fields that this fills in.
//
// It runs on masked text, and runs again if a later secret changes that text. Parsing first and masking afterwards was
// rejected: a headline shortens values, and the masker cannot recognise part of a secret.

import { allEntries, type Detail, type Failure, type ParsedFailure, type Step, walk } from '../format/detail';
import { clipped, firstLine, oneLine, stripAnsi, withoutSpecifics } from '../text/text';
import { assertionHeadline, isValueUnread } from './assertion-headline';
import { type AssertionMessage, MATCHER_LINE, readAssertionMessage } from './assertion-message';
import { type CallFacts, callHeadline } from './call-headline';
import { CALL_LINE, readCallMessage } from './call-message';
import { upgradeCheckFailure } from './earlier-check';
import { elementName } from './element-name';
import { withoutPlaywrightsStep } from './errors';
import type { Headline } from './headline';
import { MISSING_BASELINE } from './recognise';

const LONGEST_JOINED_LINE = 200;
/** What `toPass` and `expect.poll` add to the last failure that they saw. */
const RETRIES_ENDED =
  /\n+Call Log:\n- (?:Timeout (\d+)ms exceeded while waiting on the predicate|Test timeout of \d+ms exceeded)\s*$/;

/** All that they say if the time ends during their first try. */
const NO_TRY_ENDED = /^(.*\n\n)?Timeout \d+ms exceeded while waiting on the predicate\s*$/s;

const isCall = ({ kind }: Step) => kind === 'call' || kind === 'assertion';

type Values = Pick<Failure, 'expected' | 'actual' | 'diff'>;
/** What one reader made of a message. Without a `headline`, the message's first line is the headline. */
type Reading = Omit<ParsedFailure, 'headline'> & { headline?: Headline; values?: Values };

/** Sets every field, so that a second parse leaves nothing of the first. */
const EMPTY: Record<keyof ParsedFailure, undefined> = {
  headline: undefined,
  expectedLabel: undefined,
  actualLabel: undefined,
  locator: undefined,
  timeout: undefined,
  details: undefined,
  callLog: undefined,
  causes: undefined,
  groupKey: undefined,
};

function afterFirstLine(text: string): string {
  const lines = text.split('\n');
  return lines.slice(lines.findIndex((line) => stripAnsi(line).trim()) + 1).join('\n');
}

function tidy(text = ''): string | undefined {
  return stripAnsi(text).trim()
    ? text
        .replace(/\n{3,}/g, '\n\n')
        .replace(/^\n+/, '')
        .trimEnd()
    : undefined;
}

/** Playwright gives a text of several lines only as a diff. This puts both texts together again. */
function withWholeTexts(message: AssertionMessage): AssertionMessage {
  const { matcher, diff } = message;
  const isText = /^to(Have|Contain)(Text|Value)$/.test(matcher?.name ?? '');
  if (!isText || !diff?.isWhole || /^[-+ ] Array \[/.test(diff.text)) return message;
  const lines = diff.text.split('\n');
  const without = (sign: string) =>
    `"${lines.flatMap((line) => (line.startsWith(sign) ? [] : line.slice(2))).join('\n')}"`;
  return {
    ...message,
    expected: { name: diff.expectedLabel, value: without('+') },
    actual: { name: diff.actualLabel, value: without('-') },
    // A part of a text was never meant to equal the whole, so their diff says nothing.
    diff: matcher?.name === 'toContainText' ? undefined : diff,
  };
}

function readAssertion(text: string, hasLead = false): Reading {
  const message = withWholeTexts(readAssertionMessage(text));
  const { expected, diff, locator, timeout, details, callLog } = message;
  const actual = isValueUnread(message) ? undefined : message.actual;
  // Without a title before it, the first of two matchers' messages may be one that the author quotes.
  if (message.isAmbiguous || (message.isFollowed && !hasLead)) return { values: {}, details: afterFirstLine(text) };
  return {
    headline: message.isFollowed ? undefined : assertionHeadline(message),
    values: { expected: expected?.value, actual: actual?.value, diff: diff?.text },
    expectedLabel: expected?.name,
    actualLabel: actual?.name,
    ...{ locator, timeout, details, callLog },
  };
}

function readCall(text: string, facts: CallFacts): Reading | undefined {
  const call = readCallMessage(text);
  if (!call) return undefined;
  return {
    headline: callHeadline(call, facts),
    locator: call.locator,
    details: call.details,
    callLog: call.callLog,
  };
}

function readMissingBaseline(text: string): Reading | undefined {
  const [, path, isWritten] = MISSING_BASELINE.exec(text) ?? [];
  if (!path) return undefined;
  const saved = isWritten ? ". This run's result was saved as the baseline" : '';
  return { headline: { text: `The baseline ${path.split(/[\\/]/).at(-1)} does not exist${saved}` } };
}

/** Splits off what stands before Playwright's own words: the author's message, or the title of a `check.that`. */
function splitLead(text: string): { lead: string; own: string } | undefined {
  const paragraphs = text.split('\n\n');
  const at = paragraphs.findIndex((paragraph) => {
    const [line = ''] = paragraph.split('\n', 1);
    return MATCHER_LINE.test(line) || CALL_LINE.test(line) || MISSING_BASELINE.test(line);
  });
  if (at < 0) return undefined;
  // `expect.poll` prints its message twice.
  return { lead: [...new Set(paragraphs.slice(0, at))].join('\n\n'), own: paragraphs.slice(at).join('\n\n') };
}

/** A message that Playwright wrote, perhaps after some words of the author's. Nothing for any other. */
function readPlaywrightMessage(text: string, kind: Failure['kind'], facts: CallFacts): Reading | undefined {
  const { lead = '', own } = splitLead(text) ?? {};
  // An exception of the user's own may quote anything.
  if (own === undefined || (kind === 'error' && (lead || MATCHER_LINE.test(firstLine(own))))) return undefined;
  // The call that a timeout cut off follows the timeout's own line.
  const isTimeout = kind === 'timeout' && lead !== '';
  const reading =
    readCall(own, { ...facts, isCutOff: isTimeout }) ?? readMissingBaseline(own) ?? readAssertion(own, lead !== '');
  if (!lead) return reading;
  const { headline } = reading;
  const details = [afterFirstLine(lead), !headline && firstLine(own), tidy(reading.details)].filter(Boolean).join('\n');
  if (!headline) return { ...reading, details };
  const first = firstLine(lead);
  const joined = isTimeout
    ? `${headline.text}. ${first}`
    : `${first}${/[.:!?]$/.test(first) ? '' : ':'} ${headline.text}`;
  return { ...reading, details, headline: { ...headline, text: joined } };
}

/** A message that starts with a line end has only the error's name on its first line. */
function withTextFirst(message: string): string {
  return message.replace(/^(?:Error:|(\w+Error:))[^\S\n]*\n\s*(?=\S)/, (_, name) => (name ? `${name} ` : ''));
}

function factsOf({ explanation, sources: [source] }: Failure): CallFacts {
  return { code: source?.lines[source.line - source.firstLine], onPage: explanation?.kind };
}

function readMessage(failure: Failure): Reading {
  const { kind, expected, actual, diff, checkTitle, checkReason = '' } = failure;
  // A check's message also repeats its values and its context.
  const text = checkTitle === undefined ? withTextFirst(failure.message) : `${checkTitle}\n\n${checkReason}`.trimEnd();
  const asItIs = { details: afterFirstLine(text) };
  if (failure.hasOwnValues || kind === 'outcome' || kind === 'unknown') return asItIs;
  const whole = stripAnsi(text).trimStart();
  const retries = RETRIES_ENDED.exec(whole.slice(-200));
  const lastTry = retries ? whole.slice(0, -retries[0].length) : whole;
  const reading = readPlaywrightMessage(lastTry, kind, factsOf(failure));
  if (reading) return { ...reading, timeout: Number(retries?.[1]) || reading.timeout };
  if (kind !== 'assertion') return asItIs;
  // A custom matcher may label its values as Playwright does. node:assert and chai have handed theirs over.
  const custom = readAssertion(whole);
  const hasValues = Object.values(custom.values ?? {}).some((value) => value !== undefined);
  const wereGiven = (expected ?? actual ?? diff) !== undefined && custom.values?.actual !== actual;
  return hasValues && !wereGiven ? custom : asItIs;
}

/** The first line, or for a printed object, whose first line is a bracket, as much as fits on a line. */
function ownHeadline(message: string): string {
  const first = firstLine(message);
  return /[[{]$/.test(first) ? clipped(oneLine(message), LONGEST_JOINED_LINE) : first;
}

/** Playwright does not always wait for a call to say why it was stuck. Then only the call's step is known. */
function unfinished({ title, subtitle = '' }: Step): string {
  const target = /^(locator|getBy\w+)\(/.test(subtitle) ? elementName(subtitle) : subtitle;
  return `${clipped(oneLine(title.includes(subtitle) ? title : `${title} (${target})`), LONGEST_JOINED_LINE)} did not finish`;
}

/** The innermost call or assertion that was still running when the time of a test, or of a `toPass`, ended. */
function runningCall({ kind, message }: Failure, step?: Step): Step | undefined {
  if (!step || (kind === 'timeout' ? step.verdict !== 'timed-out' : !NO_TRY_ENDED.test(stripAnsi(message))))
    return undefined;
  const isRunning = (inner: Step) => inner.verdict !== 'passed' || inner.at + inner.duration > step.at + step.duration;
  let running = kind === 'timeout' ? step : undefined;
  walk(step.entries, (entry) => {
    if (
      entry.type === 'step' &&
      isCall(entry) &&
      isRunning(entry) &&
      (kind !== 'timeout' || entry.verdict === 'timed-out')
    )
      running = entry;
  });
  return running;
}

/** The messages of an error's `cause`, of that one's `cause`, and so on. */
function causesIn(stack = ''): string[] | undefined {
  const [, ...parts] = stack.split(/^Caused by: /m);
  const causes = parts.map((part) =>
    stripAnsi(part.split(/\n +at /, 1)[0] ?? '')
      .replace(/^Error: (?=\S)/, '')
      .trimEnd(),
  );
  return causes.length > 0 ? causes : undefined;
}

/**
 * Fills in a failure's headline, values, locator, call log and causes, from its message and its stack.
 * `step` is the call or the assertion in which it arose.
 * @example
 * parseFailure(failure).headline; // Could not click button "Pay": it is disabled
 */
export function parseFailure(failure: Failure, step?: Step): Failure {
  failure.message = withoutPlaywrightsStep(failure.message);
  const { headline, values, details, ...parts } = readMessage(failure);
  const first = ownHeadline(withTextFirst(failure.message));
  const running = runningCall(failure, step);
  const isAllInHeadline = first === oneLine(failure.message.slice(0, 2 * LONGEST_JOINED_LINE));
  return Object.assign(
    failure,
    EMPTY,
    values && { expected: values.expected, actual: values.actual, diff: values.diff },
    parts,
    {
      headline: headline?.text ?? (running ? `${unfinished(running)}. ${first}` : first),
      details: isAllInHeadline && failure.message.length <= 2 * LONGEST_JOINED_LINE ? undefined : tidy(details),
      causes: causesIn(failure.stack),
      groupKey: `${withoutSpecifics(first)}\n${headline?.problem ?? ''}`,
    },
  );
}

/** The failures of an attempt: those that count, and those of checks that do not. */
export function failuresIn(detail: Detail): Failure[] {
  const failures = [...detail.failures];
  walk(allEntries(detail), (entry) => entry.type === 'check' && entry.excused && failures.push(entry.excused));
  return failures;
}

/** Parses every failure of an attempt. */
export function parseFailures(detail: Detail): void {
  const calls = new Map<Failure | undefined, Step>();
  walk(allEntries(detail), (entry) => {
    if (entry.type === 'check') {
      const failure = entry.excused ?? detail.failures[entry.failure ?? -1];
      if (failure && failure.checkTitle === undefined) upgradeCheckFailure(failure, entry);
    }
    if (entry.type !== 'step' || !isCall(entry)) return;
    for (const index of entry.failures ?? []) calls.set(detail.failures[index], entry);
  });
  for (const failure of failuresIn(detail)) parseFailure(failure, calls.get(failure));
}
