// Everything that the codec asks of sharp, and the limits on a picture.
import type { Sharp, SharpOptions } from 'sharp';
import { formatCount } from '../../text/numbers';
import { pngSize } from './png';
import { loadSharp } from './sharp';

/** The largest picture. Its pixels take 400 MB, and no browser's canvas has a longer side. */
const LARGEST = { pixels: 100_000_000, side: 65_535 } as const;

export const LONGEST_WEBP_SIDE = 16_383;

export interface Size {
  width: number;
  height: number;
}

/** RGBA, one number to a pixel, with red in the lowest byte. */
export interface Bitmap extends Size {
  pixels: Int32Array;
}

export interface Header extends Size {
  contentType: string;
  hasAlpha: boolean;
}

const FORMATS = ['png', 'jpeg', 'webp', 'gif'];
const PHOTO_QUALITY = 80;
/**
 * In lossless WebP, `quality` is how hard to search. From 25 on it takes twice as long to save a tenth. Effort 0 is no
 * quicker than this, and may spend a bit on every pixel of a flat area. `exact` keeps the colour of transparent pixels.
 */
const LOSSLESS = { lossless: true, exact: true, effort: 1, quality: 24 };

export function openImage(bytes: Buffer, options?: SharpOptions): Sharp {
  const sharp = loadSharp();
  if (!sharp) throw new Error('the image library sharp cannot be loaded; run "npm install --include=optional sharp"');
  return sharp(bytes, options);
}

export function openBitmap({ pixels, width, height }: Bitmap): Sharp {
  const bytes = Buffer.from(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  return openImage(bytes, { raw: { width, height, channels: 4 } });
}

export function blankBitmap({ width, height }: Size): Bitmap {
  return { width, height, pixels: new Int32Array(width * height) };
}

export function isOpaque({ pixels }: Bitmap): boolean {
  let all = -1;
  for (let at = 0; at < pixels.length; at++) all &= pixels[at] as number;
  return all >>> 24 === 255;
}

export class TooLarge extends Error {}

export function checkSize({ width, height }: Size): void {
  if (width * height <= LARGEST.pixels && Math.max(width, height) <= LARGEST.side) return;
  const limit = `${LARGEST.pixels / 1e6} megapixels and ${formatCount(LARGEST.side)} px a side`;
  throw new TooLarge(`it is ${formatCount(width)} × ${formatCount(height)} px, and the limit is ${limit}`);
}

/** Rejects what browsers do not show and what is too large, before any pixel is decoded. */
export async function readHeader(bytes: Buffer): Promise<Header> {
  if (!loadSharp()) {
    const size = pngSize(bytes);
    checkSize(size);
    return { ...size, contentType: 'image/png', hasAlpha: true };
  }
  const { format, autoOrient, hasAlpha } = await openImage(bytes, { limitInputPixels: false }).metadata();
  if (!FORMATS.includes(format)) throw new Error(`it is ${format}, not PNG, JPEG, WebP or GIF`);
  checkSize(autoOrient);
  return { contentType: `image/${format}`, hasAlpha, width: autoOrient.width, height: autoOrient.height };
}

/** Rejects a damaged image, which only decoding shows. Without sharp the image is taken as it is. */
export async function checkImage(bytes: Buffer): Promise<void> {
  if (loadSharp()) await openImage(bytes).resize(1, 1).raw().toBuffer();
}

/** Gives any image as 8-bit sRGB. */
export async function decode(bytes: Buffer): Promise<Bitmap> {
  const image = openImage(bytes, { autoOrient: true }).toColourspace('srgb').ensureAlpha();
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  const pixels = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
  return { width: info.width, height: info.height, pixels };
}

export function encodeLossless(bitmap: Bitmap): Promise<Buffer> {
  return openBitmap(bitmap).webp(LOSSLESS).toBuffer();
}

export function encodePhoto(bitmap: Bitmap): Promise<Buffer> {
  return openBitmap(bitmap).webp({ quality: PHOTO_QUALITY, effort: 2 }).toBuffer();
}
