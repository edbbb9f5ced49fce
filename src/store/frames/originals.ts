import type { Header } from './images';

const BIT_DEPTH_AT = 24;

/** The names of a PNG's chunks before its pixels. */
function leadingChunks(png: Buffer): Set<string> {
  const names = new Set<string>();
  for (let at = 8; at + 8 <= png.length && !names.has('IDAT'); at += 12 + png.readUInt32BE(at)) {
    names.add(png.toString('latin1', at + 4, at + 8));
  }
  return names;
}

/**
 * Whether a file is stored as it came: it is compressed already, or it holds what 8-bit sRGB pixels cannot. Deeper
 * samples and colour profiles are converted unless the picture must be exact.
 */
export function staysOriginal(bytes: Buffer, { contentType }: Header, exact: boolean): boolean {
  if (contentType !== 'image/png') return true;
  const chunks = leadingChunks(bytes);
  if (chunks.has('acTL')) return true;
  if (chunks.has('iCCP')) return exact;
  // Browsers apply these and sharp does not, so converting would change the colours.
  if (chunks.has('cICP') || (!chunks.has('sRGB') && (chunks.has('gAMA') || chunks.has('cHRM')))) return true;
  return exact && bytes[BIT_DEPTH_AT] === 16;
}
