// What every output says about a failure beside its last pass. It names a difference, and never calls it the cause.
import type { Difference, PassComparison, PicturePair } from '../format/pass-comparison';
import type { Attempt, Test } from '../format/run';
import { isoTime, plural } from '../text/numbers';

export const DIFFERENCE_KINDS: Record<Difference['kind'], string> = {
  request: 'Request',
  log: 'Log',
  step: 'Step',
  picture: 'Picture',
};

/** The test's comparison, if it is of this attempt. */
export function comparisonOf({ comparison, attempts }: Test, attempt?: Attempt): PassComparison | undefined {
  return comparison && attempts[comparison.failedAttempt] === attempt ? comparison : undefined;
}

export function differenceLine(lead: string, { step, summary }: Difference): string {
  return `${lead}${step ? `, in ${step}` : ''}: ${summary}`;
}

/** `First difference, in Ask for stock: GET /stock answered 503; it was 200`. */
export function firstDifferenceLine({ differences: [first], against, pictures }: PassComparison): string {
  if (first) return differenceLine('First difference', first);
  const pass = against === 'attempt' ? 'attempt that passed' : 'last pass';
  const gap = pictures.at(-1)?.isOtherMoment ? '; the pass has no picture of that moment' : '';
  return `No difference from the ${pass} was found before the failure${gap}`;
}

/** `Compared with the last pass, 2026-03-01 02:00 UTC, commit 4f2a9c1d07`. */
export function comparedWithLine({ pass: { attempt, startedAt, commit } }: PassComparison): string {
  if (attempt !== undefined) return `Compared with attempt ${attempt + 1}, which passed`;
  const time = `${isoTime(startedAt).slice(0, 16).replace('T', ' ')} UTC`;
  return `Compared with the last pass, ${time}${commit ? `, commit ${commit.replace(/\b([0-9a-f]{10})[0-9a-f]{30,}/g, '$1')}` : ''}`;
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

/** `3 more differences`, if there are more than the `shown` ones. */
export function furtherDifferences({ differences, moreDifferences = 0 }: PassComparison, shown: number): string {
  const count = differences.length + moreDifferences - shown;
  return count > 0 ? plural(count, 'more difference') : '';
}

/** What comparing two pictures found, or why they were not compared. */
export function remarkOnPair({ regions, isOtherMoment }: PicturePair): string {
  if (isOtherMoment)
    return "The pass has no picture of this moment, so its nearest one is shown. The option screenshots: 'actions' takes one after each action.";
  if (!regions) return 'These two pictures were not compared.';
  return regions.length > 0
    ? `The pictures differ in ${plural(regions.length, 'region')}.`
    : 'The pictures look alike.';
}
