import { test as base } from 'playwright-dossier';
import { Shop } from './pages/shop';

export { about, expect, matrix, rowsFrom } from 'playwright-dossier';

export const test = base.extend<{ shop: Shop }>({
  shop: async ({ page, report }, use) => {
    await use(new Shop(page));
    // The result is complete by now, so the shop's own state is kept only where it may help.
    if (report.result().failures.length === 0) return;
    const cart = await page.request.get('/api/cart');
    await report.attach('The cart on the server', { body: await cart.body(), contentType: 'application/json' });
  },
});
