// Stores the visible words of attempts so that what repeats, such as a menu, is in the report about once.
//
// An attempt uses an earlier list only if it showed every line of it. Its other lines make two new lists: those that
// earlier attempts showed too, which later ones will probably share, and those that are new.
//
// One dictionary for the run was rejected: a copy with a few tests, or a carried pass, would hold the words of all.
import { groupBy } from '../format/group-by';
import type { MaskedBlobId } from '../format/run';
import { type StoredWords, toRanges } from '../format/words';
import type { Masker } from '../secrets/masker';
import type { BlobSink } from './blobs';
import { putMasked } from './masked-text';

/** Naming a shorter list takes as much room as its lines do. */
const SHORTEST_SHARED = 200;
/** Past this many characters, what was seen is forgotten, so that memory does not grow with the run. */
const REMEMBERED = 4_000_000;
const LISTS_PER_LINE = 16;

interface WordList {
  id: MaskedBlobId;
  lines: string[];
}

const lengthOf = (lines: string[]) => lines.reduce((sum, line) => sum + line.length, 0);

export class WordStore {
  /** Each line that was seen, with the lists that start with it. */
  private readonly seen = new Map<string, WordList[]>();
  private remembered = 0;

  constructor(private readonly store: { blobs: BlobSink; masker: Masker }) {}

  /** `pages` has the lines of each screenshot of one attempt. */
  async add(pages: string[][]): Promise<StoredWords> {
    const given = [...new Set(pages.flat())];
    // Masked first, or an earlier list would be used that was stored before a secret was known.
    const masked = [...given];
    this.store.masker.model(masked, false);
    const waiting = new Set(masked);
    const lists = this.takeEarlierLists(waiting);
    const parts = [...groupBy(waiting, (line) => this.seen.has(line)).values()];
    const isWorthSplitting = parts.every((part) => lengthOf(part) >= SHORTEST_SHARED);
    for (const lines of isWorthSplitting ? parts : [[...waiting]]) lists.push(await this.put(lines));
    const indexOfMasked = new Map(lists.flatMap(({ lines }) => lines).map((line, index) => [line, index]));
    const indexOf = new Map(given.map((line, at) => [line, indexOfMasked.get(masked[at] as string)]));
    return {
      wordLists: lists.map(({ id }) => id),
      pages: pages.map((lines) => toRanges(lines.map((line) => indexOf.get(line) as number))),
    };
  }

  /** Takes their lines out of `waiting`. */
  private takeEarlierLists(waiting: Set<string>): WordList[] {
    const candidates = [...waiting].flatMap((line) => this.seen.get(line) ?? []);
    return candidates
      .sort((a, b) => b.lines.length - a.lines.length)
      .filter(({ lines }) => lines.every((line) => waiting.has(line)) && lines.every((line) => waiting.delete(line)));
  }

  private async put(lines: string[]): Promise<WordList> {
    const { id } = await putMasked(this.store, 'wordLists', Buffer.from(JSON.stringify(lines)), 'application/json');
    if (this.remembered > REMEMBERED) {
      this.seen.clear();
      this.remembered = 0;
    }
    this.remembered += lengthOf(lines);
    for (const line of lines) if (!this.seen.has(line)) this.seen.set(line, []);
    const starting = lengthOf(lines) >= SHORTEST_SHARED && this.seen.get(lines[0] as string);
    if (starting && starting.push({ id, lines }) > LISTS_PER_LINE) starting.shift();
    return { id, lines };
  }
}
