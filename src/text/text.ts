// Users' text made safe and short: colour codes, control characters and length.
import { LIMITS } from '../format/limits';
import { formatCount } from './numbers';

// biome-ignore lint/suspicious/noControlCharactersInRegex: terminal codes start with the escape character
const ANSI = /\u001b(?:\[[0-?]*[ -/]*[@-~]|\][^\u0007\u001b]*(?:\u0007|\u001b\\))/g;

export function stripAnsi(text: string): string {
  return text.includes('\u001b') ? text.replace(ANSI, '') : text;
}

/** What `cut` puts where it cut. */
export const CUT_MARK = '… [cut: ';

const EARLIER_CUT = /… \[cut: ([\d,]{1,15}) more characters\]/g;

/** Shortens text that is over a limit, and says by how much. What an earlier `cut` took from that part counts too. */
export function cut(text: string, limit: number = LIMITS.text): string {
  if (text.length <= limit) return text;
  let [kept, length] = [limit, text.length];
  for (const { 0: words, 1: count = '', index } of text.matchAll(EARLIER_CUT)) {
    if (index + words.length <= limit) continue;
    kept = Math.min(kept, index);
    length += Number(count.replaceAll(',', '')) - words.length;
  }
  return `${text.slice(0, kept)}${CUT_MARK}${formatCount(length - kept)} more characters]`;
}

/** The first line that is not blank, without colour codes. */
export function firstLine(message: string): string {
  return (/\S.*/.exec(stripAnsi(message))?.[0] ?? '').trimEnd();
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

const CONTROL = /[^\P{Cc}\t\n]/gu;

function pictureOf(control: string): string {
  const code = control.charCodeAt(0);
  return code < 0x20 ? String.fromCharCode(0x2400 + code) : `\\x${code.toString(16)}`;
}

/** Text without colour codes. Each control character is replaced by a visible sign, such as `␀` for NUL. */
export function toPlainText(text: string): string {
  return stripAnsi(text).toWellFormed().replaceAll('\r\n', '\n').replace(CONTROL, pictureOf);
}

/** Plain text on one line. */
export function oneLine(text: string): string {
  return toPlainText(text)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' ');
}

/** Shortens text to about `length` characters. */
export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** Shortens text to about `length` characters, and keeps its end. */
export function clippedInMiddle(text: string, length: number): string {
  if (text.length <= length) return text;
  const start = Math.ceil(length / 3);
  return clipped(text, start) + text.slice(start - length).replace(/^[\udc00-\udfff]/, '');
}

/** Indents every line but the first, other than empty ones. */
export function indented(text: string, columns: number): string {
  return text.replace(/\n(?=[^\n])/g, `\n${' '.repeat(columns)}`);
}

/** Room for the words that `cut` adds. */
const CUT_NOTE = CUT_MARK.length + 30;

/** Text without colour codes, of at most `limit` characters. */
export function cutToFit(text: string, limit: number): string {
  const bare = stripAnsi(text);
  return bare.length <= limit ? bare : cut(bare, limit - CUT_NOTE);
}

/** The first line without what differs from case to case: quoted text, numbers and ids. */
export function withoutSpecifics(text: string): string {
  return clipped(firstLine(text), 600).replace(/"[^"]*"|\b[\da-f-]{8,}\b|\d+(\.\d+)?/gi, '#');
}
