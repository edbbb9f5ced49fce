/** The text that replaces a secret. */
export const MASK = '[masked]';

/** A mark, with its number if it has one. */
export const MARKS = /\[masked\](?:\[(\d{1,4})\])?/g;

/**
 * Where different secrets are compared, each has a number: `[masked][1]`, `[masked][2]`. The number is only the order
 * of appearance. A hash or a length was rejected, as a guess can be tested against it. `#2` and `(2)` were rejected, as
 * they mean something in a URL and in Markdown.
 */
export function markFor(number?: number): string {
  return number === undefined ? MASK : `${MASK}[${number}]`;
}

/** A part of a text, from its first character to the one after its last. */
export interface Span {
  from: number;
  to: number;
}

/** Where a secret stands in a text. */
export interface SecretSpan extends Span {
  /** The name that it stands under, if it is known by its place. */
  name?: string;
  /** The quote that the mark needs, as it replaces a JSON number. */
  quote?: string;
}
