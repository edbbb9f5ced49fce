// What a merged report says about the merge. These notes are worked out anew when it is merged again.
import type { Test } from '../format/run';
import { formatTestName } from '../read/test';
import { formatCount, plural } from '../text/numbers';

const MOST_NAMED = 5;
const RERUN = 'The merge turned a failure into flaky for ';
const VARIANTS = 'Tests with the same name are listed separately, because they are of different suites or targets: ';

function listed(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join('; ') + (more > 0 ? `; and ${formatCount(more)} more` : '');
}

export function isMergeNote(note: string): boolean {
  return note.startsWith(RERUN) || note.startsWith(VARIANTS);
}

export function mergeNotes(tests: Test[]): string[] {
  const flaky = tests.filter(({ passedInRerun }) => passedInRerun).map(formatTestName);
  const variants = [...new Set(tests.flatMap(({ variant }) => variant ?? []))];
  const notes = [
    flaky.length > 0 && `${RERUN}${plural(flaky.length, 'test')} that passed in a later run: ${listed(flaky)}.`,
    variants.length > 0 && `${VARIANTS}${listed(variants)}.`,
  ];
  return notes.filter((note) => note !== false);
}
