// What every output says about a failure.
import type { Failure } from '../format/detail';
import { differenceLines } from '../text/diff-excerpt';
import { formatLocation } from '../text/numbers';
import { firstLine, indented, oneLine, toPlainText } from '../text/text';

export const FAILURE_KINDS: Record<Failure['kind'], string> = {
  assertion: 'Assertion',
  error: 'Exception',
  timeout: 'Timeout',
  outcome: 'Outcome',
  unknown: 'Unknown outcome',
};

export const SERVER_OUTPUT = "The end of the web server's output";

/** What happened, on one line. */
export function headlineOf({ headline, message }: Pick<Failure, 'headline' | 'message'>): string {
  return headline ?? firstLine(message);
}

/** Whether the headline is in our words. Playwright's own message is then offered beside it. */
export function isReworded(failure: Pick<Failure, 'headline' | 'message'>): boolean {
  const first = firstLine(failure.message);
  // The headline of a printed object goes on after its opening bracket.
  return /[[{]$/.test(first) ? !headlineOf(failure).startsWith(first) : headlineOf(failure) !== first;
}

/** The text that no other field holds. A failure that was never parsed has only its message. */
export function detailsOf({
  headline,
  details,
  message,
}: Pick<Failure, 'headline' | 'details' | 'message'>): string | undefined {
  return headline === undefined ? message.trim().split('\n').slice(1).join('\n').trim() || undefined : details;
}

/** What explains a failure but is not in its message: the error's causes, and a web server's output. */
export function causeLines({ causes = [], serverOutput }: Pick<Failure, 'causes' | 'serverOutput'>): string[] {
  const output = serverOutput ? [`${SERVER_OUTPUT}:\n${serverOutput}`] : [];
  return [...causes.map((cause) => `Caused by: ${cause}`), ...output];
}

/** The message as it was thrown, followed by its causes. */
export function messageWithCauses(failure: Pick<Failure, 'message' | 'causes' | 'serverOutput'>): string {
  const causes = causeLines(failure);
  return causes.length > 0 ? [failure.message.trimEnd(), ...causes].join('\n') : failure.message;
}

/** For a text that cannot fold anything away: our headline if there is one, then the message and its causes. */
export function withHeadline(failure: Pick<Failure, 'headline' | 'message' | 'causes' | 'serverOutput'>): string {
  return (isReworded(failure) ? `${headlineOf(failure)}\n` : '') + messageWithCauses(failure);
}

/** `cart.spec.ts:14 in Pay › Enter the card`, or as much of it as is known. */
export function formatFailureLocation({ location, steps }: Pick<Failure, 'location' | 'steps'>): string {
  const parts = [location && `at ${formatLocation(location)}`, steps.length > 0 && `in ${steps.join(' › ')}`];
  return oneLine(parts.filter(Boolean).join(' '));
}

/** A failure in full: its number, message, causes, a difference that is hard to see, location and stack. */
export function failureText(failure: Failure, number: number): string {
  const lead = `${number}) `;
  const { location, steps } = failure;
  const stack = failure.stack?.replace(/^ +at /gm, 'at ').trimEnd();
  const isInStack = location && stack?.includes(`${formatLocation(location)}:`);
  const text = [
    messageWithCauses(failure).trim(),
    ...differenceLines(failure),
    formatFailureLocation(isInStack ? { steps } : failure),
    stack,
  ]
    .filter(Boolean)
    .join('\n');
  return lead + indented(toPlainText(text), lead.length);
}

/** One failure's message, or several as a numbered list. */
export function listFailures(failures: Pick<Failure, 'message' | 'causes' | 'serverOutput'>[]): string {
  const messages = failures.map(messageWithCauses);
  return messages.length === 1
    ? messages.join('')
    : messages.map((message, index) => `${index + 1}) ${message}`).join('\n\n');
}
