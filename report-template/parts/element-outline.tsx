// The box round the element that a screenshot is about. It lies over the picture, which stays as it was taken.
import './element-outline.css';
import type { Box, Screenshot } from '../../src/read/attempt';
import { outOfViewNote } from '../../src/text/action';

/** The gap between the element and its outline, as a share of the picture's width. */
const GAP = 1 / 320;

/** A box with a gap around it. At the picture's edge it moves inwards, so that all four sides show. */
export function boxAround(box: Box, { width, height }: Screenshot['picture'], across: number, down = across): Box {
  const [x, y] = [Math.max(1, box.x - across), Math.max(1, box.y - down)];
  const [right, bottom] = [
    Math.min(width - 1, box.x + box.width + across),
    Math.min(height - 1, box.y + box.height + down),
  ];
  return { x, y, width: Math.max(1, right - x), height: Math.max(1, bottom - y) };
}

/** Fills its positioned parent, and shrinks with it as a picture in the middle of it does. */
export function ElementOutline({ screenshot: { outline, picture, cause } }: { screenshot: Screenshot }) {
  if (!outline) return null;
  const { width, height } = picture;
  const gap = Math.ceil(width * GAP);
  const box = { ...boxAround(outline, picture, gap), rx: gap };
  return (
    <svg
      class={cause === 'failure' ? 'element-outline of-failure' : 'element-outline'}
      viewBox={`0 0 ${width} ${height}`}
      style={{ '--own-width': `${width}px` }}
      role="img"
      aria-label="Outline of the element"
    >
      <rect {...box} />
      <rect {...box} />
    </svg>
  );
}

export function OutOfViewNote({ screenshot }: { screenshot: Screenshot }) {
  const note = outOfViewNote(screenshot);
  return note ? <p class="out-of-view">{note}</p> : null;
}
