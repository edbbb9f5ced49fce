// The secrets in a value whose name and extent are known, whatever syntax it stood in.
import { fromUrl } from '../forms';
import { type NamePlace, namesCookieList } from '../names';
import { type FoundByPlace, secretUnder } from '../policy';
import type { Value } from './quotes';

/** What was found in one value, and where the value ends. */
export interface ValueSearch {
  found: FoundByPlace[];
  to: number;
}

/** Punctuation at the end of a value without quotes belongs to the sentence around it. */
export function withoutPunctuation(written: string): string {
  return written.replace(/[.,;:)\]}](?<!\[masked\]|\[masked\]\[\d{1,4}\])[.,;:)\]}]{0,2}$/, '');
}

export const STARTS_WITH_COOKIE = /^[\w.%$!|~-]{1,200}=/;
/** Several `Set-Cookie` headers may be joined by a comma or a line end, which may be escaped. */
const COOKIE =
  /(?<=^|[;,\s]|\\n)([\w.%$!|~-]{1,200})=((?:(?!, [\w.-]{1,200}=|\\+[rn][\w\\.-]{1,200}=)[^;\r\n]){0,9999})/dg;
const COOKIE_ATTRIBUTE = /^(path|domain|expires|max-age|samesite|priority|version)$/i;

/** Each value of `a=1; b=2`. The names and the attributes stay, as they help to find a fault. */
export function inCookieList(text: string, { from, to }: Value): FoundByPlace[] {
  return [...text.slice(from, to).matchAll(COOKIE)].flatMap(({ 1: name = '', 2: value = '', indices }) => {
    const secret = !COOKIE_ATTRIBUTE.test(name) && secretUnder(name, fromUrl(value.replaceAll('+', '%2B')), 'cookie');
    const [start = 0, end = 0] = indices?.[2] ?? [];
    return secret ? [{ from: from + start, to: from + end, name, ...secret }] : [];
  });
}

export function inNamedValue(text: string, name: string, value: Value, place: NamePlace): FoundByPlace[] {
  if (namesCookieList(name) && STARTS_WITH_COOKIE.test(text.slice(value.from, value.to)))
    return inCookieList(text, value);
  const secret = secretUnder(name, value.value, place);
  return secret ? [{ from: value.from, to: value.to, name, ...secret }] : [];
}
