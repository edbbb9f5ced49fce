import { aroundDifference, differingParts, fromShortlyBefore } from '../text/diff-excerpt';
import { clipped, clippedInMiddle } from '../text/text';

const LONGEST_VALUE = 80;

/** What happened, in words. */
export interface Headline {
  text: string;
  /** The same for failures that went wrong in the same way, whatever their element and values. */
  problem?: string;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A value, short enough for a headline and on one line. */
export function shortValue(value: string): string {
  return clipped(value, LONGEST_VALUE).replace(/\r?\n/g, '↵');
}

/** Addresses differ most at their ends. */
export function shortAddress(address: string): string {
  return clippedInMiddle(address, 1.5 * LONGEST_VALUE);
}

/** The pattern that Playwright has printed as `/total/i`, if it is one. */
export function asPattern(printed: string): RegExp | undefined {
  const [, source, flags] = /^\/(.+)\/([a-z]*)$/s.exec(printed) ?? [];
  try {
    return source ? new RegExp(source, flags) : undefined;
  } catch {
    return undefined;
  }
}

/** A long text from shortly before the place where it has `unwanted`. Both are as Playwright prints them. */
export function aroundUnwanted(text: string, unwanted: string): string {
  const pattern = asPattern(unwanted);
  const part = unwanted.slice(1, -1);
  const exact = pattern ? text.slice(1, -1).search(pattern) : text.indexOf(part);
  const at = exact < 0 && !pattern ? text.toLowerCase().indexOf(part.toLowerCase()) : exact;
  return text.length > LONGEST_VALUE && at > LONGEST_VALUE / 2
    ? `"${fromShortlyBefore(text, at, LONGEST_VALUE / 4)}`
    : text;
}

/** Two values for a headline: from where they differ if they are long, and spelled out if they look the same. */
export function shortValues(expected: string, actual: string): { expected: string; actual: string } {
  const visible = (value: string) => value.normalize('NFKC').replace(/\p{Cf}/gu, '');
  const spelled = visible(expected) === visible(actual) && differingParts({ expected, actual });
  const [one, other] = spelled
    ? [spelled.expected, spelled.actual]
    : expected === actual
      ? [expected, actual]
      : aroundDifference(expected, actual, LONGEST_VALUE);
  return { expected: shortValue(one), actual: shortValue(other) };
}
