// Turns boxes of a picture into stored images, and into the patches by which frames draw on them.
import type { BlobSink } from '../blobs';
import type { Box } from './boxes';
import { type Bitmap, blankBitmap, encodeLossless, encodePhoto, type Size } from './images';
import { fitPalette } from './palette';
import type { Patch, Sheet } from './patch-index';
import type { Rectangle, Tiles } from './tiles';

/** Places rectangles on shelves, the tallest first. */
function shelve<T extends Size>(items: T[]): Size & { placed: { item: T; x: number; y: number }[] } {
  const area = items.reduce((sum, item) => sum + item.width * item.height, 0);
  const room = Math.max(Math.sqrt(area), ...items.map((item) => item.width));
  const size = { width: 0, height: 0 };
  let next = { x: 0, y: 0 };
  const placed = items
    .toSorted((a, b) => b.height - a.height)
    .map((item) => {
      const { x, y } = next.x + item.width > room ? { x: 0, y: size.height } : next;
      next = { x: x + item.width, y };
      size.width = Math.max(size.width, next.x);
      size.height = Math.max(size.height, y + item.height);
      return { item, x, y };
    });
  return { ...size, placed };
}

function copyPixels(from: Bitmap, { x, y, width, height }: Rectangle, to: Bitmap, at: { x: number; y: number }): void {
  for (let row = 0; row < height; row++) {
    const start = (y + row) * from.width + x;
    to.pixels.set(from.pixels.subarray(start, start + width), (at.y + row) * to.width + at.x);
  }
}

function clearPixels(bitmap: Bitmap, { x, y, width, height }: Rectangle): void {
  for (let row = y; row < y + height; row++)
    bitmap.pixels.fill(0, row * bitmap.width + x, row * bitmap.width + x + width);
}

function hashesOf({ hashes, rows }: Tiles, { left, top, right, bottom }: Box): Int32Array {
  const kept = new Int32Array(2 * (right - left) * (bottom - top));
  for (let column = left; column < right; column++) {
    const part = hashes.subarray(2 * (column * rows + top), 2 * (column * rows + bottom));
    kept.set(part, (column - left) * part.length);
  }
  return kept;
}

function holesIn(box: Box, photos: Box[]): Uint8Array | undefined {
  if (photos.length === 0) return undefined;
  const rows = box.bottom - box.top;
  const holes = new Uint8Array((box.right - box.left) * rows);
  for (const { left, top, right, bottom } of photos) {
    for (let column = left - box.left; column < right - box.left; column++) {
      holes.fill(1, column * rows + top - box.top, column * rows + bottom - box.top);
    }
  }
  return holes;
}

function contains(outer: Box, inner: Box): boolean {
  return (
    inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top && inner.bottom <= outer.bottom
  );
}

function store(blobs: BlobSink, bitmap: Bitmap, encoded: Promise<Buffer>, lossless: boolean): Sheet {
  const image = encoded.then((bytes) => blobs.put(bytes, 'image/webp'));
  // The frames that draw on it tell of any trouble.
  image.catch(() => {});
  return { image, lossless, width: bitmap.width, height: bitmap.height };
}

/** Packs boxes into one sheet, leaving transparent holes where the photos are. */
export function storePatches(blobs: BlobSink, tiles: Tiles, boxes: Box[], photos: Box[], exact: boolean): Patch[] {
  const wanted = boxes.filter((box) => !photos.some((photo) => contains(photo, box)));
  if (wanted.length === 0) return [];
  const layout = shelve(wanted.map((box) => ({ box, ...tiles.rectangle(box) })));
  const bitmap = blankBitmap(layout);
  const patches = layout.placed.map(({ item, x, y }) => {
    const inside = photos.filter((photo) => contains(item.box, photo));
    copyPixels(tiles.bitmap, item, bitmap, { x, y });
    for (const hole of inside.map((photo) => tiles.rectangle(photo))) {
      clearPixels(bitmap, { ...hole, x: x + hole.x - item.x, y: y + hole.y - item.y });
    }
    return { x, y, box: item.box, hashes: hashesOf(tiles, item.box), holes: holesIn(item.box, inside) };
  });
  const lossless = exact || !fitPalette(bitmap.pixels);
  const sheet = store(blobs, bitmap, encodeLossless(bitmap), lossless);
  return patches.map((patch) => ({ ...patch, sheet }));
}

/** A photo has a sheet to itself, as lossy neighbours would bleed into each other. */
export function storePhoto(blobs: BlobSink, tiles: Tiles, box: Box): Patch {
  const rectangle = tiles.rectangle(box);
  const bitmap = blankBitmap(rectangle);
  copyPixels(tiles.bitmap, rectangle, bitmap, { x: 0, y: 0 });
  return { sheet: store(blobs, bitmap, encodePhoto(bitmap), false), x: 0, y: 0, box, hashes: hashesOf(tiles, box) };
}
