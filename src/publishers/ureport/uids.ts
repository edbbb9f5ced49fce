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
function ownUid({ uid, parameters, project, file, path, declaredTitle, repeat }: Test): string {
  const turn = repeat > 0 ? ` (repeat ${repeat})` : '';
  if (!uid?.trim()) return [project, file, ...path, declaredTitle].filter(Boolean).join(' › ') + turn;
  const row = parameters.map(({ name, value }) => `${name}=${value}`).join(', ');
  return uid.trim() + (row && ` [${row}]`) + turn;
}

/** A uid for each test of a build. The server counts a uid once, so one that is shared could hide a failure. */
export function uidsOf(tests: Test[]): Map<Test, string> {
  const projects = new Map<string, Set<string>>();
  for (const test of tests) projects.set(ownUid(test), (projects.get(ownUid(test)) ?? new Set()).add(test.project));
  const taken = new Set<string>();
  const entries = tests.map((test) => {
    const own = ownUid(test);
    const wanted = (projects.get(own)?.size ?? 0) > 1 ? `${own} [${test.project}]` : own;
    let uid = shortened(wanted);
    for (let turn = 2; taken.has(uid); turn++) uid = shortened(`${wanted} #${turn}`);
    taken.add(uid);
    return [test, uid] as const;
  });
  return new Map(entries);
}
