import sharp from 'sharp';
import { readJson } from '../../src/store/blobs';
import { readPicture } from '../../src/store/frames/decoder';
import { expect, test } from '../harness';
import { entriesOf, sharedRun } from '../harness/shared-run';

const SPEC = `
const checkTotal = (total) => check.equal(total, '€42', 'Total');
/** Pays **without** an account. */
test('A guest pays', about({ owner: 'payments', tag: 'smoke', links: [{ url: 'https://tracker.example/7', label: 'SHOP-7' }] }), async ({ page }) => {
  report.property('Order', 'FH-1');
  await step('Open the cart', async () => {
    await page.setContent('<body>' + Array.from({ length: 90 }, (_, n) => '<p>Line ' + n + ' of the cart ' + '#'.repeat(n)).join('') + '<input style="position:fixed;top:9px">');
    log.debug('Cache is cold');
    log.warn('\\u001b[31mSlow\\u001b[39m reply', { ms: 900 });
    await check.ok(true, 'Cart is there');
  }, { params: { user: 'guest' }, description: 'From the *menu*' });
  await step('Type a coupon', () => page.getByRole('textbox').fill('WINTER'));
  await step('Scroll', () => page.evaluate(() => scrollTo(0, 137)));
  await step('Review', () => step('Totals', async () => {
    await checkTotal('€41');
    await check.equal({ a: 1, b: 2 }, { a: 1, b: 3 }, { title: 'Items', context: { cart: 9 } });
  }));
  await expect(page.getByRole('textbox')).toHaveValue('SUMMER', { timeout: 200 });
});
test('Excused', async () => {
  await check.equal({ n: 1 }, { n: 2 }, { title: 'Stock', knownIssue: 'SHOP-9' });
  await check.ok(true, { title: 'Price', knownIssue: 'SHOP-8' });
  await step.anyOf('Confirmed', { dialog: () => expect(1).toBe(2), banner: () => check.fail('No banner'), page: () => {} });
  await step.each([1, 2, 3], 'Row %s', () => {}, { keep: 'failures' });
  await check.measure('Voltage', 3.3, { min: 3.2, max: 3.4, unit: 'V' });
  await check.measureAll('Ripple', [1, 9, 2], { max: 5, knownIssue: 'HW-1' });
  await step.skip('By voice', 'No microphone');
  report.outcome('review', 'Read the wording');
});
test.describe(() => {
  test.describe.configure({ retries: 1 });
  test('Flaky', async ({}, { retry }) => { await check.equal(retry, 1, 'Second time'); });
});
test('Broken', async () => { test.fail(); undefined.length; });
test.describe(() => {
  test.afterEach(() => { throw new Error('Cannot clean up'); });
  test('Bad hook', async () => {});
});
test.each(["it's $5 (a+b)", "it's $5 (a+b) too"])('Row %s', async () => {});
`;

const shared = sharedRun(
  { 'shop.spec.ts': SPEC },
  {
    projects: [{ name: 'big screen' }],
    use: { dossier: { outcomes: { review: { label: 'Needs review', countsAs: 'pass' } } } },
  },
);

const open = (page, title) => page.goto(`${shared.project.reportUrl()}#test=${shared.report.test(title).id}`);
const row = (page, name) => page.getByRole('treeitem', { name });
const stage = (page) => page.getByRole('region', { name: 'Selection' });
const large = (page) => page.getByRole('button', { name: 'Enlarge the screenshot' }).getByRole('img');

async function copied(page, name) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.getByRole('button', { name }).click();
  await expect(page.getByRole('button', { name: 'Copied' })).toBeVisible();
  return page.evaluate(() => navigator.clipboard.readText());
}

test('A failed test opens on what failed, its values and the page at that moment, with no request', async ({
  page,
}) => {
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await open(page, 'A guest pays');
  const failures = page.getByRole('region', { name: 'Failures' });
  await expect(failures.getByRole('heading')).toHaveText([
    /^1 Total .*Review › Totals/,
    /^2 Items/,
    /^3 The textbox has the value/,
  ]);
  for (const value of ['€42', '€41', 'SUMMER', 'WINTER'])
    await expect(failures.getByText(value).filter({ visible: true }).last()).toBeInViewport({ ratio: 1 });
  await expect(page.getByAltText('Screenshot: Total', { exact: true })).toBeInViewport({ ratio: 1 });
  await expect(stage(page).getByRole('figure', { name: 'At shop.spec.ts:2' })).toContainText('check.equal(total');
  await expect(stage(page).getByRole('figure', { name: 'Called from shop.spec.ts:15' })).toContainText("'€41'");
  await expect(page.getByRole('treeitem', { selected: true })).toContainText(/Total.*Failure 1/);
  await failures.getByRole('button', { name: 'Items' }).click();
  await expect(failures).toContainText(/- +b: 3\s+\+ +b: 2.*cart9/s);
  await expect(large(page)).toHaveAccessibleName('Screenshot: Items');
  expect(requests).toHaveLength(1);
});

test('It tells its description, properties, links, parameters and counts', async ({ page }) => {
  await open(page, 'A guest pays');
  await expect(page.getByRole('strong')).toHaveText('without');
  await expect(page.getByRole('main')).toContainText('big screen · 1/3 checks passed · 0/1 assertion passed');
  await expect(page.getByRole('main')).toContainText('OrderFH-1Ownerpayments');
  await expect(page.getByRole('link', { name: 'SHOP-7' })).toHaveAttribute('href', 'https://tracker.example/7');
  await row(page, 'Open the cart').click();
  await expect(stage(page)).toContainText(/From the menu.*user.*guest/);
  await page.getByRole('link', { name: '@smoke' }).click();
  await expect(page.getByRole('status')).toHaveText('1 of 7 tests matches');
});

test('Checks and coloured log lines sit in their step, and the routine is folded away until asked for', async ({
  page,
}) => {
  await open(page, 'A guest pays');
  const rows = page.getByRole('treeitem');
  await expect(rows).toContainText([/Setup/, /1 Open the cart/, /Cache is cold/, /Slow reply { ms: 900 }/, /is there/]);
  await expect(page.getByText('Slow', { exact: true })).toHaveCSS('color', 'rgb(184, 31, 45)');
  await expect(row(page, /Fixture|Fill/)).toHaveCount(0);
  await page.getByLabel('Playwright calls').check();
  await expect(row(page, 'Fill')).toBeVisible();
  await row(page, 'Setup').click();
  await expect(row(page, 'Fixture "page"')).toBeVisible();
  await page.getByLabel('Log level').selectOption('Warnings and up');
  await expect(row(page, /Cache is cold|Slow/)).toHaveText([/Slow/]);
  await page.getByLabel('Find in steps and logs').fill('€41');
  await expect(rows).toHaveText([/4 Review/, /4.1 Totals/, /checkTotal/, /^Total/]);
  await open(page, 'Bad hook');
  await expect(row(page, 'afterEach')).toContainText('Failure 1: Cannot clean up');
});

test('Arrow keys walk the steps, the picture follows, and the address keeps the place', async ({ page }) => {
  await open(page, 'A guest pays');
  await row(page, 'Open the cart').click();
  await expect(large(page)).toHaveAccessibleName('Screenshot: Open the cart');
  await page.keyboard.press('ArrowLeft');
  await expect(row(page, 'Cache is cold')).toBeHidden();
  await page.keyboard.press('ArrowDown');
  await expect(large(page)).toHaveAccessibleName('Screenshot: Type a coupon');
  await page.keyboard.press(']');
  await expect(page.getByRole('treeitem', { selected: true })).toContainText('3 Scroll');
  await page.reload();
  await expect(large(page)).toHaveAccessibleName('Screenshot: Scroll');
});

test("Each screenshot's source is the whole picture, pixel for pixel, however it is stored", async ({ page }) => {
  await open(page, 'A guest pays');
  const { report } = shared;
  const screenshots = entriesOf('screenshot', await report.detail('A guest pays')).slice(0, 3);
  const frames = await Promise.all(screenshots.map(({ picture }) => readJson(report.blobs, picture.frame)));
  expect(frames.some(({ layers }) => layers.length > 1)).toBe(true);
  for (const { title, picture } of screenshots) {
    await page.getByRole('navigation', { name: 'Screenshots' }).getByRole('button', { name: title }).click();
    await expect(large(page)).toHaveAccessibleName(`Screenshot: ${title}`);
    const source = Buffer.from((await large(page).getAttribute('src')).split(',')[1], 'base64');
    const [shown, stored] = await Promise.all(
      [sharp(source), await readPicture(report.blobs, picture)].map((image) => image.removeAlpha().raw().toBuffer()),
    );
    expect(shown.equals(stored), title).toBe(true);
  }
});

test('The lightbox zooms and goes from picture to picture', async ({ page }) => {
  await open(page, 'A guest pays');
  // A click on a failure's picture inspects it.
  await page.getByRole('button', { name: 'Enlarge the screenshot' }).press('Enter');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('img').click();
  await expect(dialog.getByRole('img')).toHaveCSS('width', '2560px');
  await dialog.getByRole('button', { name: 'Zoom out' }).click();
  await expect(dialog.getByRole('img')).toHaveCSS('width', '1920px');
  await dialog.getByRole('button', { name: 'Previous screenshot' }).click();
  await expect(dialog.getByRole('img')).toHaveAccessibleName('Screenshot: Scroll');
  await page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();
});

test('Known issues, alternatives, rows, measurements and outcomes are told, and nothing is red', async ({ page }) => {
  await open(page, 'Excused');
  await expect(page.getByRole('treeitem')).toContainText([
    /Stock.*Known issue: SHOP-9/,
    /Price.*Perhaps fixed: SHOP-8/,
    /dialog.*Failed, does not count/,
    /No banner.*Failed, does not count/,
    /3 of 3 rows passed/,
    /Voltage.*3.2 to 3.4 V.*3.3 V/,
    /By voice.*No microphone/,
  ]);
  await expect(page.getByRole('main')).toContainText(/Needs review.*Read the wording/);
  await row(page, 'Ripple').click();
  await expect(stage(page)).toContainText(/1 outside the limits\[1\] 9/);
  const isRed = (colour) => /^rgb\((1[5-9]\d|2\d\d), \d\d?, \d\d?\)/.test(colour);
  for (const name of ['Stock', 'Expect "toBe"']) {
    await row(page, name).click();
    await expect(stage(page).getByRole('heading')).toContainText(name);
    const colours = await page
      .locator('main *')
      .evaluateAll((all) => all.map((each) => getComputedStyle(each)).flatMap(({ color, fill }) => [color, fill]));
    expect(colours.filter(isRed)).toEqual([]);
  }
});

test('A flaky test opens on its failed attempt, and an expected failure owns up to an exception', async ({ page }) => {
  await open(page, 'Flaky');
  await expect(page.getByRole('region', { name: 'Failures' })).toContainText('Second time');
  await page.getByRole('link', { name: 'Passed Attempt 2' }).click();
  await expect(row(page, 'Second time')).toContainText('Expected 1 Actual 1');
  await expect(page.getByRole('region', { name: 'Failures' })).toBeHidden();
  await open(page, 'Broken');
  await expect(page.getByText('an exception, not an assertion')).toBeVisible();
});

test('A failure copies as Markdown', async ({ page }) => {
  await open(page, 'A guest pays');
  const markdown = await copied(page, 'Copy as Markdown');
  expect(markdown).toMatch(/^## Failed: A guest pays\n.*### 1\. Total\n\nIn Review › Totals\n\n```\n.*€42.*€41/s);
  expect(markdown).toContain("npx playwright test shop.spec.ts:4 '--project=big screen'");
  expect(markdown).not.toContain('\u001b');
});

test('The copied command, read by a shell, selects that one row of a table', async ({ page }) => {
  test.skip(process.platform === 'win32', 'It needs a POSIX shell');
  await open(page, "Row it's $5 (a+b)");
  const command = await copied(page, 'Copy rerun command');
  const words = require('node:child_process').execFileSync('sh', ['-c', `printf '%s\\n' ${command}`]);
  const { stdout } = await shared.project.playwright([
    ...`${words}`.trim().split('\n').slice(2),
    '--list',
    '--reporter=list',
  ]);
  expect(stdout).toMatch(/Row it's \$5 \(a\+b\)\nTotal: 1 test/);
});
