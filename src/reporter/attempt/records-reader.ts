import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { inflateRawSync } from 'node:zlib';
import type { TestResult } from '@playwright/test/reporter';
import {
  type Batch,
  CHUNK_HEADER_LENGTH,
  FRAME_TYPE,
  parseChunkHeader,
  RECORDS_TYPE,
  type WorkerRecord,
} from '../../format/records';
import { FORMAT_VERSION, type Picture } from '../../format/run';
import { messageOf } from '../../text/text';

type Attached = TestResult['attachments'][number];

const UNREADABLE = "Some of this test's records cannot be read";

export type EncodePicture = (load: () => Promise<Buffer>, exact: boolean) => Promise<Picture>;

/** What the fixtures sent of one attempt. */
export interface ReceivedRecords {
  records: WorkerRecord[];
  checks: Batch['checks'];
  missingParts: string[];
  pictures: Map<number, Promise<Picture>>;
  /** The attachments as a record's `index` counts them. */
  indexed: Attached[];
}

export function isDossierAttachment({ contentType }: Attached): boolean {
  return contentType === RECORDS_TYPE || contentType === FRAME_TYPE;
}

function withFile<T>(path: string, read: (descriptor: number) => T): T {
  const descriptor = openSync(path, 'r');
  try {
    return read(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function readAt(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
}

/** Reads an attempt's file of records while it grows, so that pictures are encoded while the test goes on. */
export class RecordsReader {
  private readonly batches: (() => Buffer)[] = [];
  private readonly pictures = new Map<number, Promise<Picture>>();
  private file?: string;
  private position = 0;
  private isCutShort = false;
  private seenAttachments = 0;

  /** `directFile` is absent under `merge-reports`, where the file is an attachment. */
  constructor(
    private readonly encode: EncodePicture,
    private readonly directFile?: string,
  ) {}

  /** Takes in what has come since the last call. */
  update(attachments: Attached[]): void {
    if (!this.file && this.directFile && existsSync(this.directFile)) this.file = this.directFile;
    for (const attached of attachments.slice(this.seenAttachments)) {
      if (attached.contentType === RECORDS_TYPE && attached.path) this.file ??= attached.path;
      else if (isDossierAttachment(attached)) this.addFromFirstRelease(attached);
    }
    this.seenAttachments = attachments.length;
    const { file } = this;
    try {
      if (file) withFile(file, (descriptor) => this.findChunks(file, descriptor));
    } catch {
      this.isCutShort = true;
    }
  }

  /** All the records. What cannot be read becomes a note. */
  finish(attachments: Attached[]): ReceivedRecords {
    const indexed = this.file ? attachments.filter((attached) => !isDossierAttachment(attached)) : attachments;
    const checks = { passed: 0, failed: 0, known: 0 };
    const sent: ReceivedRecords = { records: [], checks, missingParts: [], pictures: this.pictures, indexed };
    const unreadable = (reason: string) =>
      sent.records.push({ type: 'note', after: 0, at: 0, message: `${UNREADABLE}: ${reason}.` });
    for (const read of this.batches) {
      try {
        const batch: Batch = JSON.parse(read().toString());
        if (batch.version > FORMAT_VERSION) throw new Error('they are from a newer playwright-dossier');
        for (const record of batch.records) sent.records.push(record);
        Object.assign(sent, { checks: batch.checks, missingParts: batch.missingParts ?? [] });
      } catch (error) {
        unreadable(messageOf(error));
      }
    }
    if (this.isCutShort) unreadable('their file is missing or incomplete. The disk may be full');
    return sent;
  }

  private findChunks(file: string, descriptor: number): void {
    const { size } = fstatSync(descriptor);
    while (this.position + CHUNK_HEADER_LENGTH <= size) {
      const { kind, frame, length } = parseChunkHeader(readAt(descriptor, this.position, CHUNK_HEADER_LENGTH));
      const start = this.position + CHUNK_HEADER_LENGTH;
      if (start + length > size) break;
      this.position = start + length;
      const read = () => withFile(file, (again) => readAt(again, start, length));
      if (kind === 'batch') this.batches.push(read);
      else if (kind) this.addPicture(frame, async () => read(), kind === 'exact-picture');
    }
    this.isCutShort = this.position < size;
  }

  /** Version 0.1 sent each batch and each picture as an attachment of its own. */
  private addFromFirstRelease({ name, contentType, path, body = Buffer.alloc(0) }: Attached): void {
    if (contentType === RECORDS_TYPE) return void this.batches.push(() => inflateRawSync(body));
    const [, quality, frame] = name.split('-');
    this.addPicture(Number(frame), async () => (path ? readFile(path) : body), quality === 'exact');
  }

  private addPicture(frame: number, load: () => Promise<Buffer>, exact: boolean): void {
    const picture = this.encode(load, exact);
    // An error is reported when the screenshot's entry is made.
    picture.catch(() => {});
    this.pictures.set(frame, picture);
  }
}

export function recordsOfType<Type extends WorkerRecord['type']>(records: WorkerRecord[], type: Type) {
  return records.filter((record) => record.type === type) as Extract<WorkerRecord, { type: Type }>[];
}
