// The report as a PDF. Chromium prints a few tests at a time, and each part is written before the next is printed, so
// memory does not grow with the run. The first page and the contents are printed last, when the page numbers are known.
import type { LoadedAttempt, PdfFront } from '../../../report-template/static/types';
import type { Run, Test } from '../../format/run';
import { countsAs, describeVerdict, worstFirst } from '../../format/verdict';
import type { Limits } from '../../read/shorten';
import { formatTestName } from '../../read/test';
import { readBlob } from '../../store/blobs';
import type { Progress } from '../../store/container-writer';
import { writeAtomically } from '../../store/files';
import { reusedCanvas } from '../../store/frames/decoder';
import { imageDecoder } from '../../store/frames/image-cache';
import { takeSharpWarning } from '../../store/frames/sharp';
import { type Report, readAttempt } from '../../store/report';
import { formatCount } from '../../text/numbers';
import { clipped, messageOf, oneLine } from '../../text/text';
import { readBundled, renderer } from '../static/renderer';
import type { Printer, Writer } from '../writer';
import { type Bookmark, JoinedPdf } from './joined';
import { PrintedPart } from './part';
import { dataAddress, type PictureStore, renderWithPictures } from './pictures';

/** docs/limits.md states these for users. */
const MOST_IN_AN_ATTEMPT: Limits = {
  failures: 200,
  lines: 5_000,
  pictures: 1_000,
  logs: true,
  characters: { long: 20_000, short: 5_000 },
};
/** A part ends with the test that reaches one of these. */
const PART = { tests: 250, pictures: 24, characters: 2_000_000 };
const KEPT_PIXELS = 8_000_000;
const LONGEST_BOOKMARK = 200;

interface Section {
  test: Test;
  anchor: string;
  html: string;
  pictures: number;
  /** Something of the test is not in the PDF. */
  isShortened: boolean;
}

type Print = (html: string) => Promise<PrintedPart>;

async function sectionOf(report: Report & PictureStore, test: Test, anchor: string): Promise<Section> {
  const attempts: LoadedAttempt[] = [];
  for (const [index, attempt] of test.attempts.entries()) {
    const loaded = await readAttempt(report, attempt).then(
      (detail) => ({ detail }),
      (error) => ({ error: messageOf(error) }),
    );
    attempts.push({ index, ...loaded });
  }
  const { rendered, pictures, isPictureMissing } = await renderWithPictures(report, (addresses) =>
    renderer.pdfTest(report.run, { test, attempts, anchor }, addresses, MOST_IN_AN_ATTEMPT),
  );
  const isShortened = rendered.isShortened || isPictureMissing || attempts.some(({ error }) => error);
  return { test, anchor, html: rendered.html, pictures, isShortened };
}

/** Gathers the sections of the next part, starting with the test at `start`. */
async function nextPart(
  report: Report & PictureStore,
  tests: Test[],
  start: number,
  onSection: () => void,
): Promise<Section[]> {
  const sections: Section[] = [];
  let [pictures, characters] = [0, 0];
  for (const test of tests.slice(start, start + PART.tests)) {
    const section = await sectionOf(report, test, `test-${start + sections.length + 1}`);
    sections.push(section);
    onSection();
    pictures += section.pictures;
    characters += section.html.length;
    if (pictures >= PART.pictures || characters >= PART.characters) break;
  }
  return sections;
}

/** The page numbers in the contents depend on the length of the contents, so it is printed until that is steady. */
async function printFront({ run, blobs }: Report, contents: PdfFront['contents'], print: Print): Promise<PrintedPart> {
  const logo = run.logo && dataAddress(await readBlob(blobs, run.logo), (await blobs.stored(run.logo)).contentType);
  for (let [length, tries] = [1, 0]; tries < 4; tries++) {
    const numbered = contents.map((entry) => ({ ...entry, page: entry.page + length }));
    const front = await print(renderer.pdfFront(run, { contents: numbered, logo }));
    if (front.pages.length === length) return front;
    length = front.pages.length;
  }
  throw new Error('the contents changes its length each time that it is printed');
}

/** The tests are under their verdicts. */
function bookmarksOf({ outcomes }: Run, contents: PdfFront['contents']): Bookmark[] {
  const groups = [...new Set(contents.map(({ test }) => test.verdict))].map((verdict): Bookmark => {
    const children = contents
      .filter(({ test }) => test.verdict === verdict)
      .map(({ test, anchor }) => ({ title: clipped(formatTestName(test), LONGEST_BOOKMARK), anchor }));
    const title = `${oneLine(describeVerdict(verdict, outcomes).label)} (${formatCount(children.length)})`;
    return { title, anchor: children[0]?.anchor ?? '', children, isOpen: countsAs(verdict, outcomes) === 'fail' };
  });
  const front = [{ title: 'Summary', anchor: 'summary' }];
  return contents.length > 0 ? [...front, { title: 'Contents', anchor: 'contents' }, ...groups] : front;
}

async function* pdfOf(report: Report & PictureStore, printer: Printer, onProgress: Progress): AsyncIterable<Buffer> {
  const { run } = report;
  const css = await readBundled('static.css');
  const print: Print = async (html) => new PrintedPart(await printer.print(renderer.pdfDocument(run, html, css)));
  const tests = worstFirst(run);
  const joined = new JoinedPdf();
  const contents: PdfFront['contents'] = [];
  // Each test counts when it is ready to print, and again when it is printed. The last count is for the contents.
  let done = 0;
  const countOne = () => onProgress(++done, 2 * tests.length + 1);
  for (let sections = await nextPart(report, tests, 0, countOne); sections.length > 0; ) {
    // The next part's pictures are made while Chromium prints this one.
    const [part, next] = await Promise.all([
      print(sections.map(({ html }) => html).join('\n')),
      nextPart(report, tests, contents.length + sections.length, countOne),
    ]);
    for (const { test, anchor, isShortened } of sections) {
      const destination = part.destinations.get(`/${anchor}`);
      if (!destination) throw new Error(`Chromium did not print the test "${formatTestName(test)}"`);
      contents.push({ test, anchor, isShortened, page: joined.pageCount + destination.page + 1 });
      countOne();
    }
    yield joined.add(part, 'end');
    sections = next;
  }
  yield joined.add(await printFront(report, contents, print), 'start');
  yield joined.end(oneLine(run.title), bookmarksOf(run, contents));
}

/** Writes every test with its steps and pictures, worst first, after a summary and the contents. */
export const writePdf: Writer = async (report, path, onProgress, { openPrinter }) => {
  if (!openPrinter) throw new Error(`Cannot write ${path}: this command starts no browser.`);
  const printer = await openPrinter().catch((error) => {
    throw new Error(`Cannot write ${path}: ${messageOf(error)}`, { cause: error });
  });
  const content = pdfOf(
    { ...report, decodeImage: imageDecoder(report.blobs, KEPT_PIXELS), blank: reusedCanvas() },
    printer,
    onProgress,
  );
  await writeAtomically(path, content).finally(() => printer.close());
  return { warning: takeSharpWarning() };
};
