// `Name: value` without quotes. It may be a header, a line of YAML, source code, or a sentence such as
// "Authorization: a viewer cannot delete users". The less it looks like a header, the more the value must look random.
import { certaintyOf, type NamePlace, namesCookieList } from '../names';
import { SCHEME, SCHEME_WITH_PARAMETERS } from '../policy';
import { isOrdinary, isReadable } from '../values';
import { inNamedValue, STARTS_WITH_COOKIE, type ValueSearch, withoutPunctuation } from './named-value';
import { closingQuote, matchAt, QUOTE, type Value } from './quotes';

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
const ONE_WORD = new RegExp(String.raw`^((${SCHEME}) +)?\S+$`, 'i');
/** Playwright lists the headers of a request or an answer under such a line. */
const REQUEST_IN_CALL_LOG = /- [→←] [^\n]*(\n[ \t]*- [^\n]*){0,100}$/;
const LONGEST_CALL_LOG = 5_000;
const IDENTIFIER = /^[A-Za-z_$][\w$.?![\]]*[,;)]*$/;

/** The name before a colon, and where it and its value start. */
interface Line {
  name: string;
  start: number;
  at: number;
}

/** What stands before the name. */
interface Lead {
  startsLine: boolean;
  /** The line end before it is escaped, so the line is inside a string. */
  isInString: boolean;
  hasMarker: boolean;
  quote?: string;
  isCurlHeader: boolean;
}

function leadOf(text: string, { start }: Line, kind: TextKind): Lead {
  const lineStart = kind === 'title' ? null : matchAt(AT_LINE_START, text, start);
  const [, curlFlag, quote] = matchAt(AFTER_QUOTE, text, start) ?? [];
  return {
    startsLine: !!lineStart,
    isInString: !!lineStart?.[1],
    hasMarker: !!lineStart?.[2],
    quote,
    isCurlHeader: !!curlFlag,
  };
}

function restOfLine(text: string, at: number, { startsLine, isInString, quote, isCurlHeader }: Lead): Value {
  const pattern = startsLine && !isInString ? WHOLE_LINE : REST_OF_LINE;
  const to =
    isCurlHeader && quote
      ? closingQuote(text, at, quote)
      : at + (matchAt(pattern, text, at)?.[0].trimEnd().length ?? 0);
  return { from: at, to, value: text.slice(at, to) };
}

/** `Cookie: banner=hidden after consent`. A cookie's value has no spaces. */
function isProse(value: string): boolean {
  const [words] = /^(\p{L}+|\d{1,3}) \p{L}+(?=[^=]*$)/u.exec(value) ?? [];
  return !!words && isReadable(words);
}

/** The whole value, if the line is a header. */
function asHeader(text: string, { name, start, at }: Line, lead: Lead, kind: TextKind): ValueSearch | undefined {
  const searched = (value: Value, place: NamePlace) => ({
    found: inNamedValue(text, name, value, place),
    to: value.to,
  });
  const isInCallLog =
    lead.hasMarker && REQUEST_IN_CALL_LOG.test(text.slice(Math.max(0, start - LONGEST_CALL_LOG), start));
  const isCookieList = namesCookieList(name) && STARTS_WITH_COOKIE.test(text.slice(at, at + 201));
  if (lead.isCurlHeader || isInCallLog) return searched(restOfLine(text, at, lead), 'header');
  if (isCookieList) {
    const { found, to } = searched(restOfLine(text, at, lead), 'header');
    return { found: found.filter((cookie) => certaintyOf(cookie.name ?? '', 'cookie') || !isProse(cookie.value)), to };
  }
  const isHeaderName = name.includes('-') || (lead.hasMarker && /^authorization$/i.test(name));
  if (kind === 'code' || !((lead.startsLine && isHeaderName) || matchAt(HAS_PARAMETERS, text, at))) return undefined;
  const value = restOfLine(text, at, lead);
  const isSentence = !ONE_WORD.test(value.value) && isReadable(value.value.replace(/["!;]/g, ' '));
  return isSentence ? undefined : searched(value, lead.hasMarker ? 'header' : 'field');
}

/** The first word of the value, if it is random, or if the line looks like data. */
function asWord(text: string, { name, start, at }: Line, lead: Lead, kind: TextKind): ValueSearch {
  const [whole = '', scheme = '', written = ''] = matchAt(FIRST_WORD, text, at) ?? [];
  const word = withoutPunctuation(written);
  const value = { from: at, to: at + scheme.length + word.length, value: scheme + word };
  const isCode = (kind === 'code' || matchAt(IN_CODE_FRAME, text, start)) && !lead.quote && IDENTIFIER.test(written);
  const isExpression = EXPRESSION.test(written) && (/[([{]/.test(written) || isReadable(word));
  if (!scheme && (isCode || isExpression)) return { found: [], to: value.to };
  const isRandom = !isReadable(word.replace(/!$/, ''));
  // A capital first letter is how a sentence starts, and not a line of YAML.
  const isLikeData = scheme !== '' || !/^\p{Lu}\p{Ll}+$/u.test(name);
  const isUnusual = /bearer/i.test(scheme) || (!isOrdinary(word) && (isLikeData || /\d/.test(word)));
  const endsLine = kind !== 'title' && matchAt(LINE_END, text, at + whole.length);
  const isSecret = isRandom || (endsLine && ((lead.startsLine && isLikeData) || isUnusual));
  const found = isSecret ? inNamedValue(text, name, value, 'field') : [];
  // Readable text that is masked here by mistake must not be masked in the whole run.
  if (!isRandom && !scheme) for (const secret of found) secret.isMaskedElsewhere = false;
  return { found, to: value.to };
}

export function inHeaderLine(text: string, line: Line, kind: TextKind): ValueSearch {
  const lead = leadOf(text, line, kind);
  return asHeader(text, line, lead, kind) ?? asWord(text, line, lead, kind);
}
