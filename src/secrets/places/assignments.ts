// A name, a separator and a value: `"token": "a"`, `token: 'a'`, `?token=a&`, `X-Api-Key: a`.
// The search starts from each separator and looks back for the name, so it takes one pass.
import { fromMarkup, fromUrl } from '../forms';
import { certaintyOf, type NamePlace, namesCookieList } from '../names';
import type { FoundByPlace } from '../policy';
import { isReadable } from '../values';
import { inHeaderLine, type TextKind } from './header-lines';
import { inNamedValue, type ValueSearch, withoutPunctuation } from './named-value';
import { closingQuote, matchAt, QUOTE, type Quoted, quotedAt } from './quotes';

const SEPARATOR = '=>|:(?!//|:)|=(?![=~])|%3[adAD]';
const ASSIGNMENT = new RegExp(
  String.raw`(?:${SEPARATOR})(?<=([\w.[\]%ñ-]{2,100})(${QUOTE}?)((?:\]?[ \t]{0,9}))(=>|[:=]|%3[adAD]))`,
  'g',
);
/** The end of an escape that stands before the name, and is no part of it: `\n`, `\u0026`, `%26`. */
const ESCAPE_BEFORE = /^\\(?:[nrt]|u[\da-f]{4})|^.*%(?!5[bd])[\da-f]{2}/i;
const EARLIER_WORDS = /(?<=["'`]((?:[\w-]{1,20} ){1,3}))/y;
const EARLIER_WORD = /(?<=\b([A-Za-z]{2,12} ))/y;
const INSIDE_HEADERS = /(?<=headers[^\w{]{0,9}\{[^{}]{0,600})/iy;
const SPACES = /(?:[ \t]|%20){0,9}/y;
/** The value may be a list, an object with a `value`, or on the next line. */
const BEFORE_QUOTE = new RegExp(
  String.raw`(?:(\[)\s{0,40}|\{\s{0,40}${QUOTE}?value${QUOTE}?: ?|\r?\n[ \t]{1,40}(?="(?:[^"\\\n]|\\.){0,9999}"(?!\s*:)|'[^\n']{0,9999}'(?!\s*:)))?(?=${QUOTE})`,
  'my',
);
const NEXT_ITEM = /,\s{0,40}/y;
/** Node prints a long text as one string for each line. */
const NEXT_PART = / \+\s{1,80}/y;
const IN_CURL_FIELD = new RegExp(`(?<=(?:-F|--form|--form-string|--data-urlencode) (${QUOTE}))`, 'y');
const SETTING = /(?<=^[ \t]{0,40}[\w.-]{2,100} = )[^\s(;]{1,500}$/my;
const NUMBER = /-?\d{3,}(?:\.\d+)?(?=\s*(?:[,}\]\\]|%2C|%7D|$))/my;
/** An apostrophe between letters is not escaped in a URL. */
const IN_URL = /(?:[^\s&#"'`\\<>…]|(?<=\w)'(?=[\w%])){1,9999}/y;
const IN_ENCODED_URL = /(?:(?!%2[36])[^\s&#"'`\\<>…]){1,9999}/iy;
const IN_LIST = /[^\s;&#?"'`\\<>…]{1,9999}/y;
const LONGEST_SEARCHED_AGAIN = 200;
/** GraphQL declares `$password: String!`, perhaps with a default value, and uses it as `password: $password`. */
const GRAPHQL_TYPE =
  /(?:(?<=\$\w{1,100}: ?)\[{0,3}[A-Z][A-Za-z]{1,40}|\[?(?:String|ID))[!\]]{0,6}(?=[\s,)]|\\+[rn]|$)( ?= ?)?/y;
const GRAPHQL_VARIABLE = /\$([A-Za-z_]\w{0,99})(?=[\s,)}]|\\+[rn]|$)/y;
const LONGEST_QUERY = 5_000;

interface Assignment {
  name: string;
  /** Where the name starts. */
  start: number;
  /** The quote that closes the name. */
  quote: string;
  separator: string;
  /** There is no space on either side of the separator. */
  isTight: boolean;
  /** Where the value starts. */
  at: number;
}

function assignmentOf(text: string, match: RegExpExecArray): Assignment {
  const [whole, written = '', quote = '', gap = '', separator = ''] = match;
  let start = match.index - gap.length - quote.length - written.length;
  const slash = text[start - 1] === '\\' ? '\\' : '';
  const name = slash || written.includes('%') ? (slash + written).replace(ESCAPE_BEFORE, '') : written;
  start += Math.max(0, written.length - name.length);
  const after = match.index + whole.length;
  const at = after + (matchAt(SPACES, text, after)?.[0].length ?? 0);
  const words = quote ? EARLIER_WORDS : /^key$/i.test(name) && separator === ':' && EARLIER_WORD;
  const earlier = (words && text[start - 1] === ' ' && matchAt(words, text, start)?.[1]) || '';
  return {
    name: earlier + name,
    start: start - earlier.length,
    quote,
    separator,
    isTight: (!gap || gap === ']') && at === after,
    at,
  };
}

/** In `log('Password: ' + password)` the quote after the name closes a string, and opens no value. */
function closesString(text: string, { start }: Assignment, { quote, value }: Quoted): boolean {
  if (!/^(\s*$|\s*[+,;)\]}]|\s+\w*$)/.test(value)) return false;
  const line = text.slice(Math.max(0, start - LONGEST_SEARCHED_AGAIN), start).replace(/^[\s\S]*\n/, '');
  return line.split(quote).length % 2 === 0;
}

function quotedValues(text: string, at: number): Quoted[] {
  const lead = matchAt(BEFORE_QUOTE, text, at);
  const values: Quoted[] = [];
  for (let value = lead && quotedAt(text, at + lead[0].length); value; ) {
    values.push(value);
    const between = matchAt(lead?.[1] ? NEXT_ITEM : NEXT_PART, text, value.end);
    value = between && quotedAt(text, value.end + between[0].length);
  }
  return values;
}

function inParameter(text: string, { name, start, separator, at }: Assignment): ValueSearch {
  const quote = matchAt(IN_CURL_FIELD, text, start)?.[1];
  if (quote) {
    const to = closingQuote(text, at, quote);
    return { found: inNamedValue(text, name, { from: at, to, value: text.slice(at, to) }, 'parameter'), to };
  }
  const isInList = text[start - 1] === ';' && !text.endsWith('&amp;', start);
  const pattern = separator !== '=' ? IN_ENCODED_URL : isInList ? IN_LIST : IN_URL;
  let written = matchAt(pattern, text, at)?.[0] ?? '';
  if (text[at + written.length] !== '&') written = withoutPunctuation(written);
  const value = fromUrl(separator === '=' ? written : fromUrl(written));
  const isInUrl = /[?&#;]/.test(text[start - 1] ?? '') || text[at + written.length] === '&' || separator !== '=';
  const place = isInUrl ? 'parameter' : /^[A-Z\d_]+$/.test(name) ? 'variable' : 'field';
  const to = at + written.length;
  return { found: inNamedValue(text, name, { from: at, to, value }, place), to };
}

function search(text: string, assignment: Assignment, kind: TextKind): ValueSearch | undefined {
  const { name, start, quote, separator, isTight, at } = assignment;
  const isEquals = /^(=|%3d)$/i.test(separator);
  // `isLong ? 'password' : 'text'`
  if (!isEquals && text.endsWith('? ', start - quote.length)) return undefined;
  // A parser's error: `Unexpected token: '<'`.
  if (text.endsWith('nexpected ', start)) return undefined;
  const variable = !isEquals && matchAt(GRAPHQL_VARIABLE, text, at)?.[1];
  if (variable && (variable === name || text.slice(Math.max(0, at - LONGEST_QUERY), at).includes(`$${variable}:`)))
    return undefined;
  const [type = '', hasDefault] = (!isEquals && matchAt(GRAPHQL_TYPE, text, at)) || [];
  const values = quotedValues(text, hasDefault ? at + type.length : at);
  const [first] = values;
  if (first) {
    if (!quote && closesString(text, assignment, first)) return undefined;
    const place: NamePlace = matchAt(INSIDE_HEADERS, text, start) ? 'header' : 'field';
    // An attribute in HTML or XML.
    if (isEquals && isTight) first.value = fromMarkup(first.value);
    return { found: values.flatMap((value) => inNamedValue(text, name, value, place)), to: values.at(-1)?.to ?? at };
  }
  if (isEquals) {
    // `password = a1b2c3` in a file of settings.
    const setting = kind === 'other' && matchAt(SETTING, text, at)?.[0];
    const isParameter = isTight ? !quote && !(kind === 'code' && text[at] === '{') : setting && !isReadable(setting);
    return isParameter ? inParameter(text, assignment) : undefined;
  }
  const number =
    (quote || /[{,]\s*$/.test(text.slice(Math.max(0, start - 40), start))) && matchAt(NUMBER, text, at)?.[0];
  if (number) {
    const value = { from: at, to: at + number.length, value: number };
    return { found: inNamedValue(text, name, value, 'field').map((found) => ({ ...found, quote })), to: value.to };
  }
  if (quote || type || separator !== ':') return undefined;
  return inHeaderLine(text, assignment, kind);
}

export function findInAssignments(text: string, kind: TextKind, found: FoundByPlace[]): void {
  ASSIGNMENT.lastIndex = 0;
  for (let match = ASSIGNMENT.exec(text); match; match = ASSIGNMENT.exec(text)) {
    const assignment = assignmentOf(text, match);
    const { name, at } = assignment;
    if (!certaintyOf(name, 'parameter') && !namesCookieList(name)) continue;
    const searched = search(text, assignment, kind);
    if (!searched) continue;
    for (const secret of searched.found) found.push(secret);
    // A long value is not read again from each separator inside it.
    if (searched.to - at > LONGEST_SEARCHED_AGAIN)
      ASSIGNMENT.lastIndex = searched.to - (searched.found.length > 0 ? 0 : LONGEST_SEARCHED_AGAIN);
  }
}
