// Reads stored pictures for comparing.

import { LIMITS } from '../model/limits';
import type { Region } from '../model/pass-comparison';
import type { BlobSource } from '../store/blobs';
import { readBitmap } from '../store/frames/decoder';
import { imageDecoder } from '../store/frames/image-cache';
import type { RegionFinder } from './pictures';
import { changedRegions } from './regions';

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
