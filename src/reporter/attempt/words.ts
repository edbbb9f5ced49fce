import type { Screenshot } from '../../format/detail';
import { groupBy } from '../../format/group-by';
import type { WorkerRecord } from '../../format/records';
import type { StoredWords } from '../../format/words';
import type { WordStore } from '../../store/word-store';
import { recordsOfType } from './records-reader';

/** Stores the visible words of an attempt, and sets `wordsIndex` on its screenshots. */
export async function addWords(
  records: WorkerRecord[],
  shots: Map<number, Screenshot>,
  store: WordStore,
): Promise<StoredWords | undefined> {
  const ofFrames = new Map(recordsOfType(records, 'frame-words').map(({ frame, words }) => [frame, words]));
  const shown = recordsOfType(records, 'screenshot').flatMap(({ id, frame }) => {
    const [screenshot, lines] = [shots.get(id), ofFrames.get(frame)];
    return screenshot && lines?.length ? { screenshot, lines } : [];
  });
  if (shown.length === 0) return undefined;
  const alike = [...groupBy(shown, ({ lines }) => lines.join('\n')).values()];
  const words = await store.add(alike.map(([first]) => first?.lines ?? []));
  for (const [index, group] of alike.entries()) for (const { screenshot } of group) screenshot.wordsIndex = index;
  return words;
}
