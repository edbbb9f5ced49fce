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

/** A time without any attempt is cut out if it is over `least` milliseconds, and over this `share` of the time with one. */
const PAUSE = { least: 10_000, share: 0.25, most: 5 };

export interface Stretch {
  from: number;
  to: number;
  /** How long nothing ran before it. */
  pause: number;
}

/** A run's time, cut at its long pauses. One axis for a run and a later rerun would leave no room for their bars. */
export function stretchesOf(tests: Test[]): Stretch[] {
  const attempts = tests.flatMap((test) => test.attempts).filter(({ worker }) => worker >= 0);
  const pauses: { from: number; pause: number }[] = [];
  let [busy, until] = [0, 0];
  for (const { startedAt, duration } of attempts.sort((a, b) => a.startedAt - b.startedAt)) {
    if (until) pauses.push({ from: startedAt, pause: startedAt - until });
    busy += Math.max(0, startedAt + duration - Math.max(startedAt, until));
    until = Math.max(until, startedAt + duration);
  }
  const cuts = pauses
    .filter(({ pause }) => pause > Math.max(PAUSE.least, busy * PAUSE.share))
    .sort((a, b) => b.pause - a.pause)
    .slice(0, PAUSE.most)
    .sort((a, b) => a.from - b.from);
  return [{ from: 0, pause: 0 }, ...cuts].map((cut, index) => ({ ...cut, to: cuts[index]?.from ?? until + 1 }));
}

/** Every attempt that reached a worker in this stretch, by shard and worker. */
export function lanesOf(tests: Test[], { from, to }: Stretch): { lanes: Lane[]; start: number; end: number } {
  const lanes = new Map<string, Bar[]>();
  let [start, end] = [Number.POSITIVE_INFINITY, 0];
  for (const test of tests) {
    for (const [attempt, { worker, shard, startedAt, duration, verdict }] of test.attempts.entries()) {
      if (worker < 0 || startedAt < from || startedAt >= to) continue;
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
