import type { Frame } from '../../model/frame';
import type { Picture } from '../../model/run';
import { type BlobSource, readJson } from '../../store/blobs';

export interface ImageFile {
  bytes: Buffer;
  contentType: string;
}

const LONGEST_WEBP_SIDE = 16_383;

function isLossless({ bytes, contentType }: ImageFile): boolean {
  return contentType === 'image/png' || bytes.subarray(0, 64).includes('VP8L');
}

/** A picture as one image file. It is exact if `exact` says so or if it was stored that way. */
export async function imageFile(
  blobs: BlobSource,
  picture: Picture,
  { exact }: { exact: boolean },
): Promise<ImageFile> {
  const { layers } = await readJson<Frame>(blobs, picture.frame);
  const images = await Promise.all(layers.map(({ image }) => blobs.stored(image)));
  if (images[0] && layers.length === 1 && !layers[0]?.copies) return images[0];
  // Loaded here, as a run without pictures should not wait for sharp.
  const { readPicture } = await import('../../store/frames/decoder.js');
  const whole = await readPicture(blobs, picture);
  if (Math.max(picture.width, picture.height) > LONGEST_WEBP_SIDE)
    return { bytes: await whole.png().toBuffer(), contentType: 'image/png' };
  const options = exact || images.every(isLossless) ? { lossless: true, effort: 1 } : { quality: 90, effort: 1 };
  return { bytes: await whole.webp(options).toBuffer(), contentType: 'image/webp' };
}
