// The document as HTML text, for Node: the report file's plain view, the pages of the zip's edition, and the PDF.
// scripts/bundles.mjs bundles this with Preact, and its styles into static.css.
import './page.css';
import type { ComponentChildren } from 'preact';
import type { Run } from '../../src/format/run';
import { attemptToShow, countsAs, worstFirst } from '../../src/format/verdict';
import { likelyCauseLine } from '../../src/read/likely-cause';
import { resolveFailures } from '../../src/read/resolve';
import { formatCount, plural } from '../../src/text/numbers';
import { stripAnsi } from '../../src/text/text';
import { Failures } from './failure';
import { pdfDocument, pdfFront, pdfTest } from './pdf';
import { Metadata, RunSummary, TestTable, VerdictLabel } from './summary';
import { anchorOf, TestSection } from './test';
import { boundedAttempt, mediaAt, plainData, toHtml } from './to-html';
import type { Addresses, StaticRenderer } from './types';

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
  return `<!doctype html>\n${toHtml(page, run, mediaAt(addresses))}\n`;
}

function ListedCount({ listed, all, noun }: { listed: number; all: number; noun: string }) {
  const sentence = `This view lists ${formatCount(listed)} of ${plural(all, noun)}, worst first.`;
  return listed < all && <p class="notice">{sentence}</p>;
}

export const renderer: StaticRenderer = {
  pdfTest,
  pdfFront,
  pdfDocument,

  titleElement: (title) => toHtml(<title>{stripAnsi(title)}</title>),

  fallbackTest(run, test, attempt, addresses, limits) {
    const shown = { test: plainData(test, limits.characters?.long), attempts: [boundedAttempt(attempt, limits)] };
    return toHtml(<TestSection {...shown} as="section" />, run, mediaAt(addresses));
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
        <ListedCount listed={sections.size} all={failed} noun="failed or flaky test" />
        <div dangerouslySetInnerHTML={{ __html: [...sections.values()].join('\n') }} />
        {listed.length > 0 && <h2>Tests</h2>}
        <ListedCount listed={listed.length} all={run.tests.length} noun="test" />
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
          const failures = resolveFailures(attemptToShow(test, run.outcomes)?.failures);
          return (
            <section class="test-section">
              <h3>
                <VerdictLabel verdict={test.verdict} />: <a href={links.get(test)}>{test.title}</a>
              </h3>
              <Failures failures={failures} heading="h4" />
              {test.likelyCause && <p>{likelyCauseLine(test.likelyCause)}</p>}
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
