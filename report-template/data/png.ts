// Writes a PNG file from rows of pixels. A browser can do that only from a canvas, whose size is limited.
const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** 8 bits for each of red, green, blue and alpha; not interlaced. */
const PIXEL_FORMAT = [8, 6, 0, 0, 0];

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function chunk(name: string, data: Uint8Array<ArrayBuffer>): BlobPart[] {
  let crc = -1;
  for (const part of [new TextEncoder().encode(name), data]) {
    for (const byte of part) crc = (CRC_TABLE[(crc ^ byte) & 255] as number) ^ (crc >>> 8);
  }
  return [new Uint8Array(bigEndian(data.length)), name, data, new Uint8Array(bigEndian(~crc))];
}

/** Each row starts with the number of its filter. 0 is none. */
function withFilterBytes(pixels: Uint8ClampedArray, rowBytes: number): Uint8Array<ArrayBuffer> {
  const rows = pixels.length / rowBytes;
  const bytes = new Uint8Array(pixels.length + rows);
  for (let row = 0; row < rows; row++)
    bytes.set(pixels.subarray(row * rowBytes, (row + 1) * rowBytes), row * (rowBytes + 1) + 1);
  return bytes;
}

/** `strips` gives whole rows of RGBA pixels, from the top. They are asked for one at a time. Returns a data address. */
export async function pngOfRows(
  { width, height }: { width: number; height: number },
  strips: Iterator<Uint8ClampedArray>,
): Promise<string> {
  const rows = new ReadableStream({
    pull(controller) {
      const { done, value } = strips.next();
      if (done) controller.close();
      else controller.enqueue(withFilterBytes(value, 4 * width));
    },
  });
  const packed = await new Response(rows.pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const parts = [
    new Uint8Array(SIGNATURE),
    ...chunk('IHDR', new Uint8Array([...bigEndian(width), ...bigEndian(height), ...PIXEL_FORMAT])),
    ...chunk('IDAT', new Uint8Array(packed)),
    ...chunk('IEND', new Uint8Array()),
  ];
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob(parts, { type: 'image/png' }));
  });
}
