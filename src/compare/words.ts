// Lines of the page that differ from the pass's, in the pictures that show the same moment.
import { diffArrays } from 'diff';
import { groupBy } from '../format/group-by';
import { MORE_WORDS } from '../format/words';
import type { Screenshot } from '../read/attempt';
import type { Alignment } from './alignment';
import type { ComparedAttempt } from './content';
import { type Change, type FoundDifference, quoted, type Trait } from './found';
import { pathPattern, splitAddress, textPattern, withoutIdsAndTimes, wordsIn } from './patterns';
import type { TimedPair } from './picture-pairs';
import { otherPage } from './pictures';

/** Pages that differ in more lines are not compared line by line. */
const MOST_EDITS = 200;
const SHOWN_LENGTH = 80;
const AMOUNT = /\p{Sc} ?\d|\d ?\p{Sc}|\d[.,]\d\d(?![\d%]| ?[a-z]{1,2}\b)/u;

export function linesOf({ content }: ComparedAttempt, screenshot?: Screenshot): string[] | undefined {
  return content?.pages[screenshot?.wordsIndex ?? -1];
}

/** A line's slot is its page and the line above it. So a tip that is another in each test shows as such. */
export function lineTraits({ url = '' }: Screenshot, lines: string[]): Trait[] {
  const page = pathPattern(splitAddress(url).path);
  return lines.map((value, index) => ({ slot: `line ${page} ${lines[index - 1] ?? ''}`, value }));
}

/** The indexes of a line on today's page and on that of the pass. One is absent if the line is new or gone. */
interface LinePair {
  now?: number;
  before?: number;
}

function sharesMostWords(a: string, b: string): boolean {
  const [words, others] = [wordsIn(a), new Set(wordsIn(b))];
  return words.filter((word) => others.has(word)).length * 2 >= Math.max(words.length, others.size, 1);
}

/** Pairs the lines that stand in one place: those that differ only in numbers first. */
function pairLines(added: number[], removed: number[], now: string[], before: string[]): LinePair[] {
  const [left, paired] = [new Set(removed), new Map<number, number>()];
  const pairBy = (isAlike: (line: string, other: string) => boolean) => {
    for (const index of added.filter((each) => !paired.has(each))) {
      const other = [...left].find((each) => isAlike(now[index] as string, before[each] as string));
      if (other !== undefined && left.delete(other)) paired.set(index, other);
    }
  };
  const patterns = new Map<string, string>();
  const patternOf = (line: string) => patterns.get(line) ?? patterns.set(line, textPattern(line)).get(line);
  pairBy((line, other) => patternOf(line) === patternOf(other));
  if (added.length * removed.length <= MOST_EDITS) pairBy(sharesMostWords);
  if (added.length - paired.size === left.size) pairBy(() => true);
  return [
    ...added.map((index) => ({ now: index, before: paired.get(index) })),
    ...[...left].map((index) => ({ before: index })),
  ];
}

/** Lines that only moved are left out. So is the end of a page that is not kept whole. */
function changedLines(now: string[], before: string[]): LinePair[] | undefined {
  const parts = diffArrays(before, now, { maxEditLength: MOST_EDITS });
  if (!parts) return undefined;
  const places: { added: number[]; removed: number[] }[] = [];
  const at = { now: 0, before: 0 };
  const range = (from: number, count: number) => Array.from({ length: count }, (_, index) => from + index);
  for (const [index, { added, removed, count }] of parts.entries()) {
    const follows = parts[index - 1]?.added || parts[index - 1]?.removed;
    if ((added || removed) && !follows) places.push({ added: [], removed: [] });
    if (added) places.at(-1)?.added.push(...range(at.now, count));
    if (removed) places.at(-1)?.removed.push(...range(at.before, count));
    if (!removed) at.now += count;
    if (!added) at.before += count;
  }
  const gone = new Set(places.flatMap(({ removed }) => removed.map((index) => before[index])));
  const moved = new Set(
    places.flatMap(({ added }) => added.map((index) => now[index])).filter((line) => gone.has(line)),
  );
  const isAtCut = (indexes: number[], lines: string[]) =>
    lines.at(-1) === MORE_WORDS && Number(indexes.at(-1)) >= lines.length - 2;
  return places.flatMap(({ added, removed }) => {
    if (isAtCut(added, now) || isAtCut(removed, before)) return [];
    const staying = (indexes: number[], lines: string[]) => indexes.filter((index) => !moved.has(lines[index]));
    return pairLines(staying(added, now), staying(removed, before), now, before);
  });
}

function sortOf(now?: string, before?: string): Change['sort'] {
  if (now === undefined || before === undefined)
    return /^#\P{L}*$/u.test(withoutIdsAndTimes(now ?? before ?? '')) ? 'generated' : 'added';
  const [line, other] = [withoutIdsAndTimes(now), withoutIdsAndTimes(before)];
  if (line === other) return 'generated';
  const withoutNumbers = (text: string) => text.replace(/-?\d+(?:[.,]\d+)*/g, '0');
  if (withoutNumbers(line) !== withoutNumbers(other)) return 'prose';
  const others = other.split(' ');
  const around = line
    .split(' ')
    .flatMap((word, at, all) => (word === others[at] ? [] : all.slice(Math.max(0, at - 1), at + 2)));
  return AMOUNT.test(around.join(' ')) ? 'amount' : 'count';
}

/** Long lines start shortly before the first place where they differ. */
function excerpts(now: string, before: string): string[] {
  let same = 0;
  while (same < now.length && now[same] === before[same]) same++;
  const start = same < SHOWN_LENGTH * 0.6 ? 0 : now.indexOf(' ', same - SHOWN_LENGTH / 2) + 1;
  const from = start > same ? same - SHOWN_LENGTH / 4 : start;
  return [now, before].map((line) => `"${from > 0 ? '…' : ''}${quoted(line.slice(from), SHOWN_LENGTH)}"`);
}

/** A number on a line of its own gets the label above it. */
function summaryOf(now: string | undefined, before: string | undefined, above = ''): string {
  if (now === undefined) return `"${quoted(before ?? '', SHOWN_LENGTH)}" is missing from the page`;
  if (before === undefined) return `"${quoted(now, 2 * SHOWN_LENGTH)}" is new on the page`;
  const hasWord = (line: string) => /\p{L}{4}/u.test(line);
  const label = !hasWord(now) && hasWord(above) && above.length <= SHOWN_LENGTH / 2 ? `${above} ` : '';
  return excerpts(label + now, label + before).join(' was ');
}

function differencesIn({ pair, at, step }: TimedPair, { failed, passed }: Alignment): FoundDifference[] | undefined {
  const [lines, others] = [linesOf(failed.detail, pair.failed), linesOf(passed.detail, pair.passed)];
  if (!lines || !others || pair.isOtherMoment || otherPage(pair)) return undefined;
  const traits = lineTraits(pair.passed, others);
  return changedLines(lines, others)?.map((indexes) => {
    const [now, before] = [lines[indexes.now ?? -1], others[indexes.before ?? -1]];
    const [above, trait] = [lines[(indexes.now ?? 0) - 1], traits[indexes.before ?? -1]];
    const summary = summaryOf(now, before, above === others[(indexes.before ?? 0) - 1] ? above : '');
    const subject = `${now === undefined ? 'no ' : ''}line ${withoutIdsAndTimes(now ?? before ?? '')}`;
    const change = { sort: sortOf(now, before), subject, now, before, trait };
    return { kind: 'picture', at, step, summary, shownIn: pair, change };
  });
}

/** A line that stays changed is one difference. */
export function wordDifferences(pairs: TimedPair[], alignment: Alignment): FoundDifference[] {
  const found = pairs.map((pair) => differencesIn(pair, alignment));
  const lasting = found.flatMap((differences = [], index) => {
    // The page was still changing: without a further action, it came to show the same.
    const next = pairs[index + 1]?.after === pairs[index]?.after && found[index + 1];
    const later = next && new Set(next.map(({ summary }) => summary));
    return later ? differences.filter(({ summary }) => later.has(summary)) : differences;
  });
  return [...groupBy(lasting, ({ summary }) => summary).values()].flatMap(([first]) => first ?? []);
}
