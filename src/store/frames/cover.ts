// Chooses the rectangles to store: few, and with little in them that is painted already.
import type { Box } from './boxes';
import type { Tiles } from './tiles';

/** What one more rectangle costs, in the unit of `Tiles.costs`: here, and in the later frames that use it. */
const BOX_COST = 1500;
const MOST_CUTS_DEEP = 6;
/** If reuse saves less than this share of a block, the block is stored whole, as a key frame. */
const LEAST_SAVING = 0.1;

const NOTHING: Box = { left: Infinity, top: Infinity, right: 0, bottom: 0 };

function join(a: Box, b: Box): Box {
  if (b === NOTHING) return a;
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

class Cover {
  /** The cost of everything above and to the left of each corner. */
  private readonly sums: Int32Array;

  constructor(
    private readonly tiles: Tiles,
    private readonly missing: Uint8Array,
  ) {
    const { columns, rows, costs } = tiles;
    const sums = new Int32Array((columns + 1) * (rows + 1));
    for (let column = 0; column < columns; column++) {
      for (let row = 0, sum = 0, at = column * (rows + 1) + 1; row < rows; row++, at++) {
        sum += costs[column * rows + row] as number;
        sums[at + rows + 1] = (sums[at] as number) + sum;
      }
    }
    this.sums = sums;
  }

  cost(box: Box): number {
    if (box === NOTHING) return 0;
    const { sums } = this;
    const left = box.left * (this.tiles.rows + 1);
    const right = box.right * (this.tiles.rows + 1);
    const toRight = (sums[right + box.bottom] as number) - (sums[right + box.top] as number);
    return BOX_COST + toRight - (sums[left + box.bottom] as number) + (sums[left + box.top] as number);
  }

  total(boxes: Box[]): number {
    return boxes.reduce((sum, box) => sum + this.cost(box), 0);
  }

  /** Cuts in two for as long as the parts cost less than the whole. */
  split(within: Box, depth: number): Box[] {
    const { inColumns, inRows, needed } = this.survey(within);
    const whole = inColumns.reduce(join, NOTHING);
    if (whole === NOTHING) return [];
    if (depth === MOST_CUTS_DEEP || this.cost(whole) - needed < 2 * BOX_COST) return [whole];
    const [across, down] = [this.bestCut(inRows), this.bestCut(inColumns)];
    const { halves } = across.cost <= down.cost ? across : down;
    const parts = halves.flatMap((half) => this.split(half, depth + 1));
    return this.total(parts) < this.cost(whole) ? parts : [whole];
  }

  /** Among equal cuts the middle one wins. That splits a ring shape, where no single cut saves anything. */
  private bestCut(lines: Box[]): { halves: Box[]; cost: number } {
    const after = [...lines];
    for (let at = lines.length - 2; at >= 0; at--) after[at] = join(after[at + 1] as Box, lines[at] as Box);
    let before = NOTHING;
    let best = { halves: after.slice(0, 1), cost: Infinity };
    for (let at = 1; at < lines.length; at++) {
      before = join(before, lines[at - 1] as Box);
      const rest = after[at] as Box;
      const cost = this.cost(before) + this.cost(rest) + Math.abs(at / lines.length - 0.5);
      if (cost < best.cost) best = { halves: [before, rest], cost };
    }
    return best;
  }

  /** The extent of the missing tiles in each column and row that has any, and their cost. */
  private survey({ left, top, right, bottom }: Box): { inColumns: Box[]; inRows: Box[]; needed: number } {
    const { missing } = this;
    const { rows, costs } = this.tiles;
    const inColumns: Box[] = [];
    const inRows = new Array<Box | undefined>(bottom - top).fill(undefined);
    let needed = 0;
    for (let column = left; column < right; column++) {
      let extent: Box | undefined;
      for (let row = top, tile = column * rows + top; row < bottom; row++, tile++) {
        if (!missing[tile]) continue;
        needed += costs[tile] as number;
        extent ??= { left: column, top: row, right: column + 1, bottom: 0 };
        extent.bottom = row + 1;
        const line = inRows[row - top];
        if (line) line.right = column + 1;
        else inRows[row - top] = { left: column, top: row, right: column + 1, bottom: row + 1 };
      }
      if (extent) inColumns.push(extent);
    }
    return { inColumns, inRows: inRows.filter((line) => line !== undefined), needed };
  }
}

/** Boxes that hold every missing tile and do not overlap. For a key frame, that is the block's own box. */
export function coverMissingTiles(tiles: Tiles, missing: Uint8Array): Box[] {
  if (!missing.includes(1)) return [];
  const search = new Cover(tiles, missing);
  const boxes = search.split(tiles.box, 0);
  const isMostlyNew = search.total(boxes) > (1 - LEAST_SAVING) * search.cost(tiles.box);
  return isMostlyNew ? [tiles.box] : boxes;
}
