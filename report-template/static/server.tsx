// The document as HTML text, for Node: the report file's plain view, and the pages of the zip's edition.
// scripts/bundles.mjs bundles this with Preact, and its styles into static.css.
import './page.css';
import type { ComponentChildren } from 'preact';
import { renderToString } from 'preact-render-to-string';
import type { Detail, Screenshot } from '../../src/model/detail';
import type { Run } from '../../src/model/run';
import { attemptToShow, countsAs, worstFirst } from '../../src/model/verdict';
import { screenshotAlt } from '../../src/wording/entry';
import { formatCount, plural } from '../../src/wording/format';
import { firstDifferenceLine } from '../../src/wording/pass-comparison';
import { cut, stripAnsi } from '../../src/wording/text';
import { RunContext } from '../data/run';
import { Failures } from './failure';
import { SvgPicture } from './figure';
import { type Media, MediaContext, NO_MEDIA } from './media';
import { shorten } from './shorten';
import { Metadata, RunSummary, TestTable, VerdictLabel } from './summary';
import { anchorOf, TestSection } from './test';
import type { Addresses, StaticRenderer } from './types';

/**
 * The data with its texts cut, and without terminal colours: they would need `style` attributes, which Jenkins
 * refuses. Only the parts that change are copied.
 */
function plainData<T>(value: T, longest = Number.POSITIVE_INFINITY): T {
  if (typeof value === 'string') return cut(stripAnsi(value), longest) as T;
  if (typeof value !== 'object' || value === null) return value;
  let copy: T | undefined;
  for (const key of Object.keys(value) as (keyof T)[]) {
    const plain = plainData(value[key], longest);
    if (plain === value[key]) continue;
    copy ??= (Array.isArray(value) ? [...value] : { ...value }) as T;
    copy[key] = plain;
  }
  return copy ?? value;
}

function mediaAt(addresses: Addresses): Media {
  const screenshot = (shown: Screenshot) => {
    const source = addresses.picture(shown.picture);
    if (typeof source !== 'string') return source && <SvgPicture screenshot={shown} {...source} />;
    const { width, height } = shown.picture;
    const image = { width, loading: 'lazy', src: source } as const;
    // Jenkins blocks a data address. With a height, the broken image would be a large empty box.
    if (source.startsWith('data:')) return <img alt={screenshotAlt(shown)} {...image} />;
    return (
      <a href={source}>
        <img alt={screenshotAlt(shown)} height={height} {...image} />
      </a>
    );
  };
  return {
    screenshot,
    link: addresses.attachment,
    image: (attachment) =>
      attachment.blob && /^image\/(png|jpeg|webp|gif|avif)/i.test(attachment.contentType)
        ? addresses.attachment(attachment)
        : undefined,
  };
}

function toHtml(content: ComponentChildren, run?: Run, addresses?: Addresses): string {
  const html = renderToString(
    <RunContext.Provider value={run as Run}>
      <MediaContext.Provider value={addresses ? mediaAt(addresses) : NO_MEDIA}>{content}</MediaContext.Provider>
    </RunContext.Provider>,
  );
  // Jenkins lets no link open a new tab. Quotes in users' text are escaped, so this matches only our attribute.
  return html.replaceAll(' target="_blank"', '').replaceAll('\0', '␀').toWellFormed();
}

function Main({ children }: { children: ComponentChildren }) {
  return (
    <main>
      <div class="document">{children}</div>
    </main>
  );
}

function editionPage(title: string, content: ComponentChildren, run: Run, addresses: Addresses): string {
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="script-src 'none'; object-src 'none'; base-uri 'none'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <link rel="stylesheet" href="style.css" />
      </head>
      <body>
        <Main>{content}</Main>
      </body>
    </html>
  );
  return `<!doctype html>\n${toHtml(page, run, addresses)}\n`;
}

function Extent({ listed, all, noun }: { listed: number; all: number; noun: string }) {
  const sentence = `This view lists ${formatCount(listed)} of ${plural(all, noun)}, worst first.`;
  return listed < all && <p class="notice">{sentence}</p>;
}

export const renderer: StaticRenderer = {
  titleElement: (title) => toHtml(<title>{stripAnsi(title)}</title>),

  fallbackTest(run, test, attempt, addresses, limits) {
    const { long, short } = limits.characters ?? {};
    const shortened = attempt.detail && shorten(attempt.detail, limits);
    const detail: Detail | undefined = shortened && {
      ...plainData({ ...shortened.detail, failures: [] }, short),
      failures: plainData(shortened.detail.failures, long),
    };
    const attempts = [{ ...attempt, detail, notes: shortened?.notes }];
    return toHtml(<TestSection test={plainData(test, long)} attempts={attempts} as="section" />, run, addresses);
  },

  fallback(run, { sections, failed, listed }) {
    const detailed = new Set([...sections.keys()].map(anchorOf));
    const view = (
      <Main>
        <RunSummary />
        <blockquote>
          This is the plain view, because the report's script did not run here. For every step, log and screenshot, save
          the file and open it in a current browser.
        </blockquote>
        {failed > 0 && <h2>Failures</h2>}
        <Extent listed={sections.size} all={failed} noun="failed or flaky test" />
        <div dangerouslySetInnerHTML={{ __html: [...sections.values()].join('\n') }} />
        {listed.length > 0 && <h2>Tests</h2>}
        <Extent listed={listed.length} all={run.tests.length} noun="test" />
        <TestTable
          tests={plainData(listed)}
          link={(test) => (detailed.has(anchorOf(test)) ? `#${anchorOf(test)}` : undefined)}
        />
        <Metadata />
      </Main>
    );
    return toHtml(view, { ...plainData({ ...run, tests: [] }), tests: run.tests });
  },

  editionTest(run, given, attempts, addresses) {
    const test = plainData(given);
    const content = [
      <p>
        <a href="index.html">← {stripAnsi(run.title)}</a>
      </p>,
      <TestSection test={test} attempts={plainData(attempts)} as="page" />,
    ];
    return editionPage(test.title, content, run, addresses);
  },

  editionIndex(given, pages, addresses, logo) {
    const run = plainData(given);
    const links = new Map(run.tests.map((test, index) => [test, pages[index]]));
    const tests = worstFirst(run);
    const failed = tests.filter(({ verdict }) => countsAs(verdict, run.outcomes) === 'fail');
    const content = (
      <>
        <RunSummary logo={logo} />
        {failed.length > 0 && <h2>Failures</h2>}
        {failed.map((test) => {
          const failures = attemptToShow(test, run.outcomes)?.failures ?? [];
          return (
            <section class="test-section">
              <h3>
                <VerdictLabel verdict={test.verdict} />: <a href={links.get(test)}>{test.title}</a>
              </h3>
              <Failures failures={failures.map((failure) => ({ ...failure, sources: [], steps: [] }))} heading="h4" />
              {test.comparison && <p>{firstDifferenceLine(test.comparison)}</p>}
            </section>
          );
        })}
        {tests.length > 0 && <h2>Tests</h2>}
        <TestTable tests={tests} link={(test) => links.get(test)} />
        <Metadata />
      </>
    );
    return editionPage(run.title, content, run, addresses);
  },
};
