// Which lines the history file keeps.
import { whyPartial } from '../../read/past-run';
import { type HistoryLine, withoutFailures } from './line';

export const MOST_RUNS = 50;
/** Above this, old lines lose the details of their failures. It takes thousands of failures in every run. */
const ROOMY = 12e6;
/** For this long, a whole run keeps its line while partial runs have more than half of the lines. */
const PROTECTED = 30 * 24 * 3_600_000;

export interface StoredLine {
  text: string;
  line: HistoryLine | 'newer';
}

/** `lines` are oldest first. An afternoon of runs with `--grep` must not push the nights out. */
export function textsToKeep(lines: StoredLine[], now: number): string[] {
  const kept = [...lines];
  const isPartial = ({ line }: StoredLine) => line !== 'newer' && whyPartial(line) !== '';
  const isOld = ({ line }: StoredLine) => line !== 'newer' && now - line.startedAt > PROTECTED;
  while (kept.length > MOST_RUNS) {
    const isCrowded = kept.filter(isPartial).length > MOST_RUNS / 2;
    kept.splice(isCrowded ? kept.findIndex((each) => isPartial(each) || isOld(each)) : 0, 1);
  }
  let size = kept.reduce((sum, { text }) => sum + text.length, 0);
  return kept.map(({ text, line }, index) => {
    if (size <= ROOMY || line === 'newer' || index === kept.length - 1) return text;
    const shorter = JSON.stringify(withoutFailures(line));
    size -= text.length - shorter.length;
    return shorter;
  });
}
