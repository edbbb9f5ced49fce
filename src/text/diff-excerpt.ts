// The part of a failure's two sides that differs, short enough for one line. It is cut from text that is masked
// already, because the masker cannot recognise the second half of a secret.
import type { Failure } from '../format/detail';
import { commonStart, findAlikePart, findTextDifference, letterAt, nameCharacter, spellCharacter } from './look-alike';
import { clipped, stripAnsi } from './text';

type Compared = Pick<Failure, 'expected' | 'actual' | 'diff'>;

interface Sides {
  expected: string;
  actual: string;
}

interface ComparedText extends Sides {
  /** They are only a part of the two values. */
  isPart?: boolean;
  /** What stood around each. */
  quote?: string;
}

/** Characters that two values may start with in common, and still be told apart on one short line. */
const ALIKE = 56;
const LEAD_IN = 20;
const LONGEST_EXCERPT = 100;
const NOT_THERE = '(not there)';
/** `"text"`, as Playwright prints what it looked for, or `containing "text"`, as `check.contains` does. */
const QUOTED = /^(?:containing )?"(.*)"$/s;

/** A text from about `leadIn` characters before an offset. */
export function fromShortlyBefore(text: string, at: number, leadIn: number): string {
  // From the start of a word if one is near: the end of a number would read as another number.
  const space = text.lastIndexOf(' ', at - leadIn);
  const from = space >= at - 2 * leadIn ? space : at - leadIn;
  return from > 0 ? `…${text.slice(from).replace(/^[\udc00-\udfff]/, '')}` : text;
}

/** At most `length` characters of each text, which hold their first difference. */
export function aroundDifference(one: string, other: string, length: number): [string, string] {
  if (one.length <= length && other.length <= length) return [one, other];
  const at = commonStart(one, other);
  const part = (text: string) => clipped(fromShortlyBefore(text, at, Math.floor(length / 4)), length);
  return [part(one), part(other)];
}

/** The lines of a diff that differ. Blanks stay, as they may be the whole difference. */
function changedSides(diff: string): Sides | undefined {
  const lines = diff.split('\n');
  const [removed = [], added = []] = ['-', '+'].map((sign) =>
    lines.flatMap((line) => (line === sign || line.startsWith(`${sign} `) ? line.slice(2) : [])),
  );
  if (removed.length + added.length === 0) return undefined;
  const side = (changed: string[]) => (changed.length > 0 ? changed.join('\n') : NOT_THERE);
  const [expected, actual] = [side(removed), side(added)];
  // A line that only moved is removed in one place and added in another.
  if (expected !== actual) return { expected, actual };
  const without = (sign: string) => lines.flatMap((line) => (line.startsWith(sign) ? [] : line.slice(2))).join('\n');
  return { expected: without('+'), actual: without('-') };
}

/** The two values. A text that was looked for is compared with the part of the other that looks like it. */
function valueSides(expected: string, actual: string): ComparedText {
  const [sought, text] = [expected, actual].map((side) => QUOTED.exec(side)?.[1]);
  if (sought === undefined || text === undefined) return { expected, actual };
  // Without their quotes, so that the closing quote is not taken for the character that differs.
  if (findTextDifference(sought, text)?.looksAlike) return { expected: sought, actual: text, quote: '"' };
  const alike = findAlikePart(text, sought);
  return alike === undefined ? { expected, actual } : { expected: sought, actual: alike, isPart: true };
}

function differenceOf(sides?: ComparedText) {
  const found = sides && findTextDifference(sides.expected, sides.actual);
  return found && { ...sides, ...found, isFar: Math.max(found.expectedAt, found.actualAt) > ALIKE };
}

/** A diff is best, as it leaves out what does not count, such as the order of an object's keys. */
function locate({ expected, actual, diff = '' }: Compared) {
  const changed = changedSides(stripAnsi(diff));
  const inDiff = differenceOf(changed && { ...changed, isPart: true });
  if (inDiff?.looksAlike || expected === undefined || actual === undefined) return inDiff;
  const inValues = differenceOf(valueSides(stripAnsi(expected), stripAnsi(actual)));
  return inValues?.looksAlike ? inValues : (inDiff ?? inValues);
}

/**
 * The two sides from shortly before they first differ, each on one line, with a character that looks like another
 * spelled out. Nothing if the values are short and plainly differ.
 * @example
 * differingParts({ expected: '"9 €"', actual: '"9\u00a0€"' }); // { expected: '"9<space>€"', actual: '"9<U+00A0>€"' }
 */
export function differingParts(compared: Compared): Sides | undefined {
  const found = locate(compared);
  if (!found) return undefined;
  const { isFar, isPart, looksAlike, quote = '' } = found;
  const isShort = [compared.expected, compared.actual].every((value) => value && value.length <= ALIKE);
  if (!looksAlike && (isPart ? isShort && compared.expected !== compared.actual : !isFar)) return undefined;
  const part = (text: string, at: number) => {
    if (text === NOT_THERE) return text;
    const spelled = quote + (looksAlike ? spellCharacter(text, at) : text) + quote;
    const rest = isFar ? fromShortlyBefore(spelled, at + quote.length, LEAD_IN) : spelled;
    const line = rest.replace(/\s+/g, ' ');
    return clipped(isPart ? `… ${line.replace(/^…/, '').trim()} …` : line, LONGEST_EXCERPT);
  };
  return { expected: part(found.expected, found.expectedAt), actual: part(found.actual, found.actualAt) };
}

/** Names the character that differs, if the two sides look alike. */
export function lookAlikeSentence(compared: Compared): string | undefined {
  const found = locate(compared);
  if (!found?.looksAlike) return undefined;
  const expected = nameCharacter(letterAt(found.expected, found.expectedAt));
  const actual = nameCharacter(letterAt(found.actual, found.actualAt));
  return `Expected has ${expected} where actual has ${actual}.`;
}

/**
 * Where the two sides differ, if a reader of the message could miss it: they look alike, the difference is far into a
 * line, or the message is not shown whole.
 */
export function hiddenDifference(failure: Compared & Pick<Failure, 'message'>, isMessageCut = false) {
  const found = locate(failure);
  if (!found || !(found.looksAlike || found.isFar || isMessageCut)) return undefined;
  const { expected = '', actual = '' } = differingParts(failure) ?? failure;
  const short = (text: string) => clipped(stripAnsi(text).replace(/\s+/g, ' '), LONGEST_EXCERPT);
  const sentence = lookAlikeSentence(failure);
  const isSaid = !sentence || (!isMessageCut && failure.message.includes(sentence));
  return {
    title: `Where they first differ:${isSaid ? '' : ` ${sentence}`}`,
    expected: short(expected),
    actual: short(actual),
  };
}

/** `hiddenDifference` as lines of text. */
export function differenceLines(...args: Parameters<typeof hiddenDifference>): string[] {
  const found = hiddenDifference(...args);
  return found ? [found.title, `  Expected: ${found.expected}`, `  Actual:   ${found.actual}`] : [];
}
