import type { BlobId } from './run';

/**
 * How to put a picture together: start transparent, then draw each layer over those before it.
 * A frame whose one layer has no `copies` is that image as it is.
 */
export interface Frame {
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
