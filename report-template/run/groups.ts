import { groupBy } from '../../src/format/group-by';
import type { Run, Test } from '../../src/format/run';
import { resolveCauses } from '../../src/read/triage';

/** The groups that a test is in, for each way of grouping. */
export const GROUPINGS = new Map<string, (test: Test) => (string | undefined)[]>([
  ['file', ({ file }) => [file]],
  ['project', ({ project }) => [project]],
  ['tag', ({ tags }) => tags],
  ['owner', ({ owner }) => [owner]],
  ['component', ({ components }) => components],
]);

export interface Group {
  name: string;
  tests: Test[];
}

export function groupingOf(given = ''): string {
  return GROUPINGS.has(given) ? given : 'file';
}

/** Ignores case and puts 2 before 10. Starting `Intl` would delay the list. */
function sortKey(name: string): string {
  return name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0')) || '\uffff';
}

/** Groups by name, with the tests that are in none last. A test with two tags is in two groups. */
export function groupsOf(tests: Test[], given?: string): Group[] {
  const grouping = groupingOf(given);
  const memberships = tests.flatMap((test) => {
    const names = GROUPINGS.get(grouping)?.(test) ?? [];
    return (names.length > 0 ? names : ['']).map((name = '') => ({ name, test }));
  });
  return [...groupBy(memberships, ({ name }) => name)]
    .map(([name, all]) => ({ name: name || `No ${grouping}`, tests: all.map(({ test }) => test), key: sortKey(name) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1));
}

/** Each test once, in the order of the run's page: failures first. */
export function readingOrder(
  tests: Test[],
  grouping: string | undefined,
  { causes = [], flakyCauses = [] }: Run,
): Test[] {
  const failed = resolveCauses([...causes, ...flakyCauses], tests).flatMap((cause) => cause.tests);
  return [...new Set([...failed, ...groupsOf(tests, grouping).flatMap((group) => group.tests)])];
}
