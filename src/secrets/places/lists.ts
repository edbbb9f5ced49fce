// A name and its value as two items: `{ name: 'Authorization', value: 'a' }`, a cookie as Playwright gives it, and
// `['token', 'a']`. The text may be JSON, a printed value or a diff of either.
import { certaintyOf, namesCookieList } from '../names';
import type { FoundByPlace } from '../policy';
import { isReadable } from '../values';
import { inNamedValue } from './named-value';
import { matchAt, QUOTE, quotedAt } from './quotes';

const VALUE_KEY = new RegExp(String.raw`\b[Vv]alue${QUOTE}?: ?(?=${QUOTE})`, 'g');
const NAME_KEY = new RegExp(String.raw`\b(?:[Nn]ame|[Kk]ey)${QUOTE}?: ?${QUOTE}([^"'\x60\\&\n]{1,100})`);
const COOKIE_KEY = new RegExp(
  String.raw`\b(?:httpOnly|sameSite)${QUOTE}?:|\bdomain${QUOTE}?:[^{}]*\b(?:path|expires)${QUOTE}?:`,
);
const LIST_START = /(cookies|headers)[^\w[]{0,12}\[|\](?<!\[masked\]|\[masked\]\[\d{1,4}\])\s*(?:[,})]|$)/gi;
const PAIR = new RegExp(String.raw`[[(]\s{0,40}${QUOTE}([\w.-]{2,100})${QUOTE},\s{0,40}(?=${QUOTE})`, 'g');
const PAIR_END = /,?\s{0,40}[\])]/y;
/** How far from a value its object may start and end. */
const REACH = 500;

/** Tells, for positions in rising order, whether they are in a list that is called `cookies` or `headers`. */
function listsIn(text: string): (at: number) => string | undefined {
  const edges = text.matchAll(LIST_START);
  let next = edges.next();
  let list: string | undefined;
  return (at) => {
    for (; !next.done && next.value.index < at; next = edges.next()) list = next.value[1]?.toLowerCase();
    return list;
  };
}

function findInObjects(text: string, found: FoundByPlace[]): void {
  let listAt: ReturnType<typeof listsIn> | undefined;
  VALUE_KEY.lastIndex = 0;
  for (let key = VALUE_KEY.exec(text); key; key = VALUE_KEY.exec(text)) {
    const value = quotedAt(text, VALUE_KEY.lastIndex);
    if (!value) continue;
    const before = text.slice(Math.max(0, key.index - REACH), key.index);
    // A diff has two values in one object, and the other one may be long.
    const earlier = before.includes('\n- ') ? text.slice(Math.max(0, key.index - 10 * REACH), key.index) : before;
    const after = text.slice(value.end, value.end + REACH);
    const object = earlier.slice(earlier.lastIndexOf('{') + 1) + after.split(/[{}]/, 1)[0];
    const name = NAME_KEY.exec(object)?.[1];
    if (!name) continue;
    listAt ??= listsIn(text);
    const list = listAt(key.index);
    const place = list === 'cookies' || COOKIE_KEY.test(object) ? 'cookie' : list === 'headers' ? 'header' : 'field';
    const secrets = inNamedValue(text, name, value, place);
    found.push(...secrets);
    if (secrets.length > 0) VALUE_KEY.lastIndex = value.to;
  }
}

function findInPairs(text: string, found: FoundByPlace[]): void {
  for (const { 0: whole, 1: name = '', index } of text.matchAll(PAIR)) {
    const value = (certaintyOf(name, 'field') || namesCookieList(name)) && quotedAt(text, index + whole.length);
    if (!value || !matchAt(PAIR_END, text, value.end)) continue;
    // `['password', 'email']` is a list of names.
    const isListOfNames = !name.includes('-') && /^[a-z_]+$/i.test(value.value) && isReadable(value.value);
    if (!isListOfNames) found.push(...inNamedValue(text, name, value, 'field'));
  }
}

export function findInLists(text: string, found: FoundByPlace[]): void {
  findInObjects(text, found);
  if (text.search(PAIR) >= 0) findInPairs(text, found);
}
