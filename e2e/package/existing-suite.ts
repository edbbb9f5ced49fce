// A suite that was written for Playwright and does not name Dossier, in each way that such suites load their modules.

/** The line that the README gives. The projects of these tests find their packages one folder up. */
export const DROP_IN = '../node_modules/playwright-dossier/dist/src/drop-in';

/** A package in node_modules, where Playwright applies no mapping and `tsc` does. */
const HELPER = {
  'node_modules/shop-kit/package.json': '{ "name": "shop-kit", "main": "index.js" }',
  'node_modules/shop-kit/index.js': `const { test, expect } = require('@playwright/test');
exports.paint = (page, colour) => test.step('Paint ' + colour, () => page.setContent('<body style="background:' + colour + '">'));
exports.withUser = (base) => base.extend({ user: 'Ann' });
exports.kitTest = test.extend({ currency: 'EUR' });
exports.kitExpect = expect.extend({ toBeEven: (value) => ({ pass: value % 2 === 0, message: () => 'odd' }) });`,
  'node_modules/shop-kit/index.d.ts': `import type { Expect, Page, TestType, test } from '@playwright/test';
export function paint(page: Page, colour: string): Promise<void>;
export function withUser<T extends {}, W extends {}>(base: TestType<T, W>): TestType<T & { user: string }, W>;
export const kitTest: TestType<{ page: Page; currency: string }, {}>;
export const kitExpect: Expect<{ toBeEven(value: number): { pass: boolean; message(): string } }>;`,
};

const CONFIG = `defineConfig({
  workers: 1,
  reporter: 'playwright-dossier/reporter',
  use: { ...devices['Desktop Chrome'], viewport: { width: 200, height: 150 }, launchOptions: { executablePath: process.env.DOSSIER_BROWSER_PATH } },
})`;

const TESTS = `
test('steps', async ({ page, user, currency }) => {
  await test.step('Lime', () => page.setContent('<body style="background:lime">'));
  await paint(page, 'blue');
  expect(user + currency).toBe('AnnEUR');
  expect(2).toBeEven();
});
kitTest("a package's own test", async ({ page }) => {
  await test.step('Plain', () => paint(page, 'red'));
  await expect(page).toHaveTitle('');
});`;

const FIXTURES = `const test = mergeTests(withUser(base), kitTest), expect = mergeExpects(baseExpect, kitExpect);`;

const IMPORTING = `import { expect as baseExpect, mergeExpects, mergeTests, test as base } from '@playwright/test';
import { kitExpect, kitTest, paint, withUser } from 'shop-kit';
${FIXTURES}${TESTS}`;

const REQUIRING = `const base = require('@playwright/test');
const { expect: baseExpect, mergeExpects, mergeTests } = base;
const { kitExpect, kitTest, paint, withUser } = require('shop-kit');
${FIXTURES}${TESTS}`;

const BY_DEFAULT = `import test, { expect } from '@playwright/test';
test('default import', ({ page }) => test.step('Cyan', async () => {
  await page.setContent('<body style="background:cyan">');
  await expect(page).toHaveTitle('');
}));`;

/** Only compiled. A line under `@ts-expect-error` shows that the types are there, and have not become `any`. */
const TYPES = `import { type Locator, type Page, type PlaywrightTestConfig, errors, expect, test } from '@playwright/test';
import type { Reporter, TestCase, TestResult } from '@playwright/test/reporter';
declare global { namespace PlaywrightTest { interface Matchers<R, T> { toBeCheap(limit: number): R } } }
declare module '@playwright/test' { interface Page { cart(): Locator } interface TestInfo { shop?: string } }
test('augmented', async ({ page }, info) => {
  await expect(page.cart()).toHaveText(info.shop ?? '');
  expect(1).toBeCheap(2);
  // @ts-expect-error
  expect(1).toBeCheap('2');
  // @ts-expect-error
  page.basket();
});
export const isTimeout = (error: unknown): error is errors.TimeoutError => error instanceof errors.TimeoutError;
// @ts-expect-error
export const config: PlaywrightTestConfig = { retries: 'two' };
export class Mine implements Reporter { onTestEnd(test: TestCase, result: TestResult) { console.log(test.title, result.status) } }
// A new test in the old suite may use Dossier's own import, with the same \`Page\`.
import { test as dossierTest } from 'playwright-dossier';
dossierTest('new', ({ driver }) => { const page: Page = driver.page; driver.page.cart(); driver.focus(page) });`;

/** What only the drop-in entry allows, as the main entry has other things under these names. */
const NAME_CLASHES = {
  'own-step.ts': 'export const step = 1, log = 2;',
  'index.ts': `export * from '@playwright/test';
export * from './own-step.js';
import type { Logger } from '@playwright/test';
export const logger: Logger = { isEnabled: () => true, log() {} };`,
};

const compilerOptions = (target, more) => {
  const checks = { strict: true, noEmit: true, types: ['node'], target: 'es2022' };
  return JSON.stringify({ compilerOptions: { ...checks, paths: { '@playwright/test': [target] }, ...more } });
};
const importingConfig = `import { defineConfig, devices } from '@playwright/test';\nexport default ${CONFIG};`;
const typeScript = (type, target, module) => ({
  ...HELPER,
  'package.json': JSON.stringify({ type }),
  'tsconfig.json': compilerOptions(target, { module }),
  'playwright.config.ts': importingConfig,
  'tests/shop.spec.ts': IMPORTING,
  'tests/default.spec.ts': BY_DEFAULT,
  'types.ts': TYPES,
});
const OWN_FILE = { 'dossier.ts': "export * from 'playwright-dossier';\nexport { default } from 'playwright-dossier';" };

export const SUITES = {
  'TypeScript as CommonJS': { ...typeScript('commonjs', DROP_IN, 'node16'), ...NAME_CLASHES },
  'TypeScript as ES modules': { ...typeScript('module', DROP_IN, 'preserve'), ...NAME_CLASHES },
  'TypeScript as CommonJS, through a file of its own': {
    ...typeScript('commonjs', './dossier.ts', 'preserve'),
    ...OWN_FILE,
  },
  'TypeScript as ES modules, through a file of its own': {
    ...typeScript('module', './dossier.ts', 'nodenext'),
    ...OWN_FILE,
  },
  'JavaScript of both kinds, with a jsconfig.json': {
    ...HELPER,
    'jsconfig.json': compilerOptions(DROP_IN),
    'playwright.config.js': `const { defineConfig, devices } = require('@playwright/test');\nmodule.exports = ${CONFIG};`,
    'tests/shop.spec.js': REQUIRING,
    'tests/default.spec.mjs': BY_DEFAULT,
  },
};
