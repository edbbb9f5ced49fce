// What src/outputs/static/ and the bundled renderer agree on. The renderer does no I/O: all it needs is passed in.

import type { DrawingList } from '../../src/format/drawing-list';
import type { BlobId, Picture, Run, Test } from '../../src/format/run';
import type { Attachment, Detail } from '../../src/read/attempt';
import type { Limits } from '../../src/read/shorten';

/** A picture that could not be made into one image: its drawing list, and the address of each image in that. */
export interface PictureParts {
  list: DrawingList;
  addresses: Map<BlobId, string>;
}

/** Where a page finds pictures and attachments. What has no address is named as left out. */
export interface Addresses {
  picture(picture: Picture): string | PictureParts | undefined;
  attachment(attachment: Attachment): string | undefined;
}

/** An attempt with its detail, or with the reason why that could not be read. */
export interface LoadedAttempt {
  /** In `Test.attempts`. */
  index: number;
  detail?: Detail;
  error?: string;
}

export interface PdfTest {
  test: Test;
  attempts: LoadedAttempt[];
  /** The id by which the contents and the bookmarks find it. */
  anchor: string;
}

/** What the PDF's first pages need to know about the rest. */
export interface PdfFront {
  /** `isShortened`: something of that test is not in the PDF. */
  contents: { test: Test; anchor: string; page: number; isShortened: boolean }[];
  logo?: string;
}

/** Each function gives HTML. A test is rendered by itself, so that memory holds one test at a time. */
export interface StaticRenderer {
  titleElement(title: string): string;
  /** One test in the report file's plain view. */
  fallbackTest(run: Run, test: Test, attempt: LoadedAttempt, addresses: Addresses, limits: Limits): string;
  /** The plain view. `sections` are from `fallbackTest`, for some of the `failed` tests. The table has `listed`. */
  fallback(run: Run, parts: { sections: Map<Test, string>; failed: number; listed: Test[] }): string;
  /** A whole page of the zip's edition. */
  editionTest(run: Run, test: Test, attempts: LoadedAttempt[], addresses: Addresses): string;
  /** `pages` has the file name of each of the run's tests. */
  editionIndex(run: Run, pages: string[], addresses: Addresses, logo?: string): string;
  pdfTest(run: Run, test: PdfTest, addresses: Addresses, limits: Limits): { html: string; isShortened: boolean };
  /** The first page and the contents. Their ids are `summary` and `contents`. */
  pdfFront(run: Run, front: PdfFront): string;
  /** A whole page for Chromium to print. `content` is from `pdfTest` or `pdfFront`. */
  pdfDocument(run: Run, content: string, css: string): string;
}
