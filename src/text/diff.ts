// A diff that always holds the first difference, in time that is linear in the texts' length.
import { diffArrays } from 'diff';
import { aroundDifference } from './diff-excerpt';
import { plural } from './numbers';
import { clipped, cut } from './text';

const CONTEXT_LINES = 5;
/** Aligning takes time in proportion to the lines times this number of added and removed lines. */
const MOST_EDITS = 400;
const LONGEST_EQUAL_LINE = 1_000;
const LONGEST_CHANGED_LINE = 10_000;
/** Characters of one run of removed or added lines. A longer run would leave no room for the other side. */
const LONGEST_RUN = 20_000;

export interface Change {
  added?: boolean;
  removed?: boolean;
  value: string[];
}

/** For texts that differ too much to align: all between their common start and their common end has changed. */
function asOneChange(expected: string[], actual: string[]): Change[] {
  const shortest = Math.min(expected.length, actual.length);
  let [start, end] = [0, 0];
  while (start < shortest && expected[start] === actual[start]) start++;
  while (start + end < shortest && expected.at(-1 - end) === actual.at(-1 - end)) end++;
  const changes = [
    { value: expected.slice(0, start) },
    { removed: true, value: expected.slice(start, expected.length - end) },
    { added: true, value: actual.slice(start, actual.length - end) },
    { value: expected.slice(expected.length - end) },
  ];
  return changes.filter(({ value }) => value.length > 0);
}

function equalLines(lines: string[], isFirst: boolean, isLast: boolean): string[] {
  const [head, tail] = [isFirst ? 0 : CONTEXT_LINES, isLast ? 0 : CONTEXT_LINES];
  const hidden = lines.length - head - tail;
  const shown = hidden > 1 ? lines.toSpliced(head, hidden, `… ${plural(hidden, 'equal line')}`) : lines;
  return shown.map((line) => `  ${clipped(line, LONGEST_EQUAL_LINE)}`);
}

/** `others` are the lines that these replace, or are replaced by. */
function changedRun(sign: string, lines: string[], others: string[] = []): string[] {
  const shown: string[] = [];
  let length = 0;
  for (const [index, line] of lines.entries()) {
    if (length > LONGEST_RUN) return [...shown, `${sign} … ${plural(lines.length - index, 'more line')}`];
    const [part] = aroundDifference(line, others[index] ?? '', LONGEST_CHANGED_LINE);
    length += part.length + sign.length + 2;
    shown.push(`${sign} ${part}`);
  }
  return shown;
}

/** A carriage return or a colour code would otherwise be a difference that nobody can see. */
function withControlPictures(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it replaces
  return text.replace(/[\0-\x08\v-\x1f]/g, (control) => String.fromCharCode(0x2400 + control.charCodeAt(0)));
}

/** A diff in the form of `Failure.diff`. Nothing if the texts are equal. */
export function lineDiff(expected: string, actual: string): string | undefined {
  if (expected === actual) return undefined;
  const [before, after] = [expected.split('\n'), actual.split('\n')];
  return cut(formatChanges(diffArrays(before, after, { maxEditLength: MOST_EDITS }) ?? asOneChange(before, after)));
}

/** Long lines and long runs of lines are shortened, so that both sides of the first difference fit. */
export function formatChanges(changes: Change[]): string {
  const lines = changes.flatMap(({ added, removed, value }, index) => {
    const [previous, next] = [changes[index - 1], changes[index + 1]];
    if (removed) return changedRun('-', value, next?.added ? next.value : undefined);
    if (added) return changedRun('+', value, previous?.removed ? previous.value : undefined);
    return equalLines(value, !previous, !next);
  });
  return withControlPictures(lines.join('\n'));
}
