import type { Failure, Screenshot, Source } from '../../model/detail';
import { screenshotAlt } from '../../wording/entry';
import { explain, FAILURE_KINDS } from '../../wording/failure';
import { formatLocation } from '../../wording/format';
import { cut } from '../../wording/text';
import { type Content, dotted, fieldTable, html, type Markup, table } from './markup';

/** How much a page tells, and where its pictures are. */
export interface Telling {
  /** Characters of one text. */
  longest: number;
  /** A picture's address, or nothing if this page leaves it out. */
  source(screenshot: Screenshot): string | undefined;
}

const SHOWN_WIDTH = 640;

export function figure(screenshot: Screenshot, { source }: Telling): Content {
  const src = source(screenshot);
  if (!src) return html`<p><small>${screenshotAlt(screenshot)} (left out of this view)</small></p>`;
  const width = Math.min(screenshot.picture.width, SHOWN_WIDTH);
  const image = html`<img alt="${screenshotAlt(screenshot)}" width="${width}" loading="lazy" src="${src}">`;
  return html`<figure>${src.startsWith('data:') ? image : html`<a href="${src}">${image}</a>`}</figure>\n`;
}

function sourceLine(source: Source, index: number, longest: number): Markup {
  const line = source.lines[source.line - source.firstLine]?.trim();
  const code = line && html`<br><code>${cut(line, longest)}</code>`;
  return html`<p><small>${index === 0 ? 'At' : 'Called from'} ${formatLocation(source)}</small>${code}</p>`;
}

/** One failure: what it says, its values, its place in the code and the page at that moment. */
export function failureSection(failure: Failure, number: number, telling: Telling): Markup {
  const { kind, expected, actual, diff, context, steps, sources, screenshot, location } = failure;
  const { headline, rest, expectedLabel } = explain(failure);
  const short = (text: string) => cut(text, telling.longest);
  const value = (label: string, text?: string) =>
    text !== undefined && html`<tr><th align="left">${label}</th><td><pre>${short(text)}</pre></td></tr>`;
  const values = [value(expectedLabel, expected), value('Actual', actual)];
  const places = sources.length === 0 && location ? [{ ...location, firstLine: 1, lines: [] }] : sources;
  return html`<h4>${number}. ${short(headline)}</h4>
<p><small>${dotted(FAILURE_KINDS[kind], steps.length > 0 && short(`in ${steps.join(' › ')}`))}</small></p>
${[
  values.some(Boolean) && !(diff && `${expected}${actual}`.includes('\n')) && table(values),
  diff && html`<pre>- Expected\n+ Actual\n\n${short(diff)}</pre>`,
  rest && html`<pre>${short(rest)}</pre>`,
  fieldTable(context?.map(({ name, value }) => ({ name, value: short(value) }))),
  places.map((source, index) => sourceLine(source, index, telling.longest)),
  screenshot && figure(screenshot, telling),
]}\n`;
}
