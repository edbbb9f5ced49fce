// The box round the element that a screenshot is about. It lies over the picture, which stays as it was taken.
import './element-outline.css';
import type { Screenshot } from '../../src/read/attempt';
import { outOfViewNote } from '../../src/text/action';

/** The gap between the element and its outline, as a share of the picture's width. */
const GAP = 1 / 320;

/** Fills its positioned parent, and shrinks with it as a picture in the middle of it does. */
export function ElementOutline({ screenshot: { outline, picture, cause } }: { screenshot: Screenshot }) {
  if (!outline) return null;
  const { width, height } = picture;
  const gap = Math.ceil(width * GAP);
  // At the picture's edge the line moves inwards, so that all four sides show.
  const [x, y] = [Math.max(1, outline.x - gap), Math.max(1, outline.y - gap)];
  const box = {
    x,
    y,
    width: Math.max(1, Math.min(width - 1, outline.x + outline.width + gap) - x),
    height: Math.max(1, Math.min(height - 1, outline.y + outline.height + gap) - y),
    rx: gap,
  };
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
