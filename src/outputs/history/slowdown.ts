// Finds the tests that have become much slower. One slow run is noise, and a run in which all tests were slow says
// something about the machine. So a test must be slow in several runs in a row, also beside the other tests.
import type { Slowdown } from '../../format/history';

/** How many passes in a row are slow. After the most, the new time is the usual one. */
const SLOW_RUNS = { least: 2, most: 10 };
/** How many passes before those give the usual time. */
const USUAL_RUNS = { least: 3, most: 20 };
/** Each slow pass takes `times` the usual time and `more` milliseconds more. */
const MUCH = { times: 2, more: 500 };
/** It also takes this many times as long as nine in ten of the usual passes, so an unsteady test needs more. */
const BEYOND_NOISE = 1.75;
/** The time of a shorter test says little about the speed of the machine. */
const TELLING = { duration: 100, tests: 3 };

/** For each run, the time of the test's pass, if that counts. The present run is the last. */
type Times = (number | undefined)[];

function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1) + 0.49)] ?? 0;
}

const median = (values: number[]) => quantile(values, 0.5);
const known = (times: Times) => times.filter((time) => time !== undefined);

/** For each run, how many times as long as usual its tests took. */
function pacesOf(all: Times[]): number[] {
  const tests = all.map((times) => ({ times, usual: median(known(times)) })).filter(({ usual }) => usual > 0);
  const long = tests.filter(({ usual }) => usual >= TELLING.duration);
  const telling = long.length >= TELLING.tests ? long : tests;
  return (all[0] ?? []).map((_, run) => {
    return median(known(telling.map(({ times, usual }) => times[run] && times[run] / usual))) || 1;
  });
}

function split(times: number[], runs: number): [usual: number[], slow: number[]] {
  return [times.slice(-runs - USUAL_RUNS.most, -runs), times.slice(-runs)];
}

function isSlowIn(times: number[], runs: number): boolean {
  const [usual, slow] = split(times, runs);
  const least = Math.min(...slow);
  if (usual.length < USUAL_RUNS.least || least < MUCH.more) return false;
  const middle = median(usual);
  return least >= Math.max(middle * MUCH.times, middle + MUCH.more, quantile(usual, 0.9) * BEYOND_NOISE);
}

export function slowdownsIn(all: Times[]): (Slowdown | undefined)[] {
  const paces = pacesOf(all);
  return all.map((times) => {
    if (times.at(-1) === undefined) return undefined;
    const [real, paced] = [known(times), known(times.map((time, run) => time && time / (paces[run] ?? 1)))];
    for (let runs = SLOW_RUNS.most; runs >= SLOW_RUNS.least; runs--) {
      if (!isSlowIn(real, runs) || !isSlowIn(paced, runs)) continue;
      const [usual, slow] = split(real, runs);
      return { before: median(usual), since: median(slow), runs };
    }
    return undefined;
  });
}
