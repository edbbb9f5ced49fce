import type { Test } from '../../model/run';
import { digest } from '../journal';
import { storable } from '../server';

/** Older MongoDB refuses an indexed value of over 1,024 bytes, and a character takes up to three. */
const LONGEST = 300;

function shortened(uid: string): string {
  const whole = storable(uid).trim();
  return whole.length <= LONGEST ? whole : storable(`${whole.slice(0, LONGEST - 20)}… ${digest(uid)}`);
}

/** It rests on the test's own declaration alone, so it is the same in every shard and under every filter. */
function fullTestPath({ project, file, path, declaredTitle }: Test): string {
  return [project, file, ...path, declaredTitle].filter(Boolean).join(' › ');
}

/** What is added to a uid, in turn, for as long as it is shared. The id settles what nothing readable does. */
const DISTINCTIONS = [({ project }: Test) => project, fullTestPath, ({ id }: Test) => id];

/** A uid for each test of a build. The server counts a uid once, so one that is shared could hide a failure. */
export function uidsOf(tests: Test[]): Map<Test, string> {
  const own = (test: Test) =>
    (test.uid?.trim() || fullTestPath(test)) + (test.repeat > 0 ? ` (repeat ${test.repeat})` : '');
  const uids = new Map(tests.map((test) => [test, shortened(own(test))]));
  for (const distinction of DISTINCTIONS) {
    const counts = new Map<string, number>();
    for (const uid of uids.values()) counts.set(uid, (counts.get(uid) ?? 0) + 1);
    for (const [test, uid] of uids) {
      if (counts.get(uid) !== 1 && distinction(test)) uids.set(test, shortened(`${own(test)} [${distinction(test)}]`));
    }
  }
  return uids;
}
