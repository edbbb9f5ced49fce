import { toPlainText } from '../../text/text';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\n': '&#10;' };

export type Attributes = Record<string, string | number | undefined>;

function escaped(text: string, special: RegExp): string {
  return toPlainText(text)
    .replace(special, (character) => ENTITIES[character] ?? '&#9;')
    .replace(/[\ufffe\uffff]/g, '\ufffd');
}

export function asContent(text: string): string {
  return escaped(text, /[&<>]/g);
}

export function asAttribute(text: string): string {
  return escaped(text, /[&<>"\n\t]/g);
}

/** A start tag without its `>`. */
export function opening(name: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name}${pairs.map(([key, value]) => ` ${key}="${asAttribute(String(value))}"`).join('')}`;
}

/** `content` is text, or elements that are already XML. */
export function element(name: string, attributes: Attributes, content: string | string[] = ''): string {
  const inner = typeof content === 'string' ? asContent(content) : content.join('') && `\n${content.join('')}`;
  return `${opening(name, attributes)}${inner ? `>${inner}</${name}>` : '/>'}\n`;
}
