// Users' text. It only ever becomes text nodes, and links whose scheme runs nothing.
import './text.css';
import './direction';
import { type ComponentChildren, h } from 'preact';
import type { Field } from '../../src/format/run';
import { isRightToLeft } from '../../src/text/direction';
import { safeLinkUrl, splitAtLinks } from '../../src/text/links';
import { type MarkdownNode, parseMarkdown } from '../../src/text/markdown';
import { styledTexts } from '../../src/text/terminal-styles';

/** By hue. A terminal's own colours are unreadable in either the light or the dark theme. */
const THEME_COLOURS = ['', 'fail', 'pass', 'warn', 'accent', 'magenta', 'cyan'];

/** Text with its terminal colours. */
export function AnsiText({ text: whole }: { text: string }) {
  if (!whole.includes('\u001b')) return <>{whole}</>;
  return (
    <>
      {styledTexts(whole).map(({ text, hue = 0, backgroundHue, isBold, isDim, isUnderlined }) => {
        const ink = THEME_COLOURS[backgroundHue ?? 0] || THEME_COLOURS[hue] || (isDim ? 'quiet' : undefined);
        const style = {
          color: ink && `var(--${ink})`,
          fontWeight: isBold ? 600 : undefined,
          textDecoration: backgroundHue !== undefined || isUnderlined ? 'underline' : undefined,
        };
        return <span style={style}>{text}</span>;
      })}
    </>
  );
}

/** A link out of the report, or plain text if the address could run something. */
export function ExternalLink({ url, label }: { url: string; label?: string }) {
  if (!safeLinkUrl(url)) return <span>{label ? `${label} (${url})` : url}</span>;
  return (
    <a href={url} target="_blank" rel="noreferrer">
      {label || url}
    </a>
  );
}

/** Text in which each address is a link. */
function TextWithLinks({ text }: { text: string }) {
  return <span>{splitAtLinks(text).map((part) => (part.url ? <ExternalLink url={part.url} /> : part.text))}</span>;
}

function draw(node: MarkdownNode): ComponentChildren {
  if (typeof node === 'string') return node;
  const { tag, href, start, children } = node;
  const attributes = href ? { href, target: '_blank', rel: 'noreferrer' } : { start };
  return h(tag, attributes, ...children.map(draw));
}

export function Markdown({ text }: { text?: string }) {
  if (!text) return null;
  return (
    <div class="markdown" dir={isRightToLeft(text) ? 'rtl' : undefined}>
      {parseMarkdown(text).map(draw)}
    </div>
  );
}

/** Names and values: in two columns, or `inline` one after the other. */
export function Fields({ fields = [], inline }: { fields?: Field[]; inline?: boolean }) {
  if (fields.length === 0) return null;
  return (
    <dl class={inline ? 'fields inline' : 'fields'}>
      {fields.map(({ name, value }) => (
        <div>
          <dt>{name}</dt>
          <dd>
            <TextWithLinks text={value} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** The parts that are there, with a dot between them. */
export function joinWithDots(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}

/** `9 Mar 2026, 14:30 UTC+1`, in the reader's time zone. Starting `Intl` would delay the list. */
export function formatDateTime(time: number): string {
  const [, month, day, year, clock = '', zone = ''] = new Date(time).toString().split(' ');
  const offset = zone.replace(/GMT(.)0?(\d+)(\d\d)/, '$1$2:$3').replace(/^.0:00$|:00$/, '');
  return `${Number(day)} ${month} ${year}, ${clock.slice(0, 5)} UTC${offset}`;
}
