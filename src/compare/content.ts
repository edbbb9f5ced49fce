// An attempt with what its pages showed and its server answered. Those are in blobs of their own.
import type { BlobId } from '../format/run';
import type { Shape } from '../format/shape';
import { fromRanges } from '../format/words';
import type { Detail } from '../read/attempt';
import { type BlobSource, readJson } from '../store/blobs';
import { readAttempt } from '../store/report';

export interface Content {
  /** The lines of each page, by `Screenshot.wordsIndex`. */
  pages: string[][];
  shapes: Map<BlobId, Shape>;
}

export type ComparedAttempt = Detail & { content?: Content };

export type AttemptReader = (attempt: { detail: BlobId }) => Promise<ComparedAttempt>;

/** Most tests share their word lists and shapes with the tests just before them. */
const KEPT_BLOBS = 2_000;

/** Content that cannot be read is left out, so that the rest is still compared. */
export function attemptReader(blobs: BlobSource): AttemptReader {
  const kept = new Map<BlobId, Promise<unknown>>();
  const read = <T>(id: BlobId) => {
    const reading = kept.get(id) ?? readJson(blobs, id).catch(() => undefined);
    kept.delete(id);
    if (kept.set(id, reading).size > KEPT_BLOBS) kept.delete(kept.keys().next().value as BlobId);
    return reading as Promise<T | undefined>;
  };
  return async (attempt) => {
    const detail = await readAttempt({ blobs }, attempt);
    const { words, requests = [], sockets = [] } = detail;
    const lists = await Promise.all(words?.wordLists.map(read<string[]>) ?? []);
    const lines = lists.flatMap((list) => list ?? []);
    const pages = words && lists.every(Boolean) ? words.pages.map((ranges) => fromRanges(ranges, lines)) : [];
    const shapes = new Map<BlobId, Shape>();
    for (const { shape: id } of [...requests, ...sockets]) {
      const shape = id && (await read<Shape>(id));
      if (shape) shapes.set(id, shape);
    }
    return { ...detail, content: { pages, shapes } };
  };
}
