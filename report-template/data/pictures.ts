// Puts frames together into whole pictures, so that copying or saving one gives what is on screen.
import { blobPiece } from '../../src/model/container';
import type { Frame } from '../../src/model/frame';
import type { BlobId } from '../../src/model/run';
import { dataUrl, readBytes, readJson } from './pieces';

const KEPT = 80;
const kept = new Map<BlobId, Promise<string>>();
let queue: Promise<unknown> = Promise.resolve();

/** The image that is the whole frame as it is, if there is one. */
export function soleImage({ layers }: Frame): BlobId | undefined {
  return layers.length === 1 && !layers[0]?.copies ? layers[0]?.image : undefined;
}

/** Draws a frame from its layers' images. */
export function paint({ width, height, layers }: Frame, images: CanvasImageSource[]): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  for (const [index, image] of images.entries()) {
    const copies = layers[index]?.copies;
    if (!copies) context?.drawImage(image, 0, 0);
    for (const [x, y, w, h, toX, toY] of copies ?? []) context?.drawImage(image, x, y, w, h, toX, toY, w, h);
  }
  return canvas;
}

async function compose(id: BlobId): Promise<string> {
  const frame = await readJson<Frame>(blobPiece(id));
  const sole = soleImage(frame);
  if (sole) return dataUrl(blobPiece(sole));
  const bitmaps = await Promise.all(
    frame.layers.map(async ({ image }) => createImageBitmap(new Blob([await readBytes(blobPiece(image))]))),
  );
  const canvas = paint(frame, bitmaps);
  for (const bitmap of bitmaps) bitmap.close();
  // `toBlob` would not block, but it waits for idle time, which on a busy machine takes seconds.
  const url = canvas.toDataURL();
  if (!url.startsWith('data:image/')) throw new Error('It is too large for this browser.');
  return url;
}

/** The address of a whole picture. The last few are kept. */
export function pictureUrl(frame: BlobId): Promise<string> {
  const url = kept.get(frame) ?? compose(frame);
  kept.delete(frame);
  kept.set(frame, url);
  if (kept.size > KEPT) kept.delete(kept.keys().next().value ?? '');
  return url;
}

/** The same for thumbnails: one at a time, and not at all if it is no longer wanted when its turn comes. */
export function pictureUrlInTurn(frame: BlobId, wanted: AbortSignal): Promise<string> {
  if (kept.has(frame)) return pictureUrl(frame);
  const url = queue.then(() => (wanted.aborted ? '' : pictureUrl(frame)));
  queue = url.catch(() => {});
  return url;
}
