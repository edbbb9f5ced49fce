// Finds where two pictures differ. Either may have been stored with loss, so faint changes do not count.
import type { Region } from '../format/pass-comparison';
import type { Bitmap } from '../store/frames/images';

/** Pictures are judged in squares of this many pixels a side. */
const CELL = 8;
/**
 * A square has changed if enough pixels changed much in brightness, as in text, or if its mean colour moved, as under
 * an overlay. Lossy WebP keeps both of these, while it blurs the colour of single pixels.
 */
const CHANGED = { brightness: 64, pixels: 2, meanColour: 18 };
/** Changed squares that are at most this many squares apart are one region. */
const NEAR = 3;
const MOST_REGIONS = 12;
/** The text cursor blinks, so one picture has it and the other does not. */
const CURSOR = { width: 2, height: 48 };

function hasChanged(a: Bitmap, b: Bitmap, left: number, top: number, right: number, bottom: number): boolean {
  // This runs for every square, so it makes no arrays.
  const ours = a.pixels;
  const theirs = b.pixels;
  let red = 0;
  let green = 0;
  let blue = 0;
  let strong = 0;
  for (let y = top; y < bottom; y++) {
    const ourLine = y * a.width;
    const theirLine = y * b.width;
    for (let x = left; x < right; x++) {
      const one = ours[ourLine + x] as number;
      const other = theirs[theirLine + x] as number;
      if (one === other) continue;
      const r = (one & 255) - (other & 255);
      const g = ((one >> 8) & 255) - ((other >> 8) & 255);
      const bl = ((one >> 16) & 255) - ((other >> 16) & 255);
      red += r;
      green += g;
      blue += bl;
      if (Math.abs(77 * r + 150 * g + 29 * bl) > 256 * CHANGED.brightness && ++strong >= CHANGED.pixels) return true;
    }
  }
  return Math.max(Math.abs(red), Math.abs(green), Math.abs(blue)) > CHANGED.meanColour * CELL * CELL;
}

function linesOf({ pixels, width }: Bitmap, top: number, bottom: number): Buffer {
  return Buffer.from(pixels.buffer, pixels.byteOffset + 4 * top * width, 4 * (bottom - top) * width);
}

function isTextCursor(a: Bitmap, b: Bitmap, { x, y, width, height }: Region): boolean {
  if (width > 2 * CELL || height > CURSOR.height) return false;
  const columns: number[] = [];
  for (let column = Math.max(0, x - CELL); column < Math.min(x + width + CELL, a.width, b.width); column++) {
    if (hasChanged(a, b, column, y, column + 1, y + height)) columns.push(column);
  }
  return columns.length > 0 && Math.max(...columns) - Math.min(...columns) < CURSOR.width && height > CELL;
}

export function areaOfRegion({ width, height }: Pick<Region, 'width' | 'height'>): number {
  return width * height;
}

/** What two regions share. With `margin`, what they would share if one were that much larger on each side. */
export function overlapOf(a: Region, b: Region, margin = 0): number {
  const width = Math.min(a.x + a.width + margin, b.x + b.width) - Math.max(a.x - margin, b.x);
  const height = Math.min(a.y + a.height + margin, b.y + b.height) - Math.max(a.y - margin, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

function around(a: Region, b: Region): Region {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  const [right, bottom] = [Math.max(a.x + a.width, b.x + b.width), Math.max(a.y + a.height, b.y + b.height)];
  return { x, y, width: right - x, height: bottom - y };
}

/** Adds a region to a list, joined with those that are nearer than `distance`. */
function join(regions: Region[], added: Region, distance: number): void {
  let region = added;
  for (let at = regions.length - 1; at >= 0; at--) {
    const other = regions[at] as Region;
    if (overlapOf(region, other, distance) === 0) continue;
    region = around(region, other);
    regions.splice(at, 1);
    // It has grown, and may now reach one that it did not reach before.
    at = regions.length;
  }
  regions.push(region);
}

/** Where two pictures differ, from the top. Of pictures of two sizes, only the part that both have is compared. */
export function changedRegions(a: Bitmap, b: Bitmap): Region[] {
  const [width, height] = [Math.min(a.width, b.width), Math.min(a.height, b.height)];
  let regions: Region[] = [];
  let distance = NEAR * CELL;
  const joinUntil = (most: number) => {
    while (regions.length > most) {
      distance *= 2;
      const fewer: Region[] = [];
      for (const region of regions) join(fewer, region, distance);
      regions = fewer;
    }
  };
  for (let y = 0; y < height; y += CELL) {
    const bottom = Math.min(height, y + CELL);
    if (linesOf(a, y, bottom).equals(linesOf(b, y, bottom))) continue;
    for (let x = 0; x < width; x += CELL) {
      const right = Math.min(width, x + CELL);
      if (hasChanged(a, b, x, y, right, bottom))
        join(regions, { x, y, width: right - x, height: bottom - y }, distance);
    }
    joinUntil(10 * MOST_REGIONS);
  }
  regions = regions.filter((region) => !isTextCursor(a, b, region));
  joinUntil(MOST_REGIONS);
  return regions.sort((one, other) => one.y - other.y || one.x - other.x);
}
