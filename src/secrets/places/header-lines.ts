// `Name: value` without quotes. It may be a header, a line of YAML, source code, or a sentence such as
// "Authorization: a viewer cannot delete users". The less it looks like a header, the more the value must look random.
import { namesCookieList } from '../names';
import { type FoundByPlace, SCHEME, SCHEME_WITH_PARAMETERS } from '../policy';
import { isOrdinary, isReadable } from '../values';
import { inCookieList, inNamedValue, STARTS_WITH_COOKIE } from './named-value';
import { closingQuote, matchAt, QUOTE } from './quotes';

/** `title` is what people write for people: titles, tags and descriptions. `code` is lines of source. */
export type TextKind = 'title' | 'code' | 'other';

/** The groups are a line end that is escaped, as in JSON, and the marker of a call log or of `curl -v`. */
const AT_LINE_START = /(?<=(?:^|(\\n))(?:\\t|[ \t]){0,40}([-<>+*] )?)/my;
const AFTER_QUOTE = new RegExp(`(?<=((?:-H|--header) ?)?(${QUOTE}))`, 'y');
const IN_CODE_FRAME = /(?<=^[ >]{0,9}\d{1,6} \|.{0,200})/my;
const HAS_PARAMETERS = new RegExp(SCHEME_WITH_PARAMETERS, 'iy');
/** A scheme or none, and one word. Escaped line ends and quotes end it. */
const FIRST_WORD = new RegExp(String.raw`((?:${SCHEME}) +)?((?:(?!\\+[nrt"'])[^\s"'\x60<…]){1,9999})`, 'iy');
const LINE_END = /[ \t]{0,9}(?:$|\\+[nr]|\\*["'`]|… \[cut: )/my;
/** To the end of the line or of the quotes around it, across quoted parts such as `id="7"`. */
const REST_OF_LINE =
  /(?:=\\*"[^"\\\r\n]{0,2000}\\*"(?=[;,] ?\w|\\*["'\r\n]|\\+[rn]|$)|(?!\\+[nr"']|… \[cut: )[^"'`\r\n]){0,9999}/y;
const WHOLE_LINE = /(?:(?!… \[cut: ).){0,9999}/y;
const EXPRESSION =
  /^(?:[[{]|[\w$]+(?:\??\.[A-Za-z_$][\w$]{0,30})*(?:\(|\[[\w$]*\]?$|!?[,;)]+$)|(?:string|number|boolean|await|new)$)/;
const IDENTIFIER = /^[A-Za-z_$][\w$.?![\]]*[,;)]*$/;

export function inHeaderLine(
  text: string,
  { name, start, at }: { name: string; start: number; at: number },
  kind: TextKind,
): { found: FoundByPlace[]; to: number } | undefined {
  const lineStart = kind === 'title' ? null : matchAt(AT_LINE_START, text, start);
  const [, curlFlag, quote] = matchAt(AFTER_QUOTE, text, start) ?? [];
  const valueTo = (to: number) => ({ from: at, to, value: text.slice(at, to) });
  const restOfLine = () => {
    if (curlFlag && quote) return valueTo(closingQuote(text, at, quote));
    const isOwnLine = lineStart && !lineStart[1];
    return valueTo(at + (matchAt(isOwnLine ? WHOLE_LINE : REST_OF_LINE, text, at)?.[0].trimEnd().length ?? 0));
  };
  if (namesCookieList(name) && STARTS_WITH_COOKIE.test(text.slice(at, at + 201))) {
    const value = restOfLine();
    return { found: inCookieList(text, value), to: value.to };
  }
  const isHeaderName = name.includes('-') || /^authorization$/i.test(name);
  const first = matchAt(FIRST_WORD, text, at);
  const [whole = '', scheme, word = ''] = first ?? [];
  const isLast = !!matchAt(LINE_END, text, at + whole.length);
  // In a call log every line is a header. Elsewhere, `Authorization` may also begin a sentence.
  const isListedHeader = isHeaderName && lineStart && (lineStart[2] || name.includes('-'));
  if (curlFlag || matchAt(HAS_PARAMETERS, text, at) || isListedHeader) {
    const value = restOfLine();
    const isSentence = !curlFlag && !isLast && isReadable(value.value.replace(/["!;]/g, ' '));
    const isCode = kind === 'code' && !curlFlag;
    const place = curlFlag || lineStart?.[2] ? 'header' : 'field';
    if (!isSentence && !isCode) return { found: inNamedValue(text, name, value, place), to: value.to };
  }
  if (!first) return undefined;
  const bare = word.replace(/(?<!\[masked|\[masked\]\[\d+)[.,;:)\]}]{1,3}$/, '');
  const value = valueTo(at + whole.length - (word.length - bare.length));
  const none = { found: [], to: value.to };
  const isCode = kind === 'code' || matchAt(IN_CODE_FRAME, text, start);
  if (!scheme && isCode && !quote && IDENTIFIER.test(word)) return none;
  if (!scheme && EXPRESSION.test(word) && (/[([{]/.test(word) || isReadable(bare))) return none;
  const isRandom = !isReadable(bare.replace(/!$/, ''));
  // A line of YAML, or a check's context. A capital first letter is how a sentence starts.
  const isDataLine = lineStart && (!/^\p{Lu}\p{Ll}+$/u.test(name) || scheme);
  if (!isRandom && !(isLast && kind !== 'title' && (isDataLine || /bearer/i.test(scheme ?? '') || !isOrdinary(bare))))
    return none;
  // Readable text that is masked here by mistake must not be masked in the whole run.
  const found = inNamedValue(text, name, value, 'field');
  return {
    found: isRandom || scheme ? found : found.map((each) => ({ ...each, isMaskedElsewhere: false })),
    to: value.to,
  };
}
