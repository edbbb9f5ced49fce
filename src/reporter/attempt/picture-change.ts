import { loadSharp } from '../../store/frames/sharp';

/** The area is rounded outwards to this, so that changes which differ by a few pixels are alike. */
const GRID = 20;

/** How a picture differs from its baseline, in words that like changes share. Nothing if it cannot be told. */
export async function describePictureChange(old: Buffer, wanted: Buffer): Promise<string | undefined> {
  const sharp = loadSharp();
  if (!sharp) return undefined;
  const decode = (bytes: Buffer) =>
    sharp(bytes).toColourspace('srgb').ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  const [before, after] = await Promise.all([decode(old), decode(wanted)]).catch(() => []);
  if (!before || !after) return undefined;
  const { width, height } = after.info;
  const resized = [
    growth(width - before.info.width, 'wider', 'narrower'),
    growth(height - before.info.height, 'taller', 'shorter'),
  ].flat();
  if (resized.length > 0) return resized.join(' and ');
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += GRID) {
      const end = Math.min(x + GRID, width);
      const [from, to] = [(y * width + x) * 4, (y * width + end) * 4];
      if (before.data.compare(after.data, from, to, from, to) === 0) continue;
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, end), y + 1];
    }
  }
  if (right === 0) return undefined;
  [top, bottom] = [top - (top % GRID), Math.min(Math.ceil(bottom / GRID) * GRID, height)];
  if (right - left === width && bottom - top === height) return 'Changed from edge to edge';
  return `Changed within ${right - left} × ${bottom - top} px, at x ${left}, y ${top}`;
}

function growth(pixels: number, more: string, less: string): string[] {
  return pixels === 0 ? [] : [`${Math.abs(pixels)} px ${pixels > 0 ? more : less}`];
}
