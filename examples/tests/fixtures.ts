import { test as base } from 'playwright-dossier';
import { Shop } from './pages/shop';

export { about, expect } from 'playwright-dossier';

export const test = base.extend<{ shop: Shop }>({
  shop: ({ page }, use) => use(new Shop(page)),
});
