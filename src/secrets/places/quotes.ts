// Reading a quoted value, also where the quotes are escaped: JSON inside JSON, inside HTML or inside a URL.
import { fromMarkup, fromQuotes, fromUrl } from '../forms';
import type { Span } from '../mark';

export const QUOTE = String.raw`(?:\\{0,7}["'\x60]|&quot;|&#34;|%22)`;

export interface Value extends Span {
  /** Decoded. */
  value: string;
}

export interface Quoted extends Value {
  quote: string;
  /** Where the text goes on after the closing quote. */
  end: number;
}

const OPENING = new RegExp(QUOTE, 'y');
/** A value also ends with its line, and where Dossier cut the text. */
const CANDIDATE_END = /'\\''|["'`\r\n]|&quot;|&#34;|%22|… \[cut: /g;

/** What a sticky pattern matches at this position. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Where the closing quote starts, given that `opening` opened the value. */
export function closingQuote(text: string, from: number, opening: string): number {
  const quote = opening.replace(/^\\+/, '');
  const escapes = opening.length - quote.length;
  CANDIDATE_END.lastIndex = from;
  for (let match = CANDIDATE_END.exec(text); match; match = CANDIDATE_END.exec(text)) {
    if (/^[\r\n…]/.test(match[0])) return match.index;
    if (match[0] !== quote) continue;
    let slashes = 0;
    while (match.index - slashes > from && text[match.index - slashes - 1] === '\\') slashes++;
    // Each level of escaping doubles the backslashes, so a quote inside the value has more than the closing one.
    if (slashes % (2 * escapes + 2) === escapes) return match.index - escapes;
    if (slashes < escapes) return match.index - slashes;
  }
  return text.length;
}

function decoded(written: string, quote: string): string {
  if (quote.startsWith('&')) return fromQuotes(fromMarkup(written));
  if (quote.startsWith('%')) return fromQuotes(fromUrl(written));
  return quote.length > 1 ? decoded(fromQuotes(written), quote.slice(quote.length / 2)) : fromQuotes(written);
}

/** The quoted value that starts at this position, if one does. */
export function quotedAt(text: string, at: number): Quoted | undefined {
  const quote = matchAt(OPENING, text, at)?.[0];
  if (!quote) return undefined;
  const from = at + quote.length;
  const to = closingQuote(text, from, quote);
  const end = text.startsWith(quote, to) ? to + quote.length : to;
  return { from, to, end, quote, value: decoded(text.slice(from, to), quote) };
}
