// Tests as most suites have them: no steps, and nothing but Playwright's own API.
import { expect, test } from 'playwright-dossier';

test('A visitor finds a fern and puts two in the cart', { tag: '@smoke' }, async ({ page }) => {
  await page.goto('/');
  await expect(page.getByRole('listitem')).toHaveCount(8);
  await page.getByPlaceholder('Search plants').fill('fern');
  await page.getByPlaceholder('Search plants').press('Enter');
  await expect(page.getByRole('heading', { name: 'Results' })).toContainText('fern');
  await page.getByRole('link', { name: 'Boston fern' }).click();
  await page.getByRole('spinbutton', { name: 'Quantity' }).fill('2');
  await expect(page.getByRole('button', { name: 'Add to cart' })).toBeEnabled();
  await page.getByRole('button', { name: 'Add to cart' }).click();
  await page.getByRole('link', { name: 'Cart' }).click();
  await expect(page.getByTestId('subtotal')).toHaveText('€38.00');
  await page.getByPlaceholder('Coupon').fill('SPRING10');
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByTestId('discount')).toHaveText('−€3.80');
});

test('A visitor finds a plant by its botanical name', { tag: '@planted-bug' }, async ({ page }) => {
  await page.goto('/plants/aloe');
  await expect(page.getByText('Aloe barbadensis')).toBeVisible();
  await page.getByPlaceholder('Search plants').fill('barbadensis');
  await page.getByPlaceholder('Search plants').press('Enter');
  await expect(page.getByRole('heading', { name: 'Results' })).toBeVisible();
  await expect(page.getByText('Nothing grows here')).toBeHidden();
});
