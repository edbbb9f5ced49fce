// Keeps the file under GitLab's limit. The XML is first made with nothing cut for that. If it is too large, the sizes
// that were seen say how much each text may take, and it is made again.
import { plural } from '../../text/numbers';
import { asAttribute, asContent } from './xml';

/** GitLab refuses a file of 30 MB. */
export const LARGEST_FILE = 29_000_000;

/** The texts that may be cut, those that matter least first, with the most characters that one ever has. */
const LONGEST = { passedLog: 100_000, failedLog: 100_000, property: Number.POSITIVE_INFINITY, failures: 2_000_000 };
/** Bytes that hold a few words, and the note on what is left out. */
const SHORTEST = 200;

export type TextKind = keyof typeof LONGEST;

/** libxml2 refuses a text node of 10 MB. */
export const LONGEST_FAILURES = LONGEST.failures;

function withoutMiddle(text: string, longest: number): string {
  if (text.length <= longest) return text;
  const half = Math.floor(longest / 2);
  const note = `… [${plural(text.length - 2 * half, 'character')} left out: see the report]`;
  return `${text.slice(0, half)}\n${note}\n${text.slice(text.length - half)}`;
}

function savedBy(most: number, sizes: number[]): number {
  return sizes.reduce((sum, size) => sum + Math.max(0, size - most), 0);
}

/** The largest size for one text that saves `excess` bytes. Short texts stay whole. */
function sizeThatSaves(excess: number, sizes: number[]): number {
  let [low, high] = [SHORTEST, LARGEST_FILE];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (savedBy(middle, sizes) >= excess) low = middle;
    else high = middle - 1;
  }
  return low;
}

export class TextBudget {
  private readonly sizes: Record<TextKind, number[]> = { passedLog: [], failedLog: [], property: [], failures: [] };

  constructor(private readonly mostBytes: Partial<Record<TextKind, number>> = {}) {}

  /** The text, without its middle if it is too long. */
  fit(kind: TextKind, text: string): string {
    const most = this.mostBytes[kind] ?? Number.POSITIVE_INFINITY;
    for (let length = Math.min(text.length, LONGEST[kind]); ; ) {
      const kept = withoutMiddle(text, length);
      const size = Buffer.byteLength(kind === 'property' ? asAttribute(kept) : asContent(kept));
      if (size <= most || length === 0) {
        this.sizes[kind].push(size);
        return kept;
      }
      length = Math.max(0, Math.floor((length * most) / size) - 20);
    }
  }

  /** A budget under which the same texts take `excess` fewer bytes, as far as that is possible. */
  smallerBy(excess: number): TextBudget {
    const mostBytes: Partial<Record<TextKind, number>> = {};
    let left = excess;
    for (const kind of Object.keys(LONGEST) as TextKind[]) {
      if (left <= 0) break;
      mostBytes[kind] = sizeThatSaves(left, this.sizes[kind]);
      left -= savedBy(mostBytes[kind], this.sizes[kind]);
    }
    return new TextBudget(mostBytes);
  }
}
