// Puts drawing lists together into whole pictures, so that copying or saving one gives what is on screen.
import { blobPiece } from '../../src/format/container';
import { type DrawingList, imagesOf, soleImage } from '../../src/format/drawing-list';
import type { BlobId } from '../../src/format/run';
import { fitsOneCanvas, pngFromCanvas, pngInStrips } from './canvas';
import { dataUrl, readBytes, readJson } from './pieces';

/** A cache of addresses, the last used last. A phone has little memory, so their total length is limited too. */
const MOST_KEPT = { pictures: 80, characters: 64_000_000 };
const kept = new Map<BlobId, { url: Promise<string>; length: number }>();
let queue: Promise<unknown> = Promise.resolve();

/** With `asPng`, a picture that is stored as one image is drawn too, as that image may be a WebP. */
export async function compose(id: BlobId, asPng = false): Promise<string> {
  const list = await readJson<DrawingList>(blobPiece(id));
  const sole = soleImage(list);
  const stored = sole && (await dataUrl(blobPiece(sole)));
  if (stored && (!asPng || stored.startsWith('data:image/png'))) return stored;
  const images = new Map<BlobId, ImageBitmap>();
  const decode = async (image: BlobId) =>
    images.set(image, await createImageBitmap(new Blob([await readBytes(blobPiece(image))])));
  const decoding = imagesOf(list).map(decode);
  try {
    await Promise.all(decoding);
    return (fitsOneCanvas(list) && pngFromCanvas(list, images)) || (await pngInStrips(list, images));
  } finally {
    await Promise.allSettled(decoding);
    for (const image of images.values()) image.close();
  }
}

function forgetOldest(): void {
  let characters = [...kept.values()].reduce((sum, { length }) => sum + length, 0);
  for (const [id, { length }] of kept) {
    if (kept.size === 1 || (kept.size <= MOST_KEPT.pictures && characters <= MOST_KEPT.characters)) return;
    kept.delete(id);
    characters -= length;
  }
}

/** The address of a whole picture. It is a data address, which needs no releasing. */
export async function pictureUrl(id: BlobId): Promise<string> {
  const picture = kept.get(id) ?? { url: compose(id), length: 0 };
  kept.delete(id);
  kept.set(id, picture);
  const url = await picture.url;
  picture.length = url.length;
  forgetOldest();
  return url;
}

/** The same for thumbnails. They are made one at a time, and skipped if they are no longer wanted. */
export function queuedPictureUrl(id: BlobId, wanted: AbortSignal): Promise<string> {
  if (kept.has(id)) return pictureUrl(id);
  const url = queue.then(() => (wanted.aborted ? '' : pictureUrl(id)));
  queue = url.catch(() => {});
  return url;
}
