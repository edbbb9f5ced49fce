// Dossier 0.1 and 0.2 stored a failed check's title and reason only inside its message. This takes them out, once.
import type { Check, Failure } from '../format/detail';

function without(text: string, part: string): string {
  return part ? `${text}\n`.replace(`\n${part}\n`, '\n').slice(0, -1) : text;
}

/** Gives the failure of `check` the fields that today's fixtures send. */
export function upgradeCheckFailure(failure: Failure, check: Check): void {
  const { message, expected, actual, diff, context = [] } = failure;
  const values = [expected !== undefined && `Expected: ${expected}`, actual !== undefined && `Actual:   ${actual}`];
  // If the check has no values, those of its failure were read from a message of Playwright's.
  const hasValues = (check.expected ?? check.actual) !== undefined;
  const repeats = [values.filter(Boolean).join('\n'), diff === undefined ? '' : `- Expected\n+ Actual\n\n${diff}`];
  const shorter = hasValues ? repeats.reduce(without, message) : message;
  const text = without(shorter, context.map(({ name, value }) => `${name}: ${value}`).join('\n'));
  const [title, ...reason] = text.split('\n\n');
  failure.checkTitle = title;
  failure.checkReason = reason.join('\n\n') || undefined;
  failure.hasOwnValues = shorter !== message || undefined;
}
