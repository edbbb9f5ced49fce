// The small things that a reader does with pictures.
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from '../harness';
import { failure, pagePng, StoredRun, sharedReport, step } from './stored';

const shared = sharedReport(async () => {
  const run = new StoredRun();
  const [blue, red] = [await run.screenshot('Open', 'blue'), await run.screenshot('Pay', 'red')];
  const body = [
    ...[blue, await run.screenshot('Choose', 'lime'), red].map((each) => step(each.title, [each])),
    await run.screenshot('Chart', 'yellow', 'attached'),
    await run.attachment('stacktraces.zip', 'application/zip', 'PK'),
  ];
  const pass = { startedAt: 0 };
  const comparison = {
    against: 'baseline',
    failedAttempt: 0,
    pass,
    differences: [],
    pictures: [{ passed: blue, failed: red }],
  };
  run.add('Pays', [await run.attempt({ body, failures: [failure('Wrong')] })], { comparison });
  return run.write();
});
test.beforeEach(({ page }) => page.goto(`${shared.url}#test=t1`));

test('Enter on a thumbnail enlarges its picture', async ({ page }) => {
  await page.getByRole('button', { name: 'Picture 2' }).press('Enter');
  await expect(page.getByRole('dialog', { name: 'Choose' })).toBeVisible();
});

test('a key that turns the picture stops Play', async ({ page }) => {
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.getByRole('button', { name: 'Play' }).click();
  await page.clock.runFor(500);
  await expect(page.getByRole('button', { name: 'Pause' })).toBeFocused();
  await page.keyboard.press('[');
  await expect(page.getByRole('button', { name: 'Play' })).toBeVisible();
});

test('an attached PNG downloads as a PNG with its pixels', async ({ page }) => {
  await page.getByRole('treeitem', { name: 'Chart' }).click();
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download').click()]);
  const image = sharp(readFileSync(await download.path()));
  expect([download.suggestedFilename(), (await image.metadata()).format]).toEqual(['Chart.png', 'png']);
  const pixels = (each) => each.removeAlpha().raw().toBuffer();
  expect((await pixels(image)).equals(await pixels(sharp(await pagePng('yellow'))))).toBe(true);
});

test('an archive of stack traces is not called a trace, and a phone has Help', async ({ page }) => {
  await page.getByRole('treeitem', { name: 'stacktraces.zip' }).click();
  await expect(page.getByRole('region', { name: 'Selection' })).toContainText('has no preview');
  await page.setViewportSize({ width: 390, height: 800 });
  await expect(page.getByRole('button', { name: 'Help' })).toBeInViewport();
});

test('the Compare dialog enlarges a picture, and turns to the other at the same zoom', async ({ page }) => {
  await page.getByRole('button', { name: /Compare/ }).click();
  await page.getByRole('button', { name: 'Enlarge the picture: Passed' }).click();
  await page.keyboard.press('+');
  await page.keyboard.press(']');
  await expect(page.getByRole('dialog', { name: 'Failed: Pay' }).getByRole('button', { name: '150%' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Slider' })).toBeVisible();
});
