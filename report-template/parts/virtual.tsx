// A long list of rows of any height. It is split into blocks, and blocks of blocks, and only those near the screen are
// drawn; the others keep their place with an empty box. Fixed row heights were rejected, as log lines must wrap.
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** A list this short is drawn whole, so that the browser's own find works. */
const MOST_DRAWN_AT_ONCE = 300;
const BLOCK_SIZE = 40;
/** Firefox lays out nothing taller than about 17 million pixels. */
const TALLEST = 15_000_000;

interface VirtualProps {
  count: number;
  /** A usual row's height in pixels. */
  height: number;
  row(index: number): ComponentChildren;
  /** A row that is drawn wherever it is, so that it can be scrolled to. */
  pinned?: number;
}

interface BlockProps {
  list: VirtualProps;
  from: number;
  to: number;
}

function contentOf({ list, from, to }: BlockProps): ComponentChildren {
  let size = 1;
  while (to - from > size * BLOCK_SIZE && list.count > MOST_DRAWN_AT_ONCE) size *= BLOCK_SIZE;
  return Array.from({ length: Math.ceil((to - from) / size) }, (_, index) => {
    const start = from + index * size;
    return size === 1 ? list.row(start) : <Block list={list} from={start} to={Math.min(to, start + size)} />;
  });
}

function Block(props: BlockProps) {
  const { list, from, to } = props;
  const { count, height, pinned = -1 } = list;
  const box = useRef<HTMLDivElement>(null);
  const [isNear, setNear] = useState(from === 0);
  const measured = useRef({ count, height: 0 });
  const latestCount = useRef(count);
  latestCount.current = count;
  useLayoutEffect(() => {
    const watch = (entries: IntersectionObserverEntry[]) => {
      const { isIntersecting = false, boundingClientRect } = entries.at(-1) ?? {};
      measured.current = { count: latestCount.current, height: boundingClientRect?.height ?? 0 };
      setNear(isIntersecting);
    };
    const root = box.current?.closest('.scroller') ?? document;
    const observer = new IntersectionObserver(watch, { root, rootMargin: '1000px 0px' });
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  if (isNear || (pinned >= from && pinned < to)) return <div ref={box}>{contentOf(props)}</div>;
  const known = measured.current.count === count && measured.current.height;
  return <div ref={box} style={{ height: `${known || (to - from) * Math.min(height, TALLEST / count)}px` }} />;
}

/** It scrolls with the page, or with the nearest `.scroller` around it. */
export function VirtualList(list: VirtualProps) {
  return <>{contentOf({ list, from: 0, to: list.count })}</>;
}
