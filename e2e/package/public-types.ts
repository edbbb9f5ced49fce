// Never run: types.spec.ts gives this to tsc. A line under `@ts-expect-error` must be refused.
import { test as plain } from '@playwright/test';
import {
  about,
  check,
  type DossierOptions,
  defineConfig,
  expect,
  type Locator,
  matrix,
  mergeTests,
  type Page,
  type ReporterOptions,
  report,
  rowsFrom,
  step,
  type TestInfo,
  test,
} from 'playwright-dossier';
import { exactly } from './exactly';

test.each([{ name: 'Ann', age: 3 }])('$name', ({ page, driver }, row, info) => {
  exactly<{ name: string; age: number }>()(row);
  exactly<Page>()(page);
  exactly<Page>()(driver.page);
  exactly<TestInfo>()(info);
});
test.each([
  [1, 'one'],
  [2, 'two'],
])('%s', ({}, row) => exactly<[number, string]>()(row));
test.each(matrix({ plan: ['free', 'pro'], seats: [1, 5] }))(
  (row) => row.plan,
  (row) => about({ tag: row.plan }),
  ({}, row) => exactly<{ plan: 'free' | 'pro'; seats: 1 | 5 }>()(row),
);
test.each(rowsFrom('a.csv'))('$a', ({}, row) => exactly<Record<string, string>>()(row));
test.skip.each(rowsFrom<{ id: number }>('a.json'))('$id', { tag: '@slow' }, ({}, { id }) => exactly<number>()(id));
test.describe.serial.each(new Set(['de']))('%s', (row, index) => exactly<string>()(row.repeat(index)));
// @ts-expect-error: the row has no such key
test.each([{ name: 'Ann' }])('$name', ({}, { age }) => age);
// @ts-expect-error: there is no such fixture
test.each([1])('%s', ({ shop }) => shop);

const shopTest = test.extend<{ cart: Locator }, { port: number }>({
  cart: ({ driver }, use) => use(driver.page.getByRole('list')),
  port: [({}, use) => use(80), { scope: 'worker' }],
});
const merged = mergeTests(shopTest, plain.extend<{ rows: string[] }>({ rows: [] }));
merged.extend<{ more: boolean }>({ more: true }).each([1])('%s', ({ cart, port, rows, more, check }) => {
  exactly<Locator>()(cart);
  exactly<number>()(port);
  exactly<string[]>()(rows);
  exactly<boolean>()(more);
  exactly<Promise<boolean>>()(check.ok(more));
});
merged.use({ dossier: { screenshots: 'all' }, locale: 'de' });
// @ts-expect-error: not a mode
merged.use({ dossier: { screenshots: 'sometimes' } });

test('steps and checks', about({ owner: 'me', publish: 'sift' }), async ({ page }) => {
  exactly<number>()(await step('Count', async () => page.frames().length));
  exactly<string>()(await test.step('Read', () => page.url(), { box: true }));
  exactly<boolean>()(await step.soft('Try', () => page.reload()));
  await step.each([{ id: 1 }], '$id', (row) => exactly<{ id: number }>()(row), { keep: 'failures' });
  exactly<string>()(report.secret(page.url()));
  exactly<number>()(report.result().checks.failed);
  await expect.soft(page).toHaveTitle('Cart');
  // @ts-expect-error: measureAll needs bounds
  await check.measureAll('Time', [1]);
  // @ts-expect-error: text has no order
  await check.greater('2', 1);
  // @ts-expect-error: not an option
  await check.equal(1, 1, { known: 'SHOP-1' });
  // @ts-expect-error: a number is no page
  await expect(1).toHaveTitle('Cart');
});
// @ts-expect-error: not a publisher
about({ publish: 'jira' });

const options: ReporterOptions = { titles: (title) => title.toUpperCase(), junit: true, terminal: { style: 'dots' } };
// @ts-expect-error: not a way to store images
options.images = 'tiny';
defineConfig<DossierOptions>({ use: { dossier: { outcomes: { blocked: { countsAs: 'skip' } } } } });
// @ts-expect-error: an outcome needs countsAs
defineConfig<DossierOptions>({ use: { dossier: { outcomes: { blocked: {} } } } });

// Playwright's options and ours, as options and as fixtures.
test.use({ locale: 'de-DE', headless: true, dossier: { screenshots: 'off' } });
test('options', ({ baseURL, browserName }) => void [baseURL?.length, browserName.length]);
