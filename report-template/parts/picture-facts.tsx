// What the viewer and the static pages both need to know about a picture, however they draw it.
import type { Picture } from '../../src/format/run';

/** Taller than any phone's screen. Scaled to the window's height, it would be too narrow to read. */
export function isTall({ width, height }: { width: number; height: number }): boolean {
  return height > 2.4 * width;
}

const ABOUT_LOSS =
  "To keep the report small, colours may differ a little from the page. The option images: 'exact' keeps every pixel.";

/** Tells the reader not to trust a picture pixel for pixel. */
export function LossMark({ picture }: { picture: Picture }) {
  if (!picture.lossy) return null;
  return (
    <small class="figure" title={ABOUT_LOSS}>
      Stored with loss
    </small>
  );
}
