// A frame is drawn from rectangles of images that are stored already, moved up or down if the page has scrolled, and
// from one new image of what is left. Every image is encoded straight from a screenshot and tiles are compared on the
// screenshots' own pixels, so no error builds up and no change is lost. docs/architecture.md explains it.
import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import type { DrawingList } from '../../format/drawing-list';
import type { Picture } from '../../format/run';
import { type BlobSink, putJson } from '../blobs';
import { ConcurrencyLimit } from './concurrency-limit';
import {
  checkImage,
  decode,
  encodeLossless,
  type Header,
  isOpaque,
  LONGEST_WEBP_SIDE,
  readHeader,
  type Size,
} from './images';
import { type PlannedLayer, Planner } from './planner';
import { staysOriginal } from './png';
import { loadSharp } from './sharp';

/** Node has four threads for sharp, zlib and files. One is left for the last two. */
const AT_ONCE = Math.max(2, Math.min(3, availableParallelism()));
/** Larger pictures are decoded one at a time. */
const MOST_PIXELS_IN_PARALLEL = 10_000_000;
const REMEMBERED_FILES = 20_000;

/**
 * Turns a run's screenshots into frames.
 * @example
 * const picture = await new FrameEncoder(blobs).add(() => readFile('home.png'), { exact: false });
 */
export class FrameEncoder {
  private readonly planner: Planner;
  private readonly working = new ConcurrencyLimit(AT_ONCE);
  private readonly planning = new ConcurrencyLimit(1);
  private readonly large = new ConcurrencyLimit(1);
  private readonly known = new Map<string, Promise<Picture>>();

  /** `memory` is the most bytes that the index of earlier pictures may take. */
  constructor(
    private readonly blobs: BlobSink,
    { memory }: { memory?: number } = {},
  ) {
    this.planner = new Planner(blobs, memory);
  }

  /**
   * Stores a picture, pixel for pixel if `exact`. `load` is called only when its turn comes, so that pictures wait on
   * disk. Without sharp a PNG is stored as it is.
   * Rejects if the picture cannot be loaded or decoded, and with `TooLarge` if it is past `LARGEST`.
   */
  add(load: () => Promise<Buffer>, { exact }: { exact: boolean }): Promise<Picture> {
    return this.working.run(async () => {
      const bytes = await load();
      const digest = createHash('sha256').update(bytes).digest('base64');
      const earlier = this.known.get(digest);
      const stored = earlier
        ? earlier.then(
            (same) => (same.lossy && exact ? this.store(bytes, exact) : same),
            () => this.store(bytes, exact),
          )
        : this.store(bytes, exact);
      this.remember(digest, stored);
      return { ...(await stored) };
    });
  }

  private remember(digest: string, stored: Promise<Picture>): void {
    this.known.delete(digest);
    this.known.set(digest, stored);
    const [oldest = ''] = this.known.keys();
    if (this.known.size > REMEMBERED_FILES) this.known.delete(oldest);
  }

  private async store(bytes: Buffer, exact: boolean): Promise<Picture> {
    const header = await readHeader(bytes);
    if (!loadSharp() || staysOriginal(bytes, header.contentType, exact)) {
      await checkImage(bytes);
      return this.putDrawingList(header, [this.asItIs(bytes, header)]);
    }
    const plan = () => this.plan(bytes, header, exact);
    const planned = await (header.width * header.height > MOST_PIXELS_IN_PARALLEL ? this.large.run(plan) : plan());
    const lossless = planned.every(({ sheet }) => sheet.lossless) && !staysOriginal(bytes, header.contentType, true);
    const picture = await this.putDrawingList(header, planned);
    return lossless ? picture : { ...picture, lossy: true };
  }

  private async plan(bytes: Buffer, header: Header, exact: boolean): Promise<PlannedLayer[]> {
    const bitmap = await decode(bytes);
    if (!header.hasAlpha || isOpaque(bitmap)) return this.planning.run(() => this.planner.plan(bitmap, exact));
    // Transparent pixels cannot be painted over others, and a canvas would round their colours. So they stay one image.
    if (Math.max(header.width, header.height) > LONGEST_WEBP_SIDE) return [this.asItIs(bytes, header)];
    return [this.asItIs(await encodeLossless(bitmap), { ...header, contentType: 'image/webp' })];
  }

  private asItIs(bytes: Buffer, { contentType, width, height }: Header): PlannedLayer {
    return { sheet: { image: this.blobs.put(bytes, contentType), lossless: true, width, height } };
  }

  private async putDrawingList({ width, height }: Size, planned: PlannedLayer[]): Promise<Picture> {
    const layers = await Promise.all(planned.map(async ({ sheet, copies }) => ({ image: await sheet.image, copies })));
    const frame: DrawingList = { width, height, layers };
    return { frame: await putJson(this.blobs, frame), width, height };
  }
}
