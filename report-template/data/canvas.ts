// Draws a drawing list on a canvas, and gives the picture as a PNG data address.
import { type DrawingList, drawingOrder } from '../../src/format/drawing-list';
import type { BlobId } from '../../src/format/run';
import { pngOfRows } from './png';

type Images = Map<BlobId, CanvasImageSource>;

/** What every browser's canvas holds. iOS has the lowest limit. */
const LARGEST_CANVAS = { pixels: 4096 * 4096, side: 16_384 };
const STRIP_PIXELS = 2_000_000;

export function fitsOneCanvas({ width, height }: DrawingList): boolean {
  return width * height <= LARGEST_CANVAS.pixels && Math.max(width, height) <= LARGEST_CANVAS.side;
}

/** Gives `read` a canvas with `height` rows of the picture, from `top` on. */
function withRows<T>(
  list: DrawingList,
  images: Images,
  { top, height }: { top: number; height: number },
  read: (context: CanvasRenderingContext2D) => T,
): T | undefined {
  const canvas = Object.assign(document.createElement('canvas'), { width: list.width, height });
  try {
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (!context) return undefined;
    for (const { image, copy } of drawingOrder(list)) {
      const source = images.get(image) as CanvasImageSource;
      if (copy) {
        const [x, y, w, h, toX, toY] = copy;
        context.drawImage(source, x, y, w, h, toX, toY - top, w, h);
      } else context.drawImage(source, 0, -top);
    }
    return read(context);
  } finally {
    // Safari frees a canvas's memory late, and refuses new canvases until then.
    Object.assign(canvas, { width: 0, height: 0 });
  }
}

/** The picture from one canvas, or nothing if the browser refuses a canvas of that size. */
export function pngFromCanvas(list: DrawingList, images: Images): string | undefined {
  // `toBlob` would not block, but it waits for idle time, which on a busy machine takes seconds.
  const url = withRows(list, images, { top: 0, height: list.height }, ({ canvas }) => canvas.toDataURL());
  return url?.startsWith('data:image/') ? url : undefined;
}

/** The picture from a series of small canvases, for one that no single canvas holds. */
export function pngInStrips(list: DrawingList, images: Images): Promise<string> {
  const rows = Math.min(LARGEST_CANVAS.side, Math.ceil(STRIP_PIXELS / list.width));
  function* strips() {
    for (let top = 0; top < list.height; top += rows) {
      const height = Math.min(rows, list.height - top);
      const strip = withRows(list, images, { top, height }, (context) =>
        context.getImageData(0, 0, list.width, height),
      );
      if (!strip) throw new Error('It is too large for this browser.');
      yield strip.data;
    }
  }
  return pngOfRows(list, strips());
}
