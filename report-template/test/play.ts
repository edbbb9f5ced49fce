import { useEffect, useState } from 'preact/hooks';
import type { EntryList } from './entry-list';
import { selectItem } from './tree';

const MILLISECONDS_EACH = 1_000;

/** Selects the screenshots one after the other, until the last one or until the reader does something else. */
export function usePlay(film: EntryList['film'], chosen: number | undefined): { isPlaying: boolean; toggle(): void } {
  const [shown, setShown] = useState<number>();
  useEffect(() => {
    if (shown === undefined) return;
    selectItem(film[shown]?.item);
    const timer = setTimeout(() => setShown(shown + 1 < film.length ? shown + 1 : undefined), MILLISECONDS_EACH);
    // Pressing the button itself is left to its click.
    const stop = ({ target, key = 'Enter' }: Partial<KeyboardEvent>) =>
      ((target as Element).closest?.('.play') && ['Enter', ' '].includes(key)) || setShown(undefined);
    const listening = new AbortController();
    for (const type of ['pointerdown', 'keydown']) addEventListener(type, stop, { signal: listening.signal });
    return () => {
      clearTimeout(timer);
      listening.abort();
    };
  }, [shown]);
  // A test opens at its end or at its failure, and the reader wants to see how it got there.
  const start = chosen !== undefined && chosen >= 0 && chosen < film.length - 1 ? chosen : 0;
  return { isPlaying: shown !== undefined, toggle: () => setShown(shown === undefined ? start : undefined) };
}
