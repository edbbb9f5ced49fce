// Files that users have stored must open in every later release. Each folder here holds what one format wrote for its
// suite.txt: two whole runs, then one that was killed in its last test. Never write them again.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readBlob } from '../../src/store/blobs';
import { expect, test } from '../harness';
import { colourAt, entriesOf, outline, verdicts } from '../harness/shared-run';

const FORMAT_1 = join(__dirname, 'format-1');

test.beforeEach(({ project }) => cpSync(FORMAT_1, project.path('stored'), { recursive: true }));

async function expectWhole(report) {
  const detail = await report.detail('A guest pays');
  expect(outline(detail.body)).toEqual([
    '1 Open: passed',
    '2 Review: failed',
    '  log Using [masked]',
    '  2.1 Mark: passed',
    '  check Load: passed',
    '  check Total: failed',
  ]);
  expect(detail.failures).toMatchObject([
    { expected: '"€42"', actual: '"€41"', location: { file: 'shop.spec.ts', line: 10 } },
  ]);
  const shots = [...entriesOf('screenshot', detail).slice(0, 2), detail.failures[0].screenshot];
  expect(await Promise.all(shots.map((shot) => colourAt(report, shot)))).toEqual(['lime', 'blue', 'blue']);
  const [{ blob }] = entriesOf('attachment', detail.body);
  expect(String(await readBlob(report.blobs, blob))).toBe('{"total":41}');
}

test("a report of format 1 goes whole into today's page", async ({ project, page }) => {
  expect((await project.dossier(['merge', 'stored/report.html', '-o', 'today.html'])).exitCode).toBe(0);
  const report = await project.report('today.html');
  expect(verdicts(report)).toEqual(['A guest pays: failed', 'Logs in: flaky', 'Refunds: blocked', 'Ships: passed']);
  await expectWhole(report);
  expect(report.test('Logs in').attempts[0].failures[0].headline).toBe('The value is 0, expected 1');
  await page.goto(`${project.reportUrl('today.html')}#test=${report.test('A guest pays').id}`);
  await expect(page.getByRole('img', { name: 'Screenshot: Total' }).first()).toHaveJSProperty('naturalWidth', 320);
});

test('results.json keeps every field that it had in format 1', async ({ project }) => {
  await project.dossier(['export', 'stored/report.html', '--json', 'today.json']);
  expect(JSON.parse(project.read('today.json'))).toMatchObject(JSON.parse(project.read('stored/results.json')));
});

test('a spool of format 1 is recovered whole', async ({ project }) => {
  expect((await project.dossier(['recover', 'stored/spool', '-o', 'today.html'])).exitCode).toBe(0);
  const report = await project.report('today.html');
  expect(verdicts(report)).toEqual(['A guest pays: failed', 'Logs in: flaky', 'Refunds: blocked', 'Ships: not-run']);
  await expectWhole(report);
});

test("a history of format 1 is the past of today's run", async ({ project }) => {
  project
    .write({ 'shop.spec.ts': "test('pays', () => {});" })
    .configure({ options: { history: 'stored/history.jsonl' } });
  await project.run();
  const report = await project.report();
  expect(report.test('pays').history).toEqual({ verdicts: ['failed', 'failed'], trend: 'fixed' });
  const past = { verdict: 'failed', pass: 2, fail: 1, skip: 1, measurements: [{ name: 'Load', mean: 120 }] };
  expect(report.run.history).toMatchObject([past, past]);
  expect(project.read('stored/history.jsonl')).toContain(readFileSync(join(FORMAT_1, 'history.jsonl'), 'utf8'));
});
