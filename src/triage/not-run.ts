// Which failure kept a test from running.
import { groupBy } from '../format/group-by';
import type { Run, Test } from '../format/run';
import { countsAs } from '../format/verdict';

/** The projects that one needs, and those that they need. */
function neededBy(project: string, { dependents = [] }: Run): Set<string> {
  const needed = new Set([project]);
  for (const each of needed)
    for (const name of dependents.find((one) => one.project === each)?.needs ?? []) needed.add(name);
  needed.delete(project);
  return needed;
}

/** For each failed test, the tests that did not run because of it. Those of a run that stopped early have no such test. */
export function heldUpTests(run: Run): Map<Test, Test[]> {
  const isFailed = ({ verdict }: Test) => countsAs(verdict, run.outcomes) === 'fail';
  const failed = run.tests.filter(isFailed);
  const pairs: { by: Test; test: Test }[] = [];
  const files = groupBy(run.tests, (test) =>
    [test.origin, test.project, test.specFile ?? test.file, test.repeat].join('\n'),
  );
  const inDependency = new Map<string, Test | undefined>();
  for (const tests of files.values()) {
    let last: Test | undefined;
    for (const test of tests) {
      if (test.verdict !== 'not-run') {
        if (countsAs(test.verdict, run.outcomes) !== 'skip') last = isFailed(test) ? test : undefined;
        continue;
      }
      const { project, attempts } = test;
      if (!inDependency.has(project)) {
        const needed = neededBy(project, run);
        inDependency.set(
          project,
          failed.find((each) => needed.has(each.project)),
        );
      }
      // After a `beforeAll` or in a serial group, Playwright gives the tests that follow an attempt.
      const by = attempts.length > 0 ? (last ?? inDependency.get(project)) : inDependency.get(project);
      if (by) pairs.push({ by, test });
    }
  }
  return new Map([...groupBy(pairs, ({ by }) => by)].map(([by, some]) => [by, some.map(({ test }) => test)]));
}
