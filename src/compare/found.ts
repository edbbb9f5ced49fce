import type { Difference, PicturePair } from '../format/pass-comparison';

/** A difference, with what decides its place in the list. */
export interface FoundDifference extends Difference {
  /** It is something that did not happen, so `at` is only an estimate. */
  isAbsence?: boolean;
  /** It is a change in a picture that is no larger than a few words. */
  isSmall?: boolean;
  /** The pictures that it was found in. */
  shownIn?: PicturePair;
}

/** Characters of a title, an address or a log line in a summary. */
export const QUOTED_LENGTH = 120;
