import type { BlobId } from './run';

/**
 * How to put a picture together from stored images. `drawingOrder` says how it is drawn.
 * A drawing list whose one layer has no `copies` is that image as it is.
 */
export interface DrawingList {
  width: number;
  height: number;
  layers: Layer[];
}

export interface Layer {
  /** An image that browsers decode. */
  image: BlobId;
  /** Rectangles to draw, unscaled. Without them, the whole image is drawn at the top left. */
  copies?: Copy[];
}

export type Copy = [fromX: number, fromY: number, width: number, height: number, toX: number, toY: number];

/**
 * The rectangles of a drawing list, in the order in which they must be drawn. Start transparent, and draw each over
 * those before it. Never group or sort them: a copy may bring pixels of an older picture, which a later copy hides.
 * Without `copy`, draw the whole image at the top left.
 * @example
 * for (const { image, copy } of drawingOrder(list)) draw(images.get(image), copy);
 */
export function drawingOrder({ layers }: DrawingList): { image: BlobId; copy?: Copy }[] {
  return layers.flatMap(({ image, copies }) => copies?.map((copy) => ({ image, copy })) ?? [{ image }]);
}

/** The images that a drawing list is drawn from, each once. */
export function imagesOf({ layers }: DrawingList): BlobId[] {
  return [...new Set(layers.map(({ image }) => image))];
}

/** The image that is the whole drawing list as it is, if there is one. */
export function soleImage({ layers }: DrawingList): BlobId | undefined {
  return layers.length === 1 && !layers[0]?.copies ? layers[0]?.image : undefined;
}
