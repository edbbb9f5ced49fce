import './lightbox.css';
import type { ComponentChildren } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Box } from '../../src/read/attempt';
import { Dialog } from '../parts/dialog';
import { IconButton } from '../parts/icon';
import { isTall } from '../parts/picture-facts';

const ZOOMS = [0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 8];

interface LightboxProps {
  title: string;
  size: { width: number; height: number };
  /** The image, of the class `picture`. */
  children: ComponentChildren;
  /** Stands beside the picture, and takes the focus. */
  aside?: ComponentChildren;
  /** A part of the picture that is scrolled into view. */
  reveal?: Box;
  /** Goes to a picture before or after this one. */
  turn?(by: number): void;
  onClose(): void;
}

export function Lightbox({ title, size, children, aside, reveal, turn, onClose }: LightboxProps) {
  const { width } = size;
  const [zoom, setZoom] = useState<number>();
  const pane = useRef<HTMLDivElement>(null);
  /** The point of the picture, as shares of its size, that zooming keeps in the middle. */
  const centre = useRef({ x: 0.5, y: 0 });
  const box = () => pane.current?.firstElementChild?.getBoundingClientRect() ?? new DOMRect();
  const view = () => pane.current?.getBoundingClientRect() ?? new DOMRect();
  const zoomTo = (to?: number, x = view().x + view().width / 2, y = view().y + view().height / 2) => {
    centre.current = { x: (x - box().left) / box().width, y: (y - box().top) / box().height };
    setZoom(to);
  };
  const scale = () => zoom ?? box().width / width;
  const zoomIn = () => zoomTo(ZOOMS.find((each) => each > scale() + 0.01) ?? zoom);
  const zoomOut = () => zoomTo(ZOOMS.findLast((each) => each < scale() - 0.01) ?? zoom);
  useLayoutEffect(() => {
    const { clientWidth = 0, clientHeight = 0 } = pane.current ?? {};
    const { x, y } = centre.current;
    pane.current?.scrollTo(x * box().width - clientWidth / 2, y * box().height - clientHeight / 2);
  }, [zoom]);
  useEffect(() => {
    if (!reveal) return;
    const { left, top, width: across, height: down } = view();
    const [x, y] = [box().left + reveal.x * scale() - left, box().top + reveal.y * scale() - top];
    const isSeen = x < across && y < down && x + reveal.width * scale() > 0 && y + reveal.height * scale() > 0;
    if (!isSeen) pane.current?.scrollBy(x - across / 3, y - down / 3);
  }, [reveal, zoom]);
  const keys: Record<string, () => void> = {
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    0: () => setZoom(undefined),
    '[': () => turn?.(-1),
    ']': () => turn?.(1),
    ArrowLeft: () => zoom || turn?.(-1),
    ArrowRight: () => zoom || turn?.(1),
  };
  const tools = (
    <>
      {turn && <IconButton icon="left" label="Previous screenshot" onClick={() => turn(-1)} />}
      {turn && <IconButton icon="right" label="Next screenshot" onClick={() => turn(1)} />}
      <IconButton icon="minus" label="Zoom out" onClick={zoomOut} />
      <button type="button" class="button zoom" title="Fit to the window" onClick={() => setZoom(undefined)}>
        {zoom ? `${zoom * 100}%` : 'Fit'}
      </button>
      <IconButton icon="plus" label="Zoom in" onClick={zoomIn} />
    </>
  );
  const picture = (
    // biome-ignore lint/a11y: the dialog takes the keys that zoom
    <div
      ref={pane}
      class={`lightbox ${zoom ? 'zoomed' : isTall(size) ? 'fit-width' : ''}`}
      style={{ '--width': `${width * (zoom ?? 1)}px` }}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
      tabIndex={0}
      autofocus={!aside}
      onClick={({ clientX, clientY }) => zoomTo(zoom ? undefined : scale() < 0.9 ? 1 : 2, clientX, clientY)}
    >
      {children}
    </div>
  );
  return (
    <Dialog title={title} full tools={tools} onClose={onClose} onKeyDown={({ key }) => keys[key]?.()}>
      {aside ? (
        <div class="beside">
          {picture}
          {aside}
        </div>
      ) : (
        picture
      )}
    </Dialog>
  );
}
