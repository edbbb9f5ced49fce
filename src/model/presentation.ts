// What the viewer and the plain pages both say, so that they never disagree.
import type { Check, Entry, Failure, Screenshot, Step } from './detail';
import type { Attempt, Field, Run, Test } from './run';
import { formatCount, formatLocation, plural, stripAnsi } from './text';
import { countsAs, decidingAttempt, lastFailedAttempt, type Outcomes } from './verdict';

export const FAILURE_KINDS: Record<Failure['kind'], string> = {
  assertion: 'Assertion',
  error: 'Exception',
  timeout: 'Timeout',
  outcome: 'Outcome',
  unknown: 'Unknown outcome',
};

export const TRENDS = { 'newly-failing': 'Newly failing', fixed: 'Fixed', 'often-flaky': 'Often flaky' } as const;

export function screenshotAlt({ title }: Pick<Screenshot, 'title'>): string {
  return `Screenshot: ${title}`;
}

/** `2 of 40 tests failed`: what a reader wants to know first. */
export function runSentence({ tests, outcomes, errors, verdict }: Run): string {
  const count = (meaning: string) => tests.filter((test) => countsAs(test.verdict, outcomes) === meaning).length;
  const flaky = tests.filter((test) => test.verdict === 'flaky').length;
  const [failed, passed, all] = [count('fail'), count('pass'), plural(tests.length, 'test')];
  const outside = errors.length > 0 ? `, with ${plural(errors.length, 'error')} outside tests` : '';
  const of = (some: number) => `${formatCount(some)} of ${all}`;
  if (failed > 0) return `${of(failed)} failed${outside}`;
  if (passed === 0) return `${tests.length === 0 ? 'No tests ran' : `None of ${all} ran to the end`}${outside}`;
  if (flaky > 0 && verdict === 'failed') return `${of(flaky)} passed only on a retry${outside}`;
  const retried = flaky > 0 ? `, ${formatCount(flaky)} only on a retry` : '';
  return `${passed === tests.length && passed > 1 ? `All ${all}` : of(passed)} passed${retried}${outside}`;
}

/** The attempt that a reader wants first: for a flaky test the last that failed, else the deciding one. */
export function tellingAttempt(test: Test, outcomes: Outcomes): Attempt | undefined {
  const failed = lastFailedAttempt(test, outcomes);
  return (test.verdict === 'flaky' && failed) || decidingAttempt(test);
}

/** The time of all a test's attempts. */
export function durationOf({ attempts }: Test): number {
  return attempts.reduce((sum, { duration }) => sum + duration, 0);
}

/** Whether a step or a check failed in a way that counts. */
export function isFailing(entry: Entry): boolean {
  if (entry.type === 'check') return entry.verdict === 'failed';
  return entry.type === 'step' && !entry.tolerated && ['failed', 'error', 'timed-out'].includes(entry.verdict);
}

/** Playwright's own calls are left out until they are asked for, unless they did not pass. */
export function isRoutineCall(entry: Entry): boolean {
  return entry.type === 'step' && entry.kind === 'call' && entry.verdict === 'passed';
}

/** Why a step or a check is not what its verdict alone would suggest. */
export function remarkOn(entry: Step | Check): string | undefined {
  if (entry.type === 'step' ? entry.tolerated : entry.verdict === 'tolerated') return 'Failed, does not count';
  if (entry.type === 'step' || !entry.knownIssue) return undefined;
  return entry.verdict === 'passed' ? `Perhaps fixed: ${entry.knownIssue}` : `Known issue: ${entry.knownIssue}`;
}

/** `test.fail()` accepts any failure, so a broken test can hide behind it. */
export function warningOn({ verdict, failures }: Attempt): string | undefined {
  const isException = verdict === 'expected-failure' && failures.some(({ kind }) => kind === 'error');
  return isException ? 'It was expected to fail, but what failed it is an exception, not an assertion.' : undefined;
}

/** All that was said of a test in names and values. */
export function factsOf({ uid, owner, components, parameters, properties, annotations }: Test): Field[] {
  const declared = { ID: uid, Owner: owner, Components: components.join(', ') };
  const own = Object.entries(declared).flatMap(([name, value]) => (value ? [{ name, value }] : []));
  return [...parameters, ...properties, ...own, ...annotations];
}

/** `cart.spec.ts:7 › Coupons · chromium · repeat 2`. */
export function placeOf(test: Test): string {
  const place = [formatLocation(test), ...test.path].join(' › ');
  return [place, test.project, test.repeat > 0 && `repeat ${test.repeat + 1}`].filter(Boolean).join(' · ');
}

export interface Explained {
  /** These two keep their colour codes. */
  headline: string;
  /** The message without its headline, and without what the values, the diff and the context repeat. */
  rest: string;
  /** Such as `Expected substring`. */
  expectedLabel: string;
}

/** Playwright puts pages of the browser's own output before the call log, which is what tells the cause. */
export function callLogFirst(message: string): string {
  const [browser, calls] = [message.indexOf('\nBrowser logs:\n'), message.indexOf('\nCall log:\n')];
  if (browser < 0 || calls < browser) return message;
  return `${message.slice(0, browser)}${message.slice(calls)}\n${message.slice(browser, calls)}`;
}

export function explain({ message, expected, actual, diff, context = [] }: Failure): Explained {
  const told = [
    expected !== undefined && `Expected: ${expected}`,
    actual !== undefined && `Actual:   ${actual}`,
    diff !== undefined && `- Expected\n+ Actual\n\n${diff}`,
    context.map(({ name, value }) => `${name}: ${value}`).join('\n'),
  ];
  const shorter = told.reduce<string>(
    (text, part) => (part ? `${text}\n`.replace(`\n${part}\n`, '\n') : text),
    callLogFirst(message),
  );
  const lines = shorter.split('\n');
  const first = lines.findIndex((line) => stripAnsi(line).trim());
  const diffLines = new Set(diff?.split('\n'));
  let [expectedLabel, isInDiff] = ['Expected', false];
  const rest = lines.slice(first + 1).filter((coloured) => {
    const line = stripAnsi(coloured);
    const isDiffHead = diff !== undefined && /^(- Expected +- |\+ Received +\+ )\d+$/.test(line);
    isInDiff = isDiffHead || (isInDiff && (line === '' || diffLines.has(line) || line.startsWith('@@ ')));
    const [, label = '', value] = /^((?:Expected|Received)(?: [a-z ]{1,30})?): +(.+)$/.exec(line) ?? [];
    const isExpected = label.startsWith('Expected');
    const isTold = value !== undefined && value === (isExpected ? expected : actual);
    if (isTold && isExpected) expectedLabel = label;
    return !isInDiff && !isTold;
  });
  const tidy = rest.join('\n').replace(/\n{3,}/g, '\n\n');
  return {
    headline: lines[first] ?? '',
    rest: stripAnsi(tidy).trim() && tidy.replace(/^\n+/, '').trimEnd(),
    expectedLabel,
  };
}
