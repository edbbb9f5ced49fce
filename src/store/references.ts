// Which blobs a part of the model needs.
import { type Frame, imagesOf } from '../format/frame';
import type { BlobId } from '../format/run';
import { type BlobSource, readJson } from './blobs';

/** The attachments and frames that `part` names, and the images of those frames. Rejects if a frame cannot be read. */
export async function blobsUsedBy(part: unknown, blobs: BlobSource): Promise<Set<BlobId>> {
  const [used, frames] = [new Set<BlobId>(), new Set<BlobId>()];
  const visit = (value: unknown) => {
    if (typeof value !== 'object' || value === null) return;
    for (const [key, each] of Object.entries(value)) {
      if (typeof each !== 'string') visit(each);
      else if (key === 'frame') frames.add(each);
      else if (key === 'blob') used.add(each);
    }
  };
  visit(part);
  for (const frame of frames) {
    used.add(frame);
    for (const image of imagesOf(await readJson<Frame>(blobs, frame))) used.add(image);
  }
  return used;
}
