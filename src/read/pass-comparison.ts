// What every output says about a failure beside its last pass. It names a difference, and never calls it the cause.
import type { Difference, PassComparison, PicturePair } from '../format/pass-comparison';
import type { Attempt, Test } from '../format/run';
import { isoTime, plural } from '../text/numbers';

export const DIFFERENCE_KINDS: Record<Difference['kind'], string> = {
  request: 'Request',
  log: 'Log',
  step: 'Step',
  picture: 'Page',
};

/** The test's comparison, if it is of this attempt. */
export function comparisonOf({ comparison, attempts }: Test, attempt?: Attempt): PassComparison | undefined {
  return comparison && attempts[comparison.failedAttempt] === attempt ? comparison : undefined;
}

export function differenceLine(lead: string, { step, summary }: Pick<Difference, 'step' | 'summary'>): string {
  return `${lead}${step ? `, in ${step}` : ''}: ${summary}`;
}

/** `3 differences`, or that none was found. */
export function countedDifferences({ differences, moreDifferences = 0, pictures }: PassComparison): string {
  if (differences.length > 0) return plural(differences.length + moreDifferences, 'difference');
  const gap = pictures.at(-1)?.isOtherMoment ? '; the pass has no picture of that moment' : '';
  return `No difference was found before the failure${gap}`;
}

/** `Compared with the last pass, 2026-03-01 02:00 UTC, commit 4f2a9c1d07`. */
export function comparedWithLine({ pass: { attempt, startedAt, commit } }: PassComparison): string {
  if (attempt !== undefined) return `Compared with attempt ${attempt + 1}, which passed`;
  const time = `${isoTime(startedAt).slice(0, 16).replace('T', ' ')} UTC`;
  return `Compared with the last pass, ${time}${commit ? `, commit ${commit.replace(/\b([0-9a-f]{10})[0-9a-f]{30,}/g, '$1')}` : ''}`;
}

/** `Compared with attempt 2, which passed: 3 differences`. */
export function comparisonLine(comparison: PassComparison): string {
  return `${comparedWithLine(comparison)}: ${countedDifferences(comparison).replace(/^No/, 'no')}`;
}

/** A line for each of the first differences. */
export function differenceLines({ differences }: PassComparison, count: number): string[] {
  return differences.slice(0, count).map((difference) => differenceLine('Difference', difference));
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
