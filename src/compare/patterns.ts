// Ports, ids, timestamps and tokens change in every run. Two texts are alike if they are equal without those.
import type { HttpRequest } from '../read/attempt';
import { MARKS } from '../secrets/mark';
import { stripAnsi } from '../text/text';
import { quoted } from './found';

/** Stands for a part that may change. */
const ANY = '#';
/** Texts are compared by this many characters, so that a huge log line costs little. */
const COMPARED_LENGTH = 500;
const WORD = /[\p{L}\p{N}_-]+/gu;
const DAY_OR_MONTH = /\b(Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|AM|PM)\b/g;
const AFTER_STATUS = /\b(status( code| of)?|answered|HTTP)\W{1,3}$/i;

/** A word with a digit, a long run of hex letters, or letters whose case changes more often than in a name. */
function isGenerated(word: string): boolean {
  if (/\d/.test(word) || /^[a-f-]{8,}$/i.test(word)) return true;
  const caseChanges = word.match(/[a-z][A-Z]/g)?.length ?? 0;
  return caseChanges >= 3 && word.length / caseChanges < 4.5;
}

/**
 * A title or a log line without what changes in every run. An HTTP status stays.
 * @example
 * textPattern('Order FH-1043 failed with status 503'); // 'Order # failed with status 503'
 */
export function textPattern(given: string): string {
  const text = stripAnsi(given.slice(0, COMPARED_LENGTH)).replace(MARKS, ANY).replace(DAY_OR_MONTH, ANY);
  const isStatus = (word: string, at: number) =>
    /^[1-5]\d\d$/.test(word) && AFTER_STATUS.test(text.slice(Math.max(0, at - 20), at));
  return text
    .replace(WORD, (word, at) => (isGenerated(word) && !isStatus(word, at) ? ANY : word))
    .replace(/([?&][\w.#-]+=)[^\s&"']*/g, `$1${ANY}`)
    .replace(/#(?:[\s.,:/+=-]*#)+/g, ANY);
}

/** The parts of an address. They are cut out by hand, as a masked address is not always a valid URL. */
export function splitAddress(url: string): { host: string; path: string; query: string } {
  const [, host = '', path = '', query = ''] =
    /^(?:[a-z][\w+.-]*:\/\/(?:[^/?#]*@)?([^/?#]*))?([^?#]*)(\?[^#]*)?/i.exec(url) ?? [];
  return { host: host.replace(/:\d+$/, ''), path: path || '/', query };
}

/** `/orders/#/lines` for `/orders/1043/lines`. A version such as `v2` stays. */
export function pathPattern(path: string): string {
  const part = (segment: string) => {
    if (/^v\d{1,2}$/.test(segment)) return segment;
    return /@|%40/.test(segment) ? ANY : textPattern(segment);
  };
  return path.slice(0, COMPARED_LENGTH).replace(/\/+$/, '').split('/').map(part).join('/');
}

/** Each pattern that a path would have if one more of its parts were an id. The first part names what is asked for. */
export function withOneMoreId(pattern: string): string[] {
  const parts = pattern.split('/');
  return parts.flatMap((part, index) =>
    index > 1 && /^[a-z]{5,}$/i.test(part) ? parts.with(index, ANY).join('/') : [],
  );
}

/** `GET /orders/#`, and for GraphQL the operation too. Requests with one endpoint ask the same question. */
export function endpointOf({ method, url, operation }: Pick<HttpRequest, 'method' | 'url' | 'operation'>): string {
  return `${method} ${pathPattern(splitAddress(url).path)}${operation ? ` (${operation})` : ''}`;
}

/** `GET /stock`, or `POST /graphql (AddToCart)`. */
export function requestName({ method, url, operation }: Pick<HttpRequest, 'method' | 'url' | 'operation'>): string {
  return quoted(`${method} ${splitAddress(url).path}${operation ? ` (${operation})` : ''}`);
}

const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}\\.?';
const TIMES = [
  '\\d{4}-\\d\\d-\\d\\d(?:T[\\d:.]+(?:Z|[+-][\\d:]+)?)?',
  '\\d{1,4}[./]\\d\\d?[./]\\d{2,4}',
  '\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?: ?[AP]M)?',
  `${MONTH} \\d\\d?(?:st|nd|rd|th)?(?:,? \\d{4})?`,
  `\\d\\d?(?:st|nd|rd|th)? ${MONTH}(?: \\d{4})?`,
  '(?:Mon|Tues?|Wed(?:nes)?|Thu(?:rs)?|Fri|Sat(?:ur)?|Sun)(?:day)?',
  '(?:\\d+|an?|a few) (?:second|minute|hour|day|week|month|year)s? ago|just now',
  '\\d[\\d.]* ?(?:ms|s|secs?|seconds?)',
];
const IDS = [
  '(?=[\\w-]{0,80}\\d)(?=[\\w-]{0,80}[a-zA-Z])[\\w-]{7,}',
  '[a-f]{8,}',
  '(?<![\\d.,])\\d{5,}(?![.,]\\d)',
  '(?<=#|\\b(?:[Oo]rder|I[Dd]|id|No\\.|[Nn]umber|[Ii]nvoice|[Tt]icket):? )\\d+(?![.,]\\d)',
  '\\d+(?:\\.\\d+){2,}(?::\\d+)?',
];
const ID_OR_TIME = new RegExp(`\\b(?:${[...TIMES, ...IDS].join('|')})\\b`, 'g');

/**
 * A value or a line of a page without its ids and times. Unlike `textPattern`, it keeps prices and counts.
 * @example
 * withoutIdsAndTimes('Order FH-1043, 10:42: 12.00'); // 'Order #: 12.00'
 */
export function withoutIdsAndTimes(text: string): string {
  return text
    .replace(MARKS, ANY)
    .replace(ID_OR_TIME, ANY)
    .replace(/#(?:[\s.,:/+=-]*#)+/g, ANY);
}

/** The words of a text or a name, in lower case: `unitPrice` has two. Numbers that are equal give the same word. */
export function wordsIn(text: string): string[] {
  const spaced = stripAnsi(text).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  const words = spaced.toLowerCase().match(/\p{L}+|\d+(?:[.,]\d+)*/gu) ?? [];
  const asNumber = (word: string) => String(Number(word.replace(/[.,](?=\d{3}(\D|$))/g, '').replace(',', '.')));
  return words.map((word) => (/^\d/.test(word) && asNumber(word) !== 'NaN' ? asNumber(word) : word));
}

/** Whether a text has these words, one after the other. */
export function hasWords(text: string | undefined, part: string | undefined): boolean {
  const words = wordsIn(part ?? '');
  return words.length > 0 && ` ${wordsIn(text ?? '').join(' ')} `.includes(` ${words.join(' ')} `);
}
