// Joining the indexes of several runs: shards of one run, reruns of some tests, or both.
import { createHash } from 'node:crypto';
import { type Field, FORMAT_VERSION, METADATA, type Run, type Test } from '../model/run';
import { anyFailed, type Outcomes, type RunVerdict } from '../model/verdict';
import { missingShards } from '../wording/run';
import { mergeTest } from './tests';

const WORST_FIRST: RunVerdict[] = ['error', 'timed-out', 'failed', 'interrupted', 'passed'];
const BETWEEN_VALUES = '; ';

type Shards = NonNullable<Run['shards']>;

/** The runs that a report is made of. */
export function sourceRunIds({ id, mergedFrom }: Run): string[] {
  return mergedFrom ?? [id];
}

function isPartial(shards?: Shards): shards is Shards {
  return !!shards && shards.present.length < shards.total;
}

/** For each way that the runs were split, the shards that are here. */
function shardsOf(runs: Run[]): Shards[] {
  const splits = new Map<number, number[]>();
  for (const { shards } of runs) {
    if (shards) splits.set(shards.total, [...(splits.get(shards.total) ?? []), ...shards.present]);
  }
  return [...splits].map(([total, present]) => ({ total, present: [...new Set(present)].sort((a, b) => a - b) }));
}

/** The time in which any of the runs was going, so that the night before a rerun does not count. */
function durationOf(runs: Run[]): number {
  let [total, until] = [0, Number.NEGATIVE_INFINITY];
  for (const { startedAt, duration } of runs) {
    total += Math.max(0, startedAt + duration - Math.max(startedAt, until));
    until = Math.max(until, startedAt + duration);
  }
  return total;
}

function metadataOf(runs: Run[]): Field[] {
  const values = new Map<string, string[]>();
  for (const { name, value } of runs.flatMap(({ metadata }) => metadata)) {
    // A link has to stay one link.
    const before = /^https?:\/\//.test(value) ? [] : (values.get(name) ?? []);
    values.set(name, [...before, ...value.split(BETWEEN_VALUES).filter((part) => !before.includes(part))]);
  }
  return [...values].map(([name, parts]) => ({ name, value: parts.join(BETWEEN_VALUES) }));
}

function notesOf(runs: Run[], splits: Shards[]): string[] {
  const ofShards = ({ total, present }: Shards) => missingShards(total, present);
  const own = runs.flatMap(({ notes, shards }) => notes.filter((note) => !shards || note !== ofShards(shards)));
  const commits = new Set(
    runs.flatMap(({ metadata }) => metadata.find(({ name }) => name === METADATA.commit)?.value ?? []),
  );
  const mixed = commits.size > 1 ? ['The merged reports are of different commits.'] : [];
  return [...new Set([...splits.filter(isPartial).map(ofShards), ...own, ...mixed])];
}

/** What is left of a run's verdict once the other runs have finished or repeated its tests. */
function verdictAfterMerge(run: Run, merged: Map<string, Test>): RunVerdict {
  if (run.verdict === 'passed' || run.verdict === 'error') return run.verdict;
  const isUnfinished = (test?: Test) => test?.verdict === 'not-run' || test?.verdict === 'interrupted';
  const unfinished = run.tests.filter(isUnfinished);
  if (unfinished.some(({ id }) => isUnfinished(merged.get(id))))
    return run.verdict === 'failed' ? 'interrupted' : run.verdict;
  const wasMissingShards =
    isPartial(run.shards) && run.notes.includes(missingShards(run.shards.total, run.shards.present));
  const isExplained =
    run.verdict === 'failed' ? anyFailed(run.tests, run.outcomes) : unfinished.length > 0 || wasMissingShards;
  // No test accounts for it, as with `failOnFlakyTests`, so no rerun can undo it.
  return isExplained ? 'passed' : run.verdict;
}

/** In the order of one machine: by shard, and a rerun adds only what is new. */
function testsOf(runs: Run[], outcomes: Outcomes): Map<string, Test> {
  const versions = new Map<string, [Test, ...Test[]]>();
  for (const test of runs.flatMap(({ tests }) => tests)) {
    const known = versions.get(test.id);
    if (known) known.push(test);
    else versions.set(test.id, [test]);
  }
  const firstShard = ({ shards }: Run) => shards?.present[0] ?? Number.MAX_SAFE_INTEGER;
  const ordered = runs[0]?.shards ? runs.toSorted((a, b) => firstShard(a) - firstShard(b)) : runs;
  const isOneSplit = shardsOf(runs).length === 1;
  const merged = new Map<string, Test>();
  for (const { id } of ordered.flatMap(({ tests }) => tests)) {
    const all = versions.get(id);
    if (all && !merged.has(id)) merged.set(id, mergeTest(all, outcomes, isOneSplit));
  }
  return merged;
}

/** One run from several. The order that they are given in makes no difference. */
export function mergeRuns(given: Run[]): Run {
  const runs = given.toSorted((a, b) => a.startedAt - b.startedAt || (a.id < b.id ? -1 : 1));
  const [first] = runs;
  if (!first) throw new Error('There is no report to merge.');
  const outcomes = Object.fromEntries(runs.flatMap((run) => Object.entries(run.outcomes)));
  const tests = testsOf(runs, outcomes);
  const splits = shardsOf(runs);
  const verdicts = runs.map((run) => verdictAfterMerge(run, tests));
  if (anyFailed([...tests.values()], outcomes)) verdicts.push('failed');
  if (splits.some(isPartial)) verdicts.push('interrupted');
  const sources = [...new Set(runs.flatMap(sourceRunIds))].sort();
  const hash = createHash('sha256').update(sources.join()).digest('hex').slice(0, 12);
  const errors = runs.flatMap((run) => run.errors);
  return {
    formatVersion: FORMAT_VERSION,
    id: runs.length === 1 ? first.id : `${first.startedAt.toString(36)}-${hash}`,
    title: first.title,
    logo: runs.find(({ logo }) => logo)?.logo,
    verdict: WORST_FIRST.find((verdict) => verdicts.includes(verdict)) ?? 'passed',
    startedAt: first.startedAt,
    duration: durationOf(runs),
    metadata: metadataOf(runs),
    // Every shard meets a spec's syntax error.
    errors: [...new Map(errors.map((error) => [JSON.stringify([error.message, error.location]), error])).values()],
    notes: notesOf(runs, splits),
    outcomes,
    shards: splits.find(isPartial) ?? splits[0],
    mergedFrom: sources.length > 1 ? sources : undefined,
    publishFlags: runs.find(({ publishFlags }) => publishFlags)?.publishFlags,
    tests: [...tests.values()],
    history: first.history,
  };
}
