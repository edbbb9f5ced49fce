// What every output says about a likely cause. It stands below the failure.
import type { LikelyCause } from '../format/likely-cause';
import type { Attempt, Test } from '../format/run';
import { comparisonLine, comparisonOf, differenceLine, differenceLines } from './pass-comparison';

/** The test's likely cause, if it is of this attempt. */
export function likelyCauseOf({ likelyCause, attempts }: Test, attempt?: Attempt): LikelyCause | undefined {
  return likelyCause && attempts[likelyCause.attempt] === attempt ? likelyCause : undefined;
}

/** `Likely cause, in Ask for stock: GET /stock answered 503; it was 200`. */
export function likelyCauseLine(cause: LikelyCause): string {
  return differenceLine('Likely cause', cause);
}

/** The likely cause and why, then how the attempt compares with a pass, with the first `listed` differences. */
export function likelyCauseLines(test: Test, attempt: Attempt | undefined, listed = 0): string[] {
  const [cause, comparison] = [likelyCauseOf(test, attempt), comparisonOf(test, attempt)];
  return [
    ...(cause ? [likelyCauseLine(cause), cause.reason] : []),
    ...(comparison ? [comparisonLine(comparison), ...differenceLines(comparison, listed)] : []),
  ];
}
