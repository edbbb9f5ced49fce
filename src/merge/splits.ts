// Whether the merged runs have all the tests. A split is one selection of one suite, run as some number of shards.
// A run that is not sharded is a split of one.
import { LAST_FAILED } from '../format/filters';
import type { Run, Selection } from '../format/run';
import { missingShards } from '../read/run';
import { formatCount, plural } from '../text/numbers';
import { differencesBetweenRuns, playwrightIdOf } from './identity';

const LACKS = 'This report lacks ';

interface Split {
  total: number;
  /** The shards that ran whole. */
  present: number[];
  selection?: Selection;
  runs: [Run, ...Run[]];
}

const shardsOf = ({ shards }: Run) => shards ?? { total: 1, present: [1] };
const isRerun = ({ selection }: Run) => !!selection?.filters.includes(LAST_FAILED);
const filtersOf = ({ selection }: Pick<Split, 'selection'>) => selection?.filters ?? [];
const isWhole = ({ total, present }: Split) => present.length >= total;
const testsOf = (runs: Run[]) => new Set(runs.flatMap(({ tests }) => tests.map(playwrightIdOf)));

/** Shards may each have a title of their own. */
function isSameSuite({ runs: [one] }: Split, { runs: [other] }: Split): boolean {
  return differencesBetweenRuns(one, other).every((field) => field === 'title');
}

function splitsOf(runs: Run[]): Split[] {
  const splits: Split[] = [];
  // A run that does not know its target (it has no tests) or its selection comes last, and counts for each split that it fits.
  const unknowns = ({ tests, selection }: Run) => Number(tests.length === 0) + Number(!selection);
  for (const run of runs.toSorted((a, b) => unknowns(a) - unknowns(b))) {
    const filters = filtersOf(run).filter((filter) => filter !== LAST_FAILED);
    const selection = run.selection && { ...run.selection, filters };
    const own: Split = { total: shardsOf(run).total, present: [], selection, runs: [run] };
    const isAlike = (split: Split) => !selection || !split.selection || `${filtersOf(split)}` === `${filters}`;
    const fitting = splits.filter((split) => split.total === own.total && isAlike(split) && isSameSuite(split, own));
    for (const split of fitting) split.runs.push(run);
    if (fitting.length === 0) splits.push(own);
  }
  for (const split of splits) {
    // `--last-failed` leaves nothing out if every test had failed, or if there was no earlier run.
    const hasAllTests = testsOf(split.runs).size === split.selection?.testCount;
    const whole = split.runs.filter((run) => hasAllTests || !isRerun(run));
    split.present = [...new Set(whole.flatMap((run) => shardsOf(run).present))].sort((a, b) => a - b);
  }
  return splits;
}

/** Whether `part` only runs some tests of `other` again. Then its own shards need not all be here. */
function repeats(part: Split, other: Split): boolean {
  const isPartial = filtersOf(part).length > 0 || part.present.length === 0;
  if (isWhole(part) || !isPartial || other.present.length === 0 || !isSameSuite(part, other)) return false;
  const isNarrower = part.present.length === 0 || filtersOf(part).length > filtersOf(other).length;
  if (isNarrower && other.selection && filtersOf(other).every((each) => filtersOf(part).includes(each))) return true;
  const [own, theirs] = [testsOf(part.runs), testsOf(other.runs)];
  return isWhole(other) && own.size > 0 && [...own].every((test) => theirs.has(test));
}

function gapNote(split: Split): string {
  const { total, present, selection, runs } = split;
  const standIns = runs.filter((run) => !shardsOf(run).present.every((shard) => present.includes(shard)));
  const filters = [...new Set(standIns.flatMap(filtersOf))].filter((filter) => !filtersOf(split).includes(filter));
  const lacking = (selection?.testCount ?? 0) - testsOf(runs).size;
  if (filters.length === 0) return missingShards(total, present);
  const count = lacking > 0 ? `${formatCount(lacking)} of ${plural(selection?.testCount ?? 0, 'test')}` : 'a whole run';
  const gap = total > 1 ? missingShards(total, present).replace(/, so .*/, '') : 'The first run is missing';
  return `${LACKS}${count}. ${gap}, and a run with ${filters.join(' ')} does not replace it.`;
}

/** Whether an earlier merge wrote this note about the tests that `run` lacks. */
export function isGapNote(note: string, { shards }: Run): boolean {
  return !!shards && (note.startsWith(LACKS) || note === missingShards(shards.total, shards.present));
}

/** What the runs cover together, and a note for each split that lacks tests. */
export function coverageOf(runs: Run[]): Pick<Run, 'shards' | 'selection'> & { gaps: string[] } {
  const all = splitsOf(runs);
  const splits = all.filter((part) => {
    const repeated = all.filter((other) => other !== part && repeats(part, other));
    for (const other of repeated) other.runs.push(...part.runs);
    return repeated.length === 0;
  });
  const open = splits.filter((split) => !isWhole(split));
  const shown = open[0] ?? splits.find((split) => split.runs[0].shards);
  // Several selections together may be the whole suite, or a part of it.
  const [widest, ...others] = (open[0] ? open : splits).toSorted((a, b) => filtersOf(a).length - filtersOf(b).length);
  const isKnown = widest && others.every((each) => filtersOf(widest).every((one) => filtersOf(each).includes(one)));
  // A forgotten `test.only` has left tests out, whatever the other selections are.
  const only = splits.some((split) => filtersOf(split).includes('test.only')) ? { filters: ['test.only'] } : undefined;
  return {
    shards: shown && { total: shown.total, present: shown.present },
    selection: isKnown ? widest.selection : only,
    gaps: open.map(gapNote),
  };
}
