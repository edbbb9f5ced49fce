// A run as the history sees it, and which runs can be compared with each other.
import { saysStoppedEarly } from '../failure/recognise';
import { LAST_FAILED } from '../format/filters';
import type { PastRun } from '../format/history';
import { METADATA, type Run, type Test } from '../format/run';
import { countsAs, countVerdicts, decidingAttempt, durationOf, type RunVerdict } from '../format/verdict';

const MOST_MEASUREMENTS = 100;
/** Filters that this many runs in a row have had are the suite's usual ones. */
const HABIT = 5;
const STOPPED = 'stopped early';

/** Numbers of one name and unit, over the attempt that decided each test. Each value of a series counts. */
function measurementsOf({ tests }: Run): PastRun['measurements'] {
  const all = new Map<string, PastRun['measurements'][number] & { count: number }>();
  for (const { name, unit, value, series } of tests.flatMap((test) => decidingAttempt(test)?.measurements ?? [])) {
    if (typeof value !== 'number') continue;
    const key = JSON.stringify([name, unit]);
    const { min = value, mean = 0, max = value, count = 0 } = all.get(key) ?? {};
    if (count === 0 && all.size >= MOST_MEASUREMENTS) continue;
    const values = [min, max, value, series?.min, series?.max].filter((each) => typeof each === 'number');
    const total = count + (series?.count || 1);
    const next = mean * (count / total) + value * (1 - count / total);
    all.set(key, { name, unit, min: Math.min(...values), mean: next, max: Math.max(...values), count: total });
  }
  return [...all.values()].map(({ count, ...each }) => ({ ...each, mean: Number(each.mean.toPrecision(12)) }));
}

/** All that a line of Dossier 0.1 or 0.2 tells of a gap. */
export function gapOfVerdict(verdict: RunVerdict, testCount: number): string | undefined {
  if (testCount === 0) return 'no tests ran';
  return verdict === 'interrupted' || verdict === 'timed-out' ? STOPPED : undefined;
}

function gapOf({ shards, copy, verdict, tests, notes }: Run): string | undefined {
  if (copy) return 'a copy with some tests';
  if (shards && shards.present.length < shards.total)
    return shards.total > 1 ? `${shards.present.length} of ${shards.total} shards` : 'only a rerun';
  const isStopped = notes.some(saysStoppedEarly) || tests.some((test) => test.verdict === 'interrupted');
  return gapOfVerdict(verdict, tests.length) ?? (isStopped ? STOPPED : undefined);
}

/** What the history keeps of a run as a whole. The page plots the present run from the same figures. */
export function asPastRun(run: Run): PastRun {
  const { id, startedAt, duration, verdict, outcomes } = run;
  const counts = countVerdicts(run.tests, outcomes, run.copy).map(([verdict, count]) => ({ verdict, count }));
  const sums = { pass: 0, fail: 0, skip: 0 };
  for (const each of counts) sums[countsAs(each.verdict, outcomes)] += each.count;
  const commit = run.metadata.find(({ name }) => name === METADATA.commit)?.value;
  const scope = { filters: run.selection?.filters.join(' ') || undefined, gap: gapOf(run) };
  return { id, startedAt, duration, verdict, commit, ...scope, ...sums, counts, measurements: measurementsOf(run) };
}

/** Why a run does not have a result for every test of its suite. Empty if it has. */
export function whyPartial({ filters, gap }: Pick<PastRun, 'filters' | 'gap'>): string {
  return [filters, gap].filter(Boolean).join(', ');
}

/** Whether these filters choose other tests in each run. */
export function filtersVary(filters = ''): boolean {
  return filters.includes(LAST_FAILED) || filters.includes('--only-changed');
}

/**
 * For each run, whether it counts in rates. Whole runs do. But a job that always has the same filters, such as
 * `--project=chromium`, has no whole runs. Then the runs with those filters count. The present run is the last.
 */
export function ratedAmong(runs: PastRun[]): boolean[] {
  const finished = runs.filter(({ gap, filters }) => !gap && !filtersVary(filters));
  const { filters } = finished.at(-1) ?? {};
  const usual = finished.slice(-HABIT).every((run) => run.filters === filters) ? filters : undefined;
  return runs.map((run) => !run.gap && run.filters === usual);
}

/** The time of a flaky test's attempts, without the one that passed. */
export function retryTimeOf(test: Test): number {
  return durationOf(test) - (decidingAttempt(test)?.duration ?? 0);
}
