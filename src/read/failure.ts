// What every output says about a failure.
import { formatLocation } from '../text/numbers';
import { firstLine, oneLine } from '../text/text';
import type { Failure, Source } from './attempt';

/** The index of a run holds failures as they are stored. One from before they were parsed has only its message. */
type Indexed = Pick<Failure, 'message'> & Partial<Pick<Failure, 'headline' | 'details'>>;

export const FAILURE_KINDS: Record<Failure['kind'], string> = {
  assertion: 'Assertion',
  error: 'Exception',
  timeout: 'Timeout',
  outcome: 'Outcome',
  unknown: 'Unknown outcome',
};

export const SERVER_OUTPUT = "The end of the web server's output";

/** What happened, on one line. */
export function headlineOf({ headline, message }: Indexed): string {
  return headline ?? firstLine(message);
}

/** Whether the headline is in our words. Playwright's own message is then offered beside it. */
export function isReworded(failure: Indexed): boolean {
  const first = firstLine(failure.message);
  // The headline of a printed object goes on after its opening bracket.
  return /[[{]$/.test(first) ? !headlineOf(failure).startsWith(first) : headlineOf(failure) !== first;
}

/** The text that no other field holds. */
export function detailsOf({ headline, details, message }: Indexed): string | undefined {
  return headline === undefined ? message.trim().split('\n').slice(1).join('\n').trim() || undefined : details;
}

/** `cart.spec.ts:14 in Pay › Enter the card`, or as much of it as is known. */
export function formatFailureLocation({ location, steps }: Pick<Failure, 'location' | 'steps'>): string {
  const parts = [location && `at ${formatLocation(location)}`, steps.length > 0 && `in ${steps.join(' › ')}`];
  return oneLine(parts.filter(Boolean).join(' '));
}

/** Without the lines before and after it. */
export function ownLineOnly(source: Source): Source {
  const at = source.line - source.firstLine;
  return { ...source, firstLine: source.line, lines: source.lines.slice(at, at + 1) };
}
