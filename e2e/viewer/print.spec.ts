import { expect, test } from '../harness';
import { writeSample } from './sample';
import { sharedReport } from './stored';

const sample = sharedReport(writeSample);

test('On paper there are the filtered tests with their failures, steps and pictures, and no controls', async ({
  page,
}) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(`${sample.url}#q=guest`);
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByText('This document covers 1 of 8 tests: guest')).toBeVisible();
  await expect(page.getByRole('heading', { level: 3 })).toHaveText([/Failed: A guest pays/]);
  await expect(page.getByRole('heading', { level: 4 }).first()).toContainText('The total of order 4100 is wrong');
  await expect(page.getByText('Opening')).toBeVisible();
  await expect(page.getByRole('img', { name: 'Screenshot: Open the cart' })).toHaveJSProperty('naturalWidth', 640);
  await expect(page.getByRole('button')).toHaveCount(0);
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'light');
});

test("The browser's own printing needs no preparation, and leaves the page as it was", async ({ page }) => {
  await page.goto(sample.url);
  const pdf = (await page.pdf()).toString('latin1');
  expect(pdf.match(/\/Type \/Page\b/g).length).toBeGreaterThan(2);
  expect(pdf.match(/\/Subtype \/Image\s+\/Width 640\s+\/Height 360/g).length).toBeGreaterThanOrEqual(2);
  await expect(page.getByText('Opening')).toHaveCount(0);
});
