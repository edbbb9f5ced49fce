// Compares two runs in which nothing is wrong. Every difference other than a picture is a false alarm.
import { say, table } from '../figures.mjs';
import { load } from '../project.mjs';
import { runDemo, runWorkload, withReport } from './projects.mjs';

const WORKLOAD_TESTS = 40;

/** For each test that passed in both reports, the differences between the two passes, from start to end. */
async function comparePasses(later, earlier) {
  const { Comparison } = load('./dist/src/compare/attempts.js');
  const { isNoise } = load('./dist/src/compare/cause/from-changes.js');
  const { attemptReader } = load('./dist/src/compare/content.js');
  const { lastPassedAttempt } = load('./dist/src/compare/passes.js');
  const { regionFinder } = load('./dist/src/compare/region-finder.js');
  const findEarlier = load('./dist/src/merge/identity.js').sameTestFinder(later.run, earlier.run);
  const findRegions = regionFinder({ stored: (id) => later.blobs.stored(id).catch(() => earlier.blobs.stored(id)) });
  const results = [];
  for (const test of later.run.tests) {
    const [now, before] = [test, findEarlier(test)].map((each) => lastPassedAttempt(each, later.run.outcomes));
    if (!now || !before) continue;
    const comparison = new Comparison(
      await attemptReader(later.blobs)(now),
      await attemptReader(earlier.blobs)(before),
    );
    const noise = new Set(comparison.found.filter((each) => isNoise(each, undefined, [])));
    results.push({ title: test.title, ...(await comparison.list(findRegions, noise)) });
  }
  return results;
}

async function measure(name, run) {
  say(`${name}, twice`);
  const [first, second] = [await run(1), await run(2)];
  const results = await withReport(first, (earlier) => withReport(second, (later) => comparePasses(later, earlier)));
  const having = (isPicture) =>
    results.filter(({ differences }) => differences.some(({ kind }) => (kind === 'picture') === isPicture));
  for (const { title, differences } of results) for (const { summary } of differences) say(`${title}: ${summary}`);
  return [name, results.length, having(false).length, having(true).length];
}

export async function measureHealthy() {
  const workload = async (turn) => (await runWorkload(`healthy-workload-${turn}`, { tests: WORKLOAD_TESTS })).report;
  return table(
    [
      'Two healthy runs',
      'Tests that passed in both',
      'With a difference other than a picture',
      'With a picture that differs',
    ],
    [await measure('The demo', (turn) => runDemo(`healthy-demo-${turn}`)), await measure('The workload', workload)],
  );
}
