import { groupBy } from '../../format/group-by';
import type { Test } from '../../format/run';
import { digest } from '../journal';
import { toStorableText } from '../server';

/** Older MongoDB refuses an indexed value of over 1,024 bytes, and a character takes up to three. */
const LONGEST = 300;

function shortened(uid: string): string {
  const whole = toStorableText(uid).trim();
  return whole.length <= LONGEST ? whole : toStorableText(`${whole.slice(0, LONGEST - 20)}… ${digest(uid)}`);
}

/** It depends only on the test's declaration, so it is the same in every shard and under every filter. */
function fullTestPath({ project, file, generatedSpec, path, declaredTitle }: Test): string {
  return [project, generatedSpec?.file ?? file, ...path, declaredTitle].filter(Boolean).join(' › ');
}

/** Tried in this order until the uid is unique. The id is last, because people cannot read it. */
const UID_SUFFIXES = [
  ({ project }: Test) => project,
  fullTestPath,
  ({ variant }: Test) => variant,
  ({ id }: Test) => id,
];

/** A uid for each test of a build. The server counts a uid once, so one that is shared could hide a failure. */
export function uidsOf(tests: Test[]): Map<Test, string> {
  // Repeats are counted from 0 here, unlike in titles. A changed uid would cut a test off from its history.
  const own = (test: Test) =>
    (test.uid?.trim() || fullTestPath(test)) + (test.repeat > 0 ? ` (repeat ${test.repeat})` : '');
  const uids = new Map(tests.map((test) => [test, shortened(own(test))]));
  for (const suffixOf of UID_SUFFIXES) {
    const shared = [...groupBy(uids.keys(), (test) => uids.get(test)).values()].filter((same) => same.length > 1);
    for (const test of shared.flat().filter(suffixOf)) uids.set(test, shortened(`${own(test)} [${suffixOf(test)}]`));
  }
  return uids;
}
