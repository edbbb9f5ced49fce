// An anchor is a stack of tiles, by which the index recognises a part of a picture wherever it has scrolled to.

export const ANCHOR_ROWS = 8;
/** The key of anchors that are almost blank. They occur everywhere, so they cannot identify a picture. */
export const BLANK = 0;

const LEAST_COST = 40;

/** For each tile, the key of the anchor that starts at it. Keys fit V8's small integers, which a Map finds fastest. */
export function anchorKeys(hashes: Int32Array, costs: Uint8Array, rows: number): Int32Array {
  const keys = new Int32Array(costs.length);
  for (let top = 0; top < costs.length; top += rows) {
    let cost = 0;
    for (let tile = top + rows - 1; tile >= top; tile--) {
      const end = tile + ANCHOR_ROWS;
      cost += (costs[tile] as number) - (end < top + rows ? (costs[end] as number) : 0);
      if (cost < LEAST_COST || end > top + rows) continue;
      let key = (top / rows) | 0;
      for (let at = tile; at < end; at++) key = (Math.imul(key, 0x01000193) + (hashes[2 * at] as number)) | 0;
      keys[tile] = key >> 2;
    }
  }
  return keys;
}
