// How fast these are is for the benchmark. Here: that they work, and that the page draws only a little of them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../harness';
import { INSTALLED } from '../harness/install';
import { writeSample } from './sample';
import { failure, log, StoredRun, serving, step } from './stored';

const FEW_ELEMENTS = 6_000;

const elements = (page) => page.locator('main *').count();

async function expectAtEnd(page, last) {
  await expect(async () => {
    await page.evaluate(() => scrollTo(0, document.documentElement.scrollHeight));
    await expect(last).toBeInViewport({ timeout: 500 });
  }).toPass();
  expect(await elements(page)).toBeLessThan(FEW_ELEMENTS);
}

test('10,000 tests scroll, search and open, and the plain view says how many it lists', async ({ page, browser }) => {
  const run = new StoredRun();
  const [passed, failed] = [await run.attempt(), await run.attempt({ failures: [failure('Out of stock')] })];
  for (let n = 1; n <= 10_000; n++) {
    const attempt = { ...(n % 10 === 5 ? failed : passed), worker: n % 4, startedAt: passed.startedAt + n * 250 };
    run.add(`Case ${n}`, [attempt], { file: `part-${Math.ceil(n / 100)}.spec.ts` });
  }
  const { url } = await run.write();
  await page.goto(url);
  await expect(page.getByRole('region', { name: 'Failures' })).toContainText('1 problem in 1,000 tests');
  const last = page.getByRole('link', { name: 'Case 10000' });
  await expectAtEnd(page, last);
  await last.click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Case 10000');
  await page.goBack();
  await expect(last).toBeInViewport();
  await page.getByRole('searchbox').fill('"case 7777"');
  await expect(page.getByRole('region', { name: 'All tests' }).getByRole('link')).toHaveText([/Case 7777/]);
  await page.goto(`${url}#view=timeline`);
  await expect(page.getByText('Worker 4')).toBeVisible();
  expect(await elements(page)).toBeLessThan(FEW_ELEMENTS);

  const plain = await browser.newPage({ javaScriptEnabled: false });
  await plain.goto(url);
  await expect(plain.getByText('This view lists')).toContainText(['200 of 1,000 failed', '2,000 of 10,000 tests']);
  await plain.close();
});

test('500,000 log lines in one test scroll, filter and search', async ({ page }) => {
  const run = new StoredRun();
  const lines = Array.from({ length: 500_000 }, (_, n) => log(`Line ${n + 1}.`, n === 333_332 ? 'error' : 'info'));
  run.add('Chatty', [await run.attempt({ body: [step('Talk', lines)] })]);
  await page.goto(`${(await run.write()).url}#test=t1`);
  const rows = page.getByRole('treeitem');
  await expect(rows.nth(1)).toContainText('Line 1.', { timeout: 60_000 });
  await expectAtEnd(page, page.getByText('Line 500000.'));
  await page.getByLabel('Log level').selectOption('Errors only');
  await expect(rows).toHaveText([/Talk/, /Line 333333\./]);
  await page.getByLabel('Log level').selectOption('All logs');
  await page.getByLabel('Find in steps and logs').fill('line 250000');
  await expect(rows).toHaveText([/Talk/, /Line 250000\./]);
  await rows.last().click();
  await page.getByLabel('Find in steps and logs').clear();
  await expect(page.getByRole('treeitem', { name: 'Line 250001.' })).toBeInViewport();
});

test('The list is on screen before the rest of the file has come, and a test waits for its steps', async ({ page }) => {
  const html = readFileSync((await writeSample()).path, 'utf8');
  const middle = html.indexOf('<main>');
  let sendRest = () => {};
  const respond = (_, response) => {
    response.writeHead(200, { 'content-type': 'text/html' }).write(html.slice(0, middle));
    sendRest = () => response.end(html.slice(middle));
  };
  await serving(respond, async (url) => {
    await page.goto(url, { waitUntil: 'commit' });
    await page.getByRole('link', { name: 'A guest pays' }).first().click();
    await expect(page.getByText('Loading the steps…')).toBeVisible();
    sendRest();
    await expect(page.getByAltText('Screenshot: Total')).toBeVisible();
    await expect(page.getByRole('alert')).toHaveCount(0);
  });
});

test("The viewer's code and styles are under 230 KB, and cannot end their elements early", () => {
  const bundle = ['js', 'css'].map((kind) => readFileSync(join(INSTALLED, `dist/report-template/viewer.${kind}`)));
  expect(Buffer.concat(bundle).length).toBeLessThan(230_000);
  expect(bundle.join('').match(/<\/script|<\/style|<script|\r/gi)).toBeNull();
});
