import { isUtf8 } from 'node:buffer';
import type { Masker } from '../secrets/masker';
import { isTextType } from '../text/content-type';

const WINDOW = 4 * 2 ** 20;

/** Masks a text file's bytes. They come back untouched, whatever their encoding, unless they hold a secret. */
export function maskBytes(bytes: Buffer, masker: Masker): Buffer {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  const asUtf8 = isUtf16 ? '' : bytes.toString();
  // Latin-1 maps every byte to itself, so text that is not UTF-8 survives the round trip.
  const encoding = isUtf16 ? 'utf16le' : asUtf8.includes('\uFFFD') ? 'latin1' : 'utf8';
  const text = encoding === 'utf8' ? asUtf8 : bytes.toString(encoding);
  const masked = masker.text(text);
  const result = masked === text ? bytes : Buffer.from(masked, encoding);
  if (encoding !== 'latin1') return result;
  // UTF-8 with a stray byte may hold a secret that is not ASCII.
  const again = result.toString();
  const maskedAgain = masker.text(again);
  return maskedAgain === again ? result : Buffer.from(maskedAgain);
}

/** Whether an attachment of this type may be text, as a Buffer that was attached with no type often is. */
export function mayBeText(contentType: string): boolean {
  return isTextType(contentType) || !/^(image|video|audio)\/|zip|pdf/i.test(contentType);
}

/** Masks an attachment if it is text, by its type or by its bytes. */
export function maskAttachment(bytes: Buffer, contentType: string, masker: Masker): Buffer {
  const isText = isTextType(contentType) || (mayBeText(contentType) && !bytes.includes(0) && isUtf8(bytes));
  return isText ? maskBytes(bytes, masker) : bytes;
}

/** Where to split: after a line, else after a comma or a space, as a secret and its name seldom span those. */
function splitPoint(bytes: Buffer): number {
  const ends = [10, 44, 32].map((byte) => bytes.lastIndexOf(byte) + 1);
  return ends.find((end) => end > 0) ?? bytes.length;
}

/** Masks text that may be too large to hold. */
export async function* maskStream(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  masker: Masker,
): AsyncIterable<Buffer> {
  let waiting: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += WINDOW) {
      waiting.push(chunk.subarray(at, at + WINDOW));
      size += Math.min(WINDOW, chunk.length - at);
      if (size < WINDOW) continue;
      const bytes = Buffer.concat(waiting);
      const end = splitPoint(bytes);
      yield maskBytes(bytes.subarray(0, end), masker);
      waiting = [bytes.subarray(end)];
      size = bytes.length - end;
    }
  }
  yield maskBytes(Buffer.concat(waiting), masker);
}
