// Fitting text to a terminal's columns. Text may hold colour codes, which take no room.

// biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes start with the escape character
const CELL = /\u001b\[[\d;]*m|./gsu;
const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\u{20000}-\u{3fffd}]/u;
const INVISIBLE = /[\p{M}\p{Cf}\p{Cc}]/u;

/** Marks a space at which a line is not broken. Users' text has no control characters, so it never holds this. */
const NON_BREAKING_SPACE = '\u0001';
const LONGEST_PHRASE = 32;

/** Keeps a short phrase such as `2 timed out` on one line. */
export function nonBreaking(phrase: string): string {
  return phrase.length > LONGEST_PHRASE ? phrase : phrase.replaceAll(' ', NON_BREAKING_SPACE);
}

export function restoreSpaces(line: string): string {
  return line.replaceAll(NON_BREAKING_SPACE, ' ');
}

function cellWidth(cell: string): number {
  if (cell === NON_BREAKING_SPACE) return 1;
  if (cell === '\t') return 4;
  if (INVISIBLE.test(cell)) return 0;
  return WIDE.test(cell) ? 2 : 1;
}

export function widthOf(text: string): number {
  return (text.match(CELL) ?? []).reduce((sum, cell) => sum + cellWidth(cell), 0);
}

/** Breaks a line between words, or inside a word that no line would hold. */
export function wrap(text: string, columns: number): string[] {
  if (text.length * 4 <= columns) return [text];
  const lines: string[] = [];
  let [line, used] = ['', 0];
  for (const word of text.match(/ *[^ ]+/g) ?? []) {
    const isTooLong = widthOf(word.trimStart()) > columns;
    for (let part of isTooLong ? (word.match(CELL) ?? []) : [word]) {
      if (used > 0 && used + widthOf(part) > columns) {
        lines.push(line);
        [line, used, part] = ['', 0, part.trimStart()];
      }
      line += part;
      used += widthOf(part);
    }
  }
  return [...lines, line];
}

/** Cuts a line at the last column. Colour codes stay, so that each colour still ends. */
export function truncate(text: string, columns: number): string {
  let used = 0;
  return text.replace(CELL, (cell) => {
    used += cellWidth(cell);
    return used <= columns || cell.startsWith('\u001b') ? cell : '';
  });
}
