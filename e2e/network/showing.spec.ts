import { readFileSync } from 'node:fs';
import { source as axeSource } from 'axe-core';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from '../harness';
import { sharedRun } from '../harness/shared-run';
import { SHOP } from './shop';

const SUITE = `import { check, expect, step, test } from './fixtures';
const load = (page, url) => page.evaluate((url) => fetch(url).then((answer) => answer.text()), url);
test.afterEach(({ request }) => request.get('/orders?tidy'));
test('refunds', async ({ request }) => {
  await step('Look', async () => check.equal((await request.get('/orders?first')).status(), 204, 'Status'));
  const data = { note: '<img src=x onerror=alert(1)>', password: 'pw' + '-1a2b3c4d5e', lines: Array(300).fill('fern') };
  const answer = await request.post('/orders?status=422&reason=too+much', { data });
  if (!answer.ok()) throw new Error('No refund');
});
test('browses', async ({ page }) => {
  await page.request.get('/orders?seed');
  await step('Open', async () => {
    await page.goto('/');
    await load(page, '/orders?routine');
    await load(page, '/orders?status=503&reason=closed');
  });
  await expect(page.getByRole('heading')).toHaveText('Thanks', { timeout: 50 });
});`;

const run = sharedRun({ ...SHOP, 'a.spec.ts': SUITE }, { options: { json: true, logs: true, zip: true } });
const open = (page, title) => page.goto(`${run.project.reportUrl()}#test=${run.report.test(title).id}`);

test('a failed API test opens with the request that led to each failure, and its response', async ({ page }) => {
  await open(page, 'refunds');
  const last = page.getByRole('region', { name: 'Last request' });
  await expect(last).toContainText(/GET http.*\/orders\?first 200 OK/);
  await page.getByRole('button', { name: /No refund/ }).click();
  await expect(last).toContainText('422 Unprocessable Entity');
  await expect(last.getByText('"note": "<img src=x onerror=alert(1)>"')).toBeInViewport();
  await expect(last.getByText('"reason": "too much"')).toBeInViewport({ ratio: 1 });
});

test('a row opens to its headers, and is copied as curl without its secret', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, 'refunds');
  await page.getByRole('treeitem', { name: /^POST \/orders\?status=422.* 422 .* \d+(\.\d)?m?s$/ }).click();
  const view = page.getByRole('region', { name: 'API request' });
  await expect(view.getByText('user-agent')).toBeVisible();
  await view.getByRole('button', { name: 'Copy as curl' }).click();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(/^curl 'http.*status=422.*-H 'content-type: application\/json'.*"password":"\[masked\]"/s);
  await page.evaluate(axeSource);
  expect(await page.evaluate(async () => (await axe.run({ runOnly: ['wcag2a', 'wcag2aa'] })).violations)).toEqual([]);
});

test("a page's routine requests are folded, and one that failed is shown once", async ({ page }) => {
  await open(page, 'browses');
  const rows = page.getByRole('treeitem');
  await expect(page.getByRole('img', { name: /^Screenshot: / }).first()).toBeVisible();
  await expect(page.getByRole('region', { name: 'Last request' })).toHaveCount(0);
  await expect(rows.filter({ hasText: '/orders' })).toHaveText([/GET \/orders\?seed 200/, /503 Service Unavailable/]);
  await rows.filter({ hasText: '2 page requests' }).click();
  await expect(rows.filter({ hasText: 'GET /orders?routine 200' })).toBeVisible();
  await page.getByRole('searchbox', { name: 'Find in steps and logs' }).fill('"reason":"closed"');
  await expect(rows).toHaveText([/Open/, /503/]);
  await rows.last().click();
  await expect(page.getByRole('region', { name: 'Page request' })).toContainText('"reason": "closed"');
});

test('the page without scripts, the printed document and the zip have the requests', async ({ browser, page }) => {
  const plain = await browser.newPage({ javaScriptEnabled: false });
  await plain.goto(run.project.reportUrl());
  await page.goto(run.project.reportUrl());
  await page.emulateMedia({ media: 'print' });
  for (const each of [plain, page]) {
    for (const text of ['"reason": "too much"', '"reason": "closed"', '2 page requests', 'GET /orders?seed'])
      await expect(each.getByText(text)).toBeVisible();
    await expect(each.locator('img[src=x]')).toHaveCount(0);
  }
  const files = unzipSync(readFileSync(run.project.path('dossier-report/report.zip')));
  const name = Object.keys(files).find((each) => each.endsWith('test-2.html'));
  await plain.setContent(strFromU8(files[name]));
  await expect(plain.getByText('GET /orders?seed')).toBeVisible();
  await expect(plain.getByText('GET /orders?routine')).toBeHidden();
  await plain.getByText('2 page requests').click();
  await expect(plain.getByText('GET /orders?routine')).toBeVisible();
  await plain.close();
});

test('results.json lists the requests, and the log has their content', () => {
  const { tests } = JSON.parse(run.project.read('dossier-report/results.json'));
  const { requests } = tests.find(({ title }) => title === 'browses').attempts[0];
  expect(requests.map(({ source, status }) => `${source} ${status}`).join()).toBe(
    'api 200,page 200,page 200,page 503,api 200',
  );
  expect(requests[0]).toEqual({
    source: 'api',
    method: 'GET',
    url: expect.stringMatching(/^http.*\?seed$/),
    status: 200,
    duration: expect.any(Number),
  });
  const name = run.project.list('dossier-report/logs', { recursive: true }).find((each) => /refunds/.test(each));
  const log = run.project.read(`dossier-report/logs/${name}`);
  expect(log).toMatch(/request: POST http.*status=422.* \[422 Unprocessable Entity, [\d.]+m?s\]\n +> user-agent: /);
  expect(log).toContain('< {"id":17,"reason":"too much"}');
  expect(log).toContain('"password":"[masked]"');
});
