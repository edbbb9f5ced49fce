// Two nights of a suite with planted problems, shared helpers and a page object.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { BLOB_PIECE_PREFIX } from '../../src/format/container';
import { JOURNAL, SPOOLS_FOLDER } from '../../src/store/spool/journal';
import { expect, Project, test } from '../harness';

const HELPERS = `
import { createServer } from 'node:http';
import { expect, test as base } from 'playwright-dossier';
const serve = (answer) => [async ({}, use) => {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await new Promise((resolve) => server.on('listening', resolve));
  await use('http://127.0.0.1:' + server.address().port);
  server.close().closeAllConnections();
}, { scope: 'worker' }];
export const test = base.extend({
  shop: serve((request, response) => response.writeHead(Number(request.url.split('=')[1])).end('{}')),
});
export const isSecondNight = process.env.NIGHT === '2';
export async function expectOk(request, url) { expect((await request.get(url)).status()).toBe(200); }
export class Menu {
  constructor(readonly page) {}
  async press(name) { await expect(this.page.getByRole('button', { name })).toBeVisible({ timeout: 100 }); }
}`;

const SHOP = `
import { check, expect } from 'playwright-dossier';
import { expectOk, isSecondNight, Menu, test } from './helpers';
test('adds up', () => expect('12').toBe('15'));
test('has a count', async ({ request, shop }) => {
  if (isSecondNight) await expectOk(request, shop + '/count?status=503');
  expect('3').toBe(3);
});
test('ships', { annotation: { type: 'issue', description: 'SHOP-7' } }, async ({ shop }) => {
  throw new Error('Order ' + Date.now() + ' did not leave ' + shop);
});
test('mended', () => expect(isSecondNight).toBe(true));
test('excused', () => check.equal({ sum: isSecondNight ? 0 : 12 }, { sum: 15 }, { title: 'Sum', knownIssue: { issue: 'SHOP-3', actual: { sum: 12 } } }));
if (isSecondNight) {
  test('pays by card', ({ request, shop }) => expectOk(request, shop + '/pay?status=500'));
  test('signs in', ({ request, shop }) => expectOk(request, shop + '/login?status=401'));
  test('pays by voucher', ({ request, shop }) => expectOk(request, shop + '/pay?status=500'));
  test('finds Pay', ({ page }) => new Menu(page).press('Pay'));
  test('finds Log out', ({ page }) => new Menu(page).press('Log out'));
  test('asks for stock', ({ request }) => request.get(process.env.STOCK + '/stock'));
  test.describe('Depot', () => {
    test.beforeAll(async ({ playwright }) => (await playwright.request.newContext()).post(process.env.STOCK + '/depots'));
    for (const name of ['north', 'south', 'west']) test(name, () => {});
  });
}`;

const KNOWN = `[
  // Rounding
  { "issue": "SHOP-12", "test": "adds up", "failure": "is \\"12\\"", "owner": "hunter2-secret", "url": "https://bugs.example/12" },
  { "issue": "SHOP-13", "test": "has a count", "failure": "is \\"3\\"" },
  { "issue": "SHOP-14", "test": "mended", "failure": "is false" },
  { "issue": "SHOP-7", "failure": "did not leave", "until": "2020-01-31" },
]`;

test.describe.configure({ mode: 'default' });
let project: Project;
let second: Awaited<ReturnType<Project['run']>>;

test.beforeAll(async () => {
  test.setTimeout(400_000);
  const stock = createServer((request) => request.socket.destroy()).listen(0, '127.0.0.1');
  await once(stock, 'listening');
  project = new Project().write({
    'helpers.ts': HELPERS,
    'shop.spec.ts': SHOP,
    'login.setup.ts':
      "import { test } from 'playwright-dossier'; test('logs in', () => { if (process.env.NIGHT === '2') throw new Error('Login is down'); });",
    'admin.check.ts': "import { test } from 'playwright-dossier'; test('lists users', () => {});",
    'known.jsonc': KNOWN,
  });
  project.configure({
    options: { history: true, json: true, markdown: true, knownIssues: 'known.jsonc', secrets: ['hunter2-secret'] },
    projects: [
      { name: 'shop' },
      { name: 'login', testMatch: '*.setup.ts' },
      { name: 'admin', testMatch: '*.check.ts', dependencies: ['login'] },
    ],
  });
  await project.run({ env: { NIGHT: '1' } });
  project.write({ 'first.html': project.read('dossier-report/report.html') });
  second = await project.run({ env: { NIGHT: '2', STOCK: `http://127.0.0.1:${stock.address().port}` } });
  stock.close();
});
test.afterAll(() => project?.close());

const FIRST_LINE = '7 new problems in 9 tests; 1 fails differently; 1 still fails; 1 known; 3 did not run';

test('the causes are the planted problems, the new ones first', async () => {
  const { causes, tests } = JSON.parse(project.read('dossier-report/results.json'));
  const named = (id: string) => tests.find((each) => each.id === id);
  const titles = (ids: string[]) => ids.map((id) => named(id).title).join(', ');
  const lines = causes.map(
    ({ tests, notRun }) => `${named(tests[0]).triage}: ${titles(tests)}${notRun ? ` + ${titles(notRun)}` : ''}`,
  );
  expect(lines).toEqual([
    'new: asks for stock, north + south, west',
    'new: pays by card, pays by voucher',
    'new: logs in + lists users',
    'new: excused',
    'new: signs in',
    'new: finds Pay',
    'new: finds Log out',
    'changed: has a count',
    'same: ships',
    'known: adds up',
  ]);
  expect(named(causes.at(-1).tests[0])).toMatchObject({
    verdict: 'failed',
    knownIssues: [{ issue: 'SHOP-12', url: 'https://bugs.example/12' }],
    failingSince: { runs: 2 },
  });
  expect(project.read('dossier-report/results.json')).not.toContain('hunter2-secret');
  expect(named(causes[3].tests[0]).attempts[0].failures[0].message).toContain('This is not the known issue SHOP-3');
});

test('every text output gives the first line, the ages, and the entries that need care', async ({ browser }) => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(project.reportUrl());
  const outputs = [second.output, project.read('dossier-report/summary.md'), (await project.dossier(['show'])).output];
  for (const output of [...outputs, await page.innerText('main')].map((text) =>
    text.replaceAll('\\', '').replace(/\s+/g, ' '),
  )) {
    expect(output).toContain(FIRST_LINE);
    expect(output).toMatch(
      /Causes.*New.*2 tests, and 2 that did not run.*Fails differently.*Still failing.*failing for 2 runs.*SHOP-7.*Known.*SHOP-12/,
    );
    expect(output).toContain('known.jsonc:5: SHOP-14 may be fixed');
    expect(output).toContain('known.jsonc:6: SHOP-7 expired after 2020-01-31');
  }
  await page.close();
});

test('the gate opens only when every failure is known and the report is whole', async () => {
  const all = KNOWN.replace('2020', '2999');
  const first = project.read('first.html');
  const lastBlob = first.indexOf('>', first.lastIndexOf(`id="${BLOB_PIECE_PREFIX}`)) + 3;
  const damaged = first.slice(0, lastBlob) + (first[lastBlob] === 'A' ? 'B' : 'A') + first.slice(lastBlob + 1);
  project.write({ 'all.jsonc': all, 'damaged.html': damaged });
  const gate = (...args: string[]) =>
    project.dossier(['gate', ...args]).then(({ exitCode, output }) => `${exitCode} ${output}`);
  expect(await gate('first.html')).toMatch(/^1 Gate failed.*1 test failed and is not known.*ships.*expired/s);
  expect(await gate('first.html', '--known-issues', 'all.jsonc')).toBe('0 Gate passed: 4 of 7 tests failed; 4 known\n');
  expect(await gate('damaged.html', '--known-issues', 'all.jsonc')).toMatch(/^1 .*damaged\.html is damaged/s);

  // What a run leaves if it is killed before it replaces the report.
  const run = { startedAt: Date.now(), tests: [] };
  const header = { type: 'spool', formatVersion: 1, report: 'stale.html', run, pid: 2 ** 22 + 1 };
  project.write({ 'stale.html': first, [`${SPOOLS_FOLDER}/killed/${JOURNAL}`]: JSON.stringify(header) });
  expect(await gate('stale.html', '--known-issues', 'all.jsonc')).toMatch(/^1 .*the report of an earlier run/s);
  expect(await gate('first.html', '--known-issues', 'all.jsonc')).toMatch(/^0 /);
});

test('a merge takes what is new from a baseline, and a mistake in the file still leaves a report', async () => {
  project.write({ 'wrong.jsonc': KNOWN.replace('"owner"', '"ownr"') });
  const merge = ['merge', 'dossier-report/report.html', '-o', 'merged.html', '--baseline', 'first.html'];
  const { exitCode, stdout, stderr } = await project.dossier([...merge, '--known-issues', 'wrong.jsonc']);
  expect([exitCode, stderr]).toEqual([0, expect.stringContaining('wrong.jsonc:3: "ownr" is not a key')]);
  expect(stdout).toContain('7 new problems in 9 tests; 1 fails differently; 2 still fail; 3 did not run');
  const { run } = await project.report('merged.html');
  expect(run.causes.flatMap(({ notRunIds = [] }) => notRunIds)).toHaveLength(3);
});
