import type { Sharp } from 'sharp';
import { type Copy, type DrawingList, drawingOrder, type Layer, soleImage } from '../../format/drawing-list';
import type { BlobId, Picture } from '../../format/run';
import { messageOf } from '../../text/text';
import { type BlobSource, readBlob, unpack } from '../blobs';
import { type Bitmap, blankBitmap, checkSize, decode, openBitmap, openImage, readHeader, type Size } from './images';
import { blocksOf } from './tiles';

/** What one block of a picture may ask for. Each is well above what the encoder writes. */
const MOST_IN_A_BLOCK = { layers: 128, copies: 1_024, decodedPixels: 400_000_000 };
const MOST_TIMES_OVERDRAWN = 300;
const MOST_FRAME_BYTES = 4 * 2 ** 20;

export interface DecodedImage extends Bitmap {
  /** For each row, how many pixels from the left are opaque. Those can be copied at once. */
  opaqueWidths: number[];
}

/** `readImage`, or a cache in front of it. */
export type ImageDecoder = (id: BlobId) => Promise<DecodedImage>;

/** A caller that reads many pictures can keep decoded images, and use a canvas again. */
export interface Drawing {
  decodeImage: ImageDecoder;
  /** Gives a transparent canvas. */
  blank(size: Size): Bitmap;
}

/** Returns a function that gives the same memory as a canvas each time. New memory is slow, and is freed late. */
export function reusedCanvas(): Drawing['blank'] {
  let memory = new Int32Array();
  return ({ width, height }) => {
    if (memory.length < width * height) memory = new Int32Array(width * height);
    return { width, height, pixels: memory.subarray(0, width * height).fill(0) };
  };
}

function isCopy(copy: unknown): copy is Copy {
  return Array.isArray(copy) && copy.length === 6 && copy.every((value) => Number.isInteger(value) && value >= 0);
}

function isLayer(layer: Partial<Layer> | null): boolean {
  const copies = layer?.copies ?? [];
  return typeof layer?.image === 'string' && Array.isArray(copies) && copies.every(isCopy);
}

function fits(x: number, y: number, width: number, height: number, room: Size): boolean {
  return x + width <= room.width && y + height <= room.height;
}

/** A report is a file that anyone may have made, so its frames are checked before any work is done for them. */
function parseDrawingList(json: Buffer, picture: Picture): DrawingList {
  if (json.length > MOST_FRAME_BYTES) throw new Error('its frame is too long');
  const frame: DrawingList = JSON.parse(json.toString());
  const hasSize = [frame?.width, frame?.height].every((side) => Number.isInteger(side) && side > 0);
  if (!hasSize || !Array.isArray(frame.layers) || frame.layers.length === 0 || !frame.layers.every(isLayer))
    throw new Error('its frame is malformed');
  checkSize(frame);
  if (frame.width !== picture.width || frame.height !== picture.height) throw new Error('its frame has another size');
  const blocks = blocksOf(frame).length;
  const copies = frame.layers.flatMap((layer) => layer.copies ?? []);
  if (!copies.every(([, , width, height, x, y]) => fits(x, y, width, height, frame)))
    throw new Error('its frame draws outside the picture');
  const drawn = copies.reduce((sum, [, , width, height]) => sum + width * height, 0);
  if (
    frame.layers.length > blocks * MOST_IN_A_BLOCK.layers ||
    copies.length > blocks * MOST_IN_A_BLOCK.copies ||
    drawn > MOST_TIMES_OVERDRAWN * frame.width * frame.height
  )
    throw new Error('its frame has too much to draw');
  return frame;
}

/** Source-over for one pixel. */
function blend(over: number, under: number): number {
  const overAlpha = over >>> 24;
  if (under >>> 24 === 0) return over;
  if (overAlpha === 0) return under;
  const underAlpha = ((under >>> 24) * (255 - overAlpha)) / 255;
  const alpha = overAlpha + underAlpha;
  let pixel = Math.round(alpha) << 24;
  for (let shift = 0; shift < 24; shift += 8) {
    pixel |= Math.round((((over >> shift) & 255) * overAlpha + ((under >> shift) & 255) * underAlpha) / alpha) << shift;
  }
  return pixel;
}

function blendRow(source: Int32Array, from: number, pixels: Int32Array, to: number, width: number): void {
  for (let column = 0; column < width; column++) {
    const pixel = source[from + column] as number;
    // A signed shift keeps the value a small integer, which is much quicker.
    pixels[to + column] = pixel >> 24 === -1 ? pixel : blend(pixel, pixels[to + column] as number);
  }
}

function draw(image: DecodedImage, [fromX, fromY, width, height, toX, toY]: Copy, canvas: Bitmap): void {
  if (!fits(fromX, fromY, width, height, image)) throw new Error('its frame copies from outside an image');
  const [source, { pixels }] = [image.pixels, canvas];
  for (let row = 0; row < height; row++) {
    const from = (fromY + row) * image.width + fromX;
    const to = (toY + row) * canvas.width + toX;
    if (fromX + width <= (image.opaqueWidths[fromY + row] as number))
      pixels.set(source.subarray(from, from + width), to);
    else blendRow(source, from, pixels, to, width);
  }
}

async function compose(frame: DrawingList, { decodeImage, blank }: Drawing): Promise<Bitmap> {
  const canvas = blank(frame);
  let allowance = blocksOf(frame).length * MOST_IN_A_BLOCK.decodedPixels;
  let decoded: { id: BlobId; bitmap: DecodedImage } | undefined;
  for (const { image: id, copy } of drawingOrder(frame)) {
    if (decoded?.id !== id) {
      decoded = { id, bitmap: await decodeImage(id) };
      allowance -= decoded.bitmap.pixels.length;
      if (allowance < 0) throw new Error('its frame has too much to draw');
    }
    const { bitmap } = decoded;
    const whole: Copy = [0, 0, Math.min(bitmap.width, frame.width), Math.min(bitmap.height, frame.height), 0, 0];
    draw(bitmap, copy ?? whole, canvas);
  }
  return canvas;
}

function opaqueWidthsOf({ pixels, width, height }: Bitmap): number[] {
  return Array.from({ length: height }, (_, row) => {
    let column = 0;
    while (column < width && (pixels[row * width + column] as number) >> 24 === -1) column++;
    return column;
  });
}

/** The pixels of one stored image. Rejects one that is too large, before it is decoded. */
export async function readImage(blobs: BlobSource, id: BlobId): Promise<DecodedImage> {
  const bytes = await readBlob(blobs, id);
  await readHeader(bytes);
  const bitmap = await decode(bytes);
  return { ...bitmap, opaqueWidths: opaqueWidthsOf(bitmap) };
}

async function openDrawingList(blobs: BlobSource, frame: DrawingList, decodeImage?: ImageDecoder): Promise<Sharp> {
  const sole = soleImage(frame);
  if (sole) {
    const bytes = await readBlob(blobs, sole);
    const { width, height } = await readHeader(bytes);
    if (width === frame.width && height === frame.height) return openImage(bytes, { autoOrient: true });
  }
  return openBitmap(
    await compose(frame, { decodeImage: decodeImage ?? ((id) => readImage(blobs, id)), blank: blankBitmap }),
  );
}

function unreadable(error: unknown): never {
  throw new Error(`Cannot read a picture: ${messageOf(error).replace(/\.$/, '')}.`, { cause: error });
}

/** The picture's frame. Rejects if it is damaged. */
export async function readDrawingList(blobs: BlobSource, picture: Picture): Promise<DrawingList> {
  return parseDrawingList(await readBlob(blobs, picture.frame), picture);
}

/**
 * Puts a stored picture together again. The caller chooses the format. Rejects if the frame is damaged, or without sharp.
 * @example
 * const jpeg = await (await readPicture(report.blobs, screenshot.picture)).jpeg().toBuffer();
 */
export function readPicture(blobs: BlobSource, picture: Picture, decodeImage?: ImageDecoder): Promise<Sharp> {
  return readDrawingList(blobs, picture)
    .then((frame) => openDrawingList(blobs, frame, decodeImage))
    .catch(unreadable);
}

/** The same as pixels. */
export function readBitmap(blobs: BlobSource, picture: Picture, drawing: Drawing): Promise<Bitmap> {
  return readDrawingList(blobs, picture)
    .then((frame) => compose(frame, drawing))
    .catch(unreadable);
}

/**
 * A stored picture as a PNG file. One that was stored as PNG needs no sharp.
 * @example
 * await writeFile('cart.png', await readPng(report.blobs, screenshot.picture));
 */
export async function readPng(blobs: BlobSource, picture: Picture, decodeImage?: ImageDecoder): Promise<Buffer> {
  // `readPicture` says what is wrong with a damaged frame.
  const sole = await readDrawingList(blobs, picture).then(soleImage, () => undefined);
  const stored = sole && (await blobs.stored(sole));
  if (stored && stored.contentType === 'image/png') return unpack(stored);
  return (await readPicture(blobs, picture, decodeImage)).png().toBuffer();
}
