// Tests as most suites have them: no steps, and no screenshots by hand.
import { journey } from './journey.mjs';
import { SETTINGS } from './settings.mjs';
import { withSite } from './site.mjs';

const { shape, tests, usesDossier } = SETTINGS;
const { test: base, expect } = await import(usesDossier ? 'playwright-dossier' : '@playwright/test');

const SHAPES = {
  async actions(page, site, n) {
    for (const [, action] of journey(n, site)) await action(page);
  },
  async assertions(page, site, n) {
    const [name, email] = [page.getByPlaceholder('First Name'), page.getByPlaceholder('Email Address')];
    await page.goto(`${site}/register.html`);
    await expect(page.getByRole('heading')).toHaveText('Create an Account!');
    await name.fill(`Customer ${n}`);
    await expect(name).toHaveValue(`Customer ${n}`);
    await email.fill(`customer${n}@example.test`);
    await expect(email).toHaveValue(`customer${n}@example.test`);
    await page.getByRole('link', { name: 'Already have an account?' }).click();
    await expect(page).toHaveURL(/login/);
    await expect(page.getByRole('heading')).toHaveText('Welcome Back!');
  },
  async requests(page, site, n) {
    const addresses = Array.from({ length: 20 }, (_, index) => `${site}/package.json?test=${n}&page=${index}`);
    await page.goto(`${site}/register.html`);
    await page.evaluate(async (all) => {
      for (const address of all) await (await fetch(address)).json();
    }, addresses);
    for (const address of addresses.slice(0, 10)) await (await page.request.get(address)).json();
  },
};

const test = withSite(base);
for (let n = 0; n < tests; n++) test(`Journey ${n}`, ({ page, site }) => SHAPES[shape](page, site, n));
