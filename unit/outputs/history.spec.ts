import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { mergeRuns } from '../../src/merge/run';
import { addHistoryToRun, writeHistory } from '../../src/outputs/history';
import { lineOf } from '../../src/outputs/history/line';
import { slowdownsIn } from '../../src/outputs/history/slowdown';
import { withTrend } from '../../src/outputs/history/trend';
import { asPastRun, ratedAmong, whyPartial } from '../../src/read/past-run';
import { attempt, OUTCOMES, sampleRun, sampleTest } from './sample';

const file = () => test.info().outputPath('history.jsonl');
const runAt = (at, verdict = 'passed') => sampleRun([sampleTest('a', [verdict])], { at });
const textOf = (...runs) => runs.map((run) => `${JSON.stringify(lineOf(run))}\n`).join('');
const startsIn = (path) =>
  readFileSync(path, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line).startedAt);

async function record(run) {
  await addHistoryToRun(run, file());
  return { run, ...(await writeHistory({ run }, file())) };
}

for (const [past, now, trend] of [
  ['passed', 'failed', 'newly-failing'],
  ['passed skipped', 'timed-out', 'newly-failing'],
  ['failed', 'failed', undefined],
  ['skipped', 'failed', undefined],
  ['passed error blocked', 'passed', 'fixed'],
  ['failed', 'flaky', undefined],
  ['failed', 'expected-failure', undefined],
  ['flaky passed', 'flaky', 'often-flaky'],
  [`flaky flaky ${'passed '.repeat(6)}passed`, 'passed', undefined],
]) {
  test(`After ${past}, ${now} is ${trend ?? 'no trend'}`, () => {
    expect(withTrend(past.split(' '), now, OUTCOMES).trend).toBe(trend);
  });
}

test('A run is given the counts and measurements of earlier runs, and the outcomes that they met', async () => {
  const measured = (value) => attempt('passed', { measurements: [{ name: 'Load', unit: 'ms', value, passed: true }] });
  const tests = [1, 5, 'NaN'].map((value) => sampleTest(`m${value}`, [measured(value)]));
  tests[1].attempts[0].measurements[0].series = { min: 2, max: 8 };
  await record(sampleRun([sampleTest('a', ['blocked']), ...tests], { at: 1 }));
  const { run } = await record(sampleRun([sampleTest('a'), sampleTest('new')], { at: 2, outcomes: {} }));
  const measurements = [{ name: 'Load', unit: 'ms', min: 1, mean: 3, max: 8 }];
  const counts = [
    { verdict: 'blocked', count: 1 },
    { verdict: 'passed', count: 3 },
  ];
  expect(run.history).toEqual([
    { id: 'run-1', startedAt: 1, duration: 100, verdict: 'passed', pass: 3, fail: 0, skip: 1, counts, measurements },
  ]);
  expect(run.tests.map(({ history }) => history)).toEqual([{ verdicts: ['blocked'] }, undefined]);
  expect(run.outcomes).toEqual(OUTCOMES);
});

test('The file keeps the last 50 runs, each once', async () => {
  writeFileSync(file(), textOf(...Array.from({ length: 50 }, (_, at) => runAt(at))));
  await record(runAt(50));
  const { run } = await record({ ...runAt(50), id: 'merged again' });
  expect(startsIn(file())).toEqual(Array.from({ length: 50 }, (_, at) => at + 1));
  expect([run.history.length, run.tests[0].history.verdicts.length]).toEqual([49, 20]);
});

test('A line takes eight bytes and a duration for each test', () => {
  const tests = Array.from({ length: 1_000 }, (_, index) => sampleTest(`test ${index}`));
  expect(textOf(sampleRun(tests)).length).toBeLessThan(10_300);
});

test('A file that is no history is left as it is, with a warning', async () => {
  writeFileSync(file(), '{\n  "name": "shop"\n}\n');
  expect((await record(runAt(1))).warning).toContain('is not a Dossier history');
  expect(readFileSync(file(), 'utf8')).toBe('{\n  "name": "shop"\n}\n');
});

test('A line of a newer format is kept and not read', async () => {
  writeFileSync(file(), '{"formatVersion":2,"startedAt":1}\n');
  expect((await record(runAt(2))).run.history).toEqual([]);
  expect(startsIn(file())).toEqual([1, 2]);
});

test('A history that format 1 wrote can be read', async () => {
  copyFileSync(join(__dirname, 'history-1.jsonl'), file());
  const { run } = await record(runAt(9_000, 'failed'));
  expect(run.tests[0].history).toEqual({ verdicts: ['blocked', 'passed'], trend: 'newly-failing' });
});

test('A file that is torn at any byte loses only its torn line', async () => {
  const whole = textOf(runAt(1), runAt(2));
  const property = fc.asyncProperty(fc.nat(whole.length), fc.constantFrom('', '\0\0\0'), async (length, rest) => {
    writeFileSync(file(), whole.slice(0, length) + rest);
    const left = [1, 2].filter((_, index) => length >= (index + 1) * (whole.length / 2) - 1);
    expect((await record(runAt(3))).run.history.map(({ startedAt }) => startedAt)).toEqual(left);
    expect(startsIn(file())).toEqual([...left, 3]);
  });
  await fc.assert(property, {
    seed: 7,
    numRuns: 60,
    examples: [
      [0, ''],
      [5, ''],
      [whole.length - 1, ''],
    ],
  });
});

test('A damaged line costs no other, and gives the page nothing of the wrong type', async () => {
  const line = lineOf(runAt(2));
  const mistyped = fc
    .tuple(fc.constantFrom(...Object.keys(line)), fc.jsonValue())
    .map(([key, value]) => JSON.stringify({ ...line, [key]: value }));
  const text = JSON.stringify(line);
  const spliced = fc
    .tuple(fc.nat(text.length), fc.nat(9), fc.string({ unit: 'binary' }))
    .map(([at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut));
  const property = fc.asyncProperty(fc.oneof(mistyped, spliced, fc.json()), async (damaged) => {
    writeFileSync(file(), `\ufeff${textOf(runAt(1))}${damaged}\r\n${textOf(runAt(3))}`);
    const { run, warning } = await record(runAt(4_000));
    expect(warning).toBeUndefined();
    expect(run.history.map(({ id }) => id)).toEqual(expect.arrayContaining(['run-1', 'run-3']));
    const numbers = run.history.flatMap((past) => [past.startedAt, past.duration, past.pass, past.fail, past.skip]);
    expect(numbers.every((each) => Number.isFinite(each) && each >= 0)).toBe(true);
    expect(startsIn(file()).at(-1)).toBe(4_000);
  });
  await fc.assert(property, { seed: 7, numRuns: 120 });
});

const DAY = 86_400_000;
const grep = { selection: { filters: ['--grep=a'] } };
/** The run of day `day`, with the commit `c<day>`. */
function night(day, tests, more = {}) {
  const all = Object.entries(tests).map(([title, words]) => {
    const [verdicts, signature] = words.split(':');
    return sampleTest(title, verdicts.split(' '), { signature });
  });
  return sampleRun(all, { at: day * DAY, metadata: [{ name: 'Commit', value: `c${day}` }], ...more });
}
async function lastOf(...runs) {
  for (const run of runs) await record(run);
  return runs.at(-1);
}

test('A failed test learns how it ended the last time that it ran, and since when it fails', async () => {
  const { tests } = await lastOf(
    night(1, { old: 'passed', fresh: 'failed:x', flaky: 'failed:x' }),
    night(2, { old: 'failed:one', fresh: 'passed', flaky: 'failed passed' }),
    night(3, { old: 'failed:two' }),
    night(4, { old: 'skipped' }),
    night(5, { old: 'failed:three', fresh: 'failed:x', flaky: 'failed:x', added: 'failed:x' }),
  );
  const today = { startedAt: 5 * DAY, commit: 'c5', runs: 1 };
  expect(tests.map(({ lastResult, failingSince }) => [lastResult, failingSince])).toEqual([
    [
      { failed: true, signature: 'two' },
      { startedAt: 2 * DAY, commit: 'c2', runs: 3, commitBefore: 'c1' },
    ],
    [{ failed: false }, { ...today, commitBefore: 'c2' }],
    [{ failed: false }, { ...today, commitBefore: 'c2' }],
    [{ failed: false }, today],
  ]);
});

test('The age of a failure stays true when the file forgets its first run', async () => {
  const failing = Array.from({ length: 60 }, (_, day) => night(day + 2, { a: 'failed:x' }));
  const { tests } = await lastOf(night(1, { a: 'passed' }), ...failing);
  expect(tests[0].failingSince).toEqual({ startedAt: 2 * DAY, commit: 'c2', runs: 60, commitBefore: 'c1' });
});

test('A night that is merged again with its rerun is one run', async () => {
  const first = () => night(2, { a: 'failed:x', b: 'failed:x' });
  const rerun = () => night(2.01, { a: 'failed:x', b: 'passed' }, { selection: { filters: ['--last-failed'] } });
  for (const before of [
    [first()],
    [first(), rerun()],
    [{ ...first(), id: 'from blobs' }],
    [mergeRuns([first(), rerun()])],
  ]) {
    writeFileSync(file(), '');
    const { tests, history } = await lastOf(
      night(1, { a: 'passed', b: 'passed' }),
      ...before,
      mergeRuns([first(), rerun()]),
    );
    expect([startsIn(file()), history.length]).toEqual([[DAY, 2 * DAY], 1]);
    expect([tests[0].history.trend, tests[0].failingSince.runs]).toEqual(['newly-failing', 1]);
  }
});

test('Partial runs are marked, and stay out of the rates', async () => {
  const run = await lastOf(
    night(1, { a: 'passed' }),
    night(2, { a: 'failed passed' }, grep),
    night(3, { a: 'failed passed' }, { shards: { total: 3, present: [1, 3] } }),
    night(4, { a: 'failed passed' }, { verdict: 'interrupted' }),
    night(5, { a: 'failed passed' }, { notes: ['Testing stopped early after 1 maximum allowed failures.'] }),
    night(6, {}, { verdict: 'error' }),
    night(7, { a: 'passed' }),
  );
  expect(run.history.map(whyPartial)).toEqual([
    '',
    '--grep=a',
    '2 of 3 shards',
    'stopped early',
    'stopped early',
    'no tests ran',
  ]);
  expect(ratedAmong([...run.history, asPastRun(run)])).toEqual([true, false, false, false, false, false, true]);
  expect(run.tests[0].history.trend).toBeUndefined();
});

for (const [before, now, trend] of [
  [[], ['--last-failed'], undefined],
  [['--last-failed'], ['--last-failed'], undefined],
  [[], ['--grep=a'], undefined],
  [['--project=web'], ['--project=web'], 'fixed'],
  [['--grep=a'], [], 'fixed'],
]) {
  test(`A pass with [${now}] after a failure with [${before}] is ${trend ?? 'not called fixed'}`, async () => {
    const { tests } = await lastOf(
      night(1, { a: 'failed' }, { selection: { filters: before } }),
      night(2, { a: 'passed' }, { selection: { filters: now } }),
    );
    expect(tests[0].history.trend).toBe(trend);
  });
}

test('A job that always has the same filters has rates', () => {
  const [job, rerun] = [{ filters: '--project=web' }, { filters: '--last-failed --project=web' }];
  expect(ratedAmong([job, job, rerun])).toEqual([true, true, false]);
  expect(ratedAmong([{}, job, job])).toEqual([true, false, false]);
  expect(ratedAmong([{}, job, job, job, job, job])).toEqual([false, true, true, true, true, true]);
});

test('Many partial runs do not push the whole runs out of the file', async () => {
  const afternoon = Array.from({ length: 60 }, (_, index) => night(3 + index / 100, { a: 'passed' }, grep));
  await lastOf(night(1, { a: 'passed' }), night(2, { a: 'passed' }), ...afternoon);
  expect(startsIn(file())).toEqual([DAY, 2 * DAY, ...afternoon.slice(-48).map((run) => run.startedAt)]);
});

test('Each value of a series counts in the mean of a run', () => {
  const series = (value, count) => ({ name: 'Load', value, series: { count, min: value, max: value } });
  const run = sampleRun([sampleTest('a', [attempt('passed', { measurements: [series(10, 10), series(100, 1)] })])]);
  expect(asPastRun(run).measurements[0].mean).toBeCloseTo(200 / 11);
});

test.describe('A test is marked as slower', () => {
  const steady = (runs) => Array.from({ length: 5 }, () => Array(runs).fill(1_000));
  for (const [times, expected] of [
    [[1_000, 1_100, 900, 3_000, 3_200], { before: 1_000, since: 3_000, runs: 2 }],
    [[1_000, 1_100, undefined, 900, 3_000, undefined, 3_200, 3_100], { before: 1_000, since: 3_100, runs: 3 }],
    [[1_000, 1_100, 900, 1_000, 9_000], undefined],
    [[1_000, 1_100, 900, 3_000, 3_000, 1_000], undefined],
    [[1_000, 2_900, 900, 1_000, 3_000, 3_000], undefined],
    [[10, 10, 10, 300, 300], undefined],
    [[1_000, 1_000, 3_000, 3_000], undefined],
  ]) {
    test(`${expected ? 'after' : 'not after'} ${times}`, () => {
      expect(slowdownsIn([times, ...steady(times.length)])[0]).toEqual(expected);
    });
  }

  test('not for slow nights, nor because the other tests became quicker', () => {
    const nights = (...times) => Array.from({ length: 5 }, () => times);
    expect(slowdownsIn(nights(1_000, 1_000, 1_000, 4_000, 4_000)).filter(Boolean)).toEqual([]);
    expect(slowdownsIn([Array(5).fill(4_000), ...nights(4_000, 4_000, 4_000, 900, 900)])[0]).toBeUndefined();
  });

  test('only where a slowdown was planted, among noise, spikes and slow nights', () => {
    const dice = fc.sample(fc.noBias(fc.nat(999)), { seed: 7, numRuns: 40_000 });
    const roll = () => dice.pop() / 1_000;
    const all = Array.from({ length: 1_000 }, (_, index) => {
      const usual = 500 + 5_000 * roll();
      return Array.from({ length: 16 }, (_, run) => {
        const [machine, planted] = [run % 7 < 2 ? 3 : 1, index < 20 && run > 12 ? 12 : 1];
        return usual * machine * planted * (0.7 + 0.6 * roll()) * (roll() < 0.01 ? 4 : 1);
      });
    });
    const marked = slowdownsIn(all).flatMap((each, index) => (each ? index : []));
    expect(marked).toEqual(Array.from({ length: 20 }, (_, index) => index));
  });
});
