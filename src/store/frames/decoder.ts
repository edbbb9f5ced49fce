import sharp, { type Sharp } from 'sharp';
import type { Frame } from '../../model/frame';
import type { Picture } from '../../model/run';
import { type BlobSource, readBlob, readJson } from '../blobs';

/** Puts a stored picture together again. The caller chooses the format: `(await readPicture(…)).png().toBuffer()`. */
export async function readPicture(blobs: BlobSource, picture: Picture): Promise<Sharp> {
  const { layers } = await readJson<Frame>(blobs, picture.frame);
  return sharp(await readBlob(blobs, layers[0]?.image ?? ''));
}
