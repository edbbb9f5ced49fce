import { expect, test } from '../harness';
import { writeSample } from './sample';
import { failure, StoredRun, sharedReport } from './stored';

const sample = sharedReport(writeSample);
const listed = (page) => page.getByRole('region', { name: 'All tests' }).getByRole('link');
const searchBox = (page) => page.getByRole('searchbox', { name: 'Search tests' });

test('The summary gives the verdict, counts, checks, notes, logo and metadata', async ({ page }) => {
  await page.goto(sample.url);
  await expect(page).toHaveTitle('Shop, nightly');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('3 of 8 tests failed; 1 did not run');
  const summary = page.getByRole('region', { name: 'Summary' });
  await expect(summary.getByRole('button')).toHaveText([
    ...['Error 1', 'Failed 2', 'Flaky 1', 'Blocked 1', 'Not run 1', 'Passed 2'],
    ...['Newly failing 1', 'Fixed 1', 'Often flaky 1'],
  ]);
  await expect(summary).toContainText(/7\/10 checks passed · 9 Mar 2026.* took 1m 5s/);
  await expect(summary.getByText('Shard 3 of 3 is missing.')).toBeVisible();
  await expect(summary.getByRole('link')).toHaveAttribute('href', 'https://ci.example/12');
  await expect(page.getByRole('img', { name: 'Logo' })).not.toHaveJSProperty('naturalWidth', 0);
  await summary.getByText('About this run').click();
  await expect(summary.getByText('runner-7')).toBeVisible();
  expect(await page.content()).not.toContain('This is the plain view');
});

test('Failures come first, the commonest cause on top, with values and a thumbnail', async ({ page }) => {
  await page.goto(sample.url);
  const failures = page.getByRole('region', { name: 'Failures' });
  await expect(failures).toContainText('2 problems in 3 tests');
  await expect(failures.getByRole('heading', { level: 3 })).toHaveText([/The total of order/, 'TypeError: no basket']);
  const tests = failures.getByRole('link', { name: '.spec.ts' });
  await expect(tests).toHaveText([/guest.*Expected 42 Actual 41/, /member.*Actual 40/, /basket/]);
  await expect(failures.locator('img')).toHaveCount(2);
  await expect(page.getByRole('region', { name: 'Passed on a retry' })).toContainText(/no basket.*Search recovers/);
});

test('Counts are filters that add up, live in the address, and that Back undoes', async ({ page }) => {
  await page.goto(sample.url);
  await page.getByRole('button', { name: 'Blocked 1', exact: true }).click();
  await expect(listed(page)).toHaveText([/The wallet pays.*Blocked.*The sandbox is down/]);
  await page.getByRole('button', { name: 'Fixed 1' }).click();
  await page.reload();
  await expect(searchBox(page)).toHaveValue('s:blocked s:fixed');
  await expect(listed(page)).toHaveText([/Rail A/, /wallet/]);
  await page.goBack();
  await expect(listed(page)).toHaveCount(1);
  await page.goBack();
  await expect(listed(page)).toHaveCount(8);
});

test('Search covers titles, files, tags, projects, properties and failure messages', async ({ page }) => {
  await page.goto(sample.url);
  await page.keyboard.press('/');
  await expect(searchBox(page)).toBeFocused();
  for (const [query, titles] of Object.entries({
    'GUEST pays': [/guest/],
    'basket.spec': [/basket/],
    '@smoke': [/guest/, /member/],
    'p:mobile': [/basket/],
    'sn-77': [/Rail B/],
    'SHOP-1': [/guest/, /member/],
    '"order 4000"': [/member/],
    's:failing !@smoke': [/basket/],
  })) {
    await searchBox(page).fill(query);
    await expect(listed(page), query).toHaveText(titles);
  }
  await searchBox(page).fill('zebra');
  await expect(page.getByText('No test matches zebra')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(listed(page)).toHaveCount(8);
});

test('Tests are grouped by file, project, tag, owner or component, and a group folds', async ({ page }) => {
  await page.goto(sample.url);
  const groups = page.getByRole('region', { name: 'All tests' }).getByRole('heading', { level: 3 });
  await expect(groups).toContainText(['basket.spec.ts', 'shop.spec.ts']);
  for (const [grouping, names] of Object.entries({
    project: ['desktop', 'Mobile Safari', 'No project'],
    tag: ['@smoke', '@smoke-slow', 'No tag'],
    owner: ['payments', 'No owner'],
    component: ['cart', 'No component'],
  })) {
    await page.getByLabel('Group by').selectOption(grouping);
    await expect(groups).toHaveText(names.map((name) => new RegExp(`^${name} `)));
  }
  await page.getByRole('button', { name: 'No component' }).click();
  await expect(listed(page)).toHaveCount(2);
});

test('j, k, Enter, Esc and ? get around without a mouse', async ({ page }) => {
  await page.goto(sample.url);
  const title = page.getByRole('heading', { level: 1 });
  for (const key of ['j', 'j', 'j', 'k', 'Enter']) await page.keyboard.press(key);
  await expect(title).toHaveText('A member pays');
  expect(page.url()).toMatch(/#test=t3$/);
  await page.keyboard.press('j');
  await expect(title).toHaveText('The basket loads');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Next and previous test');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(title).toHaveText('The basket loads');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('link', { name: 'The basket loads' }).first()).toBeFocused();
});

test('The timeline has a lane per worker and shard, and the slowest come first', async ({ page }) => {
  await page.goto(`${sample.url}#view=timeline`);
  await expect(page.getByRole('group', { name: 'Worker 2' }).getByRole('link')).toHaveAccessibleName(/Rail A · 5.0s/);
  await expect(page.getByRole('group', { name: 'Shard 2, worker 1' })).toContainText('Rail B');
  await page.getByRole('link', { name: 'Slowest' }).click();
  await expect(page.getByRole('region', { name: 'Slowest tests' }).getByRole('link').first()).toHaveText(
    /Rail A.*5.0s/,
  );
  await expect(page.getByRole('region', { name: 'Slowest steps' })).toContainText('Open the cart');
});

test('Measurements have a table, and a plot of the cases against their limits', async ({ page }) => {
  await page.goto(`${sample.url}#view=measurements`);
  const cells = page.getByRole('row', { name: 'Voltage' }).getByRole('cell');
  await expect(cells).toHaveText(['3.2 to 3.4 V', '2', '3.3 V', '3.4 V', '3.5 V', '1']);
  const plot = page.getByRole('img', { name: 'Voltage: 2 values against their limits' });
  const top = async (text) => (await plot.getByText(text).locator('..').boundingBox()).y;
  expect(await top('Rail B: 3.5 V')).toBeLessThan(await top('Rail A: 3.3 V'));
  await page.getByText('2 values').click();
  await expect(page.getByRole('row', { name: 'Rail B' })).toContainText('3.5 V Outside, does not count');
});

test('History marks tests, lists their recent verdicts, and plots runs up to this one', async ({ page }) => {
  await page.goto(sample.url);
  const guest = listed(page).filter({ hasText: 'A guest pays' });
  await expect(guest).toContainText('Newly failing');
  await expect(guest.getByRole('img', { name: 'Earlier runs, oldest first: Passed, Flaky' })).toBeVisible();
  await page.getByRole('link', { name: 'History' }).click();
  for (const name of [
    'Pass rate over 3 runs, from 100% to 50%',
    'Duration over 3 runs, from 50.0s to 1m 5s',
    'Voltage over 3 runs, from 3.2 V to 3.4 V',
  ])
    await expect(page.getByRole('img', { name })).toBeVisible();
});

test('The theme follows the system until the reader switches it', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(sample.url);
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await page.getByRole('button', { name: 'Switch between light and dark' }).click();
  await page.reload();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'light');
});

test('An error outside tests is on the first screen, and each empty view says what to do', async ({ page }) => {
  const errors = [failure('Error: the web server did not start\nPort 80 is taken', { kind: 'error' })];
  const { url } = await new StoredRun().write({ verdict: 'error', errors });
  await page.goto(url);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('No tests ran, with 1 error outside tests');
  await expect(page.getByText('Port 80 is taken')).toBeInViewport({ ratio: 1 });
  await expect(page.getByText('No test ran, because of the error above.')).toBeVisible();
  await page.getByRole('link', { name: 'History' }).click();
  await expect(page.getByText("Set the reporter's history option")).toBeVisible();
  for (const [hash, text] of Object.entries({
    'view=measurements&q=guest': 'These tests measured nothing',
    'test=t8': 'This test did not start',
    'test=%zz': 'This report has no such test',
    'view=__proto__&group=constructor&attempt=-1': 'All tests',
    'test=t2&at=9999&attempt=7': 'Review the cart',
  })) {
    await page.goto(`${sample.url}#${hash}`);
    await expect(page.getByRole('main')).toContainText(text);
  }
});

test("Times are in the reader's zone, which is named", async ({ browser }) => {
  for (const [timezoneId, text] of Object.entries({
    UTC: '9 Mar 2026, 14:30 UTC ·',
    'Asia/Kolkata': '9 Mar 2026, 20:00 UTC+5:30 ·',
    'Pacific/Honolulu': '9 Mar 2026, 04:30 UTC-10 ·',
  })) {
    const page = await browser.newPage({ timezoneId });
    await page.goto(sample.url);
    await expect(page.getByText(text)).toBeVisible();
    await page.close();
  }
});

test("Typing a search on a test's page goes to the list, and keeps the caret", async ({ page }) => {
  await page.goto(sample.url);
  await page.getByRole('link', { name: 'A guest pays' }).first().click();
  await expect(page.getByRole('tree')).toBeVisible();
  await page.keyboard.type('/guest');
  await expect(searchBox(page)).toHaveValue('guest');
  await expect(listed(page)).toHaveText([/A guest pays/]);
});

test('A long description does not push the failure off the first screen', async ({ page }) => {
  const run = new StoredRun();
  run.add('Wordy', [await run.attempt({ failures: [failure('Out of stock')] })], {
    description: '- Step\n'.repeat(90),
  });
  await page.goto(`${(await run.write()).url}#test=t1`);
  await expect(page.getByText('Out of stock')).toBeInViewport();
});
