// Draws a new picture from stored patches, wherever that saves space. A copy may include wrong tiles, which keeps the
// list of copies short. Those tiles count as missing, and something later is drawn over them.
import { type Box, Scores } from './boxes';
import type { Match, Patch } from './patch-index';
import type { Tiles } from './tiles';

/** A box of the new picture, taken from a patch. */
export interface PatchCopy extends Match {
  box: Box;
}

/** What a copy must save, in the unit of `Tiles.costs`. The first from a sheet also costs its id and a decoding. */
const LEAST_GAIN = { copy: 400, sheet: 1500 };
/** The reader decodes every sheet that a frame draws on. */
const MOST_SHEETS = 24;
/** Each round asks the index about what is still missing, which small patches can then win. */
const MOST_ROUNDS = 4;
const MOST_COPIES_OF_A_MATCH = 8;

const WRONG = 0;
const RIGHT = 1;
const HOLE = 2;

interface Comparison extends Match {
  /** Where the moved patch and the picture overlap. */
  box: Box;
  /** For each tile of `box`. */
  results: Uint8Array;
  /** The cost of the missing tiles that it has right. */
  worth: number;
}

function compare({ patch, shift }: Match, tiles: Tiles, missing: Uint8Array): Comparison {
  const { left } = patch.box;
  const right = Math.max(left, Math.min(patch.box.right, tiles.columns));
  const top = Math.max(0, patch.box.top + shift);
  const bottom = Math.max(top, Math.min(patch.box.bottom + shift, tiles.rows));
  const results = new Uint8Array((right - left) * (bottom - top));
  const { hashes, costs } = tiles;
  const { hashes: stored, holes } = patch;
  let worth = 0;
  for (let column = left, at = 0; column < right; column++) {
    let old = (column - left) * (patch.box.bottom - patch.box.top) + top - shift - patch.box.top;
    for (let tile = column * tiles.rows + top, end = tile + bottom - top; tile < end; tile++, old++, at++) {
      if (holes?.[old]) results[at] = HOLE;
      else if (hashes[2 * tile] === stored[2 * old] && hashes[2 * tile + 1] === stored[2 * old + 1]) {
        results[at] = RIGHT;
        if (missing[tile]) worth += costs[tile] as number;
      }
    }
  }
  return { patch, shift, box: { left, top, right, bottom }, results, worth };
}

class Painting {
  readonly patchCopies: PatchCopy[] = [];
  readonly missing: Uint8Array;
  private readonly sheets = new Set<Patch['sheet']>();
  private readonly gains: Scores;

  constructor(private readonly tiles: Tiles) {
    this.missing = new Uint8Array(tiles.costs.length).fill(1);
    this.gains = new Scores(tiles.columns, tiles.rows);
  }

  drawOn(comparison: Comparison): void {
    const { patch, shift } = comparison;
    const { sheets, gains } = this;
    const leastGain = () => (sheets.has(patch.sheet) ? LEAST_GAIN.copy : LEAST_GAIN.sheet);
    if (!sheets.has(patch.sheet) && sheets.size === MOST_SHEETS) return;
    if (comparison.worth < leastGain() || this.weigh(comparison) < leastGain()) return;
    for (let count = 0; count < MOST_COPIES_OF_A_MATCH; count++) {
      const box = gains.best(comparison.box);
      if (box.score < leastGain()) return;
      this.paint(comparison, box);
      gains.fill(box, 0);
      sheets.add(patch.sheet);
      this.patchCopies.push({ patch, shift, box });
    }
  }

  /** Sets what each tile would gain or lose by a copy, and gives the sum of the gains. */
  private weigh({ box, results }: Comparison): number {
    const { missing } = this;
    const { costs, rows } = this.tiles;
    const { values } = this.gains;
    let sum = 0;
    for (let column = box.left, at = 0; column < box.right; column++) {
      for (let tile = column * rows + box.top, end = column * rows + box.bottom; tile < end; tile++, at++) {
        const cost = costs[tile] as number;
        if (results[at] === RIGHT && missing[tile]) {
          values[tile] = cost;
          sum += cost;
        } else values[tile] = results[at] === WRONG && !missing[tile] ? -cost : 0;
      }
    }
    return sum;
  }

  private paint({ box: whole, results }: Comparison, box: Box): void {
    const { missing } = this;
    const { rows } = this.tiles;
    for (let column = box.left; column < box.right; column++) {
      let at = (column - whole.left) * (whole.bottom - whole.top) + box.top - whole.top;
      for (let tile = column * rows + box.top, end = column * rows + box.bottom; tile < end; tile++, at++) {
        if (results[at] !== HOLE) missing[tile] = results[at] === WRONG ? 1 : 0;
      }
    }
  }
}

/** The copies to draw in order, and a mark on each tile that they leave wrong or empty. */
export function reusePatches(
  tiles: Tiles,
  matchesFor: (missing: Uint8Array) => Match[],
): { patchCopies: PatchCopy[]; missing: Uint8Array } {
  const painting = new Painting(tiles);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const drawn = painting.patchCopies.length;
    const comparisons = matchesFor(painting.missing).map((match) => compare(match, tiles, painting.missing));
    for (const comparison of comparisons.sort((a, b) => b.worth - a.worth)) painting.drawOn(comparison);
    if (painting.patchCopies.length === drawn) break;
  }
  return painting;
}
