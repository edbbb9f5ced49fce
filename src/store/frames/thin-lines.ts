// Finds thin lines on and between photos: a border, an underline, a curve of a chart. Lossy WebP keeps colour at half
// the resolution, so it would fade them.
//
// A pixel is on a line when it differs from the pixels on both sides of it. Photos have many such pixels too, and
// keeping them all made a page of photos a quarter larger. So they are followed, and only long chains count.
import type { Bitmap } from './images';
import type { Rectangle } from './tiles';

/** The search starts only from a grid of this spacing, in pixels. Every line that counts crosses it. */
const GRID = 16;
/** How far away the two sides are. A line that is smoothed, or on a scaled screen, is two pixels wide. */
const TO_SIDE = 2;
/** A line of one colour is surely drawn. It must differ from both sides by `contrast` in any channel. */
const FLAT = { length: GRID, contrast: 8 };
/** A smoothed line must differ in hue. Once it is found, it is followed through the places where it is faint. */
const SMOOTHED = { length: 24, contrast: 65, faintContrast: 35 };

const MARK = { none: 0, tried: 1, onLine: 2 };

function channelDistance(a: number, b: number): number {
  return Math.max(
    Math.abs((a & 255) - (b & 255)),
    Math.abs(((a >> 8) & 255) - ((b >> 8) & 255)),
    Math.abs(((a >> 16) & 255) - ((b >> 16) & 255)),
  );
}

function hueDistance(a: number, b: number): number {
  const green = ((a >> 8) & 255) - ((b >> 8) & 255);
  const red = (a & 255) - (b & 255);
  const blue = ((a >> 16) & 255) - ((b >> 16) & 255);
  return Math.max(Math.abs(red - green), Math.abs(blue - green));
}

/** How much a pixel differs from both its sides: above and below, or left and right. */
function contrast({ pixels, width }: Bitmap, at: number, distance: typeof hueDistance): number {
  const pixel = pixels[at] as number;
  const above = distance(pixel, pixels[at - TO_SIDE * width] ?? 0);
  const below = distance(pixel, pixels[at + TO_SIDE * width] ?? 0);
  const left = distance(pixel, pixels[at - TO_SIDE] ?? 0);
  const right = distance(pixel, pixels[at + TO_SIDE] ?? 0);
  return Math.max(Math.min(above, below), Math.min(left, right));
}

/** Whether a pixel of the same colour is next to this one: to its right, or in the row below. */
function hasTwin({ pixels, width }: Bitmap, at: number): boolean {
  const pixel = pixels[at];
  const below = at + width;
  return (
    pixels[at + 1] === pixel || pixels[below - 1] === pixel || pixels[below] === pixel || pixels[below + 1] === pixel
  );
}

class LineSearch {
  private readonly marks: Uint8Array;

  constructor(private readonly bitmap: Bitmap) {
    this.marks = new Uint8Array(bitmap.pixels.length);
  }

  /** The pixels of the line through `start`, if there is one that was not found before. */
  lineAt(start: number): number[] | undefined {
    const { bitmap, marks } = this;
    if (marks[start] !== MARK.none) return undefined;
    const isStart = hasTwin(bitmap, start)
      ? contrast(bitmap, start, channelDistance) > FLAT.contrast
      : contrast(bitmap, start, hueDistance) > SMOOTHED.contrast;
    if (!isStart) return undefined;
    const chain = this.follow([start], SMOOTHED.contrast, MARK.tried);
    return this.isLine(chain) ? this.follow(chain, SMOOTHED.faintContrast, MARK.onLine) : undefined;
  }

  /** Adds to `chain` the pixels that continue it, and gives them all `mark`. */
  private follow(chain: number[], hueContrast: number, mark: number): number[] {
    const { bitmap, marks } = this;
    const { pixels, width } = bitmap;
    for (const at of chain) marks[at] = mark;
    for (const at of chain) {
      for (let row = at - width; row <= at + width; row += width) {
        for (let next = row - 1; next <= row + 1; next++) {
          if ((marks[next] ?? mark) >= mark) continue;
          const continues =
            pixels[next] === pixels[at]
              ? contrast(bitmap, next, channelDistance) > FLAT.contrast
              : contrast(bitmap, next, hueDistance) > hueContrast;
          if (!continues) continue;
          marks[next] = mark;
          chain.push(next);
        }
      }
    }
    return chain;
  }

  private isLine(chain: number[]): boolean {
    if (chain.length < FLAT.length) return false;
    const { pixels, width } = this.bitmap;
    const count = (of: (at: number) => unknown) => new Set(chain.map(of)).size;
    const { length } = count((at) => pixels[at]) <= 2 ? FLAT : SMOOTHED;
    return count((at) => at % width) >= length || count((at) => Math.floor(at / width)) >= length;
  }
}

/** Calls `visit` for each pixel of the thin lines, in any direction, that touch one of the areas. */
export function forEachLinePixel(bitmap: Bitmap, areas: Rectangle[], visit: (x: number, y: number) => void): void {
  if (areas.length === 0) return;
  const search = new LineSearch(bitmap);
  for (const { x: left, y: top, width, height } of areas) {
    // The grid includes the last row and column, for a line that only cuts a corner.
    for (let y = 0; y < height; y++) {
      const step = y % GRID === 0 || y === height - 1 ? 1 : GRID;
      for (let x = 0; x < width + step - 1; x += step) {
        const line = search.lineAt((top + y) * bitmap.width + left + Math.min(x, width - 1));
        if (line) for (const at of line) visit(at % bitmap.width, Math.floor(at / bitmap.width));
      }
    }
  }
}
