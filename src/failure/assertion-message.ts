// Reads the message of a failed `expect`. Users' values can imitate any line of it, so it is read from the top and
// each value is passed over whole. Searching it for `Received:` was rejected for that reason.
//
//   The total is right                              the author's message
//
//   expect(locator).toHaveText(expected) failed     the matcher
//
//   Locator:  locator('h1')                         labelled values, or a diff
//   Expected: "15"
//   Received: "12"
//
//   Call log:
import type { Field } from '../format/run';
import { CUT_MARK } from '../text/text';

/** `expect(locator).not.toBeVisible() failed`, `expect(received).toBe(expected) // Object.is equality`. */
export const MATCHER_LINE =
  /^expect\((\w+)\)(?:\.(?:resolves|rejects))?(\.not)?\.(\w+)\(.{0,200}\)(?: failed| \/\/ .+)?$/;
export const NOT_FOUND = 'element(s) not found';
const LABEL = /^([A-Z][A-Za-z ]{1,40}): +(?=\S)/;
const DIFF_LEGEND = /^- (Expected(?: [a-z]+)?) +- +\d+\n\+ (Received(?: [a-z]+)?) +\+ +\d+\n$/;

export interface AssertionMessage {
  /** Absent if a custom matcher wrote a message of another form. */
  matcher?: { name: string; subject: string; isNot: boolean };
  /** Every `Label: value`, in order. */
  fields: Field[];
  expected?: Field;
  actual?: Field;
  locator?: string;
  timeout?: number;
  diff?: { text: string; expectedLabel: string; actualLabel: string; isWhole: boolean };
  /** Why the matcher had nothing to compare, such as `element(s) not found`. */
  error?: string;
  /** The lines that `expected`, `actual`, `locator`, `timeout`, `diff` and `callLog` do not hold. */
  details: string;
  callLog?: string;
  /** It can be read in more than one way. */
  isAmbiguous: boolean;
  /** Another matcher's message follows, as in a `check.that` with several failures. It is in `details`. */
  isFollowed: boolean;
}

/** The last line of the value that starts with `start` on line `from`. Nothing if its quotes or brackets never close. */
function endOfValue(lines: string[], from: number, start: string): number | undefined {
  if (!/^(not +)?["[{]/.test(start)) return from;
  let [depth, isQuoted] = [0, false];
  for (let at = from; at < lines.length; at++) {
    for (const [mark] of (at === from ? start : (lines[at] ?? '')).matchAll(/\\.|["[\]{}]/gs)) {
      if (mark === '"') isQuoted = !isQuoted;
      else if (!isQuoted && mark.length === 1) depth += '[{'.includes(mark) ? 1 : -1;
    }
    if (!isQuoted && depth <= 0) return at;
  }
  if (lines.at(-1)?.includes(CUT_MARK)) return lines.length - 1;
  // A pattern or an error in a list is printed as it is, and may hold a single quotation mark.
  return /^(not +)?[[{].*[\]}]$/s.test(start) ? from : undefined;
}

function indexFrom(lines: string[], from: number, isWanted: (line: string) => boolean): number {
  let at = from;
  while (at < lines.length && !isWanted(lines[at] ?? '')) at++;
  return at;
}

/** Puts a labelled value in its place. False if it has none. */
function takeField(read: AssertionMessage, field: Field): boolean {
  const { name, value } = field;
  if (read.fields.some((other) => other.name === name)) read.isAmbiguous = true;
  // `toHaveProperty` prints the path before the values, and `toHaveLength` the whole list after them.
  const isPath = name.endsWith(' path');
  if (name === 'Locator' && !read.locator) read.locator = value;
  else if (name === 'Timeout' && /^\d+ms$/.test(value)) read.timeout = Number.parseInt(value, 10);
  else if (/^Expected( |$)/.test(name) && !isPath && !read.expected) read.expected = field;
  else if (/^Received( |$)/.test(name) && !isPath && !read.actual) read.actual = field;
  else return false;
  return true;
}

/** `text` has no colour codes. Its first line is the matcher's, or else a line that is passed over. */
export function readAssertionMessage(text: string): AssertionMessage {
  const lines = text.split('\n');
  const [, subject, not, name] = MATCHER_LINE.exec(lines[0] ?? '') ?? [];
  const matcher = subject && name ? { name, subject, isNot: !!not } : undefined;
  const read: AssertionMessage = { matcher, fields: [], details: '', isAmbiguous: false, isFollowed: false };
  const details: string[] = [];
  for (let at = 1; at < lines.length; ) {
    const line = lines[at] ?? '';
    const [label, fieldName] = LABEL.exec(line) ?? [];
    const legend = line.startsWith('- Expected') && DIFF_LEGEND.exec(lines.slice(at, at + 3).join('\n'));
    let next = at + 1;
    if (line === 'Call log:') {
      // The log quotes the page's text as it is, so it may hold empty lines. Only these two things can follow it.
      const follows = (index: number) => lines[index] === 'Response text:' || MATCHER_LINE.test(lines[index] ?? '');
      next = lines.findIndex((_, index) => index > at && lines[index - 1] === '' && follows(index));
      if (next < 0) next = lines.length;
      read.isFollowed = MATCHER_LINE.test(lines[next] ?? '');
      read.callLog = lines
        .slice(at + 1, next)
        .join('\n')
        .trimEnd();
      details.push(lines.slice(next).join('\n'));
      break;
    }
    if (legend && !read.diff) {
      next = indexFrom(lines, at + 3, (each) => !/^([-+ ]|@@ |$)/.test(each));
      const whole = lines
        .slice(at + 3, next)
        .join('\n')
        .trimEnd();
      const shown = whole.replace(/^@@ .* @@$/gm, '  …');
      const isWhole = shown === whole && !whole.includes(CUT_MARK);
      read.diff = { text: shown, expectedLabel: legend[1] ?? '', actualLabel: legend[2] ?? '', isWhole };
    } else if (label && fieldName === 'Error' && matcher) {
      next = indexFrom(lines, at, (each) => each === 'Call log:');
      read.error = line.slice(label.length);
      if (read.error !== NOT_FOUND) details.push(lines.slice(at, next).join('\n'));
    } else if (label && fieldName) {
      const end = endOfValue(lines, at, line.slice(label.length));
      next = end === undefined ? lines.length : end + 1;
      const whole = lines.slice(at, next).join('\n');
      const field = { name: fieldName, value: whole.slice(label.length) };
      if (end === undefined) read.isAmbiguous = true;
      if (end === undefined || !takeField(read, field)) details.push(whole);
      // A message has few. The limit keeps the search for a repeated label quick.
      if (read.fields.length < 50) read.fields.push(field);
    } else if (MATCHER_LINE.test(line)) {
      read.isFollowed = true;
      details.push(lines.slice(at).join('\n'));
      break;
    } else details.push(line);
    at = next;
  }
  return { ...read, details: details.join('\n') };
}
