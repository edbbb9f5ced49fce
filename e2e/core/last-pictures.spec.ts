// Moments that are easy to miss: the end of a wait, and pages that go away without a call to the browser.
import { expect, test } from '../harness';
import { colourAt, entriesOf, sharedRun } from '../harness/shared-run';

const HEAD = `import { chromium, expect } from '@playwright/test';
import { createServer } from 'node:http';
import { step, test } from 'playwright-dossier';
const paint = (page, colour) => page.evaluate((colour) => { document.documentElement.style.background = colour }, colour);`;

const files = {
  'waits.spec.ts': `${HEAD}
async function save(page, wait) {
  await page.setContent('<html style="background: red"><h1>Order</h1><p>Saving</p>');
  await expect(page.locator('h1'), 'Heading').toBeVisible();
  // This call waits for the screenshots so far. The page then changes by itself.
  await page.evaluate(() => { setTimeout(() => { document.querySelector('p').textContent = 'Saved'; document.documentElement.style.background = 'lime' }, 600) });
  await wait(page);
  await expect(page.locator('h1'), 'At once').toBeVisible();
  await paint(page, 'blue');
}
const text = (page) => page.locator('p').textContent();
const saved = (page) => expect(page.locator('p'), 'Saved').toHaveText('Saved');
test('locator', ({ page }) => save(page, saved));
test('negated', ({ page }) => save(page, () => expect(page.getByText('Saving'), 'Saved').not.toBeVisible()));
test('poll', ({ page }) => save(page, () => expect.poll(() => text(page), 'Saved').toBe('Saved')));
test('toPass', ({ page }) => save(page, () => expect(async () => expect(await text(page)).toBe('Saved'), 'Saved').toPass()));
test('after a wait', ({ page }) => save(page, () => page.getByText('Saved').waitFor().then(() => saved(page))));
test('in a step', ({ page }) => step('Step', () => save(page, saved)));
test.describe(() => {
  test.use({ dossier: { screenshots: 'all' } });
  test('in a step, with all', ({ page }) => step('Step', () => save(page, saved)));
});`,
  'reuse.spec.ts': `${HEAD}
test.use({ reuseContext: true });
test.afterEach(({ page }) => step('Tidy', () => paint(page, 'blue')));
for (const colour of ['red', 'lime']) test('reused ' + colour, ({ page }) => step('Paint', () => paint(page, colour)));`,
  'gone.spec.ts': `${HEAD}
test.fail('connected', async () => {
  const server = await chromium.launchServer({ host: '127.0.0.1' });
  const browser = await chromium.connect(server.wsEndpoint());
  try {
    const page = await browser.newPage();
    await paint(page, 'red');
    await expect(page.locator('h1'), 'Heading').toBeVisible({ timeout: 50 });
  } finally {
    await browser.close();
    await server.close();
  }
});
test('downloads', async ({ driver, page }) => {
  const server = createServer(({ url }, response) => {
    if (url === '/') response.setHeader('content-type', 'text/html').end('<html style="background: lime"><a href="/file" target="_blank">Tab</a> <a href="/file">Here</a>');
    else if (url === '/file') response.setHeader('content-disposition', 'attachment').end('a,b');
    else response.writeHead(204).end();
  });
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  await page.goto('http://127.0.0.1:' + server.address().port);
  for (const name of ['Tab', 'Here'])
    await step(name, () => Promise.all([page.waitForEvent('download'), driver.page.getByText(name).click()]));
  await page.evaluate(() => fetch('/nothing').then(() => {}));
  server.close();
});`,
};
const run = sharedRun(files, { use: { viewport: { width: 200, height: 150 } } });

async function picturesOf(title) {
  const detail = await run.report.detail(title);
  expect(entriesOf('note', detail)).toEqual([]);
  const described = async (each) => `${each.title}: ${await colourAt(run.report, each)}`;
  return Promise.all(entriesOf('screenshot', detail).map(described));
}

test('the suite passes', () => expect(run.result.exitCode, run.result.output).toBe(0));

test('an assertion that had to wait has its own picture, and the next one that passes at once has none', async () => {
  for (const title of ['locator', 'negated', 'poll', 'toPass', 'after a wait'])
    expect(await picturesOf(title), title).toEqual(['Heading: red', 'Saved: lime', 'End of the test: blue']);
});

test('inside a step it has one only if actions have', async () => {
  const ends = ['Step: blue', 'End of the test: blue'];
  expect(await picturesOf('in a step')).toEqual(ends);
  expect(await picturesOf('in a step, with all')).toEqual(['Set the content of the page: red', 'Saved: lime', ...ends]);
});

test('a reused context keeps the last pictures of each test', async () => {
  for (const colour of ['red', 'lime'])
    expect(await picturesOf(`reused ${colour}`)).toEqual([
      `Paint: ${colour}`,
      `End of the test: ${colour}`,
      'Tidy: blue',
    ]);
});

test('a connected browser that is closed in finally still gives the picture of the failure', async () => {
  const [{ screenshot }] = (await run.report.detail('connected')).failures;
  expect(await colourAt(run.report, screenshot)).toBe('red');
});

test("a tab that becomes a download shows its opener, and neither it nor an empty answer is the browser's error", async () => {
  expect(await picturesOf('downloads')).toEqual(['Tab: lime', 'Here: lime', 'End of the test: lime']);
  expect(entriesOf('log', await run.report.detail('downloads'))).toEqual([]);
});
