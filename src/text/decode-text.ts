// How the bytes of a user's file become text, for `rowsFrom` and for attachments.
import { ifPossible } from '../format/if-possible';

const BYTE_ORDER_MARKS = {
  fffe0000: 'utf-32',
  '0000feff': 'utf-32',
  efbbbf: 'utf-8',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};

/**
 * Signs that bytes are not Western text: codes that Windows-1252 lacks, a whole word outside ASCII, a piece of UTF-8,
 * or a symbol inside a word, where another code page has a letter. It is for text with one character for each byte.
 */
export const NOT_WESTERN =
  /[\x81\x8d\x8f\x90\x9d]|[\x80-\x9f\xa1-\xff]{4}|[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}|[a-z][\x82-\x84\x86-\x89\x8e\x9f\xa1-\xa9\xb1\xb3\xb9][a-z]/i;

/** The encoding that a byte-order mark names. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const start = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');
  return Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1];
}

/** Without a byte-order mark, UTF-16 shows in the zero byte that each ASCII character has. */
export function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 2_000);
  const zeros = (parity: number) => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) * 10 <= start.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** With `fatal`, it throws on bytes that the encoding does not have. */
export function decodeAs(bytes: Uint8Array, encoding: string, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which has no euro sign.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function isWestern(bytes: Uint8Array): boolean {
  // As UTF-16, these numbers are one character for each byte. No decoder does that for the bytes 80 to 9F.
  return !NOT_WESTERN.test(new TextDecoder('utf-16le').decode(Uint16Array.from(bytes)));
}

/**
 * An attachment's text, in the encoding that its byte-order mark or its content type names. Otherwise it is UTF-16,
 * UTF-8 or Windows-1252, whichever fits. Text that fits none is read as UTF-8, with `�` for each unknown byte.
 */
export function decodeText(bytes: Uint8Array, contentType: string): string {
  const declared = /charset="?([\w-]+)/i.exec(contentType)?.[1];
  // Programs often add `charset=utf-8` without looking at the file.
  const named = markedEncoding(bytes) ?? (/^utf-?8$/i.test(declared ?? '') ? undefined : declared);
  const encoding = named ?? unmarkedUtf16(bytes);
  return (
    (encoding && ifPossible(() => decodeAs(bytes, encoding))) ??
    ifPossible(() => decodeAs(bytes, 'utf-8', true)) ??
    decodeAs(bytes, isWestern(bytes) ? 'windows-1252' : 'utf-8')
  );
}
