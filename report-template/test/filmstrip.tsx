import './filmstrip.css';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { isFailing } from '../../src/format/verdict';
import { formatCount } from '../../src/text/numbers';
import { Icon, IconButton } from '../parts/icon';
import { ScreenshotImage } from '../parts/picture';
import { type EntryList, isStepsPicture } from './entry-list';
import { usePlay } from './play';
import { selectItem } from './tree';

/** A long filmstrip is shown in pages, so that few pictures are decoded at once. */
const PAGE_SIZE = 30;

interface FilmstripProps {
  film: EntryList['film'];
  still: number;
  /** The reader picked this screenshot. */
  isChosen: boolean;
  enlarge(): void;
}

export function Filmstrip({ film, still, isChosen, enlarge }: FilmstripProps) {
  const strip = useRef<HTMLElement>(null);
  const { isPlaying, toggle } = usePlay(film, isChosen ? still : undefined);
  const from = Math.floor(Math.max(0, still) / PAGE_SIZE) * PAGE_SIZE;
  const later = film.length - from - PAGE_SIZE;
  useLayoutEffect(() => {
    const current = strip.current?.querySelector<HTMLElement>('[aria-current=true]');
    if (document.activeElement?.matches('.still')) current?.focus({ preventScroll: true });
    if (current) strip.current?.scrollTo(current.offsetLeft - (strip.current.clientWidth - current.offsetWidth) / 2, 0);
  }, [still]);
  const pageButton = (label: string, to: number) => (
    <button type="button" class="button" onClick={() => selectItem(film[to]?.item)}>
      {label}
    </button>
  );
  return (
    <nav ref={strip} class="filmstrip" aria-label="Screenshots">
      {film.length > 1 && (
        <span class="play">
          <IconButton icon={isPlaying ? 'stop' : 'play'} label={isPlaying ? 'Pause' : 'Play'} onClick={toggle} />
        </span>
      )}
      {from > 0 && pageButton(`${formatCount(from)} earlier`, from - 1)}
      {film.slice(from, from + PAGE_SIZE).map(({ screenshot, item }, index) => {
        const hasFailed = isFailing(((isStepsPicture(item) && item.parent) || item).entry);
        const isCurrent = from + index === still;
        return (
          <button
            key={item.index}
            type="button"
            class="still"
            title={screenshot.title}
            aria-label={`Picture ${from + index + 1}: ${screenshot.title}${hasFailed ? ', failed' : ''}`}
            aria-current={isCurrent}
            onClick={() => selectItem(item)}
            onKeyDown={(event) => {
              if (event.key !== 'Enter') return;
              event.preventDefault();
              selectItem(item);
              enlarge();
            }}
          >
            <ScreenshotImage screenshot={screenshot} thumbnail />
            {hasFailed && (
              <span class="verdict fail">
                <Icon name="cross" disc />
              </span>
            )}
          </button>
        );
      })}
      {later > 0 && pageButton(`${formatCount(later)} later`, from + PAGE_SIZE)}
    </nav>
  );
}
