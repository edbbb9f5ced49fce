import type { Difference, PicturePair } from '../format/pass-comparison';
import type { HttpRequest } from '../read/attempt';
import { clipped, oneLine } from '../text/text';

/** Something that an attempt has: in `slot`, such as the answer to one call, it has `value`. */
export interface Trait {
  slot: string;
  value: string;
}

/** What has changed since the pass, in a field, a line of the page or a step. */
export interface Change {
  /**
   * Of a field: `structure` is another type, a field that is gone or a list that is empty, `choice` a word or a flag, `size` a list's length.
   * Of a line: `amount` is a price, `count` another number. `generated` looks like an id or a time.
   */
  sort: 'structure' | 'choice' | 'number' | 'size' | 'amount' | 'count' | 'prose' | 'added' | 'generated' | 'course';
  /** What has changed, without its values: the call and the field. */
  subject: string;
  /** The field's own name. */
  name?: string;
  now?: string;
  before?: string;
  /** What the pass had. If other passes have something else there, this is no change. */
  trait?: Trait;
  isMessage?: boolean;
}

/** A difference, with what decides its place in the list and its weight as a cause. */
export interface FoundDifference extends Difference {
  /** It is something that did not happen, so `at` is only an estimate. */
  isAbsence?: boolean;
  /** It is a change in a picture that is no larger than a few words. */
  isSmall?: boolean;
  /** The pictures that it was found in. */
  shownIn?: PicturePair;
  /** The request that it is about. For an absence, that of the pass. */
  request?: HttpRequest;
  /** The same request in the pass. */
  counterpart?: HttpRequest;
  change?: Change;
}

/** A title, an address or a log line, as a summary has it. */
export function quoted(text: string, length = 120): string {
  return clipped(oneLine(text), length);
}
