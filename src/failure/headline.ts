import { aroundDifference, differingParts } from '../text/diff-excerpt';
import { clipped } from '../text/text';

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
