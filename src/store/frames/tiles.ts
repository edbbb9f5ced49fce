// A tile is 32 pixels wide and one high. So content that has scrolled by any distance still fits whole tiles.
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { anchorKeys } from './anchors';
import type { Box } from './boxes';
import type { Bitmap, Size } from './images';

export const TILE_WIDTH = 32;

/** A larger picture is cut into blocks, which bounds each piece of work and keeps images within WebP's 16,383 px. */
const BLOCK = { width: 4096, height: 2160 };
const PIXELS_BETWEEN_YIELDS = 1_000_000;

export interface Rectangle extends Size {
  x: number;
  y: number;
}

export function blocksOf({ width, height }: Size): Rectangle[] {
  const blocks: Rectangle[] = [];
  for (let y = 0; y < height; y += BLOCK.height) {
    for (let x = 0; x < width; x += BLOCK.width) {
      blocks.push({ x, y, width: Math.min(BLOCK.width, width - x), height: Math.min(BLOCK.height, height - y) });
    }
  }
  return blocks;
}

/** The tiles of one block. Tile `column * rows + row` has two hashes, a cost and an anchor's key. */
export class Tiles {
  readonly columns: number;
  readonly rows: number;
  readonly box: Box;
  readonly hashes: Int32Array;
  /** A guess at the bits that storing the tile takes. It is 1 for a tile that only repeats its neighbours. */
  readonly costs: Uint8Array;
  anchors: Int32Array = new Int32Array();

  private constructor(
    readonly bitmap: Bitmap,
    readonly block: Rectangle,
  ) {
    this.columns = Math.ceil(block.width / TILE_WIDTH);
    this.rows = block.height;
    this.box = { left: 0, top: 0, right: this.columns, bottom: this.rows };
    this.hashes = new Int32Array(2 * this.columns * this.rows);
    this.costs = new Uint8Array(this.columns * this.rows);
  }

  static async of(bitmap: Bitmap, block: Rectangle): Promise<Tiles> {
    const tiles = new Tiles(bitmap, block);
    const rowsAtOnce = Math.ceil(PIXELS_BETWEEN_YIELDS / block.width);
    for (let row = 0; row < tiles.rows; row++) {
      tiles.hashRow(row);
      if ((row + 1) % rowsAtOnce === 0) await yieldToEventLoop();
    }
    tiles.anchors = anchorKeys(tiles.hashes, tiles.costs, tiles.rows);
    return tiles;
  }

  /** Where a box is in the picture. */
  rectangle({ left, top, right, bottom }: Box): Rectangle {
    const { x, y, width } = this.block;
    const start = left * TILE_WIDTH;
    return { x: x + start, y: y + top, width: Math.min(right * TILE_WIDTH, width) - start, height: bottom - top };
  }

  /**
   * Each pixel goes into a 64-bit state by steps that can be undone, so a change to one pixel always changes the hash.
   * The width is the seed: a narrow tile at the edge never stands for a wider one.
   */
  private hashRow(row: number): void {
    const { hashes, costs, rows, block } = this;
    const { pixels, width } = this.bitmap;
    const start = (block.y + row) * width + block.x;
    const above = row > 0 ? width : 0;
    let before = 0;
    for (let column = 0; column < this.columns; column++) {
      const from = start + column * TILE_WIDTH;
      const to = Math.min(from + TILE_WIDTH, start + block.width);
      let low = Math.imul(to - from, 0x27d4eb2f);
      let high = 0x165667b1;
      let novel = 0;
      for (let at = from; at < to; at++) {
        const pixel = pixels[at] as number;
        low = Math.imul(low ^ pixel, 0x9e3779b1);
        low ^= low >>> 15;
        high = Math.imul(((high << 13) | (high >>> 19)) ^ low, 0x85ebca77);
        if (pixel === before) continue;
        if (pixel !== pixels[at - above]) novel++;
        before = pixel;
      }
      const tile = column * rows + row;
      hashes[2 * tile] = low;
      hashes[2 * tile + 1] = high;
      costs[tile] = 1 + 4 * novel;
    }
  }
}
