import type { Field } from '../../model/run';
import { liveUrl } from '../../wording/links';
import { type MarkdownNode, parseMarkdown } from '../../wording/markdown';
import { stripAnsi } from '../../wording/text';

/** HTML that is safe as it is. Only `html` makes it, so a string that reaches a page has always been escaped. */
class Markup {
  constructor(readonly text: string) {}
}

export type { Markup };
export type Content = Markup | string | number | false | undefined | Content[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\0': '␀' };

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  if (content === false || content === undefined) return '';
  return stripAnsi(String(content))
    .toWellFormed()
    .replace(/[&<>"\0]/g, (character) => ENTITIES[character] ?? '');
}

/**
 * A template in which every value is text, unless it came from `html` too.
 * @example
 * html`<b>${'1 < 2'}</b>`.text; // '<b>1 &lt; 2</b>'
 */
export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + render(values[index])).join(''));
}

/** A link, or plain text if the address could run something. */
export function link(url: string, label?: string): Content {
  if (liveUrl(url)) return html`<a href="${url}" rel="noreferrer">${label || url}</a>`;
  return label ? `${label} (${url})` : url;
}

/** Its attributes draw the table where styles are blocked. */
export function table(rows: Content): Markup {
  return html`<table border="1" cellpadding="4" cellspacing="0">${rows}</table>\n`;
}

export function fieldTable(fields: Field[] = []): Content {
  const row = ({ name, value }: Field) => html`<tr><th align="left">${name}</th><td>${link(value)}</td></tr>`;
  return fields.length > 0 && table(fields.map(row));
}

/** The parts that are there, with a dot between them. */
export function dotted(...parts: Content[]): Content {
  return parts.filter(Boolean).map((part, index) => [index > 0 && ' · ', part]);
}

function markdownNode(node: MarkdownNode): Content {
  if (typeof node === 'string') return node;
  const { tag, href, start, children } = node;
  if (tag === 'br' || tag === 'hr') return html`<${tag}>`;
  const attributes = [href && html` href="${href}" rel="noreferrer"`, start !== undefined && html` start="${start}"`];
  return html`<${tag}${attributes}>${children.map(markdownNode)}</${tag}>`;
}

export function markdown(text = ''): Content {
  return parseMarkdown(text).map(markdownNode);
}
