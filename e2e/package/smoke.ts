// A little of everything that leans on Playwright's insides, for any version of Playwright.
import { expect, test } from '../harness';
import { colourAt, entriesOf, outline } from '../harness/shared-run';

const SPEC = `
const paint = (page, colour) => page.setContent('<body style="background:' + colour + '">');
test('steps', async ({ page, step, check, log }) => {
  await step('Outer', async () => {
    await test.step('Blue', () => paint(page, 'blue'));
    await step('Red', async () => { await paint(page, 'red'); await check.equal(1, 2, 'Count') });
  });
  await Promise.all(['A', 'B'].map((name) => step(name, async () => { await page.title(); log.info(name) })));
});
test('soft expect', async ({ page }) => {
  await paint(page, 'lime');
  await expect.soft(page.locator('body')).toHaveText('Hello', { timeout: 50 });
  await paint(page, 'blue');
});
test('anyOf', () => step.anyOf('Pay', { card: () => { expect.soft(1).toBe(2) }, cash: () => check.ok(true, 'Paid') }));
test('toPass', async () => { let tries = 0; await expect(() => check.equal(++tries, 2)).toPass({ intervals: [1] }) });
test.extend({ base: ({}, use) => use(1) }).each([1, 2])('row %s', ({ base }, row) => check.equal(row, base));
test('crash', () => step.soft('Soft', () => null.length));
test('timeout', () => { test.setTimeout(300); return step('Hangs', () => new Promise(() => {})) });
test('outcome', () => report.outcome('blocked'));
test.describe(() => {
  test.describe.configure({ retries: 1 });
  test('retry', ({}, { retry }) => check.equal(retry, 1));
});
test('requests', async ({ page, request }) => {
  const server = require('node:http').createServer((_, answer) => answer.writeHead(404, { 'content-type': 'text/html' }).end('Gone'));
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const url = 'http://127.0.0.1:' + server.address().port;
  await request.post(url, { data: { id: 17 } });
  await page.goto(url);
  server.close();
});
test('locators', async ({ page }) => {
  await page.setContent('<button>Sign in</button><p hidden>Paid</p><iframe name="card" srcdoc="<a href=#>Help</a>"></iframe>');
  for (const missing of [page.getByRole('button', { name: 'Log in' }), page.getByText('Paid'), page.getByRole('link', { name: 'Help' })])
    await expect.soft(missing).toBeVisible({ timeout: 50 });
});`;
const VERDICTS = {
  steps: 'failed',
  'soft expect': 'failed',
  anyOf: 'passed',
  toPass: 'passed',
  'row 1': 'passed',
  'row 2': 'failed',
  crash: 'error',
  timeout: 'timed-out',
  outcome: 'blocked',
  retry: 'flaky',
  requests: 'passed',
  locators: 'failed',
};
const OUTPUTS = { json: 'results.json', junit: 'junit.xml', markdown: 'summary.md', logs: 'logs', zip: 'report.zip' };

async function expectTrue(report) {
  expect(Object.fromEntries(report.run.tests.map(({ title, verdict }) => [title, verdict]))).toEqual(VERDICTS);
  expect(report.test('row 2')).toMatchObject({ file: 'smoke.spec.ts', line: 17 });
  expect(report.test('retry').attempts.map(({ verdict }) => verdict)).toEqual(['failed', 'passed']);

  const steps = await report.detail('steps');
  expect(outline(steps.body)).toEqual([
    '1 Outer: failed',
    '  1.1 Blue: passed',
    '  1.2 Red: failed',
    '    check Count: failed',
    '2 A: passed',
    '  log A',
    '3 B: passed',
    '  log B',
  ]);
  expect(steps.failures).toMatchObject([{ expected: '2', actual: '1', location: { line: 6 } }]);
  const blue = entriesOf('step', steps).find(({ title }) => title === 'Blue');
  expect(await colourAt(report, entriesOf('screenshot', [blue]).at(-1))).toBe('blue');

  const { failures } = await report.detail('soft expect');
  expect(failures).toMatchObject([{ kind: 'assertion', location: { line: 12 } }]);
  expect(await colourAt(report, failures[0].screenshot)).toBe('lime');
  expect(outline((await report.detail('anyOf')).body)).toContain('  1.1 card: failed (tolerated)');
  expect(outline((await report.detail('timeout')).body)).toEqual(['1 Hangs: timed-out']);
  expect((await report.detail('locators')).failures.map(({ explanation }) => explanation)).toMatchObject([
    { kind: 'renamed', locator: "getByRole('button', { name: 'Sign in' })", marks: [{ outline: { x: 8 } }] },
    { kind: 'hidden' },
    { summary: 'It is in the frame "card".' },
  ]);
  expect((await report.detail('requests')).requests).toMatchObject([
    { source: 'api', status: 404, requestBody: { text: '{"id":17}' }, responseBody: { text: 'Gone' } },
    { source: 'page', status: 404, responseBody: { text: 'Gone' } },
  ]);
}

/** Runs the smoke suite in a project, and gives the version of Playwright that the report names. */
export async function smoke(project, browserOptions = {}) {
  const use = { viewport: { width: 320, height: 200 }, dossier: { outcomes: { blocked: { countsAs: 'skip' } } } };
  const options = Object.fromEntries(Object.keys(OUTPUTS).map((name) => [name, true]));
  project
    .write({ 'smoke.spec.ts': SPEC })
    .configure({ use: { ...use, ...browserOptions }, options, reporters: [['blob']] });
  const { exitCode, output } = await project.run();
  expect(exitCode, output).toBe(1);
  const report = await project.report();
  await test.step('directly', () => expectTrue(report));
  expect(Object.values(OUTPUTS).filter((name) => !project.has(`dossier-report/${name}`))).toEqual([]);

  project.configure({ options: { outputFile: 'merged.html' } });
  await project.playwright(['merge-reports', '--config=playwright.config.ts', 'blob-report']);
  await test.step('through a merged blob', async () => expectTrue(await project.report('merged.html')));
  await project.close();
  return report.run.metadata.find(({ name }) => name === 'Playwright').value;
}
