import { randomBytes } from 'node:crypto';
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import type { TestResult } from '@playwright/test/reporter';
import type { Attachment, Mismatch, Note, Screenshot } from '../../format/detail';
import type { PageElements } from '../../format/page-elements';
import type { MaskedBlobId, Picture } from '../../format/run';
import type { Masker } from '../../secrets/masker';
import { isUnmasked } from '../../secrets/unmasked-files';
import { describeFileError, writeAtomically } from '../../store/files';
import { FrameEncoder } from '../../store/frames/encoder';
import { checkImage, TooLarge } from '../../store/frames/images';
import { loadSharp } from '../../store/frames/sharp';
import { maskContent, maskStream, putMasked } from '../../store/masked-text';
import type { Spool } from '../../store/spool/spool';
import { WordStore } from '../../store/word-store';
import { isTextType } from '../../text/content-type';
import { lineDiff } from '../../text/diff';
import { cut, firstLine } from '../../text/text';

export type Attached = TestResult['attachments'][number];

const COMPARED = /^(.*)-(expected|actual|diff|previous)(\.[^.]*|\.aria\.yml)?$/s;
export const LARGEST_DIFFED = 2_000_000;

/** Whether it becomes a screenshot: any PNG, and what a snapshot assertion compared in another format. */
function isPicture(attached: Attached): boolean {
  if (/^image\/png\b/i.test(attached.contentType)) return true;
  return /^image\/(webp|jpeg)\b/i.test(attached.contentType) && !!comparedPart(attached) && !!loadSharp();
}

/** A picture that is too large for a canvas is kept as a file. */
function unlessTooLarge(error: unknown): undefined {
  if (!(error instanceof TooLarge)) throw error;
}

/** The name that the parts of one comparison share, and which part this is. */
export function comparedPart({ name }: Attached): { name: string; part: string } | undefined {
  const [, stem, part, extension = ''] = COMPARED.exec(name) ?? [];
  return part ? { name: stem + extension, part } : undefined;
}

/** Puts attachments into the spool. One that cannot be stored becomes a note. */
export class Attachments {
  readonly words: WordStore;
  private readonly encoder: FrameEncoder;
  private readonly kept = new WeakMap<Attached, Buffer>();
  private readonly masked = new WeakSet<Attached>();

  constructor(
    private readonly spool: Spool,
    private readonly options: {
      exact: boolean;
      largestInside: number;
      areFilesPreserved: boolean;
      traces?: 'embed' | 'beside' | 'omit';
    },
  ) {
    this.encoder = new FrameEncoder(spool.blobs);
    this.words = new WordStore(spool);
  }

  /** Reads a picture or a snapshot now if Playwright may remove its file when the test ends. Only then is it known whether it failed. */
  keep(attached: Attached): void {
    if (
      this.options.areFilesPreserved ||
      attached.path === undefined ||
      !(isPicture(attached) || comparedPart(attached))
    )
      return;
    try {
      if (this.size(attached) <= this.options.largestInside) this.kept.set(attached, readFileSync(attached.path));
    } catch {
      // The attachment's entry will say why it is missing.
    }
  }

  /** Masks a text attachment with more than the run's masker. Call it before `entry`. */
  async maskWith(attached: Attached, masker: Masker): Promise<void> {
    // If it cannot be read, its entry will say why.
    const bytes = await this.load(attached).catch(() => undefined);
    if (!bytes) return;
    const masked = maskContent('file', bytes, attached.contentType, masker);
    this.kept.set(attached, masked);
    if (masked !== bytes) this.masked.add(attached);
  }

  /** Whether `maskWith` has changed what `load` gives. */
  isMasked(attached: Attached): boolean {
    return this.masked.has(attached);
  }

  isOversize(attached: Attached): boolean {
    return this.size(attached) > this.options.largestInside;
  }

  encode(load: () => Promise<Buffer>, exact: boolean): Promise<Picture> {
    return this.encoder.add(load, { exact: exact || this.options.exact });
  }

  async storeElements(content: PageElements): Promise<MaskedBlobId> {
    return (await putMasked(this.spool, 'elements', Buffer.from(JSON.stringify(content)), 'application/json')).id;
  }

  private size(attached: Attached): number {
    const body = this.kept.get(attached) ?? attached.body;
    if (body || attached.path === undefined) return body?.length ?? 0;
    const stats = statSync(attached.path);
    if (!stats.isFile()) throw new Error('it is not a file');
    return stats.size;
  }

  async load(attached: Attached): Promise<Buffer> {
    const body = this.kept.get(attached) ?? attached.body;
    return body ?? (attached.path === undefined ? Buffer.alloc(0) : readFile(attached.path));
  }

  async entry(attached: Attached, at: number, ofFailure: boolean): Promise<Screenshot | Attachment | Note> {
    const name = cut(String(attached.name));
    const note = (trouble: string): Note => ({ type: 'note', at, message: `The attachment "${name}" ${trouble}.` });
    let size: number;
    try {
      size = this.size(attached);
    } catch (error) {
      return note(`is missing: ${describeFileError(error)}`);
    }
    if (size === 0) return note('is empty');
    const contentType = String(attached.contentType);
    const about = { type: 'attachment', at, name, contentType, size } as const;
    const traces = isUnmasked(about) && this.options.traces;
    if (traces === 'omit') return note("is left out, because the option traces is 'omit'");
    try {
      if (size > this.options.largestInside || traces === 'beside')
        return { ...about, name: withExtension(name, attached), file: await this.setAside(attached) };
      const picture =
        isPicture(attached) &&
        (await this.encode(() => this.load(attached), ofFailure || !!comparedPart(attached)).catch(unlessTooLarge));
      if (picture) return { type: 'screenshot', at, title: name, cause: 'attached', picture };
      const bytes = await this.load(attached);
      if (/^image\/(jpeg|webp|gif|avif)\b/i.test(contentType)) await checkImage(bytes);
      const stored = await putMasked(this.spool, 'blob', bytes, contentType);
      return { ...about, size: stored.size, blob: stored.id };
    } catch (error) {
      const isCorrupt =
        contentType.startsWith('image/') &&
        !(error as NodeJS.ErrnoException).code &&
        size <= this.options.largestInside;
      return note(
        `${isCorrupt ? 'is not a readable image' : 'cannot be stored'}: ${firstLine(describeFileError(error)).replace(/[.:]+$/, '')}`,
      );
    }
  }

  /** What a failed snapshot assertion compared, then notes for the parts that cannot be stored. */
  async comparison(name: string, parts: Attached[], at: number): Promise<(Mismatch | Note)[]> {
    const comparison: Mismatch = { type: 'comparison', at, name };
    const notes: Note[] = [];
    const texts: string[] = [];
    const [expected, actual, difference] = ['expected', 'actual', 'diff'].map((part) =>
      parts.find((each) => comparedPart(each)?.part === part),
    );
    // If there was no snapshot to compare with, Playwright writes what it saw, and attaches that file as the expected one.
    const isJustWritten = expected && actual && !difference && (await this.haveSameBytes(expected, actual));
    const sides = { expected: isJustWritten ? undefined : expected, actual, difference };
    for (const key of ['expected', 'actual', 'difference'] as const) {
      const attached = sides[key];
      const entry = attached && (await this.entry(attached, at, true));
      if (entry?.type === 'note') notes.push(entry);
      else comparison[key] = entry;
      const isText = entry?.type === 'attachment' && isTextType(entry.contentType) && entry.size <= LARGEST_DIFFED;
      if (attached && isText) texts.push((await this.load(attached).catch(() => '')).toString());
    }
    if (texts[0] !== undefined && texts[1] !== undefined) comparison.diff = lineDiff(texts[0], texts[1]);
    return [comparison, ...notes];
  }

  private async haveSameBytes(one: Attached, other: Attached): Promise<boolean> {
    const [a, b] = await Promise.all([one, other].map((attached) => this.load(attached).catch(() => undefined)));
    return !!a && !!b && a.equals(b);
  }

  /** Copies an oversize attachment into the spool, and gives its name there. */
  private async setAside({ body, path, contentType }: Attached): Promise<string> {
    const { folder, masker } = this.spool;
    if (!folder) throw new Error('no folder can be written');
    const name = randomBytes(8).toString('hex');
    async function* content() {
      const chunks = path === undefined ? [body ?? Buffer.alloc(0)] : createReadStream(path);
      yield* maskStream(chunks, String(contentType), masker);
    }
    await writeAtomically(join(folder, name), content());
    return name;
  }
}

/** A file on disk needs the extension that a name such as `trace` or `video` lacks. */
function withExtension(name: string, { path = '' }: Attached): string {
  return name.endsWith(extname(path)) ? name : name + extname(path);
}
