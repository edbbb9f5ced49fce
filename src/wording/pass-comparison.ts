// What every output says about a failure beside its last pass. It names a difference, and never calls it the cause.
import type { Difference, PassComparison } from '../model/pass-comparison';
import { isoTime } from './format';

function differenceLine(lead: string, { step, summary }: Difference): string {
  return `${lead}${step ? `, in ${step}` : ''}: ${summary}`;
}

/** `First difference, in Ask for stock: GET /stock answered 503; it was 200`. */
export function firstDifferenceLine({ differences: [first], against }: PassComparison): string {
  if (first) return differenceLine('First difference', first);
  return `No difference from the ${against === 'attempt' ? 'attempt that passed' : 'last pass'} was found before the failure`;
}

/** `Compared with the last pass, 2026-03-01 02:00 UTC, commit 4f2a9c1d07`. */
export function comparedWithLine({ pass: { attempt, startedAt, commit } }: PassComparison): string {
  if (attempt !== undefined) return `Compared with attempt ${attempt + 1}, which passed`;
  const time = `${isoTime(startedAt).slice(0, 16).replace('T', ' ')} UTC`;
  return `Compared with the last pass, ${time}${commit ? `, commit ${commit}` : ''}`;
}

/**
 * A comparison in two or three lines of text. A picture may differ only by a clock or an order number, so if the first
 * difference is a picture, the first of another kind is named too.
 */
export function comparisonLines(comparison: PassComparison): string[] {
  const { differences } = comparison;
  const other = differences.find(({ kind }) => kind !== 'picture');
  const later = other && other !== differences[0] ? [differenceLine('Later', other)] : [];
  return [firstDifferenceLine(comparison), ...later, comparedWithLine(comparison)];
}
