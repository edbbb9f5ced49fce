// Turns boxes of a picture into stored images, and into the patches by which frames draw on them.
import type { BlobSink } from '../blobs';
import { areaOf, type Box } from './boxes';
import { type Bitmap, blankBitmap, encodeLossless, encodePhoto, type Size } from './images';
import { fitPalette } from './palette';
import type { Patch, Sheet } from './patch-index';
import { type Rectangle, TILE_WIDTH, type Tiles } from './tiles';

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

/** The values for the tiles of a box, out of an array that has `each` of them for every tile. */
function cutOut<T extends Int32Array | Uint8Array>(values: T, each: number, rows: number, box: Box, into: T): T {
  for (let column = box.left; column < box.right; column++) {
    const part = values.subarray(each * (column * rows + box.top), each * (column * rows + box.bottom));
    into.set(part, (column - box.left) * part.length);
  }
  return into;
}

function hashesOf({ hashes, rows }: Tiles, box: Box): Int32Array {
  return cutOut(hashes, 2, rows, box, new Int32Array(2 * areaOf(box)));
}

function marksOf(marks: Uint8Array, { rows }: Tiles, box: Box): Uint8Array {
  return cutOut(marks, 1, rows, box, new Uint8Array(areaOf(box)));
}

/** Where the pixels of one tile of a rectangle are in the bitmap. */
function pixelsOfTile(tile: number, { x, y, width, height }: Rectangle, bitmap: Bitmap) {
  const left = Math.floor(tile / height) * TILE_WIDTH;
  const rowStart = (y + (tile % height)) * bitmap.width + x;
  return { start: rowStart + left, end: rowStart + Math.min(left + TILE_WIDTH, width) };
}

/** Makes the marked tiles of a rectangle transparent. */
function clearHoles(bitmap: Bitmap, rectangle: Rectangle, holes: Uint8Array): void {
  for (let tile = holes.indexOf(1); tile >= 0; tile = holes.indexOf(1, tile + 1)) {
    const { start, end } = pixelsOfTile(tile, rectangle, bitmap);
    bitmap.pixels.fill(0, start, end);
  }
}

function store(blobs: BlobSink, bitmap: Bitmap, encoded: Promise<Buffer>, lossless: boolean): Sheet {
  const image = encoded.then((bytes) => blobs.put(bytes, 'image/webp'));
  // An error is reported by the frames that use this image.
  image.catch(() => {});
  return { image, lossless, width: bitmap.width, height: bitmap.height };
}

/** Packs boxes into one sheet, leaving transparent holes for the tiles that photos have `taken`. */
export function storePatches(blobs: BlobSink, tiles: Tiles, boxes: Box[], taken: Uint8Array, exact: boolean): Patch[] {
  const parts = boxes.map((box) => ({ box, holes: marksOf(taken, tiles, box), ...tiles.rectangle(box) }));
  const layout = shelve(parts.filter(({ holes }) => holes.includes(0)));
  if (layout.placed.length === 0) return [];
  const bitmap = blankBitmap(layout);
  const patches = layout.placed.map(({ item, x, y }) => {
    const { box, holes } = item;
    copyPixels(tiles.bitmap, item, bitmap, { x, y });
    clearHoles(bitmap, { ...item, x, y }, holes);
    return { x, y, box, hashes: hashesOf(tiles, box), holes: holes.includes(1) ? holes : undefined };
  });
  const lossless = exact || !fitPalette(bitmap.pixels);
  const sheet = store(blobs, bitmap, encodeLossless(bitmap), lossless);
  return patches.map((patch) => ({ ...patch, sheet }));
}

/** A photo has a sheet to itself, as lossy neighbours would bleed into each other. */
export function storePhoto(blobs: BlobSink, tiles: Tiles, box: Box, taken: Uint8Array): Patch {
  const rectangle = tiles.rectangle(box);
  const bitmap = blankBitmap(rectangle);
  copyPixels(tiles.bitmap, rectangle, bitmap, { x: 0, y: 0 });
  const hashes = hashesOf(tiles, box);
  const marks = marksOf(taken, tiles, box);
  for (let tile = marks.indexOf(0); tile >= 0; tile = marks.indexOf(0, tile + 1)) {
    // The photo shows this tile blurred, so later pictures must not reuse it.
    (hashes[2 * tile] as number) ^= -1;
    // A line would tint the rows beside it. It is drawn over the photo anyway, so the row above takes its place.
    const { start, end } = pixelsOfTile(tile, { ...rectangle, x: 0, y: 0 }, bitmap);
    const isThin = (marks[tile - 1] || marks[tile - 2]) && (marks[tile + 1] || marks[tile + 2]);
    if (isThin && start >= bitmap.width) bitmap.pixels.copyWithin(start, start - bitmap.width, end - bitmap.width);
  }
  return { sheet: store(blobs, bitmap, encodePhoto(bitmap), false), x: 0, y: 0, box, hashes };
}
