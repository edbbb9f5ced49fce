// Runs that lack tests come between a pass and a failure.
import { blobsUsedBy } from '../../src/store/references';
import { expect, test } from '../harness';

const SPEC = `
test('other', () => { if (process.env.KILL) process.kill(process.ppid, 'SIGKILL'); });
test('pays', () => step('Pay', () => check.ok(!process.env.BROKEN)));
test('old', () => check.ok(false));`;

test('a run with -g, a failed webServer and a recovered run lose no last pass, and no age of a failure', async ({
  project,
}) => {
  test.setTimeout(300_000);
  const options = { baseline: true };
  await project.write({ 'a.spec.ts': SPEC }).configure({ options }).run();
  const green = await project.report();
  await project.run({ args: ['-g', 'other'] });
  await project.configure({ options, webServer: { command: 'exit 1', url: 'http://127.0.0.1:1' } }).run();
  expect((await project.report()).run.tests).toEqual([]);
  await project.configure({ options }).playwright(['test', '-g', 'other'], { KILL: '1' });
  expect((await project.dossier(['recover'])).exitCode).toBe(0);
  expect((await project.report()).run.notes).toEqual([expect.stringMatching(/^Recovered/)]);
  await project.run({ env: { BROKEN: '1' } });
  const red = await project.report();
  expect(red.test('pays').comparison.pass.startedAt).toBe(green.test('pays').attempts[0].startedAt);
  expect(red.test('old').failingSince).toMatchObject({ startedAt: green.run.startedAt, runs: 2 });
  expect([red.run.notes, red.run.leftOut]).toEqual([[], undefined]);
  expect(new Set(red.blobs.ids())).toEqual(await blobsUsedBy(red.run, red.blobs));
});
