// Masks what is stored outside the model: blobs, and attachments that are too large for one.
import { isUtf8 } from 'node:buffer';
import type { MaskedBlobId } from '../format/run';
import { type MaskedBlobKind, STORED_TEXTS } from '../format/stored-texts';
import type { Masker } from '../secrets/masker';
import { isTextType } from '../text/content-type';
import { type BlobSink, type BlobSource, unpack } from './blobs';
import { referencesIn } from './references';

const WINDOW = 4 * 2 ** 20;
/** The end of each window is masked again with the next, as a secret or its name may stand across the border. */
const OVERLAP = 2 ** 16;

type Encoding = 'utf8' | 'utf16le';

const mayBeText = (type: string) => isTextType(type) || !/^(image|video|audio)\/|zip|pdf/i.test(type);

/** The one rule for what is text. A Buffer or a `.har` file has no telling type, so its first bytes decide. */
function encodingOf(bytes: Buffer, contentType: string): Encoding | undefined {
  if (!mayBeText(contentType)) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  return isTextType(contentType) || !bytes.subarray(0, OVERLAP).includes(0) ? 'utf8' : undefined;
}

/** The bytes come back untouched, whatever their encoding, unless they hold a secret. */
function maskBytes(bytes: Buffer, encoding: Encoding | undefined, masker: Masker): Buffer {
  const maskAs = (given: Buffer, as: BufferEncoding) => {
    const text = given.toString(as);
    const masked = masker.text(text);
    return masked === text ? given : Buffer.from(masked, as);
  };
  if (!encoding) return bytes;
  // Latin-1 maps every byte to itself, so other text survives. UTF-8 with a stray byte needs both passes.
  return maskAs(encoding === 'utf8' && !isUtf8(bytes) ? maskAs(bytes, 'latin1') : bytes, encoding);
}

export function maskContent(kind: MaskedBlobKind, bytes: Buffer, contentType: string, masker: Masker): Buffer {
  if (kind === 'file') return maskBytes(bytes, encodingOf(bytes, contentType), masker);
  const holder = [JSON.parse(bytes.toString())];
  return masker.model(holder, false) ? Buffer.from(JSON.stringify(holder[0])) : bytes;
}

type Key = keyof typeof STORED_TEXTS;
type MaskedKey = { [Each in Key]: (typeof STORED_TEXTS)[Each] extends MaskedBlobKind ? Each : never }[Key];
type Store = { blobs: BlobSink; masker: Masker };

/** Masks content as the table's row for `key` says, and stores it. */
export async function putMasked({ blobs, masker }: Store, key: MaskedKey, content: Buffer, contentType: string) {
  const masked = maskContent(STORED_TEXTS[key], content, contentType, masker);
  return {
    id: (await blobs.put(masked, contentType)) as MaskedBlobId,
    size: masked.length,
    isMasked: masked !== content,
  };
}

/** Masks again each blob that `part` names, and gives `part` the new ones. Tells whether there are any. */
export async function maskBlobs(part: unknown, from: BlobSource, { blobs, masker }: Store): Promise<boolean> {
  let changed = false;
  for (const { owner, key, id, kind } of referencesIn(part, ['file', 'json'])) {
    if (typeof owner.contentType === 'string' && !mayBeText(owner.contentType)) continue;
    const stored = await from.stored(id);
    const content = await unpack(stored);
    const masked = maskContent(kind, content, stored.contentType, masker);
    if (masked === content) continue;
    owner[key] = await blobs.put(masked, stored.contentType);
    if (owner.type === 'attachment') owner.size = masked.length;
    // With the hash of the content, a reader could guess the secret.
    delete owner.sha256;
    changed = true;
  }
  return changed;
}

/** Where to split, shortly before `end`: after a line, else after a comma or a space, else between two characters. */
function splitPoint(bytes: Buffer, end: number, encoding: Encoding): number {
  for (const separator of [...'\n, '].map((each) => Buffer.from(each, encoding))) {
    const after = bytes.lastIndexOf(separator, end - separator.length) + separator.length;
    if (after > Math.max(end - OVERLAP, separator.length) && after % separator.length === 0) return after;
  }
  if (encoding === 'utf16le') return end - (end % 2);
  return [1, 2, 3, 4].map((back) => end - back).find((at) => (bytes[at] ?? 0) >> 6 !== 2) ?? end;
}

/** Masks a file that may be too large to hold, as `maskContent` does. */
export async function* maskStream(chunks: AsyncIterable<Buffer> | Buffer[], contentType: string, masker: Masker) {
  let waiting: Buffer[] = [];
  let size = 0;
  let start: Buffer | undefined;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += WINDOW) {
      waiting.push(chunk.subarray(at, at + WINDOW));
      size += Math.min(WINDOW, chunk.length - at);
      if (size < WINDOW) continue;
      const bytes = Buffer.concat(waiting);
      start ??= bytes;
      const encoding = encodingOf(start, contentType);
      const end = splitPoint(bytes, size, encoding ?? 'utf8');
      const masked = maskBytes(bytes.subarray(0, end), encoding, masker);
      const done = masked.length > 2 * OVERLAP ? splitPoint(masked, masked.length - OVERLAP, encoding ?? 'utf8') : 0;
      yield masked.subarray(0, done);
      waiting = [masked.subarray(done), bytes.subarray(end)];
      size = masked.length - done + size - end;
    }
  }
  const rest = Buffer.concat(waiting);
  yield maskBytes(rest, encodingOf(start ?? rest, contentType), masker);
}
