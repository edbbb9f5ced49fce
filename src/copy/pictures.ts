// A stored picture is drawn from images that other tests' pictures brought, and those images show more than it uses.
// So each picture of a copy is encoded again, from its own pixels alone.
import type { BlobId, Picture } from '../format/run';
import type { BlobSink, BlobSource } from '../store/blobs';
import { readPng } from '../store/frames/decoder';
import { FrameEncoder } from '../store/frames/encoder';
import { imageDecoder } from '../store/frames/image-cache';
import { referencesIn } from '../store/references';

/** Gives a function that stores each picture in a part of the model in `to`, and makes the part name the new one. */
export function pictureCopier(from: BlobSource, to: BlobSink): (part: unknown) => Promise<void> {
  const [encoder, decodeImage] = [new FrameEncoder(to), imageDecoder(from)];
  const copied = new Map<BlobId, BlobId>();
  return async (part) => {
    for (const { owner, key, id } of referencesIn(part, ['model'])) {
      if (key !== 'frame') continue;
      // Always exact, so that nothing is lost a second time. `lossy` stays as it was.
      const load = () => readPng(from, owner as unknown as Picture, decodeImage);
      if (!copied.has(id)) copied.set(id, (await encoder.add(load, { exact: true })).frame);
      owner.frame = copied.get(id);
    }
  };
}
