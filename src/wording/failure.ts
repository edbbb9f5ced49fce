// What every output says about a failure.
import type { Failure } from '../model/detail';
import { formatLocation } from './format';
import { indented, oneLine, plain, stripAnsi } from './text';

export const FAILURE_KINDS: Record<Failure['kind'], string> = {
  assertion: 'Assertion',
  error: 'Exception',
  timeout: 'Timeout',
  outcome: 'Outcome',
  unknown: 'Unknown outcome',
};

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

/** `cart.spec.ts:14 in Pay › Enter the card`, or as much of it as is known. */
export function formatFailureLocation({ location, steps }: Pick<Failure, 'location' | 'steps'>): string {
  const parts = [location && `at ${formatLocation(location)}`, steps.length > 0 && `in ${steps.join(' › ')}`];
  return oneLine(parts.filter(Boolean).join(' '));
}

/** A failure in full: its number, message, place and stack. */
export function failureText(failure: Failure, number: number): string {
  const lead = `${number}) `;
  const { message, location, steps } = failure;
  const stack = failure.stack?.replace(/^ +at /gm, 'at ').trimEnd();
  const isInStack = location && stack?.includes(`${formatLocation(location)}:`);
  const text = [message.trim(), formatFailureLocation(isInStack ? { steps } : failure), stack]
    .filter(Boolean)
    .join('\n');
  return lead + indented(plain(text), lead.length);
}

/** One failure's message, or several as a numbered list. */
export function listFailures(failures: Pick<Failure, 'message'>[]): string {
  const numbered = ({ message }: Pick<Failure, 'message'>, index: number) => `${index + 1}) ${message}`;
  return failures.length === 1 ? (failures[0]?.message ?? '') : failures.map(numbered).join('\n\n');
}
