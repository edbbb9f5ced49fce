import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../harness';
import { clone, newFolder, run } from './outside';

const shared = {};
const demo = (...args) => run('npm', ['run', 'demo', '--', ...args], shared.clone);

test.describe.configure({ mode: 'default', timeout: 600_000 });
test.beforeAll(async () => {
  shared.folder = newFolder();
  shared.clone = await clone(shared.folder);
});
test.afterAll(() => rmSync(shared.folder, { recursive: true, force: true }));

test("in a fresh clone the demo builds, finds the planted bugs, succeeds and prints the report's path", async () => {
  const { exitCode, output } = await demo();
  expect(exitCode, output).toBe(0);
  expect(output).toContain('The tests that failed (9) were meant to');
  expect(output).toContain('Likely cause, in Sign in as maya@example.com: POST /sign-in answered 503; it was 303');
  expect(existsSync(/Open the report: (.*)/.exec(output)[1])).toBe(true);
});

test('the demo fails when another test fails, or a planted bug is not found', async () => {
  const catalog = join(shared.clone, 'examples/shop/catalog.mjs');
  writeFileSync(catalog, readFileSync(catalog, 'utf8').replace('kilos >= 20', 'false').replace('SE: 990', 'SE: 1'));
  const { exitCode, output } = await demo('postage');
  expect(exitCode, output).toBe(1);
  expect(output).toContain('"Postage follows the weight bands" should have failed.');
  expect(output).toContain('"A parcel is priced [speed=standard, kilos=2]" should not have failed.');
});
