// Version 0.3 added optional fields to format 1: elements, words, shapes, sockets, snapshots, causes and known issues.
// The folder holds what it wrote for suite.txt: one whole run, then one that was killed in its last test. Never write them again.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { readBlob } from '../../src/store/blobs';
import { expect, test } from '../harness';
import { colourAt, verdicts } from '../harness/shared-run';

test.beforeEach(({ project }) =>
  cpSync(join(__dirname, 'format-1-release-0.3'), project.path('stored'), { recursive: true }),
);

async function expectWhole(report, lastVerdict = 'passed') {
  const text = async (blob) => String(await readBlob(report.blobs, blob));
  expect(verdicts(report)).toEqual(['Orders: flaky', 'Pays: error', 'Prints: failed', `Ships: ${lastVerdict}`]);
  expect(report.test('Orders').likelyCause.summary).toContain('GET /stock answered 503');
  const orders = await report.detail('Orders', 0);
  expect(await colourAt(report, orders.failures[0].screenshot)).toBe('red');
  expect(orders.sockets).toMatchObject([{ url: 'ws://shop.test/live' }]);
  expect((await Promise.all(orders.words.wordLists.map(text))).join()).toContain('Unknown');
  expect(await text((await report.detail('Orders')).requests.at(-1).shape)).toContain('"left"');
  const [{ explanation, elements }] = (await report.detail('Pays')).failures;
  expect(explanation.summary).toBe('"Checkout" is a link, not a button.');
  expect(await text(elements)).toContain('Checkout');
  const [snapshot] = (await report.detail('Prints')).snapshots;
  expect(snapshot.baselinePath).toBe('shop.spec.ts-snapshots/receipt-linux.txt');
  expect(await text(snapshot.wanted.blob)).toBe('Total: 41');
}

test("a report of version 0.3 goes whole into today's page and results.json", async ({ project }) => {
  expect((await project.dossier(['merge', 'stored/report.html', '-o', 'today.html'])).exitCode).toBe(0);
  const report = await project.report('today.html');
  await expectWhole(report);
  expect(report.test('Pays').triage).toBe('known');
  await project.dossier(['export', 'stored/report.html', '--json', 'today.json']);
  expect(JSON.parse(project.read('today.json'))).toMatchObject(JSON.parse(project.read('stored/results.json')));
});

test('a spool of version 0.3 is recovered whole, and does not pass the gate', async ({ project }) => {
  expect((await project.dossier(['recover', 'stored/spool', '-o', 'today.html'])).exitCode).toBe(0);
  await expectWhole(await project.report('today.html'), 'not-run');
  expect((await project.dossier(['gate', 'today.html'])).stdout).toContain('The run is not whole');
});

test('a blob from the fixtures of version 0.3 merges whole', async ({ project }) => {
  await project.playwright(['merge-reports', '--config=playwright.config.ts', 'stored/blob']);
  await expectWhole(await project.report());
});

test("a history of version 0.3 is the past of today's run", async ({ project }) => {
  project
    .write({ 'package.json': '{ "name": "shop" }', 'shop.spec.ts': "test('Prints', () => check.fail('No paper'));" })
    .configure({ options: { history: 'stored/history.jsonl' } });
  await project.run({ env: { GIT_CEILING_DIRECTORIES: join(project.dir, '..') } });
  expect((await project.report()).test('Prints')).toMatchObject({ triage: 'changed', failingSince: { runs: 2 } });
});
