const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const WORD = /\p{L}[\p{L}\p{M}]*/gu;
/** What the outputs put between titles, places and projects. Each part has its own direction. */
export const PART_SEPARATOR = /( [›·] )/;

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/**
 * Whether text is Hebrew, Arabic or the like: it starts with such a word, or most of its words are. The first word
 * alone, which `dir="auto"` goes by, is often a product's Latin name.
 */
export function isRightToLeft(text: string): boolean {
  if (!hasRightToLeft(text)) return false;
  const words = (text.match(WORD) ?? []).map(hasRightToLeft);
  return words[0] === true || words.filter(Boolean).length * 2 > words.length;
}

/** For plain text and Markdown: invisible marks around each right-to-left part make it read in the right order. */
export function withDirectionMarks(text: string): string {
  if (!hasRightToLeft(text)) return text;
  return text
    .split(PART_SEPARATOR)
    .map((part) => (isRightToLeft(part) ? `\u2067${part}\u2069` : part))
    .join('');
}
