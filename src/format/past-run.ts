import type { PastRun, Run } from './run';
import { countsAs, decidingAttempt } from './verdict';

const MOST_MEASUREMENTS = 100;

/** Numbers of one name and unit, over the attempt that decided each test. A series adds its own minimum and maximum. */
function measurementsOf({ tests }: Run): PastRun['measurements'] {
  const all = new Map<string, PastRun['measurements'][number] & { count: number }>();
  for (const { name, unit, value, series } of tests.flatMap((test) => decidingAttempt(test)?.measurements ?? [])) {
    if (typeof value !== 'number') continue;
    const key = JSON.stringify([name, unit]);
    const { min = value, mean = 0, max = value, count = 0 } = all.get(key) ?? {};
    if (count === 0 && all.size >= MOST_MEASUREMENTS) continue;
    const values = [min, max, value, series?.min, series?.max].filter((each) => typeof each === 'number');
    const next = mean * (count / (count + 1)) + value / (count + 1);
    all.set(key, { name, unit, min: Math.min(...values), mean: next, max: Math.max(...values), count: count + 1 });
  }
  return [...all.values()].map(({ count, ...each }) => ({ ...each, mean: Number(each.mean.toPrecision(12)) }));
}

/** What the history keeps of a run as a whole. The page plots the present run from the same figures. */
export function asPastRun(run: Run): PastRun {
  const { id, startedAt, duration, verdict } = run;
  const counts = { pass: 0, fail: 0, skip: 0 };
  for (const test of run.tests) counts[countsAs(test.verdict, run.outcomes)]++;
  return { id, startedAt, duration, verdict, ...counts, measurements: measurementsOf(run) };
}
