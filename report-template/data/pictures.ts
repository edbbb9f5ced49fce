// Puts frames together into whole pictures, so that copying or saving one gives what is on screen.
import { blobPiece } from '../../src/format/container';
import { type Frame, imagesOf, soleImage } from '../../src/format/frame';
import type { BlobId } from '../../src/format/run';
import { fitsOneCanvas, pngFromCanvas, pngInStrips } from './canvas';
import { dataUrl, readBytes, readJson } from './pieces';

/** A cache of addresses, the last used last. A phone has little memory, so their total length is limited too. */
const MOST_KEPT = { pictures: 80, characters: 64_000_000 };
const kept = new Map<BlobId, { url: Promise<string>; length: number }>();
let queue: Promise<unknown> = Promise.resolve();

async function compose(id: BlobId): Promise<string> {
  const frame = await readJson<Frame>(blobPiece(id));
  const sole = soleImage(frame);
  if (sole) return dataUrl(blobPiece(sole));
  const images = new Map<BlobId, ImageBitmap>();
  const decode = async (image: BlobId) =>
    images.set(image, await createImageBitmap(new Blob([await readBytes(blobPiece(image))])));
  const decoding = imagesOf(frame).map(decode);
  try {
    await Promise.all(decoding);
    return (fitsOneCanvas(frame) && pngFromCanvas(frame, images)) || (await pngInStrips(frame, images));
  } finally {
    await Promise.allSettled(decoding);
    for (const image of images.values()) image.close();
  }
}

function forgetOldest(): void {
  let characters = [...kept.values()].reduce((sum, { length }) => sum + length, 0);
  for (const [frame, { length }] of kept) {
    if (kept.size === 1 || (kept.size <= MOST_KEPT.pictures && characters <= MOST_KEPT.characters)) return;
    kept.delete(frame);
    characters -= length;
  }
}

/** The address of a whole picture. It is a data address, which needs no releasing. */
export async function pictureUrl(frame: BlobId): Promise<string> {
  const picture = kept.get(frame) ?? { url: compose(frame), length: 0 };
  kept.delete(frame);
  kept.set(frame, picture);
  const url = await picture.url;
  picture.length = url.length;
  forgetOldest();
  return url;
}

/** The same for thumbnails. They are made one at a time, and skipped if they are no longer wanted. */
export function queuedPictureUrl(frame: BlobId, wanted: AbortSignal): Promise<string> {
  if (kept.has(frame)) return pictureUrl(frame);
  const url = queue.then(() => (wanted.aborted ? '' : pictureUrl(frame)));
  queue = url.catch(() => {});
  return url;
}
