// Content that is real but strains the layout.
import sharp from 'sharp';
import { expect, test } from '../harness';
import { check, failure, pagePng, StoredRun, sharedReport, step } from './stored';

const ALIKE = 'The same words again. '.repeat(60);
const TIMEOUT = `Test timeout of 5000ms exceeded.

locator.click: Test timeout of 5000ms exceeded.
Browser logs:

<launching> chromium ${'--flag '.repeat(900)}
Call log:
  - waiting for locator('#pay')
  - element is not enabled`;

const shared = sharedReport(async () => {
  const run = new StoredRun();
  const screenshot = await run.screenshot('Terms', 'red', 'check');
  const long = failure('Terms', { expected: `"${ALIKE}30 days"`, actual: `"${ALIKE}14 days"`, screenshot });
  run.add('日本語のとても長い題名'.repeat(28), [await run.attempt({ failures: [long] })], {
    description: ALIKE,
    properties: [{ name: 'Order', value: 'FH-1' }],
  });
  const cells = Array.from({ length: 30 }, (_, index) => index);
  const cell = (index) =>
    failure(
      `expect(locator).toHaveText(expected) failed\n\nLocator: getByTestId('c${index}')\nExpected: "1"\nError: element(s) not found`,
    );
  const body = cells.map((index) => check(`Cell ${index}`, { verdict: 'failed', failure: index }));
  run.add('Thirty failures', [await run.attempt({ failures: cells.map(cell), body })]);
  run.add('Times out', [
    await run.attempt({ failures: [failure(TIMEOUT, { kind: 'timeout' })], verdict: 'timed-out' }),
  ]);
  const png = await pagePng('blue');
  const picture = await run.encoder.add(() => sharp(png).extend({ bottom: 3_640 }).png().toBuffer(), { exact: true });
  const pictures = [
    step('Read', [{ ...screenshot, title: 'Read', cause: 'step', picture }]),
    await run.attachment('photo.jpg', 'image/jpeg', await sharp(png).jpeg().toBuffer()),
    await run.attachment('scan.tiff', 'image/tiff', await sharp(png).tiff().toBuffer()),
  ];
  run.add('Pictures', [await run.attempt({ body: pictures })]);
  run.add('Skipped', [await run.attempt({ verdict: 'skipped', message: 'No sandbox' })], {
    annotations: [
      { name: 'skip', value: 'No sandbox' },
      { name: 'issue', value: 'SHOP-3' },
    ],
  });
  const side = { ...screenshot, picture };
  const compared = step('Compare', [{ type: 'comparison', at: 0, name: 'all.png', expected: side, actual: side }], {
    verdict: 'failed',
    failures: [0],
  });
  run.add('Compares', [await run.attempt({ body: [compared], failures: [failure('Pixels differ')] })]);
  const unequal = failure('toEqual', { diff: '  Object {\n-   "b": 3,\n+   "b": 2,\n  }' });
  run.add('Attaches', [await run.attempt({ body: [pictures[1]], failures: [unequal, unequal] })]);
  run.add('Never starts', [await run.attempt({ verdict: 'not-run' })]);
  const hook = step('beforeEach hook', [step('Log in')], { kind: 'hook' });
  run.add('Hooked', [await run.attempt({ setup: [hook] })]);
  return run.write();
});

test.use({ viewport: { width: 1400, height: 850 } });
const failures = (page) => page.getByRole('region', { name: 'Failures' });

test('The list of failures shows where long values differ, the locator, and what a timeout waited for', async ({
  page,
}) => {
  await page.goto(shared.url);
  for (const name of ['Terms', 'toEqual']) await failures(page).getByRole('button', { name }).click();
  await expect(failures(page).getByRole('link')).toContainText([
    /Expected … "b": 3, … Actual … "b": 2, …/,
    /Expected … The same words again. 30 days" Actual … The same words again. 14 days"/,
  ]);
  await expect(failures(page).getByRole('heading')).toContainText([
    'Element with test id "c0" was not found',
    'Could not click element #pay: it is disabled. Test timeout of 5000ms exceeded.',
  ]);
});

test('A long title and description leave room for properties, the difference and the picture', async ({ page }) => {
  await page.goto(`${shared.url}#test=t1`);
  for (const text of ['FH-1', /^….*30 days"$/, /^….*14 days"$/]) {
    await expect(page.getByText(text)).toBeInViewport({ ratio: 1 });
  }
  await expect(page.getByAltText('Screenshot: Terms')).toBeInViewport({ ratio: 0.95 });
});

test('Thirty failures leave the steps on the first screen, and each has an address', async ({ page }) => {
  await page.goto(`${shared.url}#test=t2`);
  await expect(page.getByRole('treeitem').first()).toBeInViewport();
  await page.goto(`${shared.url}#test=t2&at=f20`);
  await expect(failures(page).getByRole('button', { expanded: true })).toContainText('"c19"');
});

test('A full-page screenshot is as wide as it was, and an attached JPEG zooms and prints', async ({ page }) => {
  await page.goto(`${shared.url}#test=t4`);
  await expect(page.getByAltText('Screenshot: Read')).toHaveCSS('height', '4000px');
  await page.keyboard.press('Enter');
  const enlarged = page.getByRole('dialog').getByRole('img');
  await expect(enlarged).toHaveCSS('width', '640px');
  await page.keyboard.press('Escape');
  await page.getByRole('treeitem', { name: 'scan.tiff' }).click();
  await expect(page.getByText('This browser cannot show the image')).toBeVisible();
  await page.getByRole('treeitem', { name: 'photo.jpg' }).click();
  await page.getByAltText('photo.jpg').click();
  await enlarged.click();
  await expect(enlarged).toHaveCSS('width', '1280px');
  await page.keyboard.press('Escape');
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  await expect(page.getByRole('img', { name: 'photo.jpg' })).toHaveJSProperty('naturalWidth', 640);
});

test('The reason for a skip is given once, and other annotations stay', async ({ page }) => {
  await page.goto(`${shared.url}#test=t5`);
  await expect(page.getByText('SHOP-3')).toBeVisible();
  await expect(page.getByText('No sandbox')).toHaveCount(1);
});

test('Tall pictures are compared at a readable width', async ({ page }) => {
  await page.goto(`${shared.url}#test=t6`);
  const width = async () => (await page.getByAltText('Screenshot: Terms').first().boundingBox()).width;
  expect(await width()).toBeGreaterThan(300);
  await page.getByRole('button', { name: 'Slider' }).click();
  await expect.poll(width).toBe(640);
});

test('A test without screenshots opens on its attached image, and a folded diff shows what differs', async ({
  page,
}) => {
  await page.goto(`${shared.url}#test=t7`);
  await expect(page.getByAltText('photo.jpg')).toBeInViewport();
  await expect(failures(page).getByRole('listitem').last()).toContainText('Expected … "b": 3, … Actual … "b": 2, …');
});

test('A test that never started says so, and one click on Setup shows the steps of a hook', async ({ page }) => {
  await page.goto(`${shared.url}#test=t8`);
  await expect(page.getByText('This test did not start')).toBeVisible();
  await page.goto(`${shared.url}#test=t9`);
  await page.getByRole('treeitem', { name: 'Setup' }).click();
  await expect(page.getByRole('treeitem', { name: 'Log in' })).toBeVisible();
});
