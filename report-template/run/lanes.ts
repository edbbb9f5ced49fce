import type { Test } from '../../src/format/run';
import type { Verdict } from '../../src/format/verdict';

export interface Bar {
  /** The first of its attempts. */
  test: Test;
  attempt: number;
  verdict: Verdict;
  from: number;
  to: number;
  count: number;
}

export interface Lane {
  name: string;
  bars: Bar[];
}

/** Neighbours of one verdict that are together narrower than this share of the run become one bar. */
const THINNEST = 1 / 400;

function joined(bars: Bar[], shortest: number): Bar[] {
  const result: Bar[] = [];
  for (const bar of bars.sort((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last?.verdict === bar.verdict && bar.to - last.from < shortest) {
      Object.assign(last, { to: Math.max(last.to, bar.to), count: last.count + 1 });
    } else result.push(bar);
  }
  return result;
}

/** Every attempt that reached a worker, by shard and worker. */
export function lanesOf(tests: Test[]): { lanes: Lane[]; start: number; end: number } {
  const lanes = new Map<string, Bar[]>();
  let [start, end] = [Number.POSITIVE_INFINITY, 0];
  for (const test of tests) {
    for (const [attempt, { worker, shard, startedAt, duration, verdict }] of test.attempts.entries()) {
      if (worker < 0) continue;
      const name = shard ? `Shard ${shard}, worker ${worker + 1}` : `Worker ${worker + 1}`;
      const bars = lanes.get(name) ?? [];
      lanes.set(name, bars);
      bars.push({ test, attempt, verdict, from: startedAt, to: startedAt + duration, count: 1 });
      [start, end] = [Math.min(start, startedAt), Math.max(end, startedAt + duration)];
    }
  }
  const named = [...lanes].map(([name, bars]) => ({ name, bars: joined(bars, (end - start) * THINNEST) }));
  return { lanes: named.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true })), start, end };
}
