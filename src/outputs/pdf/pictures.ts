import type { Addresses } from '../../../report-template/static/types';
import type { BlobId, Picture } from '../../format/run';
import { type BlobSource, readBlob } from '../../store/blobs';
import { type Drawing, readBitmap } from '../../store/frames/decoder';
import { openBitmap } from '../../store/frames/images';
import { loadSharp } from '../../store/frames/sharp';
import { pictureSource } from '../static/pictures';

/** Where the pictures of one PDF come from. */
export interface PictureStore extends Drawing {
  blobs: BlobSource;
}

/** Colour at full resolution keeps thin lines and coloured text. */
const JPEG = { quality: 85, chromaSubsampling: '4:4:4' };
const LONGEST_JPEG_SIDE = 65_500;

export function dataAddress(bytes: Buffer, contentType: string): string {
  return `data:${contentType.split(/[;,]/)[0]};base64,${bytes.toString('base64')}`;
}

/** Chromium copies a JPEG into the PDF as it is, and stores any other image without loss, which is large for photos. */
async function sourceOf({ blobs, ...drawing }: PictureStore, picture: Picture) {
  if (!loadSharp()) return pictureSource(blobs, picture, ({ bytes, contentType }) => dataAddress(bytes, contentType));
  const image = openBitmap(await readBitmap(blobs, picture, drawing)).flatten({ background: 'white' });
  return picture.lossy && Math.max(picture.width, picture.height) <= LONGEST_JPEG_SIDE
    ? dataAddress(await image.jpeg(JPEG).toBuffer(), 'image/jpeg')
    : dataAddress(await image.png({ compressionLevel: 1 }).toBuffer(), 'image/png');
}

/** Calls `render` once to learn which pictures it shows, reads those, and calls it again with them. */
export async function renderWithPictures<T>(store: PictureStore, render: (addresses: Addresses) => T) {
  const readers = new Map<BlobId, () => Promise<ReturnType<Addresses['picture']>>>();
  const withoutPictures = render({
    picture: (picture) => void readers.set(picture.frame, () => sourceOf(store, picture)),
    attachment({ blob, contentType }) {
      if (blob) readers.set(blob, async () => dataAddress(await readBlob(store.blobs, blob), contentType));
      return undefined;
    },
  });
  if (readers.size === 0) return { rendered: withoutPictures, pictures: 0, isPictureMissing: false };
  const sources = new Map<BlobId, ReturnType<Addresses['picture']>>();
  // One at a time, as they share a canvas.
  for (const [id, read] of readers) sources.set(id, await read().catch(() => undefined));
  const rendered = render({
    picture: ({ frame }) => sources.get(frame),
    attachment: ({ blob }) => (blob && sources.get(blob)) as string | undefined,
  });
  return { rendered, pictures: sources.size, isPictureMissing: [...sources.values()].includes(undefined) };
}
