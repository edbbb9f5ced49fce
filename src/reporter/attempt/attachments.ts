import { randomBytes } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import type { TestResult } from '@playwright/test/reporter';
import { isTextType } from '../../model/content-type';
import type { Attachment, Comparison, Note, Screenshot } from '../../model/detail';
import { FRAME_TYPE, parseFrameName, RECORDS_TYPE } from '../../model/records';
import type { Picture } from '../../model/run';
import { causeOf, writeAtomically } from '../../store/files';
import { FrameEncoder } from '../../store/frames/encoder';
import { checkImage, TooLarge } from '../../store/frames/images';
import { maskAttachment, maskStream } from '../../store/masked-text';
import type { Spool } from '../../store/spool/spool';
import { lineDiff } from '../../wording/diff';
import { cut, firstLine } from '../../wording/text';

export type Attached = TestResult['attachments'][number];

const COMPARED = /^(.*)-(expected|actual|diff|previous)(\.[^.]*|\.aria\.yml)?$/s;
const LARGEST_DIFFED = 2_000_000;

function load({ body, path }: Attached): Promise<Buffer> {
  return path === undefined ? Promise.resolve(body ?? Buffer.alloc(0)) : readFile(path);
}

function isPng({ contentType }: Attached): boolean {
  return /^image\/png\b/i.test(contentType);
}

/** A picture that no canvas holds is still worth keeping as a file. */
function unlessTooLarge(error: unknown): undefined {
  if (!(error instanceof TooLarge)) throw error;
}

export function isOurs({ contentType }: Attached): boolean {
  return contentType === RECORDS_TYPE || contentType === FRAME_TYPE;
}

/** The name that the parts of one comparison share, and which part this is. */
export function comparedPart({ name }: Attached): { name: string; part: string } | undefined {
  const [, stem, part, extension = ''] = COMPARED.exec(name) ?? [];
  return part ? { name: stem + extension, part } : undefined;
}

/** Puts attachments into the spool. One that cannot be stored becomes a note, and costs nothing else. */
export class Attachments {
  private readonly encoder: FrameEncoder;
  private readonly pictures = new WeakMap<Attached, Promise<Picture>>();
  private readonly sizes = new WeakMap<Attached, number>();

  constructor(
    private readonly spool: Spool,
    private readonly options: { exact: boolean; largestInside: number },
  ) {
    this.encoder = new FrameEncoder(spool.blobs);
  }

  /** Starts on a picture ahead of the test's end. Any trouble with it is told when its entry is made. */
  prepare(attached: Attached): void {
    try {
      if (attached.contentType !== FRAME_TYPE && (!isPng(attached) || this.size(attached) > this.options.largestInside))
        return;
      this.picture(attached, false).catch(() => {});
    } catch {}
  }

  /** Remembered, as Playwright may remove the file once the test has ended. */
  private size(attached: Attached): number {
    const stats = this.sizes.has(attached) || attached.path === undefined ? undefined : statSync(attached.path);
    if (stats && !stats.isFile()) throw new Error('it is not a file');
    if (stats) this.sizes.set(attached, stats.size);
    return this.sizes.get(attached) ?? attached.body?.length ?? 0;
  }

  picture(attached: Attached, ofFailure: boolean): Promise<Picture> {
    const isExactByName =
      attached.contentType === FRAME_TYPE ? parseFrameName(attached.name).exact : !!comparedPart(attached);
    const exact = this.options.exact || ofFailure || isExactByName;
    const picture = this.pictures.get(attached) ?? this.encoder.add(() => load(attached), { exact });
    this.pictures.set(attached, picture);
    return picture;
  }

  async entry(attached: Attached, at: number, ofFailure: boolean): Promise<Screenshot | Attachment | Note> {
    const name = cut(String(attached.name));
    const note = (trouble: string): Note => ({ type: 'note', at, message: `The attachment "${name}" ${trouble}.` });
    let size: number;
    try {
      size = this.size(attached);
    } catch (error) {
      return note(`is missing: ${causeOf(error)}`);
    }
    if (size === 0) return note('is empty');
    const contentType = String(attached.contentType);
    const about = { type: 'attachment', at, name, contentType, size } as const;
    try {
      if (size > this.options.largestInside)
        return { ...about, name: withExtension(name, attached), file: await this.setAside(attached) };
      const picture = isPng(attached) && (await this.picture(attached, ofFailure).catch(unlessTooLarge));
      if (picture) return { type: 'screenshot', at, title: name, cause: 'attached', picture };
      const bytes = await load(attached);
      if (/^image\/(jpeg|webp|gif|avif)\b/i.test(contentType)) await checkImage(bytes);
      const content = maskAttachment(bytes, contentType, this.spool.masker);
      return { ...about, size: content.length, blob: await this.spool.blobs.put(content, contentType) };
    } catch (error) {
      const isCorrupt =
        contentType.startsWith('image/') &&
        !(error as NodeJS.ErrnoException).code &&
        size <= this.options.largestInside;
      return note(
        `${isCorrupt ? 'is not a readable image' : 'cannot be stored'}: ${firstLine(causeOf(error)).replace(/[.:]+$/, '')}`,
      );
    }
  }

  /** What a failed snapshot assertion compared, then notes for the parts that cannot be stored. */
  async comparison(name: string, parts: Attached[], at: number): Promise<(Comparison | Note)[]> {
    const comparison: Comparison = { type: 'comparison', at, name };
    const notes: Note[] = [];
    const texts: string[] = [];
    for (const [key, part] of [
      ['expected', 'expected'],
      ['actual', 'actual'],
      ['difference', 'diff'],
    ] as const) {
      const attached = parts.find((each) => comparedPart(each)?.part === part);
      const entry = attached && (await this.entry(attached, at, true));
      if (entry?.type === 'note') notes.push(entry);
      else comparison[key] = entry;
      const isText = entry?.type === 'attachment' && isTextType(entry.contentType) && entry.size <= LARGEST_DIFFED;
      if (attached && isText) texts.push((await load(attached).catch(() => '')).toString());
    }
    if (texts[0] !== undefined && texts[1] !== undefined) comparison.diff = lineDiff(texts[0], texts[1]);
    return [comparison, ...notes];
  }

  /** Copies an oversize attachment into the spool, and gives its name there. */
  private async setAside({ body, path, contentType }: Attached): Promise<string> {
    const { folder, masker } = this.spool;
    if (!folder) throw new Error('no folder takes it');
    const name = randomBytes(8).toString('hex');
    async function* content() {
      const chunks = path === undefined ? [body ?? Buffer.alloc(0)] : createReadStream(path);
      yield* isTextType(contentType) ? maskStream(chunks, masker) : chunks;
    }
    await writeAtomically(join(folder, name), content());
    return name;
  }
}

/** A file on disk needs the extension that a name such as `trace` or `video` lacks. */
function withExtension(name: string, { path = '' }: Attached): string {
  return name.endsWith(extname(path)) ? name : name + extname(path);
}
