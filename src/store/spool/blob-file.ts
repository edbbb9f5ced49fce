import { readSync, writeSync } from 'node:fs';
import type { BlobId } from '../../format/run';
import { type BlobSink, type BlobSource, blobId, pack, type StoredBlob } from '../blobs';
import type { BlobEvent } from './journal';

/** Writes all of `bytes`, which one call may not do when the disk is nearly full. */
export function writeAll(file: number, bytes: Buffer, position: number): void {
  for (let done = 0; done < bytes.length; ) {
    done += writeSync(file, bytes, done, bytes.length - done, position + done);
  }
}

/** Blobs, one after another in one file. Those that cannot be written stay in memory, so that none is lost. */
export class BlobFile implements BlobSource, BlobSink {
  private readonly blobs = new Map<BlobId, BlobEvent | StoredBlob>();
  private readonly packing = new Map<BlobId, Promise<void>>();
  private end = 0;

  /** `written` hears of each blob that was written, and with `undefined` of each that was not. Without it, the file is only read. */
  constructor(
    private file: number | undefined,
    private readonly written?: (event?: BlobEvent) => void,
  ) {}

  /** Gives it the file that it was created without, and moves the blobs that are in memory there. */
  useFile(file: number): void {
    this.file = file;
    for (const [id, blob] of this.blobs) if ('bytes' in blob) this.keep(id, blob);
  }

  /** Registers a blob that is in the file already. */
  register(event: BlobEvent): void {
    this.blobs.set(event.id, event);
  }

  /** Leaves a blob out of the report. */
  forget(id: BlobId): void {
    this.blobs.delete(id);
  }

  has(id: BlobId): boolean {
    return this.blobs.has(id);
  }

  ids(): Iterable<BlobId> {
    return this.blobs.keys();
  }

  async stored(id: BlobId): Promise<StoredBlob> {
    const blob = this.blobs.get(id);
    if (blob && 'bytes' in blob) return blob;
    const bytes = Buffer.allocUnsafe(blob?.size ?? 0);
    if (!blob || this.file === undefined || readSync(this.file, bytes, 0, blob.size, blob.at) !== blob.size) {
      throw new Error(`The spool has no blob ${id}.`);
    }
    return { contentType: blob.contentType, deflated: blob.deflated, bytes };
  }

  async put(content: Buffer, contentType: string): Promise<BlobId> {
    const id = blobId(content, contentType);
    if (!this.blobs.has(id) && !this.packing.has(id)) {
      const kept = pack(content, contentType).then((blob) => this.keep(id, blob));
      this.packing.set(
        id,
        kept.finally(() => this.packing.delete(id)),
      );
    }
    await this.packing.get(id);
    return id;
  }

  private keep(id: BlobId, blob: StoredBlob): void {
    this.blobs.set(id, blob);
    if (this.file === undefined || !this.written) return;
    const { bytes, ...form } = blob;
    try {
      writeAll(this.file, bytes, this.end);
    } catch {
      this.written();
      return;
    }
    const event: BlobEvent = { type: 'blob', id, ...form, at: this.end, size: bytes.length };
    this.end += bytes.length;
    this.register(event);
    this.written(event);
  }
}
