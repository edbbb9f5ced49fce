// The whole report as pages that need no script, with styles and pictures as files: all that Jenkins' default policy
// lets through. No file name comes from a user unless it has been through `safeFileName`.

import { isTextType } from '../../model/content-type';
import { type Attachment, allEntries, attachmentsIn, type Detail, type Screenshot, walk } from '../../model/detail';
import type { Test } from '../../model/run';
import { attemptToShow, countsAs, worstFirst } from '../../model/verdict';
import { readBlob } from '../../store/blobs';
import { safeFileName } from '../../store/files';
import { type Report, readDetail } from '../../store/report';
import { fileUrl } from '../../wording/links';
import { failureSection } from './failure';
import { type Content, html } from './markup';
import { imageFile } from './pictures';
import { type Listing, stepSections } from './steps';
import { PLAIN_STYLE } from './style';
import { aboutAttempt, aboutTest, metadataSection, runSummary, testTable, verdictLabel } from './summary';

export interface EditionFile {
  /** Relative, with forward slashes. */
  name: string;
  content: Buffer | string;
}

/** Types that a browser shows or saves and never runs. Every other file is named as text or as bytes. */
const INERT: Record<string, string> = {
  'image/png': '.png',
  'image/jpeg': '.jpg',
  'image/webp': '.webp',
  'image/gif': '.gif',
  'image/avif': '.avif',
  'video/webm': '.webm',
  'video/mp4': '.mp4',
  'application/zip': '.zip',
  'application/pdf': '.pdf',
  'application/json': '.json',
  'text/csv': '.csv',
};

function extensionOf(contentType: string): string {
  const type = contentType.toLowerCase().split(';')[0]?.trim() ?? '';
  return (Object.hasOwn(INERT, type) && INERT[type]) || (isTextType(type) ? '.txt' : '.bin');
}

function page(title: string, body: Content): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="script-src 'none'; object-src 'none'; base-uri 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="stylesheet" href="style.css">
</head>
<body>
<main>
${body}
</main>
</body>
</html>
`.text;
}

/** Each screenshot, and whether it must stay exact. */
function screenshotsIn(detail: Detail): [Screenshot, boolean][] {
  const found = detail.failures.flatMap(({ screenshot }): [Screenshot, boolean][] =>
    screenshot ? [[screenshot, true]] : [],
  );
  walk(allEntries(detail), (entry) => {
    if (entry.type === 'screenshot') found.push([entry, false]);
    if (entry.type === 'check' && entry.screenshot) found.push([entry.screenshot, false]);
    if (entry.type !== 'comparison') return;
    for (const part of [entry.expected, entry.actual, entry.difference])
      if (part?.type === 'screenshot') found.push([part, true]);
  });
  return found;
}

/** Writes each picture and attachment once, and knows where. */
class Files implements Listing {
  readonly longest = Number.POSITIVE_INFINITY;
  private readonly names = new Map<string, string>();

  constructor(private readonly report: Report) {}

  readonly source = ({ picture }: Screenshot) => this.names.get(picture.frame);

  readonly address = (attachment: Attachment) => {
    const beside = fileUrl(attachment);
    const name = this.names.get(attachment.blob ?? '');
    return beside ? `../${beside}` : name?.split('/').map(encodeURIComponent).join('/');
  };

  async *of(detail: Detail): AsyncIterable<EditionFile> {
    const { blobs } = this.report;
    for (const [{ picture }, exact] of screenshotsIn(detail)) {
      if (this.names.has(picture.frame)) continue;
      // A picture that cannot be read costs only itself: the page says that it is left out.
      const image = await imageFile(blobs, picture, { exact }).catch(() => undefined);
      if (image) yield this.add(picture.frame, 'pictures/', extensionOf(image.contentType), image.bytes);
    }
    for (const { blob, name, contentType } of attachmentsIn(detail)) {
      if (!blob || this.names.has(blob)) continue;
      const [safe, extension] = [safeFileName(name), extensionOf(contentType)];
      const ending = `-${safe}${safe.endsWith(extension) ? '' : extension}`;
      yield this.add(blob, 'attachments/', ending, await readBlob(blobs, blob));
    }
  }

  private add(id: string, folder: string, ending: string, content: Buffer): EditionFile {
    const name = `${folder}${this.names.size + 1}${ending}`;
    this.names.set(id, name);
    return { name, content };
  }
}

async function* testPage(test: Test, name: string, report: Report, files: Files): AsyncIterable<EditionFile> {
  const { run } = report;
  const attempts: Content[] = [];
  for (const [index, attempt] of test.attempts.entries()) {
    const detail = await readDetail(report, attempt);
    yield* files.of(detail);
    const failures = detail.failures.map((failure, at) => [
      failureSection(failure, at + 1, files),
      failure.stack && html`<details><summary>Stack</summary><pre>${failure.stack}</pre></details>`,
    ]);
    attempts.push(html`<h2>${test.attempts.length > 1 ? `Attempt ${index + 1}` : 'What happened'}</h2>
${aboutAttempt(attempt, test, run)}${failures}${stepSections(detail, files)}`);
  }
  const body = html`<p><a href="index.html">← ${run.title}</a></p>
<h1>${verdictLabel(test.verdict, run)}: ${test.title}</h1>
${aboutTest(test, files)}${attempts.length > 0 ? attempts : html`<p>The run ended before this test.</p>`}`;
  yield { name, content: page(test.title, body) };
}

/** An SVG logo is left out, as its file would be a page of its own. */
async function logoFile({ run, blobs }: Report): Promise<EditionFile | undefined> {
  if (!run.logo) return undefined;
  const { contentType } = await blobs.stored(run.logo);
  if (!Object.hasOwn(INERT, contentType)) return undefined;
  return { name: `logo${extensionOf(contentType)}`, content: await readBlob(blobs, run.logo) };
}

/**
 * The files of the script-free edition. They belong in a folder beside the report's oversize attachments.
 * @example
 * for await (const { name, content } of plainEdition(report)) archive.append(content, { name: `plain/${name}` });
 */
export async function* plainEdition(report: Report): AsyncIterable<EditionFile> {
  const { run } = report;
  const files = new Files(report);
  const names = new Map(run.tests.map((test, index) => [test, `test-${index + 1}.html`]));
  yield { name: 'style.css', content: PLAIN_STYLE };
  for (const [test, name] of names) yield* testPage(test, name, report, files);
  const logo = await logoFile(report);
  if (logo) yield logo;

  const tests = worstFirst(run);
  const failures = tests
    .filter(({ verdict }) => countsAs(verdict, run.outcomes) === 'fail')
    .map((test) => [
      html`<hr><h3>${verdictLabel(test.verdict, run)}: <a href="${names.get(test)}">${test.title}</a></h3>`,
      attemptToShow(test, run.outcomes)?.failures.map((failure, index) =>
        failureSection({ ...failure, sources: [], steps: [] }, index + 1, files),
      ),
    ]);
  const body = [
    runSummary(run, files, logo?.name),
    failures.length > 0 && html`<h2>Failures</h2>${failures}`,
    tests.length > 0 && html`<h2>Tests</h2>${testTable(tests, run, (test) => names.get(test))}`,
    metadataSection(run),
  ];
  yield { name: 'index.html', content: page(run.title, body) };
}
