// What the report file shows where its script does not run. It is live HTML: a policy that blocks scripts does not
// switch <noscript> on. It is bounded, as every report carries it and few readers see it.
import type { Addresses } from '../../../report-template/static/types';
import type { Test } from '../../format/run';
import { attemptToShow, countsAs, worstFirst } from '../../format/verdict';
import type { Failure } from '../../read/attempt';
import type { Limits } from '../../read/shorten';
import type { ImageDecoder } from '../../store/frames/decoder';
import { imageDecoder } from '../../store/frames/image-cache';
import { type Report, readAttempt } from '../../store/report';
import { messageOf } from '../../text/text';
import { type ImageFile, pictureSource } from './pictures';
import { renderer } from './renderer';

/** docs/limits.md states these for users. */
const MOST = { tests: 2_000, failedTests: 200, characters: 7_000_000, pictures: 30, pictureBytes: 3_000_000 };
const MOST_IN_A_TEST: Limits = {
  failures: 50,
  lines: 100,
  pictures: 0,
  logs: false,
  characters: { long: 4_000, short: 300 },
};

/** Returns the pictures of failures as data addresses, until there is no room for more. */
class InlinePictures {
  private count = 0;
  private bytes = 0;
  private readonly decodeImage: ImageDecoder;

  constructor(private readonly report: Report) {
    this.decodeImage = imageDecoder(report.blobs);
  }

  async of(failures: Failure[]): Promise<Addresses> {
    const sources = new Map<string, ReturnType<Addresses['picture']>>();
    for (const picture of failures.flatMap(({ screenshot }) => screenshot?.picture ?? [])) {
      if (sources.has(picture.frame) || this.count >= MOST.pictures || this.bytes >= MOST.pictureBytes) continue;
      this.count++;
      const source = pictureSource(this.report.blobs, picture, this.inline, this.decodeImage);
      sources.set(picture.frame, await source.catch(() => undefined));
    }
    return { picture: ({ frame }) => sources.get(frame), attachment: () => undefined };
  }

  private readonly inline = ({ bytes, contentType }: ImageFile): string => {
    if (bytes.length > MOST.pictureBytes) throw new Error('The picture is too large for the plain view.');
    this.bytes += bytes.length;
    return `data:${contentType};base64,${bytes.toString('base64')}`;
  };
}

/** The summary, each failure with its steps, values and screenshot, and the tests' verdicts. */
export async function fallback(report: Report): Promise<string> {
  const { run } = report;
  const tests = worstFirst(run);
  const failed = tests.filter(({ verdict }) => countsAs(verdict, run.outcomes) === 'fail' || verdict === 'flaky');
  const pictures = new InlinePictures(report);
  const sections = new Map<Test, string>();
  let characters = 0;
  for (const test of failed.slice(0, MOST.failedTests)) {
    const attempt = attemptToShow(test, run.outcomes);
    if (!attempt || characters > MOST.characters) continue;
    const index = test.attempts.indexOf(attempt);
    let section: string;
    try {
      const detail = await readAttempt(report, attempt);
      const addresses = await pictures.of(detail.failures.slice(0, MOST_IN_A_TEST.failures));
      section = renderer.fallbackTest(run, test, { index, detail }, addresses, MOST_IN_A_TEST);
    } catch (error) {
      const unread = { index, error: messageOf(error) };
      section = renderer.fallbackTest(run, test, unread, await pictures.of([]), MOST_IN_A_TEST);
    }
    characters += section.length;
    sections.set(test, section);
  }
  return renderer.fallback(run, { sections, failed: failed.length, listed: tests.slice(0, MOST.tests) });
}
