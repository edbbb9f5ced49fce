import type { Copy } from '../../format/drawing-list';
import type { BlobSink } from '../blobs';
import { coverMissingTiles } from './cover';
import type { Bitmap } from './images';
import { PatchIndex, type Sheet } from './patch-index';
import { findPhotos } from './photos';
import { type PatchCopy, reusePatches } from './reuse';
import { storePatches, storePhoto } from './sheets';
import { blocksOf, TILE_WIDTH, Tiles } from './tiles';

/** A layer whose sheet may not be encoded yet. */
export interface PlannedLayer {
  sheet: Sheet;
  copies?: Copy[];
}

function copyOf({ patch, shift, box }: PatchCopy, tiles: Tiles): Copy {
  const { x, y, width, height } = tiles.rectangle(box);
  const fromX = patch.x + (box.left - patch.box.left) * TILE_WIDTH;
  return [fromX, patch.y + box.top - shift - patch.box.top, width, height, x, y];
}

function isWholeSheet({ sheet, copies }: PlannedLayer, { width, height }: Bitmap): boolean {
  return sheet.width === width && sheet.height === height && `${copies}` === `${[0, 0, width, height, 0, 0]}`;
}

/** Decides what of each opaque picture is drawn from earlier ones, and starts to store the rest. One at a time. */
export class Planner {
  private readonly index: PatchIndex;

  constructor(
    private readonly blobs: BlobSink,
    memory?: number,
  ) {
    this.index = new PatchIndex(memory);
  }

  async plan(bitmap: Bitmap, exact: boolean): Promise<PlannedLayer[]> {
    const layers: PlannedLayer[] = [];
    const blocks = blocksOf(bitmap);
    for (const block of blocks) {
      const tiles = await Tiles.of(bitmap, block);
      const patchCopies = this.paint(tiles, exact);
      for (const patchCopy of patchCopies) {
        const { sheet } = patchCopy.patch;
        if (layers.at(-1)?.sheet !== sheet) layers.push({ sheet, copies: [] });
        layers.at(-1)?.copies?.push(copyOf(patchCopy, tiles));
      }
      // A huge picture must not be in memory twice over.
      if (blocks.length > 1) await Promise.all(patchCopies.map(({ patch }) => patch.sheet.image));
    }
    const [first] = layers;
    return first && layers.length === 1 && isWholeSheet(first, bitmap) ? [{ sheet: first.sheet }] : layers;
  }

  private paint(tiles: Tiles, exact: boolean): PatchCopy[] {
    const { blobs, index } = this;
    const { patchCopies, missing } = reusePatches(tiles, (still) => index.matches(tiles, still, { exact }));
    const boxes = coverMissingTiles(tiles, missing);
    const kept = boxes[0] === tiles.box ? [] : patchCopies;
    for (const { patch } of kept) index.used(patch);
    const { boxes: photos, taken } = findPhotos(tiles, exact ? [] : boxes);
    const added = [
      ...photos.map((box) => storePhoto(blobs, tiles, box, taken)),
      ...storePatches(blobs, tiles, boxes, taken, exact),
    ];
    for (const patch of added) index.add(patch, tiles);
    return [...kept, ...added.map((patch) => ({ patch, shift: 0, box: patch.box }))];
  }
}
