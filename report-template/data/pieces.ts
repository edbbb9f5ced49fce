// Reads the pieces (data elements) of the report page. The browser may not have parsed them yet.
import { inflateSync } from 'fflate';
import { END_PIECE, RUN_PIECE } from '../../src/format/container';

const POLL_MILLISECONDS = 25;

/** A piece is complete once the parser has reached the line end after it. */
function find(id: string): HTMLElement | undefined {
  const piece = document.getElementById(id);
  return piece?.nextSibling ? piece : undefined;
}

function requirePiece(id: string): HTMLElement {
  const piece = find(id);
  if (piece) return piece;
  const isLoading = document.readyState === 'loading';
  throw new Error(isLoading ? 'The file is still loading.' : 'This part is missing from the file.');
}

/** Resolves when the piece is there, or when it is sure not to come. */
async function waitForPiece(id: string): Promise<void> {
  while (!find(id) && document.readyState === 'loading') {
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
}

/** Verifies the piece's checksum. Over plain HTTP a browser has no `crypto.subtle`, so the piece is not checked. */
async function isDamaged({ id, dataset }: HTMLElement, bytes: Uint8Array<ArrayBuffer>): Promise<boolean> {
  if (!crypto.subtle) return false;
  const head = new TextEncoder().encode(`${id} ${dataset.type} ${'deflated' in dataset}\n`);
  const summed = new Uint8Array(head.length + bytes.length);
  summed.set(head);
  summed.set(bytes, head.length);
  const sum = new DataView(await crypto.subtle.digest('SHA-256', summed)).getUint32(0);
  return sum !== Number.parseInt(dataset.sum ?? '', 16);
}

/** A warning for the reader, if this file is damaged or incomplete. */
export async function describeFileDamage(): Promise<string | undefined> {
  await waitForPiece(END_PIECE);
  const index = requirePiece(RUN_PIECE);
  if (await isDamaged(index, storedBytes(index))) return 'This file is damaged, so what it shows may be wrong.';
  if (document.getElementById(END_PIECE)) return undefined;
  return 'This file is incomplete, so some steps and pictures are missing. The verdicts are complete.';
}

function storedBytes({ textContent }: HTMLElement): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?: (text: string) => Uint8Array<ArrayBuffer> };
  if (fromBase64) return fromBase64(textContent);
  const binary = atob(textContent);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** For the start of the viewer and for printing, which cannot wait. */
function readBytesSync(id: string): Uint8Array {
  const piece = requirePiece(id);
  return 'deflated' in piece.dataset ? inflateSync(storedBytes(piece)) : storedBytes(piece);
}

export function readTextSync(id: string): string {
  return new TextDecoder().decode(readBytesSync(id));
}

export function readJsonSync<T>(id: string): T {
  return JSON.parse(readTextSync(id));
}

export async function readBytes(id: string): Promise<Uint8Array<ArrayBuffer>> {
  await waitForPiece(id);
  const piece = requirePiece(id);
  const bytes = storedBytes(piece);
  if (await isDamaged(piece, bytes)) throw new Error('This part of the file is damaged.');
  if (!('deflated' in piece.dataset)) return bytes;
  const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream('deflate-raw'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export async function readJson<T>(id: string): Promise<T> {
  return JSON.parse(new TextDecoder().decode(await readBytes(id)));
}

/** An image's address. Unlike a `blob:` address it has no origin, so an SVG opened from it can reach nothing. */
export function dataUrlSync(id: string): string {
  const piece = requirePiece(id);
  const isDeflated = 'deflated' in piece.dataset;
  const base64 = isDeflated
    ? btoa(Array.from(readBytesSync(id), (byte) => String.fromCharCode(byte)).join(''))
    : piece.textContent;
  return `data:${piece.dataset.type};base64,${base64}`;
}

export async function dataUrl(id: string): Promise<string> {
  await waitForPiece(id);
  return dataUrlSync(id);
}
