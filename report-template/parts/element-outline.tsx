// The box round the element that a screenshot is about. It lies over the picture, which stays as it was taken.
import './element-outline.css';
import type { Explanation } from '../../src/format/page-elements';
import type { Box, Screenshot } from '../../src/read/attempt';
import { numberedMarks } from '../../src/read/explanation';
import { outOfViewNote } from '../../src/text/action';

/** The gap between the element and its outline, as a share of the picture's width. */
const GAP = 1 / 320;
const NUMBER_RADIUS = 1 / 80;

/** A box with a gap around it. At the picture's edge it moves inwards, so that all four sides show. */
export function boxAround(box: Box, { width, height }: Screenshot['picture'], across: number, down = across): Box {
  const [x, y] = [Math.max(1, box.x - across), Math.max(1, box.y - down)];
  const [right, bottom] = [
    Math.min(width - 1, box.x + box.width + across),
    Math.min(height - 1, box.y + box.height + down),
  ];
  return { x, y, width: Math.max(1, right - x), height: Math.max(1, bottom - y) };
}

export function hasOutline({ outline }: Screenshot, explanation?: Explanation): boolean {
  return !!outline || !!explanation?.marks?.some((mark) => mark.outline);
}

interface OutlineProps {
  box: Box;
  picture: Screenshot['picture'];
  kind?: string;
  number?: number;
}

/** One outline, inside an SVG that has the picture's size. Its number is at its upper left corner. */
export function Outline({ box, picture, kind, number }: OutlineProps) {
  const gap = Math.ceil(picture.width * GAP);
  const around = { ...boxAround(box, picture, gap), rx: gap };
  const radius = picture.width * NUMBER_RADIUS;
  const [x, y] = [Math.max(radius, around.x - radius / 2), Math.max(radius, around.y - radius / 2)];
  return (
    <g class={kind}>
      <rect {...around} />
      <rect {...around} />
      {number && (
        <g class="outline-number">
          <circle cx={x} cy={y} r={radius} />
          <text x={x} y={y + radius * 0.45} font-size={radius * 1.3}>
            {number}
          </text>
        </g>
      )}
    </g>
  );
}

/** Fills its positioned parent, and shrinks with it as a picture in the middle of it does. */
export function overlayOf({ width, height }: Screenshot['picture']) {
  return { viewBox: `0 0 ${width} ${height}`, style: { '--own-width': `${width}px` } };
}

/** `explanation` is that of the failure whose screenshot this is. */
export function ElementOutline({ screenshot, explanation }: { screenshot: Screenshot; explanation?: Explanation }) {
  const { outline, picture, cause } = screenshot;
  if (!hasOutline(screenshot, explanation)) return null;
  const marks = numberedMarks(explanation).flatMap((mark) => (mark.outline ? { ...mark, box: mark.outline } : []));
  return (
    <svg
      class={cause === 'failure' ? 'element-outline of-failure' : 'element-outline'}
      {...overlayOf(picture)}
      role="img"
      aria-label="Outline of the element"
    >
      {outline && !marks.some(({ kind }) => kind === 'match') && <Outline box={outline} picture={picture} />}
      {marks.map((mark) => (
        <Outline {...mark} picture={picture} />
      ))}
    </svg>
  );
}

export function OutOfViewNote({ screenshot }: { screenshot: Screenshot }) {
  const note = outOfViewNote(screenshot);
  return note ? <p class="out-of-view">{note}</p> : null;
}
