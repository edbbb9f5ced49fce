import { readFileSync, statSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { writeJunit } from '../../src/outputs/junit';
import { failure, sampleReport, sampleRun, sampleTest } from './sample';

const path = () => test.info().outputPath('junit.xml');
const logOf = (message) => ({ type: 'log', at: 0, level: 'info', source: 'stdout', message });

async function xmlOf(run, detailOf) {
  await writeJunit(await sampleReport(run, detailOf), path(), () => {}, { written: [] });
  return readFileSync(path(), 'utf8');
}

test('JUnit XML is not green for a run that did not pass, though no test failed', async () => {
  const xmlWith = (more) => xmlOf(sampleRun([sampleTest('a')], more));
  expect(await xmlWith({})).toContain('tests="1" failures="0" errors="0"');
  expect(await xmlWith({ verdict: 'error', errors: [failure('No server')] })).toMatch(
    /errors="1".*<error message="No server"/s,
  );
  expect(await xmlWith({ verdict: 'interrupted', notes: ['Shard 2 is missing.'] })).toMatch(
    /errors="1".*<error .*Shard 2/s,
  );
});

test('JUnit XML keeps the start and the end of long output, and says what it left out', async () => {
  const body = Array.from({ length: 30_000 }, (_, at) => logOf(`line ${at}`));
  const xml = await xmlOf(sampleRun([sampleTest('a')]), () => ({ body }));
  expect(xml).toMatch(/line 0\n.*characters left out.*line 29999\n/s);
  expect(xml.length).toBeLessThan(110_000);
});

test('A test that timed out and then passed has the element that Jenkins reads as flaky', async () => {
  const xml = await xmlOf(sampleRun([sampleTest('a', ['timed-out', 'error', 'passed'])]));
  expect(xml.match(/<flaky\w+ .*?type="[\w-]+"/g)).toEqual([
    '<flakyFailure message="Timed out" type="timed-out"',
    '<flakyFailure message="Error" type="error"',
  ]);
});

for (const [what, count, letter] of [
  ['plain logs', 320, 'x'],
  ['logs that grow when they are escaped', 70, '&'],
  ['logs of three bytes a character', 110, '長'],
]) {
  test(`With ${what}, JUnit XML stays under GitLab's 30 MB and cuts those of passing tests first`, {
    tag: '@huge',
  }, async () => {
    const passing = Array.from({ length: count }, (_, index) => sampleTest(`passes ${index}`));
    const run = sampleRun([...passing, sampleTest('fails', ['failed']), sampleTest('is brief')]);
    const logs = { fails: 'f'.repeat(99_000), 'is brief': 'A short line' };
    const xml = await xmlOf(run, ({ title }) => ({ body: [logOf(logs[title] ?? `Start${letter.repeat(99_000)}End`)] }));
    expect(statSync(path()).size).toBeLessThan(30_000_000);
    expect(statSync(path()).size).toBeGreaterThan(28_000_000);
    expect(Object.values(logs).filter((log) => !xml.includes(log))).toEqual([]);
    expect([/Start/g, /left out/g, /End\n/g].map((text) => xml.match(text).length)).toEqual([count, count, count]);
  });
}
