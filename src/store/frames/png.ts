// The chunks of a PNG file, read and written without decoding it.
import { gzipSync } from 'node:zlib';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
const AT = { width: 16, height: 20, bitDepth: 24 };

/** The signature and the first chunk. Any other chunk may follow them. */
export const HEADER_BYTES = 33;

export function pngChunk(name: string, data: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(name, 'latin1'), data, Buffer.alloc(4)]);
  // Node 20.9 has no `crc32`, but a gzip file ends with the same checksum and then its length.
  const checksum = gzipSync(chunk.subarray(4, -4)).subarray(-8).readUInt32LE();
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(checksum, chunk.length - 4);
  return chunk;
}

/** The names of the chunks, up to the first that is called `last`. */
function chunksUpTo(png: Buffer, last: string): Set<string> {
  const names = new Set<string>();
  for (let at = 8; at + 8 <= png.length && !names.has(last); at += 12 + png.readUInt32BE(at)) {
    names.add(png.toString('latin1', at + 4, at + 8));
  }
  return names;
}

/** Throws if the file is not a PNG, or is cut short. */
export function pngSize(png: Buffer): { width: number; height: number } {
  const chunks = png.subarray(0, 8).equals(SIGNATURE) ? chunksUpTo(png, 'IEND') : undefined;
  if (!['IHDR', 'IDAT', 'IEND'].every((name) => chunks?.has(name))) throw new Error('it is not a whole PNG file');
  return { width: png.readUInt32BE(AT.width), height: png.readUInt32BE(AT.height) };
}

/**
 * Whether a file is stored as it came: it is compressed already, or it holds what 8-bit sRGB pixels cannot. Deeper
 * samples and colour profiles are converted unless the picture must be exact.
 */
export function staysOriginal(bytes: Buffer, contentType: string, exact: boolean): boolean {
  if (contentType !== 'image/png') return true;
  const chunks = chunksUpTo(bytes, 'IDAT');
  if (chunks.has('acTL')) return true;
  if (chunks.has('iCCP')) return exact;
  // Browsers apply these and sharp does not, so converting would change the colours.
  if (chunks.has('cICP') || (!chunks.has('sRGB') && (chunks.has('gAMA') || chunks.has('cHRM')))) return true;
  return exact && bytes[AT.bitDepth] === 16;
}
