// What every output says of a failure's explanation.
import type { ElementMark, Explanation } from '../format/page-elements';

export const SUGGESTED_LOCATOR = 'Suggested locator';
const FEW_MATCHES = 6;

/** The marks, each with its number if it is one of several matches. */
export function numberedMarks({ marks = [] }: Partial<Explanation> = {}): (ElementMark & { number?: number })[] {
  const matches = marks.filter(({ kind }) => kind === 'match');
  return marks.map((mark) => ({ ...mark, number: (matches.length > 1 && matches.indexOf(mark) + 1) || undefined }));
}

/** Of many matches, only those that the picture shows: their numbers need a key. */
export function listedMarks(explanation: Explanation): ReturnType<typeof numberedMarks> {
  const marks = numberedMarks(explanation);
  return marks.filter(({ outline, number }) => outline || (number && marks.length <= FEW_MATCHES));
}

/** The reason, the first of several matches unless the reason names them all, and the locator to copy. */
export function explanationLines(explanation?: Explanation): string[] {
  if (!explanation) return [];
  const { summary, locator } = explanation;
  const matches = listedMarks(explanation)
    .filter(({ number }) => number)
    .slice(0, FEW_MATCHES);
  const listed = matches.every(({ caption }) => summary.includes(caption)) ? [] : matches;
  return [
    summary,
    ...listed.map(({ number, caption }) => `  Match ${number}: ${caption}`),
    ...(locator ? [`${SUGGESTED_LOCATOR}: page.${locator}`] : []),
  ];
}
