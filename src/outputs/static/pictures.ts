import type { PictureParts } from '../../../report-template/static/types';
import { imagesOf, soleImage } from '../../format/drawing-list';
import type { BlobId, Picture } from '../../format/run';
import { type BlobSource, unpack } from '../../store/blobs';
import { type ImageDecoder, readDrawingList, readPicture } from '../../store/frames/decoder';
import { LONGEST_WEBP_SIDE } from '../../store/frames/images';
import { loadSharp } from '../../store/frames/sharp';

/** For a whole screenshot, any more effort takes eight times as long and saves almost nothing. */
const QUICK_LOSSLESS = { lossless: true, effort: 0, quality: 24 };

export interface ImageFile {
  /** The same id means the same content. */
  id: BlobId;
  bytes: Buffer;
  contentType: string;
}

async function storedImage(blobs: BlobSource, id: BlobId): Promise<ImageFile> {
  const stored = await blobs.stored(id);
  return { id, bytes: await unpack(stored), contentType: stored.contentType };
}

/** Always lossless: a second lossy encoding would fade the thin lines and coloured text that the first one kept. */
async function wholeImage(blobs: BlobSource, picture: Picture, decodeImage?: ImageDecoder): Promise<ImageFile> {
  const whole = await readPicture(blobs, picture, decodeImage);
  const format = Math.max(picture.width, picture.height) > LONGEST_WEBP_SIDE ? 'png' : 'webp';
  const bytes = await (format === 'png' ? whole.png() : whole.webp(QUICK_LOSSLESS)).toBuffer();
  return { id: picture.frame, bytes, contentType: `image/${format}` };
}

/**
 * Makes a picture ready for a page: as one image, or without sharp as the stored images that SVG puts together.
 * `addressOf` is given each image, and says where the page finds it. Rejects if the picture cannot be read.
 */
export async function pictureSource(
  blobs: BlobSource,
  picture: Picture,
  addressOf: (image: ImageFile) => string,
  decodeImage?: ImageDecoder,
): Promise<string | PictureParts> {
  const list = await readDrawingList(blobs, picture);
  const sole = soleImage(list);
  if (sole) return addressOf(await storedImage(blobs, sole));
  if (loadSharp()) return addressOf(await wholeImage(blobs, picture, decodeImage));
  const addresses = new Map<BlobId, string>();
  for (const id of imagesOf(list)) addresses.set(id, addressOf(await storedImage(blobs, id)));
  return { list, addresses };
}
