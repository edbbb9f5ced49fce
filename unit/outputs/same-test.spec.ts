import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { differencesBetweenRuns, playwrightIdOf, sameTestFinder, targetOfUrl } from '../../src/merge/identity';
import { mergeRuns } from '../../src/merge/run';
import { addHistoryToRun, writeHistory } from '../../src/outputs/history';
import { attempt, sampleRun, sampleTest } from './sample';

const SHOP = {
  configTags: '',
  environment: '',
  target: 'shop.example',
  packageName: 'shop',
  folderInPackage: '.',
  configName: 'playwright.config',
  testDir: 'tests',
  title: 'Shop',
};
const runOf = (at, verdict, origin = {}, more = {}) =>
  sampleRun([sampleTest('pays', [verdict])], { at, origins: [{ ...SHOP, ...origin }], ...more });
/** As Dossier 0.1 stored it. */
const oldRun = (at, verdict, ofTest = {}, more = {}) =>
  sampleRun([sampleTest('pays', [verdict], ofTest)], { at, ...more });
const listed = (run) => run.tests.map(({ verdict, variant }) => (variant ? `${variant}: ${verdict}` : verdict));

for (const [first, second, names] of [
  [{ configTags: '@eu @production' }, { configTags: '@eu @staging' }, ['@production', '@staging']],
  [{ configTags: '@production' }, {}, ['@production', 'no tag']],
  [{ environment: 'live' }, { environment: 'test', target: 'test.example' }, ['live', 'test']],
  [{}, { target: 'staging.example' }, ['shop.example', 'staging.example']],
  [{}, { packageName: 'admin' }, ['shop', 'admin']],
  [{ folderInRepository: 'shop/e2e' }, { folderInRepository: 'admin/e2e' }, ['shop/e2e', 'admin/e2e']],
  [{}, { configName: 'admin.config' }, ['playwright.config', 'admin.config']],
  [{}, { testDir: 'admin' }, ['tests', 'admin']],
  [{ packageName: '' }, { packageName: '', title: 'Admin' }, ['Shop', 'Admin']],
]) {
  test(`A failure of ${names[0]} is not cleared by a pass of ${names[1]}`, () => {
    const runs = [runOf(1_000, 'failed', first), runOf(2_000, 'passed', second)];
    const merged = mergeRuns(runs);
    expect([merged.verdict, ...listed(merged)]).toEqual(['failed', `${names[0]}: failed`, `${names[1]}: passed`]);
    expect(merged.tests.map(({ id }) => id)).toEqual(['pays', 'pays_2']);
    expect(merged.notes).toEqual([expect.stringContaining(names.join('; '))]);
    expect(differencesBetweenRuns(...runs)).not.toEqual([]);
    expect(sameTestFinder(runs[1], runs[0])(runs[1].tests[0])).toBeUndefined();
    expect(sameTestFinder(runs[1], merged)(runs[1].tests[0])).toBe(merged.tests[1]);
  });
}

for (const [what, first, second] of [
  ['another title in a named package', {}, { title: 'Rerun' }],
  ['another number in the title', { packageName: '', title: 'Build 7' }, { packageName: '', title: 'Build 18' }],
  [
    'a package.json above both checkouts',
    { folderInRepository: '.', folderInPackage: 'a' },
    { folderInRepository: '.', folderInPackage: 'b' },
  ],
  ['a checkout without git', { folderInRepository: 'e2e', repository: 'shop' }, {}],
]) {
  test(`A rerun with ${what} is a later attempt, and the merge says so`, () => {
    const runs = [runOf(1_000, 'failed', first), runOf(2_000, 'passed', second)];
    const merged = mergeRuns(runs);
    expect([merged.verdict, ...listed(merged)]).toEqual(['passed', 'flaky']);
    expect(merged.notes).toEqual([
      'The merge turned a failure into flaky for 1 test that passed in a later run: pays.',
    ]);
    expect(differencesBetweenRuns(...runs)).toEqual([]);
  });
}

test('The note on flaky tests survives another merge, and goes when the test fails again', () => {
  const merged = mergeRuns([runOf(1_000, 'failed'), runOf(2_000, 'passed')]);
  expect(mergeRuns([merged, runOf(3_000, 'passed')]).notes).toEqual(merged.notes);
  expect(mergeRuns([merged, runOf(3_000, 'failed')]).notes).toEqual([]);
});

test('The port counts for a target, except on this machine', () => {
  const local = ['http://localhost:3000', 'http://127.0.0.1:41234/', 'https://[::1]:8', 'localhost:1'];
  expect(new Set(local.map(targetOfUrl))).toEqual(new Set(['localhost']));
  const others = ['https://me:pw@Shop.example:8443/eu/?key=1', 'http://admin.localhost:3000', 'http://[', ''];
  expect(others.map(targetOfUrl)).toEqual(['shop.example:8443/eu', 'admin.localhost', 'http://[', '']);
});

test('Two browsers under one project name stay apart', () => {
  const [first, second] = [attempt('failed', { browser: 'firefox' }), attempt('passed', { browser: 'chromium' })];
  expect(listed(mergeRuns([runOf(1_000, first), runOf(2_000, second)]))).toEqual([
    'firefox: failed',
    'chromium: passed',
  ]);
});

test('Reports of Dossier 0.1 are told apart by their tags, metadata, title and files', () => {
  const merge = (first, second) =>
    listed(mergeRuns([oldRun(1_000, 'failed', ...first), oldRun(2_000, 'passed', ...second)]));
  const env = (value) => [{}, { metadata: [{ name: 'env', value }] }];
  expect(merge([{ tags: ['@live', '@a'] }], [{ tags: ['@test', '@a'] }])).toEqual(['@live: failed', '@test: passed']);
  expect(merge(env('live'), env('test'))).toEqual(['live: failed', 'test: passed']);
  expect(merge([], [{}, { title: 'Admin' }])).toEqual(['Shop: failed', 'Admin: passed']);
  expect(merge([{ file: 'x/a.ts' }], [{ file: 'y/a.ts' }])).toEqual(['x/a.ts: failed', 'y/a.ts: passed']);
  expect(merge([{ file: '../real/a.spec.ts' }], [])).toEqual(['flaky']);
  expect(listed(mergeRuns([oldRun(1_000, 'failed'), runOf(2_000, 'passed')]))).toEqual(['flaky']);
});

test('A result that would fit two targets joins neither', () => {
  const runs = [oldRun(1_000, 'failed'), runOf(2_000, 'passed'), runOf(3_000, 'passed', { target: 'b' })];
  expect(listed(mergeRuns(runs))).toEqual(['unknown baseURL: failed', 'shop.example: passed', 'b: passed']);
});

test('What an old report lists twice stays two tests, with their ids', () => {
  const id = `${'a'.repeat(20)}-${'1'.repeat(20)}`;
  const merged = mergeRuns([
    sampleRun([sampleTest('a', ['failed'], { id }), sampleTest('a', ['passed'], { id: `${id}1` })]),
  ]);
  expect(listed(merged)).toEqual(['result 1: failed', 'result 2: passed']);
  expect(merged.tests.map((each) => [each.id, playwrightIdOf(each)])).toEqual([
    [id, id],
    [`${id}1`, id],
  ]);
});

test("A shard of staging does not fill production's missing shard", () => {
  const shard = (current, target) => runOf(current, 'passed', { target }, { shards: { total: 2, present: [current] } });
  expect(mergeRuns([shard(1, 'live'), shard(2, 'test')]).verdict).toBe('interrupted');
  expect(mergeRuns([shard(1, 'live'), shard(2, 'live')]).verdict).toBe('passed');
});

test('Each target ends as it would if merged alone, in any order and in stages', () => {
  const plan = fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.constantFrom('passed', 'failed', 'skipped'));
  const byTarget = ({ tests, origins }) =>
    tests.map(({ origin = 0, verdict, attempts }) => `${origins[origin].target} ${verdict} ${attempts.length}`).sort();
  const property = fc.property(fc.array(plan, { minLength: 3, maxLength: 7 }), (plans) => {
    const runs = plans.map(([target, verdict], index) => runOf(1_000 * index, verdict, { target }));
    const alone = [...new Set(plans.map(([target]) => target))]
      .flatMap((target) => byTarget(mergeRuns(runs.filter(({ origins }) => origins[0].target === target))))
      .sort();
    const staged = mergeRuns([mergeRuns(runs.slice(0, 2)), mergeRuns(runs.slice(1))]);
    for (const merged of [mergeRuns(runs.toReversed()), staged]) {
      expect(byTarget(merged)).toEqual(alone);
      expect(new Set(merged.tests.map(({ id }) => id)).size).toBe(alone.length);
    }
  });
  fc.assert(property, { seed: 13, numRuns: 150 });
});

test('One history keeps targets apart, also those of a merged run, and says when it shows nothing', async () => {
  const path = test.info().outputPath('history.jsonl');
  const record = async (run) => {
    await addHistoryToRun(run, path);
    return { run, ...(await writeHistory({ run }, path)) };
  };
  const staging = { target: 'staging.example' };
  await record(runOf(1_000, 'failed'));
  const other = await record(runOf(2_000, 'passed', staging));
  expect([other.run.history, other.run.tests[0].history]).toEqual([[], undefined]);
  expect(other.warning).toMatch(/another suite or target.*What differs: baseURL.*"target"/);

  const both = await record(mergeRuns([runOf(3_000, 'failed', staging), runOf(4_000, 'passed')]));
  expect(both.run.tests.map(({ history }) => history.trend)).toEqual(['newly-failing', 'fixed']);
  const { run, warning } = await record(runOf(5_000, 'passed', { title: 'Another title' }));
  expect([run.tests[0].history.verdicts, run.history.length, warning]).toEqual([['failed', 'passed'], 2, undefined]);
});
