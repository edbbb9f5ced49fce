import type { Difference, PicturePair } from '../format/pass-comparison';
import { clipped, oneLine } from '../text/text';

/** A difference, with what decides its place in the list. */
export interface FoundDifference extends Difference {
  /** It is something that did not happen, so `at` is only an estimate. */
  isAbsence?: boolean;
  /** It is a change in a picture that is no larger than a few words. */
  isSmall?: boolean;
  /** The pictures that it was found in. */
  shownIn?: PicturePair;
}

/** A title, an address or a log line, as a summary has it. */
export function quoted(text: string, length = 120): string {
  return clipped(oneLine(text), length);
}
