// What the report file shows where its script does not run. It is live HTML: a policy that blocks scripts does not
// switch <noscript> on. It is bounded, as every report carries it and few readers see it.
import type { Screenshot } from '../../model/detail';
import type { Test } from '../../model/run';
import { attemptToShow, countsAs, worstFirst } from '../../model/verdict';
import { type Report, readDetail } from '../../store/report';
import { formatCount, plural } from '../../wording/format';
import { messageOf } from '../../wording/text';
import { failureSection, type Telling } from './failure';
import { type Content, html } from './markup';
import { imageFile } from './pictures';
import { stepSections } from './steps';
import { aboutAttempt, aboutTest, metadataSection, runSummary, testTable, verdictLabel } from './summary';

/** docs/report.md states these for users. */
const MOST = {
  tests: 2_000,
  failedTests: 200,
  failures: 50,
  entries: 100,
  text: 4_000,
  characters: 3_000_000,
  pictures: 30,
  pictureBytes: 3_000_000,
};

const NOTICE = html`<blockquote><p>This is the plain view, because the report's script did not run here. For every
step, log and screenshot, save the file and open it in a current browser.</p></blockquote>`;

/** Hands out pictures as data addresses until there is no room for more. */
class Album {
  private count = 0;
  private bytes = 0;

  constructor(private readonly report: Report) {}

  /** A picture that several of these share is shown once. */
  async telling(screenshots: (Screenshot | undefined)[]): Promise<Telling> {
    const sources = new Map<string, string>();
    for (const picture of screenshots.flatMap((screenshot) => screenshot?.picture ?? [])) {
      if (sources.has(picture.frame) || this.count >= MOST.pictures || this.bytes >= MOST.pictureBytes) continue;
      const image = await imageFile(this.report.blobs, picture, { exact: true }).catch(() => undefined);
      this.count++;
      if (!image || image.bytes.length > MOST.pictureBytes) continue;
      this.bytes += image.bytes.length;
      sources.set(picture.frame, `data:${image.contentType};base64,${image.bytes.toString('base64')}`);
    }
    return { longest: MOST.text, source: ({ picture }) => sources.get(picture.frame) };
  }
}

async function failedTest(test: Test, report: Report, album: Album): Promise<Content> {
  const attempt = attemptToShow(test, report.run.outcomes);
  if (!attempt) return undefined;
  const detail = await readDetail(report, attempt);
  const shown = detail.failures.slice(0, MOST.failures);
  const telling = await album.telling(shown.map(({ screenshot }) => screenshot));
  const failures = shown.map((failure, index) => {
    const frame = failure.screenshot?.picture.frame;
    const first = shown.findIndex(({ screenshot }) => screenshot?.picture.frame === frame);
    if (!frame || first === index) return failureSection(failure, index + 1, telling);
    const same = html`<p><small>The page looked as in failure ${first + 1}.</small></p>`;
    return [failureSection({ ...failure, screenshot: undefined }, index + 1, telling), same];
  });
  const more = detail.failures.length - shown.length;
  const room = { failing: MOST.entries, others: MOST.entries };
  return [
    aboutTest(test, telling),
    aboutAttempt(attempt, test, report.run),
    failures,
    more > 0 && html`<p>${plural(more, 'more failure')} of this test did not fit in this view.</p>`,
    stepSections(detail, { ...telling, longest: 300, address: () => undefined, room }),
  ];
}

function extent(listed: number, all: number, noun: string): Content {
  return (
    listed < all && html`<p><b>This view lists ${formatCount(listed)} of ${plural(all, noun)}, worst first.</b></p>`
  );
}

/** The summary, each failure with its steps, values and screenshot, and the tests' verdicts. */
export async function* fallback(report: Report): AsyncIterable<string> {
  const { run } = report;
  const tests = worstFirst(run);
  const failed = tests.filter(({ verdict }) => countsAs(verdict, run.outcomes) === 'fail' || verdict === 'flaky');
  const album = new Album(report);
  const told = new Map<Test, string>();
  let characters = 0;
  for (const test of failed.slice(0, MOST.failedTests)) {
    if (characters > MOST.characters + (MOST.pictureBytes * 4) / 3) break;
    const content = await failedTest(test, report, album).catch((error) => html`<p>${messageOf(error)}</p>`);
    const heading = html`<h3 id="test=${test.id}">${verdictLabel(test.verdict, run)}: ${test.title}</h3>`;
    const { text } = html`<hr>\n<section>\n${heading}\n${content}</section>\n`;
    characters += text.length;
    told.set(test, text);
  }
  yield html`<main>\n${runSummary(run, await album.telling([]))}\n${NOTICE}\n`.text;
  if (failed.length > 0)
    yield html`<h2>Failures</h2>\n${extent(told.size, failed.length, 'failed or flaky test')}`.text;
  yield* told.values();
  const listed = tests.slice(0, MOST.tests);
  yield html`${tests.length > 0 && html`<h2>Tests</h2>`}
${extent(listed.length, tests.length, 'test')}
${testTable(listed, run, (test) => (told.has(test) ? `#test=${test.id}` : undefined))}
${metadataSection(run)}</main>`.text;
}
