// The document as Chromium prints it for the PDF: in parts, which src/outputs/pdf/ joins.
import './pdf.css';
import type { ComponentChildren } from 'preact';
import { briefMetadata } from '../../src/read/run';
import { formatTestName } from '../../src/read/test';
import { plural } from '../../src/text/numbers';
import { clipped, oneLine } from '../../src/text/text';
import { Fields } from '../parts/text';
import { Metadata, RunSummary, TestTable } from './summary';
import { TestSection } from './test';
import { boundedAttempt, mediaAt, plainData, toHtml } from './to-html';
import type { PdfFront, StaticRenderer } from './types';

const LONGEST_IN_MARGIN = 100;
const MOST_NAMED_AS_SHORTENED = 10;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** Text for a page's margin, as a CSS string. Every character is escaped, so none can end the string or the element. */
function marginText(text: string): string {
  const characters = [...clipped(oneLine(text), LONGEST_IN_MARGIN)];
  return `"${characters.map((each) => `\\${each.codePointAt(0)?.toString(16)} `).join('')}"`;
}

function Style({ css }: { css: string }) {
  return <style dangerouslySetInnerHTML={{ __html: css }} />;
}

/** Chromium notes the position of an element only if a link in the same part leads to it. */
function Destination({ id, style, children }: { id: string; style?: string; children: ComponentChildren }) {
  return (
    <div id={id} style={style}>
      <a hidden href={`#${id}`}>
        {id}
      </a>
      {children}
    </div>
  );
}

export const pdfTest: StaticRenderer['pdfTest'] = (run, { test, attempts, anchor }, addresses, limits) => {
  const shown = attempts.map((attempt) => boundedAttempt(attempt, limits));
  const media = { ...mediaAt(addresses), link: () => undefined };
  const section = toHtml(<TestSection test={plainData(test)} attempts={shown} as="section" />, run, media);
  // A test with pictures gets pages of its own, with its name at the top. Short tests without any share a page.
  const hasOwnPages = section.includes('<figure class="shot');
  const content = (
    <Destination id={anchor} style={hasOwnPages ? `page: ${anchor}` : undefined}>
      {hasOwnPages && <Style css={`@page ${anchor} { @top-left { content: ${marginText(formatTestName(test))} } }`} />}
      <div dangerouslySetInnerHTML={{ __html: section }} />
    </Destination>
  );
  return { html: toHtml(content), isShortened: shown.some(({ isShortened }) => isShortened) };
};

function Coverage({ contents }: Pick<PdfFront, 'contents'>) {
  const shortened = contents.filter(({ isShortened }) => isShortened);
  const more = shortened.length - MOST_NAMED_AS_SHORTENED;
  return (
    <>
      <p class="coverage">
        This document has every test of the run, worst first, with every attempt. Only the HTML report has Playwright's
        routine calls, the stacks of errors, the full list of requests with their headers and bodies, and attached files
        other than pictures.
      </p>
      {shortened.length > 0 && (
        <div class="notice">
          Parts of {plural(shortened.length, 'test')} are left out, because they are too long or cannot be read. A note
          marks each place.
          <ul>
            {shortened.slice(0, MOST_NAMED_AS_SHORTENED).map(({ test, anchor, page }) => (
              <li>
                <a href={`#${anchor}`}>{clipped(formatTestName(test), LONGEST_IN_MARGIN)}</a>, page {page}
              </li>
            ))}
            {more > 0 && <li>and {plural(more, 'more test')}</li>}
          </ul>
        </div>
      )}
    </>
  );
}

export const pdfFront: StaticRenderer['pdfFront'] = (given, { contents, logo }) => {
  const entries = new Map(contents.map((entry) => [plainData(entry.test), entry]));
  const content = (
    <>
      <Destination id="summary">
        <RunSummary logo={logo}>
          {contents.length > 0 && <Coverage contents={contents} />}
          <Fields fields={plainData(briefMetadata(given))} />
        </RunSummary>
      </Destination>
      {contents.length > 0 && (
        <Destination id="contents">
          <h2>Contents</h2>
          <TestTable
            tests={[...entries.keys()]}
            link={(test) => `#${entries.get(test)?.anchor}`}
            page={(test) => entries.get(test)?.page}
          />
        </Destination>
      )}
      <Metadata />
      {/* Chromium keeps a link only if its target is in the same part. The joined file has the true targets. */}
      {contents.map(({ anchor }) => (
        <div hidden id={anchor} />
      ))}
    </>
  );
  return toHtml(content, { ...plainData({ ...given, tests: [] }), tests: given.tests });
};

export const pdfDocument: StaticRenderer['pdfDocument'] = (run, content, css) => {
  // These rules are not in pdf.css, because the zip's pages share its style sheet and are printed on any paper.
  const look = 'font: 8pt Helvetica, Arial, sans-serif; color: #566074';
  const margins = `@top-left { ${look} } @bottom-right { ${look}; content: ${marginText(run.title)} }`;
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content={POLICY} />
        <Style css={`${css}\n@page { size: A4; margin: 16mm 14mm; ${margins} }`} />
      </head>
      <body class="document pdf" dangerouslySetInnerHTML={{ __html: content }} />
    </html>
  );
  return `<!doctype html>${toHtml(page)}`;
};
