// Puts frames together into whole pictures, so that copying or saving one gives what is on screen.
import { blobPiece } from '../../src/model/container';
import type { Frame } from '../../src/model/frame';
import type { BlobId } from '../../src/model/run';
import { dataUrl, readBytes, readJson } from './pieces';

const KEPT = 80;
const kept = new Map<BlobId, Promise<string>>();
let queue: Promise<unknown> = Promise.resolve();

function encoded(canvas: HTMLCanvasElement): Promise<string> {
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) => {
      if (!blob) return reject(new Error('It is too large for this browser.'));
      const reader = new FileReader();
      reader.onload = () => resolve(String(reader.result));
      reader.onerror = () => reject(reader.error);
      reader.readAsDataURL(blob);
    });
  });
}

async function compose(id: BlobId): Promise<string> {
  const { width, height, layers } = await readJson<Frame>(blobPiece(id));
  if (layers[0] && layers.length === 1 && !layers[0].copies) return dataUrl(blobPiece(layers[0].image));
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  for (const { image, copies } of layers) {
    const bitmap = await createImageBitmap(new Blob([await readBytes(blobPiece(image))]));
    if (!copies) context?.drawImage(bitmap, 0, 0);
    for (const [x, y, w, h, toX, toY] of copies ?? []) context?.drawImage(bitmap, x, y, w, h, toX, toY, w, h);
    bitmap.close();
  }
  return encoded(canvas);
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
