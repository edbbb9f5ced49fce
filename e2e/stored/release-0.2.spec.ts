// Version 0.2 added optional fields to format 1, and put an attempt's records into one file in a blob. The folder holds
// what it wrote for suite.txt: one whole run, then one that was killed in its last test. Never write them again.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { readBlob } from '../../src/store/blobs';
import { expect, test } from '../harness';
import { colourAt, entriesOf, verdicts } from '../harness/shared-run';

test.beforeEach(({ project }) =>
  cpSync(join(__dirname, 'format-1-release-0.2'), project.path('stored'), { recursive: true }),
);

async function expectWhole(report, lastVerdict = 'passed') {
  expect(verdicts(report)).toEqual(['Orders: flaky', `Ships: ${lastVerdict}`]);
  const detail = await report.detail('Orders', 0);
  expect(entriesOf('step', detail.body).flatMap(({ action }) => action ?? [])).toMatchObject([
    { method: 'goto', value: 'http://shop.test/' },
    { method: 'fill', value: '[masked]' },
    { method: 'to.have.text', locator: "locator('#stock')" },
  ]);
  expect(detail.requests).toMatchObject([{ status: 200 }, { status: 503, responseBody: { text: '{"left":3}' } }]);
  const [{ screenshot }] = detail.failures;
  expect(screenshot.outline).toMatchObject({ x: 8, width: 304 });
  expect(await colourAt(report, screenshot)).toBe('red');
  const [{ blob }] = entriesOf('attachment', detail.body);
  expect(String(await readBlob(report.blobs, blob))).toBe('{"total":41}');
  expect(report.test('Orders').comparison.differences).toContainEqual(
    expect.objectContaining({ kind: 'request', summary: 'GET /stock answered 503; it was 200' }),
  );
}

test("a report of version 0.2 goes whole into today's page and results.json", async ({ project }) => {
  expect((await project.dossier(['merge', 'stored/report.html', '-o', 'today.html'])).exitCode).toBe(0);
  await expectWhole(await project.report('today.html'));
  await project.dossier(['export', 'stored/report.html', '--json', 'today.json']);
  expect(JSON.parse(project.read('today.json'))).toMatchObject(JSON.parse(project.read('stored/results.json')));
});

test('a spool of version 0.2 is recovered whole', async ({ project }) => {
  expect((await project.dossier(['recover', 'stored/spool', '-o', 'today.html'])).exitCode).toBe(0);
  await expectWhole(await project.report('today.html'), 'not-run');
});

test('a blob from the fixtures of version 0.2 merges whole', async ({ project }) => {
  await project.playwright(['merge-reports', '--config=playwright.config.ts', 'stored/blob']);
  await expectWhole(await project.report());
});

test("a history of version 0.2 is the past of today's run", async ({ project }) => {
  project
    .write({ 'shop.spec.ts': "test('Orders', () => {});" })
    .configure({ options: { history: 'stored/history.jsonl' } });
  await project.run();
  expect((await project.report()).test('Orders').history.verdicts).toEqual(['flaky']);
});
