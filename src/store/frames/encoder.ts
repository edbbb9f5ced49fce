import sharp from 'sharp';
import type { Frame } from '../../model/frame';
import type { Picture } from '../../model/run';
import { type BlobSink, putJson } from '../blobs';

/** Turns a run's screenshots into frames. */
export class FrameEncoder {
  constructor(private readonly blobs: BlobSink) {}

  /**
   * Stores a picture, pixel for pixel if `exact`. `load` is called only when its turn comes, so that pictures wait on
   * disk. Rejects if the picture cannot be loaded or decoded.
   */
  async add(load: () => Promise<Buffer>, { exact }: { exact: boolean }): Promise<Picture> {
    const { data, info } = await sharp(await load())
      .webp(exact ? { lossless: true, effort: 1 } : { quality: 80, effort: 2 })
      .toBuffer({ resolveWithObject: true });
    const { width, height } = info;
    const frame: Frame = { width, height, layers: [{ image: await this.blobs.put(data, 'image/webp') }] };
    return { frame: await putJson(this.blobs, frame), width, height };
  }
}
