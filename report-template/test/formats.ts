// Lays out JSON and XML by moving white space alone. Parsing would round large numbers and drop repeated keys.
import { ifPossible } from '../../src/format/if-possible';

const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s"{}[\],:]+/g;
const XML_TOKEN =
  /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<[\w:.-]+(?:\s[^<>]*[^/<>])?>[^<]*<\/[^<>]+>|<(?:[^<>"]|"[^"<]*")*>|[^<]+|</gs;
const LARGEST = 5_000_000;
const DEEPEST = 40;

function indent(depth: number): string {
  return '  '.repeat(Math.max(0, Math.min(depth, DEEPEST)));
}

function json(text: string): string {
  JSON.parse(text);
  return startOfJson(text);
}

function startOfJson(text: string): string {
  let depth = 0;
  const laidOut = text.match(JSON_TOKEN)?.map((token) => {
    if (token === '{' || token === '[') return `${token}\n${indent(++depth)}`;
    if (token === '}' || token === ']') return `\n${indent(--depth)}${token}`;
    return token === ',' ? `,\n${indent(depth)}` : token === ':' ? ': ' : token;
  });
  return laidOut?.join('') ?? text;
}

function xml(text: string): string {
  // With line breaks between its tags, it has been laid out by its author.
  if (/>\s*\n\s+</.test(text)) return text;
  let depth = 0;
  const lines = text.match(XML_TOKEN)?.flatMap((token) => {
    if (!token.trim()) return [];
    if (token.startsWith('</')) return indent(--depth) + token;
    const opens = /^<[\w:]/.test(token) && !token.endsWith('/>') && !token.includes('</');
    return indent(opens ? depth++ : depth) + token;
  });
  return depth === 0 && lines ? lines.join('\n') : text;
}

/** One option to a line, for a command that is all on one. */
function curl(text: string): string {
  if (text.trim().includes('\n')) return text;
  return text.replace(/'[^']*'|"(?:[^"\\]|\\.)*"|\\.| +(?=-)/g, (part) => (part.trim() ? part : ' \\\n  '));
}

/** Formats text for reading. Text that is not valid for its content type is not changed. */
export function formatText(text: string, contentType: string): string {
  const format = /[/+]json\b/i.test(contentType) ? json : /[/+]xml\b/i.test(contentType) ? xml : undefined;
  if (text.length > LARGEST) return text;
  return ifPossible(() => (format ? format(text) : /^text\/x-curl/i.test(contentType) ? curl(text) : text)) ?? text;
}

/** The same for the body of a request. JSON is often sent as another type, and a long body has only its start. */
export function formatBody(text: string, contentType: string): string {
  if (!/^\s*[[{]/.test(text)) return formatText(text, contentType);
  const cutAt = /[/+]json\b/i.test(contentType) ? text.search(/…( \[cut: [\w ,]+\])?$/) : -1;
  return cutAt < 0 ? formatText(text, 'application/json') : startOfJson(text.slice(0, cutAt)) + text.slice(cutAt);
}
