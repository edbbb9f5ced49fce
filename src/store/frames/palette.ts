// Lossless WebP halves in size if an image has at most 256 colours. Text and interface have a few common colours, and a
// few thousand rare shades at the edges of letters. Merging those shades is not visible.

const PALETTE_SIZE = 256;
/** No channel of any pixel moves by more than this, out of 255. */
export const LARGEST_SHIFT = 10;
/** A colour may change by the slack divided by the square root of its weight. The first slack that fits is used. */
const SLACKS = [16, 40, 100, 250];
/** A shift shows most in a flat area, where it would make a seam against the next patch. */
const FLAT_WEIGHT = 8;
const TABLE_BITS = 15;
const MOST_COLOURS = 12_000;

/** An open hash table of colours, as a Map is too slow for every pixel. Transparent black is never in it. */
class Colours {
  readonly keys = new Int32Array(2 ** TABLE_BITS);
  readonly weights = new Int32Array(2 ** TABLE_BITS);
  readonly slots: number[] = [];

  slotOf(colour: number): number {
    const { keys } = this;
    let slot = Math.imul(colour, 0x9e3779b1) >>> (32 - TABLE_BITS);
    while (keys[slot] !== colour && keys[slot] !== 0) slot = (slot + 1) & (keys.length - 1);
    return slot;
  }

  /** Stops early if there are too many. */
  count(pixels: Int32Array): void {
    for (let at = 0; at < pixels.length && this.slots.length <= MOST_COLOURS; ) {
      const start = at;
      const colour = pixels[at++] as number;
      while (at < pixels.length && pixels[at] === colour) at++;
      if (colour === 0) continue;
      const slot = this.slotOf(colour);
      if (this.keys[slot] === 0) this.slots.push(slot);
      this.keys[slot] = colour;
      (this.weights[slot] as number) += 1 + FLAT_WEIGHT * (at - start - 1);
    }
  }
}

function nearest(palette: number[], colour: number, within: number): number | undefined {
  const [red, green, blue] = [colour & 255, (colour >> 8) & 255, (colour >> 16) & 255];
  let best: number | undefined;
  let limit = within;
  for (let at = 0; at < palette.length && limit > 0; at++) {
    const other = palette[at] as number;
    const inGreen = Math.abs(((other >> 8) & 255) - green);
    if (inGreen > limit) continue;
    const distance = Math.max(inGreen, Math.abs((other & 255) - red), Math.abs(((other >> 16) & 255) - blue));
    if (distance > limit) continue;
    best = other;
    limit = distance - 1;
  }
  return best;
}

/** For each slot, the colour that replaces it. The most common colours are handled first, so they do not change. */
function merge({ slots, keys, weights }: Colours, slack: number): Int32Array | undefined {
  const palette: number[] = [];
  const merged = new Int32Array(keys.length);
  for (const slot of slots) {
    const colour = keys[slot] as number;
    const near = nearest(palette, colour, Math.min(LARGEST_SHIFT, Math.floor(slack / Math.sqrt(weights[slot] ?? 1))));
    // The last place is for the transparent pixels.
    if (near === undefined && palette.push(colour) === PALETTE_SIZE) return undefined;
    merged[slot] = near ?? colour;
  }
  return merged;
}

/** Merges the shades of opaque pixels in place, if that fits them into a palette. Returns whether any pixel changed. */
export function fitPalette(pixels: Int32Array): boolean {
  const colours = new Colours();
  colours.count(pixels);
  const { slots, weights } = colours;
  if (slots.length < PALETTE_SIZE || slots.length > MOST_COLOURS) return false;
  slots.sort((a, b) => (weights[b] as number) - (weights[a] as number));
  for (const slack of SLACKS) {
    const merged = merge(colours, slack);
    if (merged) return replace(pixels, colours, merged);
  }
  return false;
}

function replace(pixels: Int32Array, colours: Colours, merged: Int32Array): true {
  let from = 0;
  let to = 0;
  for (let at = 0; at < pixels.length; at++) {
    if (pixels[at] !== from) {
      from = pixels[at] as number;
      to = merged[colours.slotOf(from)] as number;
    }
    pixels[at] = to;
  }
  return true;
}
