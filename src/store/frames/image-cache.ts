// Decoding takes most of the time of reading a picture, and pictures share most of their images.
import type { BlobId } from '../../format/run';
import type { BlobSource } from '../blobs';
import { type DecodedImage, type ImageDecoder, readImage } from './decoder';

/** Decoded images are kept up to this many pixels, which take 64 MB. */
const KEPT_PIXELS = 16_000_000;

/** Returns a function that decodes an image, and keeps those that were used last. */
export function imageDecoder(blobs: BlobSource, mostPixels = KEPT_PIXELS): ImageDecoder {
  const kept = new Map<BlobId, { bitmap: Promise<DecodedImage>; pixels: number }>();
  return async (id) => {
    const image = kept.get(id) ?? { bitmap: readImage(blobs, id), pixels: 0 };
    kept.delete(id);
    kept.set(id, image);
    const bitmap = await image.bitmap;
    image.pixels = bitmap.pixels.length;
    let total = [...kept.values()].reduce((sum, { pixels }) => sum + pixels, 0);
    for (const [oldest, { pixels }] of kept) {
      if (total <= mostPixels) break;
      kept.delete(oldest);
      total -= pixels;
    }
    return bitmap;
  };
}
