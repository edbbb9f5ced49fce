import type { BlobId } from '../../format/run';
import { ANCHOR_ROWS, BLANK } from './anchors';
import type { Box } from './boxes';
import type { Size } from './images';
import type { Tiles } from './tiles';

/** A stored image: a key frame, the patches of one frame packed together, or a photo. */
export interface Sheet extends Size {
  /** Settles once it is encoded. Later frames are planned without waiting for that. */
  image: Promise<BlobId>;
  lossless: boolean;
}

/** A rectangle of an earlier picture that lies in a sheet. Of its pixels, only their hashes stay in memory. */
export interface Patch {
  sheet: Sheet;
  /** Its top left corner in the sheet, in pixels. */
  x: number;
  y: number;
  /** Where it was in its block. */
  box: Box;
  /** As in `Tiles`, for `box` alone. */
  hashes: Int32Array;
  /** Marks the tiles that are transparent in the sheet, because a photo took them. */
  holes?: Uint8Array;
}

/** A patch that shows something of a new picture when it is moved down by `shift` rows. */
export interface Match {
  patch: Patch;
  shift: number;
}

const MOST_MATCHES = 16;
const BYTES = { anchor: 80, patch: 600, budget: 48 * 2 ** 20 };

/**
 * Finds stored patches by their content, as rsync finds blocks: a patch is filed under every eighth anchor, and a new
 * picture asks for all of its own. The work does not grow with the run, and the patches unused for longest are dropped.
 */
export class PatchIndex {
  /** Lossy patches are filed apart, so that they never hide the lossless ones from an exact picture. */
  private readonly lossless = new Map<number, { patch: Patch; row: number }>();
  private readonly lossy = new Map<number, { patch: Patch; row: number }>();
  /** Each patch's keys, the last used last. */
  private readonly filed = new Map<Patch, number[]>();
  private bytes = 0;

  constructor(private readonly budget = BYTES.budget) {}

  add(patch: Patch, tiles: Tiles): void {
    const { box, holes, sheet } = patch;
    const keys: number[] = [];
    for (let column = box.left; column < box.right; column++) {
      for (let row = box.top; row + ANCHOR_ROWS <= box.bottom; row += ANCHOR_ROWS) {
        const isHole = holes?.[(column - box.left) * (box.bottom - box.top) + row - box.top];
        const key = isHole ? BLANK : (tiles.anchors[column * tiles.rows + row] as number);
        if (key === BLANK) continue;
        this.anchorsOf(patch).set(key, { patch, row });
        keys.push(key);
      }
    }
    this.filed.set(patch, keys);
    this.bytes += weigh(patch, keys);
    sheet.image.catch(() => this.remove(patch));
    for (const oldest of this.filed.keys()) {
      if (this.bytes <= this.budget) break;
      this.remove(oldest);
    }
  }

  used(patch: Patch): void {
    const keys = this.filed.get(patch);
    if (keys && this.filed.delete(patch)) this.filed.set(patch, keys);
  }

  /** The patches that share most anchors with the missing tiles. They are guesses, to be checked tile by tile. */
  matches(tiles: Tiles, missing: Uint8Array, { exact }: { exact: boolean }): Match[] {
    const votes = new Map<Patch, Map<number, number>>();
    const vote = (found: { patch: Patch; row: number } | undefined, row: number) => {
      if (!found) return;
      const shifts = votes.get(found.patch) ?? new Map<number, number>();
      if (shifts.size === 0) votes.set(found.patch, shifts);
      shifts.set(row - found.row, (shifts.get(row - found.row) ?? 0) + 1);
    };
    const { anchors, rows } = tiles;
    for (let tile = 0; tile < anchors.length; tile++) {
      const key = anchors[tile] as number;
      if (key === BLANK || !(missing[tile] || missing[tile + ANCHOR_ROWS / 2] || missing[tile + ANCHOR_ROWS - 1]))
        continue;
      vote(this.lossless.get(key), tile % rows);
      if (!exact) vote(this.lossy.get(key), tile % rows);
    }
    return [...votes]
      .flatMap(([patch, shifts]) => [...shifts].map(([shift, count]) => ({ patch, shift, count })))
      .sort((a, b) => b.count - a.count)
      .slice(0, MOST_MATCHES);
  }

  private anchorsOf({ sheet }: Patch) {
    return sheet.lossless ? this.lossless : this.lossy;
  }

  private remove(patch: Patch): void {
    const keys = this.filed.get(patch);
    if (!keys) return;
    const anchors = this.anchorsOf(patch);
    for (const key of keys) if (anchors.get(key)?.patch === patch) anchors.delete(key);
    this.filed.delete(patch);
    this.bytes -= weigh(patch, keys);
  }
}

function weigh({ hashes, holes }: Patch, keys: number[]): number {
  return BYTES.patch + hashes.byteLength + (holes?.length ?? 0) + keys.length * BYTES.anchor;
}
