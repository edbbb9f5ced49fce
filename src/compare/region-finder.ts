// Reads stored pictures for comparing.

import { LIMITS } from '../format/limits';
import type { Region } from '../format/pass-comparison';
import type { BlobSource } from '../store/blobs';
import { readBitmap, reusedCanvas } from '../store/frames/decoder';
import { imageDecoder } from '../store/frames/image-cache';
import type { RegionFinder } from './pictures';
import { changedRegions } from './regions';

/** The images of two runs are in use at once. This many pixels take 128 MB. */
const KEPT_PIXELS = 32_000_000;

/** Compares the pictures of one report, each pair once, until `LIMITS.comparedPixels` is used up. Await each call. */
export function regionFinder(blobs: BlobSource): RegionFinder {
  const decodeImage = imageDecoder(blobs, KEPT_PIXELS);
  const [left, right] = [reusedCanvas(), reusedCanvas()];
  const found = new Map<string, Region[]>();
  let pixelsLeft: number = LIMITS.comparedPixels;
  return async (failed, passed) => {
    const key = `${failed.frame} ${passed.frame}`;
    const known = found.get(key);
    if (known) return known;
    if (pixelsLeft <= 0) throw new Error('So many tests failed that the limit for one run was reached.');
    pixelsLeft -= failed.width * Math.max(failed.height, passed.height);
    const reading = [
      readBitmap(blobs, failed, { decodeImage, blank: left }),
      readBitmap(blobs, passed, { decodeImage, blank: right }),
    ] as const;
    // If one fails, the other must not still be drawing when its canvas is used again.
    await Promise.allSettled(reading);
    const bitmaps = await Promise.all(reading);
    const regions = changedRegions(...bitmaps);
    found.set(key, regions);
    return regions;
  };
}
