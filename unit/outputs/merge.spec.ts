import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { filtersIn } from '../../src/format/filters';
import { testInAttempt } from '../../src/format/own-fields';
import { mergeRuns } from '../../src/merge/run';
import { attempt, failure, sampleRun, sampleTest } from './sample';

const runOf = (at, verdicts, more) =>
  sampleRun(
    Object.entries(verdicts).map(([title, attempts]) => sampleTest(title, attempts)),
    { at, ...more },
  );
const shard = (current, total, at = current * 10) =>
  runOf(at, { [`test ${current}`]: ['passed'] }, { shards: { total, present: [current] } });

for (const [first, rerun, verdict, ofRun] of [
  [['failed'], ['passed'], 'flaky', 'passed'],
  [['passed'], ['failed'], 'failed', 'failed'],
  [['failed', 'passed'], ['error'], 'error', 'failed'],
  [['failed', 'passed'], ['passed'], 'flaky', 'passed'],
  [['failed'], ['skipped'], 'failed', 'failed'],
  [['failed'], ['interrupted'], 'failed', 'failed'],
  [['blocked'], ['passed'], 'passed', 'passed'],
  [['passed'], ['not-run'], 'passed', 'passed'],
  [[], ['passed'], 'passed', 'passed'],
]) {
  test(`A test that was [${first}] and then [${rerun}] is ${verdict}`, () => {
    const merged = mergeRuns([runOf(2_000, { a: rerun }), runOf(1_000, { a: first })]);
    expect(merged.tests[0].attempts.map((attempt) => attempt.verdict)).toEqual([...first, ...rerun]);
    expect([merged.tests[0].verdict, merged.verdict]).toEqual([verdict, ofRun]);
  });
}

test('Missing shards are named until a later merge brings them', () => {
  const partial = mergeRuns([shard(1, 4), shard(3, 4)]);
  expect(partial).toMatchObject({
    verdict: 'interrupted',
    notes: [expect.stringMatching(/^Shards 2, 4 of 4 are missing/)],
  });
  expect(mergeRuns([partial, shard(2, 4), shard(4, 4)])).toMatchObject({ verdict: 'passed', notes: [] });
});

const selected = (at, current, titles, ...filters) =>
  runOf(at, Object.fromEntries([...titles].map((title) => [title, ['passed']])), {
    shards: current && { total: 2, present: [current] },
    selection: { filters, testCount: filters.some((filter) => filter !== '--last-failed') ? undefined : 4 },
  });

for (const filter of ['--last-failed', '--grep=a', 'a.spec.ts:3', '--project=web', '--only-changed', 'test.only']) {
  test(`A run with ${filter} does not replace its shard, but may join it`, () => {
    const [whole, other, part] = [selected(10, 1, 'ab'), selected(20, 2, 'cd'), selected(30, 1, 'a', filter)];
    const lacking = mergeRuns([part, other]);
    expect([lacking.verdict, ...lacking.notes]).toEqual([
      'interrupted',
      `This report lacks 1 of 4 tests. Shard 1 of 2 is missing, and a run with ${filter} does not replace it.`,
    ]);
    expect(mergeRuns([lacking]).verdict).toBe('interrupted');
    for (const runs of [
      [whole, other, part],
      [lacking, whole],
      [whole, other, selected(30, undefined, 'a', filter)],
    ])
      expect(mergeRuns(runs)).toMatchObject({ verdict: 'passed', notes: [], selection: { filters: [] } });
  });
}

test('Shards with the same filter are whole together, and each filter needs all of its own', () => {
  const web = [selected(10, 1, 'a', '--project=web'), selected(20, 2, 'b', '--project=web')];
  const api = [selected(30, 1, 'c', '--project=api'), selected(40, 2, 'd', '--project=api')];
  expect(mergeRuns(web)).toMatchObject({ verdict: 'passed', selection: { filters: ['--project=web'] } });
  expect(mergeRuns([...web, api[0]]).notes).toEqual([expect.stringMatching(/^Shard 2 of 2 is missing/)]);
  expect(mergeRuns([web[0], api[1]]).verdict).toBe('interrupted');
  expect(mergeRuns([mergeRuns([web[0], api[0]]), web[1], api[1]]).verdict).toBe('passed');
  expect(mergeRuns([...web, selected(50, 1, 'a', '--last-failed')]).verdict).toBe('passed');
  expect(mergeRuns([web[0], { ...web[1], selection: undefined }]).verdict).toBe('passed');
});

test('--last-failed is whole if it ran every test, and needs its first run even without shards', () => {
  const rerun = (...args) => selected(...args, '--last-failed');
  expect(mergeRuns([rerun(10, 1, 'ab'), rerun(20, 2, 'cd')]).verdict).toBe('passed');
  const alone = mergeRuns([rerun(20, undefined, 'a')]);
  expect([alone.verdict, ...alone.notes]).toEqual([
    'interrupted',
    expect.stringContaining('3 of 4 tests. The first run'),
  ]);
  expect(mergeRuns([alone, selected(10, undefined, 'abcd')])).toMatchObject({ verdict: 'passed', notes: [] });
});

test('The filters of a command are the same however it is spelled, and other flags are no filters', () => {
  const of = (command) => filtersIn(['node', 'cli.js', 'test', ...command.split(' ')]);
  expect(of('--shard 1/3 -c e2e -j2 --output=out --headed --reporter blob -u -- --grep mine')).toEqual([]);
  for (const command of [
    'b.ts --project x y -g @a --last-failed a.ts:3',
    '--grep=@a --project=y --project=x a.ts:3 --last-failed --quiet b.ts',
    '-x a.ts:3 -g@a b.ts --project y x --last-failed --retries 2',
  ])
    expect(of(command)).toEqual(['--grep=@a', '--last-failed', '--project=x y', 'a.ts:3 b.ts']);
  expect(of('--only-changed --shard=1/2 -G slow')).toEqual(['--grep-invert=slow', '--only-changed']);
});

test('Shards of another split do not fill a gap', () => {
  expect(mergeRuns([shard(1, 2), shard(2, 3)]).notes).toHaveLength(2);
});

test("A teardown that fails in one shard is not cleared by its pass in another, but by that shard's rerun", () => {
  const of = (at, shard, verdict) =>
    runOf(at, { teardown: [attempt(verdict, { shard })] }, { shards: { total: 2, present: [shard] } });
  const runs = [of(10, 1, 'failed'), of(20, 2, 'passed')];
  expect(mergeRuns(runs)).toMatchObject({ verdict: 'failed', tests: [{ verdict: 'failed' }] });
  expect(mergeRuns([...runs, of(30, 1, 'passed')])).toMatchObject({ verdict: 'passed', tests: [{ verdict: 'flaky' }] });
});

test('A pass in a run at the same time does not clear a failure, but a rerun after it does', () => {
  const slow = (verdict) => [attempt(verdict, { duration: 500 })];
  const windows = runOf(1_000, { a: ['failed'], b: slow('passed') });
  const linux = runOf(1_200, { a: ['passed'], b: slow('passed') });
  const rerun = runOf(9_000, { a: ['passed'] });
  const verdictsOf = (...runs) => mergeRuns(runs).tests.map(({ verdict }) => verdict);
  expect(verdictsOf(windows, linux)).toEqual(['failed', 'passed']);
  expect(verdictsOf(windows, linux, rerun)).toEqual(['flaky', 'passed']);
  expect(verdictsOf(mergeRuns([windows, linux]), rerun)).toEqual(['flaky', 'passed']);
  expect(verdictsOf(windows, mergeRuns([linux, rerun]))).toEqual(['flaky', 'passed']);
});

test('Tests are in the order of their shards, whichever started first', () => {
  expect(mergeRuns([shard(2, 2, 10), shard(1, 2, 20)]).tests.map(({ title }) => title)).toEqual(['test 1', 'test 2']);
});

test('A run that stopped early keeps the merge from passing until the rest of its tests have run', () => {
  const stopped = () => runOf(1_000, { a: ['failed'], b: [] });
  expect(mergeRuns([stopped(), runOf(2_000, { a: ['passed'] })]).verdict).toBe('interrupted');
  expect(mergeRuns([stopped(), runOf(2_000, { a: ['passed'], b: ['passed'] })]).verdict).toBe('passed');
});

test('A verdict that no test accounts for stands, and an error that every shard met is told once', () => {
  const passed = runOf(9_000, { b: ['passed'] });
  expect(mergeRuns([runOf(1, { a: ['failed', 'passed'] }, { verdict: 'failed' }), passed]).verdict).toBe('failed');
  const broken = (at) => runOf(at, {}, { verdict: 'error', errors: [failure('No server')] });
  expect(mergeRuns([broken(1), broken(2), passed])).toMatchObject({
    verdict: 'error',
    errors: [{ message: 'No server' }],
  });
});

test('The duration leaves out the time between runs, and different commits are remarked on', () => {
  const at = (start, commit) => runOf(start, {}, { metadata: [{ name: 'Commit', value: commit }] });
  expect(mergeRuns([at(0, 'a'), at(50, 'a'), at(9_000, 'b')])).toMatchObject({
    duration: 250,
    metadata: [{ name: 'Commit', value: 'a; b' }],
    notes: ['The merged reports are of different commits.'],
  });
});

test('Merging in any order or in overlapping stages loses no attempt, doubles none and hides no failure', () => {
  const attempts = fc.constantFrom([], ['passed'], ['failed'], ['failed', 'failed'], ['failed', 'passed'], ['skipped']);
  const plans = fc.array(fc.dictionary(fc.constantFrom('a', 'b', 'c'), attempts), { minLength: 3, maxLength: 5 });
  const verdictsOf = ({ tests }) =>
    Object.fromEntries(tests.map((each) => [each.id, [each.verdict, ...each.attempts.map(({ verdict }) => verdict)]]));
  const property = fc.property(plans, (all) => {
    const runs = all.map((plan, index) => runOf(1_000 * index, plan));
    const merged = mergeRuns(runs);
    expect(mergeRuns(runs.toReversed())).toEqual(merged);
    const staged = mergeRuns([mergeRuns(runs.slice(0, 2)), mergeRuns(runs.slice(1))]);
    expect(verdictsOf(staged)).toEqual(verdictsOf(merged));
    for (const [id, [verdict, ...tried]] of Object.entries(verdictsOf(merged))) {
      expect(tried).toEqual(all.flatMap((plan) => plan[id] ?? []));
      expect(verdict === 'failed').toBe(tried.findLast((each) => each !== 'skipped') === 'failed');
      if (verdict === 'failed') expect(merged.verdict).toBe('failed');
    }
  });
  fc.assert(property, { seed: 6, numRuns: 150 });
});

test('Each attempt keeps the annotations of its own run', () => {
  const on = (at, verdict, value) =>
    sampleRun([sampleTest('a', [verdict], { annotations: [{ name: 'server', value }] })], { at });
  const [merged] = mergeRuns([on(1_000, 'failed', 'east'), on(2_000, 'passed', 'west')]).tests;
  expect(merged.attempts.map((each) => testInAttempt(merged, each).annotations[0].value)).toEqual(['east', 'west']);
});

test('A merged test does not take its own first failure for the last result', () => {
  const rerun = runOf(2_000, { a: ['failed'] });
  Object.assign(rerun.tests[0], { lastResult: { failed: true }, failingSince: { startedAt: 1_000, runs: 2 } });
  const [{ lastResult, failingSince }] = mergeRuns([runOf(1_000, { a: ['failed'] }), rerun]).tests;
  expect([lastResult, failingSince]).toEqual([undefined, undefined]);
});

test('A test.only in one of several selections is not forgotten', () => {
  const jobs = [
    selected(10, undefined, 'ab', '--project=web'),
    selected(20, undefined, 'c', '--project=api', 'test.only'),
  ];
  expect(mergeRuns(jobs).selection).toEqual({ filters: ['test.only'] });
});
