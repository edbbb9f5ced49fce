// Pictures to encode, drawn from a seed, and what comes back of them.
import sharp from 'sharp';
import { MemoryBlobs, readJson } from '../../src/store/blobs';
import { readPicture } from '../../src/store/frames/decoder';
import { FrameEncoder } from '../../src/store/frames/encoder';

export function randomFrom(seed) {
  let state = seed >>> 0;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** RGBA pixels that can be drawn on. */
export class Drawing {
  constructor(width, height, data = Buffer.alloc(width * height * 4, 255)) {
    Object.assign(this, { width, height, data });
  }

  static async of(image) {
    const { data, info } = await image.ensureAlpha().raw().toBuffer({ resolveWithObject: true });
    return new Drawing(info.width, info.height, data);
  }

  at(x, y) {
    return [...this.data.subarray(4 * (y * this.width + x), 4 * (y * this.width + x + 1))];
  }

  /** `colour` is `[red, green, blue, alpha = 255]`, or a function of the place that gives one. */
  fill([left, top, width, height], colour) {
    for (let y = top; y < Math.min(top + height, this.height); y++) {
      for (let x = left; x < Math.min(left + width, this.width); x++) {
        const [red, green, blue, alpha = 255] = typeof colour === 'function' ? colour(x, y) : colour;
        this.data.writeInt32LE(red | (green << 8) | (blue << 16) | (alpha << 24), 4 * (y * this.width + x));
      }
    }
    return this;
  }

  /** Lines of marks in three inks with shaded edges, which is what text is to the codec. */
  write([left, top, width, height], seed) {
    const random = randomFrom(seed);
    for (let y = top; y < top + height; y += 14) {
      const ink = [
        [20, 20, 30],
        [200, 30, 30],
        [30, 80, 200],
      ][random(3)];
      const shade = (share) => ink.map((channel) => Math.round(channel + (255 - channel) * share));
      this.fill([left, y, width, Math.min(9, top + height - y)], () => shade([1, 1, 0, random(200) / 200][random(4)]));
    }
    return this;
  }

  /** Slow waves of colour with grain on them. */
  photograph(area, seed) {
    const random = randomFrom(seed);
    const wave = (x, y, turn) => 128 + 90 * Math.sin(x / (23 + turn) + seed) * Math.cos(y / (31 - turn) + turn);
    return this.fill(area, (x, y) => {
      const grain = random(9);
      return [0, 3, 7].map((turn) => wave(x, y, turn) + grain);
    });
  }

  /** A copy of some rows, as a window on a scrolled page. */
  rows(top = 0, height = this.height) {
    const { width, data } = this;
    return new Drawing(width, height, Buffer.from(data.subarray(4 * top * width, 4 * (top + height) * width)));
  }

  image() {
    return sharp(this.data, { raw: { width: this.width, height: this.height, channels: 4 } });
  }

  png() {
    return this.image().png({ compressionLevel: 1 }).toBuffer();
  }

  /** The largest difference in any channel of any pixel of an area. */
  distanceTo(other, [left, top, width, height] = [0, 0, this.width, this.height]) {
    if (other.width !== this.width || other.height !== this.height) return Number.POSITIVE_INFINITY;
    let largest = 0;
    for (let y = top; y < top + height; y++) {
      for (let at = 4 * (y * this.width + left), end = at + 4 * width; at < end; at++) {
        largest = Math.max(largest, Math.abs(this.data[at] - other.data[at]));
      }
    }
    return largest;
  }
}

export function pageOf(width, height, seed = 1) {
  return new Drawing(width, height).write([0, 0, width, height], seed);
}

/** An encoder with its blobs. */
export class StoredPictures {
  blobs = new MemoryBlobs();

  constructor(options) {
    this.encoder = new FrameEncoder(this.blobs, options);
  }

  add(source, exact = false) {
    return this.encoder.add(async () => (Buffer.isBuffer(source) ? source : source.png()), { exact });
  }

  async read(picture) {
    return Drawing.of(await readPicture(this.blobs, picture));
  }

  async roundTrip(source, exact) {
    return this.read(await this.add(source, exact));
  }

  frame(picture) {
    return readJson(this.blobs, picture.frame);
  }

  async size() {
    const stored = await Promise.all([...this.blobs.ids()].map((id) => this.blobs.stored(id)));
    return stored.reduce((sum, { bytes }) => sum + bytes.length, 0);
  }

  /** The bytes that one more picture takes. */
  async costOf(source, exact) {
    const before = await this.size();
    await this.add(source, exact);
    return (await this.size()) - before;
  }
}
