// The visible words of the page at each screenshot of an attempt. A line that repeats is stored once.
import type { MaskedBlobId } from './values';

export interface StoredWords {
  /** JSON blobs, each a list of lines. Other attempts share them, but every line was on a page of this attempt. */
  wordLists: MaskedBlobId[];
  /** What `Screenshot.wordsIndex` names. Each is pairs of a start and a count, in the lists joined end to end. */
  pages: number[][];
}

/** The last line of a page that has more words than are kept. */
export const MORE_WORDS = '\u2026 (more words are not kept)';

/** `[4, 3, 0, 1]` for the lines 4, 5, 6 and 0. */
export function toRanges(indexes: number[]): number[] {
  const ranges: number[] = [];
  indexes.forEach((index, at) => {
    if (index - 1 === indexes[at - 1]) ranges.push((ranges.pop() as number) + 1);
    else ranges.push(index, 1);
  });
  return ranges;
}

export function fromRanges(ranges: number[], lines: string[]): string[] {
  return ranges.flatMap((start, at) => (at % 2 ? [] : lines.slice(start, start + (ranges[at + 1] ?? 0))));
}
