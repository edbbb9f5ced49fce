import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { addHistoryToRun, writeHistory } from '../../src/outputs/history';
import { lineOf } from '../../src/outputs/history/line';
import { withTrend } from '../../src/outputs/history/trend';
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
  expect(run.history).toEqual([
    { id: 'run-1', startedAt: 1, duration: 100, verdict: 'passed', pass: 3, fail: 0, skip: 1, measurements },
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

test('A line takes eight bytes for each test', () => {
  const tests = Array.from({ length: 1_000 }, (_, index) => sampleTest(`test ${index}`));
  expect(textOf(sampleRun(tests)).length).toBeLessThan(8_300);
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
