// The whole report as pages that need no script, with styles and pictures as files: all that Jenkins' default policy
// lets through. No file name comes from a user unless it has been through `safeFileName`.

import type { Addresses, LoadedAttempt, PictureParts } from '../../../report-template/static/types';
import type { Attachment, Detail, Screenshot } from '../../read/attempt';
import { attachmentsIn, screenshotsIn } from '../../read/visit';
import { readBlob } from '../../store/blobs';
import { safeFileName } from '../../store/files';
import type { ImageDecoder } from '../../store/frames/decoder';
import { imageDecoder } from '../../store/frames/image-cache';
import { type Report, readAttempt } from '../../store/report';
import { nonExecutableFileName } from '../../text/file-names';
import { fileUrl } from '../../text/links';
import { type ImageFile, pictureSource } from './pictures';
import { readBundled, renderer } from './renderer';

export interface EditionFile {
  /** Relative, with forward slashes. */
  name: string;
  content: Buffer | string;
}

/** Of the image types that a browser shows and never runs. */
function imageExtension(contentType: string): string | undefined {
  return /^image\/(png|jpeg|webp|gif|avif)\b/i.exec(contentType)?.[1]?.toLowerCase().replace('jpeg', 'jpg');
}

/** Gives each picture and attachment as a file once, and remembers its name. */
class Files implements Addresses {
  private readonly names = new Map<string, string>();
  private readonly pictures = new Map<string, string | PictureParts | undefined>();
  private readonly decodeImage: ImageDecoder;

  constructor(private readonly report: Report) {
    this.decodeImage = imageDecoder(report.blobs);
  }

  readonly picture: Addresses['picture'] = ({ frame }) => this.pictures.get(frame);

  readonly attachment = (attachment: Attachment) => {
    const beside = fileUrl(attachment);
    const name = this.names.get(attachment.blob ?? '');
    return beside ? `../${beside}` : name?.split('/').map(encodeURIComponent).join('/');
  };

  /** `others` are screenshots that the attempt's page shows too. */
  async *of(detail: Detail, others: Screenshot[]): AsyncIterable<EditionFile> {
    const { blobs } = this.report;
    for (const { picture } of [...screenshotsIn(detail), ...others]) {
      if (this.pictures.has(picture.frame)) continue;
      const files: EditionFile[] = [];
      const addressOf = ({ id, contentType, bytes }: ImageFile) => {
        if (!this.names.has(id))
          files.push(this.add(id, 'pictures/', `.${imageExtension(contentType) ?? 'bin'}`, bytes));
        return this.names.get(id) as string;
      };
      const source = pictureSource(blobs, picture, addressOf, this.decodeImage);
      // If a picture cannot be read, its page says that it is left out.
      this.pictures.set(picture.frame, await source.catch(() => undefined));
      yield* files;
    }
    for (const attachment of attachmentsIn(detail)) {
      const { blob } = attachment;
      if (!blob || this.names.has(blob)) continue;
      const content = await readBlob(blobs, blob);
      const name = safeFileName(nonExecutableFileName(attachment, content));
      yield this.add(blob, 'attachments/', `-${name}`, content);
    }
  }

  private add(id: string, folder: string, ending: string, content: Buffer): EditionFile {
    const name = `${folder}${this.names.size + 1}${ending}`;
    this.names.set(id, name);
    return { name, content };
  }
}

/** An SVG logo is left out, as its file would be a page of its own. */
async function logoFile({ run, blobs }: Report): Promise<EditionFile | undefined> {
  if (!run.logo) return undefined;
  const extension = imageExtension((await blobs.stored(run.logo)).contentType);
  return extension ? { name: `logo.${extension}`, content: await readBlob(blobs, run.logo) } : undefined;
}

/**
 * The files of the script-free edition. They belong in a folder beside the report's oversize attachments.
 * @example
 * for await (const { name, content } of plainEdition(report)) archive.append(content, { name: `plain/${name}` });
 */
export async function* plainEdition(report: Report): AsyncIterable<EditionFile> {
  const { run } = report;
  const files = new Files(report);
  const pages = run.tests.map((_, index) => `test-${index + 1}.html`);
  yield { name: 'style.css', content: await readBundled('static.css') };
  for (const [at, test] of run.tests.entries()) {
    const attempts: LoadedAttempt[] = [];
    for (const [index, attempt] of test.attempts.entries()) {
      const detail = await readAttempt(report, attempt);
      const ofPass = test.comparison?.pictures.slice(-1).flatMap((pair) => (pair.isOtherMoment ? [] : pair.passed));
      yield* files.of(detail, ofPass ?? []);
      attempts.push({ index, detail });
    }
    yield { name: pages[at] as string, content: renderer.editionTest(run, test, attempts, files) };
  }
  const logo = await logoFile(report);
  if (logo) yield logo;
  yield { name: 'index.html', content: renderer.editionIndex(run, pages, files, logo?.name) };
}
