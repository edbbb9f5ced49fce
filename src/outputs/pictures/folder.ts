// A folder of PNG files that holds one run's pictures, beside any files of the user's.
import { createHash } from 'node:crypto';
import { lstat, open } from 'node:fs/promises';
import { join } from 'node:path';
import type { Picture, Test } from '../../format/run';
import { formatTestTitle } from '../../read/test';
import type { BlobSource } from '../../store/blobs';
import { safeFileName, writeAtomically } from '../../store/files';
import { type ImageDecoder, readPng } from '../../store/frames/decoder';
import { imageDecoder } from '../../store/frames/image-cache';
import { HEADER_BYTES, pngChunk } from '../../store/frames/png';
import { plural } from '../../text/numbers';
import { messageOf, stripAnsi } from '../../text/text';
import { caseInsensitive, exists, FreeNames, removeOwnFiles } from '../shared-folder';
import type { OutputName } from '../writer';

/** A private chunk that viewers skip, and that editors must drop when they change the picture. */
const MARK = { name: 'doSR', bytes: 12 + 32 };
const LONGEST_SLUG = 60;

/** Letters and digits with dashes between, so that the name needs no quotes in a shell, an address or JUnit XML. */
export function slugOf(text: string): string {
  const letters = [
    ...stripAnsi(text)
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-'),
  ];
  // Titles of one suite often start alike, so a long one loses its middle.
  if (letters.length > LONGEST_SLUG) letters.splice(LONGEST_SLUG / 2, letters.length - LONGEST_SLUG + 1, '-');
  return letters.join('').replace(/-+/g, '-').replace(/^-|-$/g, '');
}

/** `cart-pays-chromium`. */
export function testSlug(test: Test): string {
  return [slugOf(formatTestTitle(test)) || 'test', slugOf(test.project)].filter(Boolean).join('-');
}

function numbered(stem: string, extension = ''): (turn: number) => string {
  return (turn) => safeFileName(`${stem}${turn > 1 ? `-${turn}` : ''}${extension}`);
}

export class PictureFolder {
  private readonly files = new FreeNames((name) => exists(join(this.path, name)));
  private readonly subfolders = new FreeNames(async (name) => {
    const found = await lstat(join(this.path, name)).catch(() => undefined);
    return !!found && !found.isDirectory();
  });
  private readonly troubles: string[] = [];
  private readonly decodeImage: ImageDecoder;

  /** `owner` keeps two outputs that are given one folder from removing each other's files. */
  constructor(
    private readonly path: string,
    private readonly owner: OutputName,
    private readonly blobs: BlobSource,
  ) {
    this.decodeImage = imageDecoder(blobs);
  }

  /** Removes the pictures of earlier runs, and gives their number. */
  clear(): Promise<number> {
    return removeOwnFiles(this.path, { extension: '.png', depth: 2, isOurs: (name) => this.isOurs(name) });
  }

  /** A name for a subfolder that no other caller gets. */
  subfolder(stem: string): Promise<string> {
    return this.subfolders.take(numbered(stem));
  }

  /** A name for a picture that no other caller gets, and that no file of the user's has. */
  name(stem: string, subfolder?: string): Promise<string> {
    return this.files.take((turn) => (subfolder ? `${subfolder}/` : '') + numbered(stem, '.png')(turn));
  }

  /** Writes one picture under each of the names, and gives those that were written. `trouble` tells of the others. */
  async write(picture: Picture, names: string[]): Promise<string[]> {
    const written: string[] = [];
    try {
      const png = await readPng(this.blobs, picture, this.decodeImage);
      const [header, rest] = [png.subarray(0, HEADER_BYTES), png.subarray(HEADER_BYTES)];
      for (const name of names) {
        await writeAtomically(join(this.path, name), [header, this.markOf(name, header, rest), rest]);
        written.push(name);
      }
    } catch (error) {
      for (const name of names.slice(written.length)) this.troubles.push(`${name}: ${messageOf(error)}`);
    }
    return written;
  }

  /** What to tell the user if pictures are missing. */
  trouble(): string | undefined {
    const [first] = this.troubles;
    return first && `${this.path} lacks ${plural(this.troubles.length, 'picture')}. The first is ${first}`;
  }

  private markOf(name: string, header: Buffer, rest: Buffer): Buffer {
    const hash = createHash('sha256')
      .update(`${this.owner} ${caseInsensitive(name)}\n`)
      .update(header)
      .update(rest);
    return pngChunk(MARK.name, hash.digest());
  }

  private async isOurs(name: string): Promise<boolean> {
    await using file = await open(join(this.path, name));
    const start = Buffer.alloc(HEADER_BYTES + MARK.bytes);
    await file.read(start, 0, start.length, 0);
    const mark = start.subarray(HEADER_BYTES);
    if (!mark.includes(MARK.name)) return false;
    const rest = (await file.readFile()).subarray(start.length);
    return mark.equals(this.markOf(name, start.subarray(0, HEADER_BYTES), rest));
  }
}
