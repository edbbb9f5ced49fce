// Where two texts first differ for a reader, and the names of characters that look alike or cannot be seen.

/** Characters that take no room, or that a font draws as a blank. */
const INVISIBLE = /[\s\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}\u2800]/u;
const INVISIBLE_OR_MARKS = new RegExp(`${INVISIBLE.source}|\\p{M}`, 'gu');
/** Two letters of one of these scripts never look the same. Arabic is left out, because some of its letters do. */
const SAME_SCRIPT =
  /^(\p{sc=Han}+|\p{sc=Hira}+|\p{sc=Kana}+|\p{sc=Hang}+|\p{sc=Cyrl}+|\p{sc=Grek}+|\p{sc=Hebr}+|\p{sc=Thai}+|\p{Sc}+)$/u;
const ASCII_LOOK_ALIKES = ['Il1', 'O0'];
/** Characters after a difference that must look alike too. Otherwise the reader sees the difference without help. */
const WINDOW = 24;

const NAMES: Record<number, string> = {
  9: 'a tab',
  10: 'a line break',
  13: 'a carriage return',
  32: 'a space',
  160: 'a no-break space',
  173: 'a soft hyphen',
  768: 'a combining grave accent',
  769: 'a combining acute accent',
  770: 'a combining circumflex',
  771: 'a combining tilde',
  776: 'a combining diaeresis',
  8201: 'a thin space',
  8203: 'a zero-width space',
  8204: 'a zero-width non-joiner',
  8205: 'a zero-width joiner',
  8206: 'a left-to-right mark',
  8207: 'a right-to-left mark',
  8211: 'an en dash',
  8212: 'an em dash',
  8239: 'a narrow no-break space',
  8722: 'a minus sign',
  65279: 'a byte-order mark',
};

/** An offset in each of the two texts. */
export interface TextDifference {
  expectedAt: number;
  actualAt: number;
  /** A reader cannot tell the texts apart there. */
  looksAlike: boolean;
}

/** The whole character at an offset, or nothing at the end. */
function characterAt(text: string, at: number): string {
  const code = text.codePointAt(at);
  return code === undefined ? '' : String.fromCodePoint(code);
}

/** The character at an offset, with the accents that combine with it. */
export function letterAt(text: string, at: number): string {
  return /^\p{L}\p{Mn}{1,3}/u.exec(text.slice(at, at + 8))?.[0] ?? characterAt(text, at);
}

/** The length of the start that two texts share. It never ends inside a surrogate pair. */
export function commonStart(one: string, other: string): number {
  let at = 0;
  while (at < one.length && one.charCodeAt(at) === other.charCodeAt(at)) at++;
  return at > 0 && /[\ud800-\udbff]/.test(one.charAt(at - 1)) ? at - 1 : at;
}

function differenceIgnoring(ignored: RegExp, expected: string, actual: string): [number, number] | undefined {
  let expectedAt = commonStart(expected, actual);
  let actualAt = expectedAt;
  while (expectedAt < expected.length || actualAt < actual.length) {
    const [one, other] = [characterAt(expected, expectedAt), characterAt(actual, actualAt)];
    const isSame = one === other;
    if (isSame || ignored.test(one)) expectedAt += one.length;
    else if (!ignored.test(other)) return [expectedAt, actualAt];
    if (isSame || !ignored.test(one)) actualAt += other.length;
  }
  return undefined;
}

/** The shapes that a reader sees: no accents, no blanks, and a ligature as its letters. */
function shapesOf(text: string): string[] {
  return [...text.normalize('NFKD').replace(INVISIBLE_OR_MARKS, '')];
}

/**
 * Unicode has thousands of twins, such as the Latin and the Cyrillic `a`. Instead of a table of them, a character
 * beyond ASCII may be the twin of any other, unless both are of one script, or both are currency signs.
 */
function mayLookAlike(one: string, other = ''): boolean {
  if (one === other || !other || SAME_SCRIPT.test(one + other)) return one === other;
  return one > '~' || other > '~' || ASCII_LOOK_ALIKES.some((twins) => twins.includes(one) && twins.includes(other));
}

function startAlike(expected: string, actual: string): boolean {
  const [one = [], other = []] = [expected, actual].map((text) => shapesOf(text.slice(0, WINDOW * 8)).slice(0, WINDOW));
  return one.length === other.length && one.every((shape, index) => mayLookAlike(shape, other[index]));
}

/**
 * Where two texts first differ. A difference that can be seen comes before one in blanks alone, because assertions
 * such as `toHaveText` ignore white space.
 */
export function findTextDifference(expected: string, actual: string): TextDifference | undefined {
  if (expected === actual) return undefined;
  const seen = differenceIgnoring(INVISIBLE, expected, actual);
  const start = commonStart(expected, actual);
  const [expectedAt, actualAt] = seen ?? differenceIgnoring(/\s/, expected, actual) ?? [start, start];
  const looksAlike = !seen || startAlike(expected.slice(expectedAt), actual.slice(actualAt));
  return { expectedAt, actualAt, looksAlike };
}

/** The part of `text` that differs from `part` in blanks alone, for an assertion that looked for `part` in it. */
export function findAlikePart(text: string, part: string): string | undefined {
  const withoutBlanks = (some: string) => some.replace(new RegExp(INVISIBLE, 'gu'), '');
  const wanted = withoutBlanks(part);
  const from = wanted && !text.includes(part) ? withoutBlanks(text).indexOf(wanted) : -1;
  if (from < 0) return undefined;
  let [at, seen, start] = [0, 0, 0];
  for (const character of text) {
    if (seen === from) start = at;
    at += character.length;
    if (!INVISIBLE.test(character)) seen += character.length;
    if (seen >= from + wanted.length) break;
  }
  return text.slice(start, at);
}

function codeOf(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** `a no-break space (U+00A0)`, `"а" (U+0430)`, or `nothing` at the end of a text. */
export function nameCharacter(character: string): string {
  if (!character) return 'nothing';
  if ([...character].length > 1) return [...character].map(nameCharacter).join(' with ');
  const name = NAMES[character.codePointAt(0) ?? 0];
  if (name) return `${name} (${codeOf(character)})`;
  if (/\p{M}/u.test(character)) return `a combining mark (${codeOf(character)})`;
  const isUnseen = INVISIBLE.test(character) || !character.isWellFormed();
  return `${isUnseen ? 'an invisible character' : `"${character}"`} (${codeOf(character)})`;
}

/** A text in which the character at an offset is spelled as `<U+00A0>`, unless it is a visible one of ASCII. */
export function spellCharacter(text: string, at: number): string {
  const letter = letterAt(text, at);
  const spelled = letter.replace(/[^!-~]/gu, (each) => `<${each === ' ' ? 'space' : codeOf(each)}>`);
  return text.slice(0, at) + spelled + text.slice(at + letter.length);
}
