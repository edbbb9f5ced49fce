// Sorts the results of several runs into groups. Each group becomes one test of the merged report.
import { groupBy } from '../format/group-by';
import type { Run, Test } from '../format/run';
import {
  differencesBetween,
  IDENTITY_FIELDS,
  type Identity,
  type IdentityField,
  identityOf,
  onlyMatch,
  playwrightIdOf,
} from './identity';

/** One test in one run. */
interface Result {
  test: Test;
  run: Run;
  identity: Identity;
}

export interface Group {
  /** Oldest first. */
  results: Result[];
  /** All that its results know. */
  identity: Identity;
  /** Unique among the groups. */
  id: string;
  variant?: string;
}

const knownFields = (identity: Identity) => Object.entries(identity).filter(([, value]) => value !== undefined);

/**
 * Results with more known fields go first. A result with few fields may fit both staging and production. It then finds
 * both groups, and joins neither.
 */
function groupSameName(results: Result[]): Group[] {
  const groups: Group[] = [];
  for (const result of results.toSorted((a, b) => knownFields(b.identity).length - knownFields(a.identity).length)) {
    // What one report lists as two tests stays two.
    const open = groups.filter((group) => group.results.every(({ run }) => run !== result.run));
    const group = onlyMatch(result.identity, open);
    if (!group) groups.push({ results: [result], identity: result.identity, id: '' });
    else {
      group.results.push(result);
      group.identity = { ...result.identity, ...Object.fromEntries(knownFields(group.identity)) };
    }
  }
  const age = (result?: Result) => (result ? results.indexOf(result) : 0);
  for (const group of groups) group.results.sort((a, b) => age(a) - age(b));
  return groups.sort((a, b) => age(a.results[0]) - age(b.results[0]));
}

function describeField(field: IdentityField, { identity }: Group, all: Group[]): string {
  const isShared = (tag: string) => all.every((group) => group.identity[field]?.split(' ').includes(tag));
  const value = identity[field];
  if (value === undefined) return `unknown ${IDENTITY_FIELDS[field]}`;
  const isTags = field === 'configTags' || field === 'testTags';
  const shown = isTags
    ? value
        .split(' ')
        .filter((tag) => !isShared(tag))
        .join(' ')
    : value;
  return shown || `no ${IDENTITY_FIELDS[field]}`;
}

/** Names each group by the fewest fields that tell it from the others. */
function nameVariants(groups: Group[]): void {
  const differing = groups.flatMap((a) => groups.flatMap((b) => differencesBetween(a.identity, b.identity)));
  const countDistinct = (lists: string[][]) => new Set(lists.map(String)).size;
  let names: string[][] = groups.map(() => []);
  for (const field of Object.keys(IDENTITY_FIELDS) as IdentityField[]) {
    if (!differing.includes(field)) continue;
    const longer = groups.map((group, index) => [...(names[index] ?? []), describeField(field, group, groups)]);
    if (countDistinct(longer) > countDistinct(names)) names = longer;
  }
  const needsNumber = countDistinct(names) < groups.length;
  for (const [index, group] of groups.entries())
    group.variant = [...(names[index] ?? []), ...(needsNumber ? [`result ${index + 1}`] : [])].join(', ');
}

/** The group of each test of `runs`, which are given oldest first. */
export function groupTests(runs: Run[]): Map<Test, Group> {
  const all = runs.flatMap((run) => run.tests.map((test): Result => ({ test, run, identity: identityOf(test, run) })));
  const byPlaywrightId = groupBy(all, ({ test }) => playwrightIdOf(test));
  const groupOf = new Map<Test, Group>();
  for (const [playwrightId, results] of byPlaywrightId) {
    const groups = groupSameName(results);
    if (groups.length > 1) nameVariants(groups);
    const taken = new Set<string>();
    for (const group of groups) {
      // A test keeps its id where it can, so that links to it keep working.
      group.id = group.results[0]?.test.id ?? playwrightId;
      for (let number = 2; taken.has(group.id); number++) group.id = `${playwrightId}_${number}`;
      taken.add(group.id);
      for (const { test } of group.results) groupOf.set(test, group);
    }
  }
  return groupOf;
}
