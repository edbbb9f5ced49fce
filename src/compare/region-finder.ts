// Reads stored pictures for comparing. Decoding takes most of the time, and pictures share most of their images.

import { LIMITS } from '../model/limits';
import type { Region } from '../model/pass-comparison';
import type { BlobId } from '../model/run';
import type { BlobSource } from '../store/blobs';
import { readBitmap, readImage } from '../store/frames/decoder';
import type { Bitmap } from '../store/frames/images';
import type { RegionFinder } from './pictures';
import { changedRegions } from './regions';

/** Decoded images are kept up to this many pixels, which take 64 MB. */
const KEPT_PIXELS = 16_000_000;

/** Returns a function that decodes an image, and keeps those that were used last. */
function imageDecoder(blobs: BlobSource): (id: BlobId) => Promise<Bitmap> {
  const kept = new Map<BlobId, { bitmap: Promise<Bitmap>; pixels: number }>();
  return async (id) => {
    const image = kept.get(id) ?? { bitmap: readImage(blobs, id), pixels: 0 };
    kept.delete(id);
    kept.set(id, image);
    const bitmap = await image.bitmap;
    image.pixels = bitmap.pixels.length;
    let total = [...kept.values()].reduce((sum, { pixels }) => sum + pixels, 0);
    for (const [oldest, { pixels }] of kept) {
      if (total <= KEPT_PIXELS) break;
      kept.delete(oldest);
      total -= pixels;
    }
    return bitmap;
  };
}

/** Compares the pictures of one report, each pair once, until `LIMITS.comparedPixels` is used up. */
export function regionFinder(blobs: BlobSource): RegionFinder {
  const decodeImage = imageDecoder(blobs);
  const found = new Map<string, Region[]>();
  let pixelsLeft: number = LIMITS.comparedPixels;
  return async (failed, passed) => {
    const key = `${failed.frame} ${passed.frame}`;
    const known = found.get(key);
    if (known) return known;
    if (pixelsLeft <= 0) throw new Error('So many tests failed that the limit for one run was reached.');
    pixelsLeft -= failed.width * Math.max(failed.height, passed.height);
    const bitmaps = await Promise.all([readBitmap(blobs, failed, decodeImage), readBitmap(blobs, passed, decodeImage)]);
    const regions = changedRegions(...bitmaps);
    found.set(key, regions);
    return regions;
  };
}
