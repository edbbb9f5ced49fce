import { writeFileSync } from 'node:fs';
import { expect, test } from 'playwright-dossier';
import { SETTINGS } from './settings.mjs';

/** A table of orders with ten elements in a row, and a button that has been renamed. */
function pageOf(elements) {
  const row = (_, n) => {
    const code = ((n + 7) * 2654435761).toString(36);
    return `<tr class="order" data-testid="order-${code}"><td><input type="checkbox" aria-label="Choose ${code}"></td>
      <td><a href="/orders/${code}">Order ${code}</a></td><td><span class="price">${(n * 37) % 997}.50</span></td>
      <td><button class="quiet">Edit</button><button class="quiet">Ship</button></td></tr>`;
  };
  return `<button>Sign in</button><table>${Array.from({ length: elements / 10 }, row).join('')}</table>`;
}

const times = {};
for (let round = 0; round < SETTINGS.rounds; round++) {
  for (const elements of round === 0 ? [1000, 50_000] : [1000]) {
    for (const pageContent of [true, false]) {
      test.describe(() => {
        test.use({ dossier: { pageContent } });
        test.fail(`${elements} ${pageContent} ${round}`, async ({ page }) => {
          await page.setContent(pageOf(elements));
          await page.getByText('Sign in').click();
          await expect.soft(page.getByRole('button', { name: 'Log in' })).toBeVisible({ timeout: 1 });
          const failedAt = performance.now();
          // It waits for all that Dossier does at the failure.
          await page.evaluate(() => {});
          const key = `${elements} ${pageContent}`;
          times[key] = [...(times[key] ?? []), performance.now() - failedAt];
          writeFileSync(new URL('failure.json', import.meta.url), JSON.stringify(times));
        });
      });
    }
  }
}
