import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { deflateRaw, inflateRaw } from 'node:zlib';
import type { BlobId } from '../format/run';
import { isTextType } from '../text/content-type';

/** A blob as it is kept: compressed, if that makes it smaller. */
export interface StoredBlob {
  contentType: string;
  deflated: boolean;
  bytes: Buffer;
}

export interface BlobSource {
  ids(): Iterable<BlobId>;
  /** Rejects if there is no such blob. */
  stored(id: BlobId): Promise<StoredBlob>;
}

export interface BlobSink {
  /** Stores content, once however often it is given. */
  put(content: Buffer, contentType: string): Promise<BlobId>;
}

// A JavaScript string ends near 512 MB, so nothing that we wrote inflates to more.
const LARGEST_BLOB = 512 * 2 ** 20;
const QUICK_DEFLATE_FROM = 2 ** 20;

export function blobId(content: Buffer, contentType: string): BlobId {
  return createHash('sha256').update(`${contentType}\n`).update(content).digest('base64url').slice(0, 16) as BlobId;
}

/** A checksum of a stored blob. DEFLATE has none, so damaged data could still inflate and show a false verdict. */
export function checksumOf(name: string, { contentType, deflated, bytes }: StoredBlob): string {
  return createHash('sha256').update(`${name} ${contentType} ${deflated}\n`).update(bytes).digest('hex').slice(0, 8);
}

export async function pack(content: Buffer, contentType: string): Promise<StoredBlob> {
  const plain = { contentType, deflated: false, bytes: content };
  if (!isTextType(contentType) && /^(image|video|audio)\/|zip/.test(contentType)) return plain;
  const bytes = await promisify(deflateRaw)(content, { level: content.length < QUICK_DEFLATE_FROM ? 9 : 3 });
  return bytes.length < content.length ? { contentType, deflated: true, bytes } : plain;
}

export async function unpack({ deflated, bytes }: StoredBlob): Promise<Buffer> {
  return deflated ? promisify(inflateRaw)(bytes, { maxOutputLength: LARGEST_BLOB }) : bytes;
}

export async function readBlob(blobs: BlobSource, id: BlobId): Promise<Buffer> {
  return unpack(await blobs.stored(id));
}

export async function readJson<T>(blobs: BlobSource, id: BlobId): Promise<T> {
  return JSON.parse((await readBlob(blobs, id)).toString());
}

export function putJson(blobs: BlobSink, value: unknown): Promise<BlobId> {
  return blobs.put(Buffer.from(JSON.stringify(value)), 'application/json');
}

/** Blobs are named by their content, so one that several reports hold is kept once. They stay in their files. */
export function joinBlobs(sources: BlobSource[], unwanted: Set<BlobId>): BlobSource {
  const holders = new Map<BlobId, BlobSource>();
  for (const source of sources) for (const id of source.ids()) holders.set(id, source);
  for (const id of unwanted) holders.delete(id);
  return {
    ids: () => holders.keys(),
    stored: async (id) => holders.get(id)?.stored(id) ?? Promise.reject(new Error(`The piece ${id} is missing.`)),
  };
}

export class MemoryBlobs implements BlobSource, BlobSink {
  private readonly blobs = new Map<BlobId, StoredBlob>();

  ids(): Iterable<BlobId> {
    return this.blobs.keys();
  }

  async stored(id: BlobId): Promise<StoredBlob> {
    const blob = this.blobs.get(id);
    if (!blob) throw new Error(`There is no blob ${id}.`);
    return blob;
  }

  async put(content: Buffer, contentType: string): Promise<BlobId> {
    const id = blobId(content, contentType);
    if (!this.blobs.has(id)) this.blobs.set(id, await pack(content, contentType));
    return id;
  }
}
