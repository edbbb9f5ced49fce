// Tells photos from text and interface. Lossy WebP is several times smaller for the first. For the second it saves
// little, and blurs thin coloured strokes, as it keeps colour at half the resolution.
import { areaOf, type Box, Scores } from './boxes';
import { forEachLinePixel } from './thin-lines';
import { TILE_WIDTH, type Tiles } from './tiles';

export interface Photos {
  boxes: Box[];
  /** Marks the tiles that are left to the photos. Others inside their boxes hold text or thin lines, and are drawn over. */
  taken: Uint8Array;
}

/** The difference between neighbours, summed over red, green and blue, from which they are an edge. */
const EDGE = 120;
/** A jump in hue between neighbours that cameras hardly give, and coloured text does. */
const SHARP_HUE = 110;
/** Chromium dithers gradients with a pattern that repeats after this many pixels. Lossy WebP would band them. */
const DITHER_PERIOD = 8;
/** What a tile adds to a box. `sharp` costs little, as it is drawn again over the photo. */
const SCORE = { grainy: 4, smooth: 1, flat: -1, drawn: -8, sharp: -3, found: -20 };
/** Icons, avatars and shadows stay with the text. */
const LEAST = { score: 400, rows: 12, colours: 200 };
const MOST_PHOTOS = 12;

function scoreTile(pixels: Int32Array, from: number, to: number): number {
  let repeated = 0;
  let grains = 0;
  let edges = 0;
  let jumps = 0;
  for (let at = from + 1; at < to; at++) {
    const pixel = pixels[at] as number;
    const before = pixels[at - 1] as number;
    if (pixel === before) continue;
    const red = (pixel & 255) - (before & 255);
    const green = ((pixel >> 8) & 255) - ((before >> 8) & 255);
    const blue = ((pixel >> 16) & 255) - ((before >> 16) & 255);
    if (Math.abs(red - green) > SHARP_HUE || Math.abs(blue - green) > SHARP_HUE) jumps++;
    if (Math.abs(red) + Math.abs(green) + Math.abs(blue) > EDGE) edges++;
    else if (at >= DITHER_PERIOD && pixel === pixels[at - DITHER_PERIOD]) repeated++;
    else grains++;
  }
  // A photo's own border is one edge. A letter has two or more, and a plain ground.
  if (jumps > 1) return SCORE.sharp;
  if (edges > 1 && grains < edges + 4 && grains + edges < (to - from) * 0.85) return SCORE.drawn;
  if (grains < 3 || repeated > grains) return SCORE.flat;
  return grains >= (to - from) / 3 ? SCORE.grainy : SCORE.smooth;
}

/** The parts of `boxes` that look like photos. */
export function findPhotos(tiles: Tiles, boxes: Box[]): Photos {
  const scores = new Scores(tiles.columns, tiles.rows);
  const photos: Photos = { boxes: [], taken: new Uint8Array(tiles.costs.length) };
  for (const box of boxes.filter((each) => areaOf(each) * SCORE.grainy >= LEAST.score)) {
    scoreBox(tiles, box, scores);
    for (let tries = 0; tries < 2 * MOST_PHOTOS && photos.boxes.length < MOST_PHOTOS; tries++) {
      const photo = scores.best(box);
      if (photo.score < LEAST.score) break;
      if (photo.bottom - photo.top >= LEAST.rows && isColourful(tiles, photo)) take(tiles, photo, scores, photos);
      scores.fill(photo, SCORE.found);
    }
  }
  keepThinLines(tiles, photos);
  return photos;
}

/** Takes the tiles that hold a thin line back from the photos. */
function keepThinLines(tiles: Tiles, { boxes, taken }: Photos): void {
  const { bitmap, block, columns, rows } = tiles;
  const areas = boxes.map((box) => tiles.rectangle(box));
  forEachLinePixel(bitmap, areas, (x, y) => {
    const [column, row] = [Math.floor((x - block.x) / TILE_WIDTH), y - block.y];
    if (column >= 0 && column < columns && row >= 0 && row < rows) taken[column * rows + row] = 0;
  });
}

function isColourful(tiles: Tiles, box: Box): boolean {
  const { pixels, width: stride } = tiles.bitmap;
  const { x, y, width, height } = tiles.rectangle(box);
  const colours = new Set<number>();
  for (let row = y; row < y + height && colours.size < LEAST.colours; row++) {
    for (const pixel of pixels.subarray(row * stride + x, row * stride + x + width)) colours.add(pixel);
  }
  return colours.size >= LEAST.colours;
}

function take({ rows }: Tiles, box: Box, { values }: Scores, { boxes, taken }: Photos): void {
  boxes.push(box);
  for (let column = box.left; column < box.right; column++) {
    for (let tile = column * rows + box.top; tile < column * rows + box.bottom; tile++) {
      if (values[tile] !== SCORE.sharp && values[tile] !== SCORE.found) taken[tile] = 1;
    }
  }
}

function scoreBox(tiles: Tiles, box: Box, { values }: Scores): void {
  const { pixels, width: stride } = tiles.bitmap;
  const { x, y, width, height } = tiles.rectangle(box);
  for (let row = 0; row < height; row++) {
    const start = (y + row) * stride + x;
    for (let left = 0, tile = box.left * tiles.rows + box.top + row; left < width; left += TILE_WIDTH) {
      const end = start + Math.min(left + TILE_WIDTH, width);
      values[tile] = tiles.costs[tile] === 1 ? SCORE.flat : scoreTile(pixels, start + left, end);
      tile += tiles.rows;
    }
  }
}
