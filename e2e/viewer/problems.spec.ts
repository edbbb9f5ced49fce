import { expect, test } from '../harness';
import { writeMorning } from './morning';
import { sharedReport } from './stored';

const morning = sharedReport(() => writeMorning({ passing: 450 }));
const failures = (page) => page.getByRole('region', { name: 'Failures' });
const listed = (page) => page.getByRole('region', { name: 'All tests' }).getByRole('link');
const problem = (page, name) => page.getByRole('heading', { level: 3, name }).locator('../..');
const STOCK = 'GET /api/stock answered 503';

test.use({ viewport: { width: 1400, height: 850 } });

test('The answer and eight problems are on the first screen: new, changed, the same, and known folded', async ({
  page,
}) => {
  await page.goto(morning.url);
  const answer = page.getByRole('heading', { level: 1 });
  await expect(answer).toHaveText(
    '4 new problems in 24 tests; 2 fail differently; 4 still fail; 1 known; 2 did not run',
  );
  await expect(answer).toBeInViewport({ ratio: 1 });
  await expect(failures(page).getByRole('heading', { level: 2 })).toHaveText([
    'New 4 problems in 24 tests',
    'Fails differently 2 problems in 2 tests',
    'Still failing 4 problems in 4 tests',
    'Known 1 problem in 1 test',
  ]);
  const rows = failures(page).getByRole('heading', { level: 3 });
  await expect(rows).toHaveCount(10);
  await expect(rows.nth(7).locator('..')).toBeInViewport({ ratio: 1 });
  await failures(page).getByRole('button', { name: 'Known' }).click();
  const known = problem(page, 'The gift card is empty');
  await expect(known.getByRole('link', { name: 'SHOP-12' })).toHaveAttribute('href', 'https://tracker.example/12');
  await known.getByRole('button').click();
  await expect(known).toContainText('Known issue SHOP-12 · billing · until 2999-01-31');
  await expect(known.getByRole('button', { name: 'Copy' })).toHaveCount(0);
});

test('A problem says what, why, how many and since when, and unfolds to its tests and its entry', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(morning.url);
  const stock = problem(page, STOCK);
  await expect(stock).toContainText(/Likely cause of: Button "Pay" has the text.*21 tests, and 2 that did not run/);
  await expect(problem(page, 'Log out')).toContainText('The dialog "We updated our terms" covers it.');
  const coupon = problem(page, 'Coupon');
  await expect(coupon.getByRole('link', { name: 'failing for 4 runs, since commit 4f2a9c1' })).toHaveAttribute(
    'href',
    /^https:\/\/github.com\/example\/shop\/compare\/1b7e0d30+\.\.\.4f2a9c10+$/,
  );
  await expect(coupon.getByRole('link', { name: 'issues/41' })).toBeVisible();

  await stock.getByRole('button').press('Enter');
  await expect(stock).toContainText('All 21 tests that fail have this');
  await expect(stock.locator('img')).toHaveCount(3);
  await stock.getByRole('button', { name: 'Show 20 more tests' }).click();
  await expect(stock.getByRole('link', { name: 'Did not run' })).toHaveText([/Ships/, /Bills/]);
  await coupon.getByRole('button').click();
  await coupon.getByRole('button', { name: 'Copy known-issue entry' }).click();
  await expect(coupon.getByText('Copied')).toBeVisible();
  expect(JSON.parse((await page.evaluate(() => navigator.clipboard.readText())).slice(0, -1))).toMatchObject({
    test: 'shop.spec.ts › Coupon works for a guest',
    failure: expect.stringContaining('Button "Coupon" has the text'),
  });
});

test('Mistakes in the file, expired entries and entries whose test passes are listed', async ({ page }) => {
  await page.goto((await writeMorning({ mistakes: ['known.json:9: An entry needs "issue".'] })).url);
  await expect(page.getByRole('region', { name: 'Mistakes' }).getByText('known.json:9')).toBeInViewport();
  await expect(page.getByRole('region', { name: 'Known issues to look at' }).getByRole('paragraph')).toHaveText([
    'known.json:3: SHOP-3 expired after 2020-01-31.',
    'known.json:4: SHOP-7 may be fixed: its test passes again.',
  ]);
});

test('Without history nothing is called new, and a run that passes has no list of problems', async ({ page }) => {
  await page.goto((await writeMorning({ history: false })).url);
  await expect(failures(page).getByRole('heading', { level: 2 })).toHaveText(['Failures 10 problems in 30 tests']);
  await expect(page.getByRole('main')).not.toContainText(/new|since/i);
  await page.goto((await writeMorning({ problems: 0 })).url);
  await expect(listed(page).first()).toBeInViewport();
  await expect(failures(page)).toHaveCount(0);
});

test('What the page shows can be searched, and a problem has an address', async ({ page }) => {
  await page.goto(morning.url);
  for (const [query, count] of Object.entries({
    'Checkout › Pays': 21,
    '"checkout.spec.ts:1 › Checkout · chromium"': 1,
    'pages/shop.ts:102': 1,
    'owner:payments': 23,
    'owner:"web shop"': 450,
    'owner:billing': 1,
    '"answered 503"': 23,
    '"updated our terms"': 3,
    'SHOP-12': 1,
    'issue:shop-12': 1,
    '"failing for 2 runs"': 2,
    'fails differently': 2,
    's:new': 24,
    's:changed s:same': 6,
    's:failing !s:known': 30,
    's:known': 1,
  })) {
    await page.getByRole('searchbox').fill(query);
    await expect(page.getByRole('status'), query).toHaveText(new RegExp(`^${count} of`));
  }
  await expect(problem(page, 'The gift card is empty')).toBeVisible();
  await page.keyboard.press('Escape');
  await problem(page, STOCK).getByRole('button').click();
  const address = await page.getByRole('link', { name: 'Only this problem' }).getAttribute('href');
  await page.goto('about:blank');
  await page.goto(morning.url + address);
  await expect(failures(page).getByRole('heading', { level: 3 })).toHaveText([new RegExp(STOCK)]);
  await expect(listed(page)).toHaveCount(23);
});

const WAYS_BACK = {
  Back: (page) => page.goBack(),
  Esc: (page) => page.keyboard.press('Escape'),
  'reload, then Back': (page) => page.reload().then(() => page.goBack()),
  'Esc, then reload': async (page) => {
    await page.keyboard.press('Escape');
    await expect(page.getByRole('navigation', { name: 'Views of the run' })).toBeAttached();
    await page.reload();
  },
};

async function expectToReturn(page, link) {
  const top = async () => (await link.boundingBox())?.y;
  await link.evaluate((element) => element.scrollIntoView({ block: 'center' }));
  for (const [way, goBack] of Object.entries(WAYS_BACK)) {
    await link.click({ trial: true });
    const before = await top();
    await link.click();
    await expect(page.getByRole('button', { name: 'Copy rerun command' })).toBeVisible();
    await goBack(page);
    await expect(link, way).toBeFocused();
    await expect.poll(top, way).toBeCloseTo(before, -1);
  }
}

test('Back, Esc and a reload return to the same place among unfolded problems, and in another tab', async ({
  page,
}) => {
  await page.goto(morning.url);
  await problem(page, STOCK).getByRole('button').click();
  await page.getByRole('button', { name: 'Show 20 more tests' }).click();
  await expectToReturn(page, failures(page).getByRole('link', { name: 'Pays with card 17' }));
  await page.getByRole('link', { name: 'Slowest' }).click();
  await page.getByRole('button', { name: /more tests/ }).click();
  await expectToReturn(page, page.getByRole('link', { name: 'Browses 20 ' }));
});

test('Back, Esc and a reload return to a row far down 450 on a phone, below a folded group', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(morning.url);
  const group = page.getByRole('button', { name: 'browsing-part-1.spec.ts' });
  await page.getByLabel('Group by').scrollIntoViewIfNeeded();
  await group.click();
  const link = page.getByRole('link', { name: 'Browses 400 ' });
  await expect(async () => {
    await page.evaluate(() => scrollBy(0, 1_500));
    await expect(link).toBeAttached({ timeout: 200 });
  }).toPass({ intervals: [0], timeout: 30_000 });
  await expectToReturn(page, link);
  await page.getByLabel('Group by').scrollIntoViewIfNeeded();
  await expect(group).toHaveAttribute('aria-expanded', 'false');
});

test('After j on the page of a test, Esc unfolds the problem of the test that was seen last', async ({ page }) => {
  await page.goto(morning.url);
  await failures(page).getByRole('link', { name: 'Pays with card 1' }).click();
  for (let card = 2; card <= 6; card++) {
    await page.keyboard.press('j');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(`Pays with card ${card}`);
  }
  await page.keyboard.press('Escape');
  await expect(failures(page).getByRole('link', { name: 'Pays with card 6' })).toBeFocused();
});

test('Grouped by owner on a phone, the file and the project are whole', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(`${morning.url}#group=owner&q=browses`);
  const where = listed(page).first().getByText('catalogue/browsing-part-1.spec.ts · Mobile Safari');
  await expect(where).toBeInViewport({ ratio: 1 });
  expect(await where.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
});
