// Never run: types.spec.ts gives this to tsc. It has what suites that were written for Playwright do with `test`.
import {
  type Fixtures,
  type Page,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type PlaywrightWorkerArgs,
  type PlaywrightWorkerOptions,
  test as plain,
  mergeTests as plainMergeTests,
  type TestType,
} from '@playwright/test';
import {
  about,
  type Checks,
  type DossierFixtures,
  type DossierOptions,
  type DossierTest,
  type Driver,
  type Logger,
  mergeTests,
  test,
} from 'playwright-dossier';
import { exactly } from './exactly';

type Own = { log: string[]; report: (text: string) => void; driver: { quit(): void }; step: number; check: boolean };
declare const own: Own;

const inTestScope = test.extend<Own>({
  log: ({}, use) => use([]),
  report: ({ log }, use) => use((text) => log.push(text)),
  driver: [({ page }, use) => use({ quit: () => page.close() }), { auto: true }],
  step: [1, { option: true }],
  check: true,
});
inTestScope('test scope', ({ log, report, driver, step, check, page }) => {
  exactly<Own>()({ log, report, driver, step, check });
  exactly<Page>()(page);
});
inTestScope.use({ step: 2, locale: 'de', dossier: { screenshots: 'all' } });

const inWorkerScope = test.extend<{ cart: string }, Pick<Own, 'log' | 'driver'>>({
  log: [({}, use) => use([]), { scope: 'worker' }],
  driver: [({ log }, use) => use({ quit: () => log.pop() }), { scope: 'worker' }],
  cart: ({ log, check }, use) => use(`${log.join()} ${check.ok(true)}`),
});
inWorkerScope.extend<{ more: 1 }>({ more: 1 }).each([1])('worker scope', ({ log, driver, check, cart, more }) => {
  exactly<Pick<Own, 'log' | 'driver'>>()({ log, driver });
  exactly<Checks>()(check);
  exactly<[string, 1]>()([cart, more] as [typeof cart, typeof more]);
});
// @ts-expect-error: the value must fit the suite's own type
test.extend<{ log: number }>({ log: ({}, use) => use('text') });

// Without a type of its own, an override builds on Dossier's fixture.
test.extend({ log: ({ log }, use) => use(log) })('wrapped', ({ log }) => exactly<Logger>()(log));
test.extend({ page: ({ page }, use) => use(page) }).each([1])('page', ({ page }) => exactly<Page>()(page));

const ownLog = plain.extend<Pick<Own, 'log'>>({ log: [] });
const ownReport = plain.extend<object, Pick<Own, 'report'>>({
  report: [({}, use) => use(own.report), { scope: 'worker' }],
});
for (const merged of [mergeTests(test, ownLog, ownReport), mergeTests(ownReport, ownLog, test)] as const) {
  merged('merged', ({ log, report, driver, page }) => {
    exactly<Pick<Own, 'log' | 'report'>>()({ log, report });
    exactly<Driver>()(driver);
    exactly<Page>()(page);
  });
}
mergeTests(inWorkerScope, test)('merged with ours', ({ log }) => exactly<string[]>()(log));

type PlainTest = TestType<PlaywrightTestArgs & PlaywrightTestOptions, PlaywrightWorkerArgs & PlaywrightWorkerOptions>;
declare function takesPlain(test: PlainTest): void;
declare function takesTypeOf(test: typeof plain): void;
declare function takesPage(test: TestType<{ page: Page }, object>): void;
declare function takesAny<T extends { page: Page }, W extends object>(test: TestType<T, W>): TestType<T & { a: 1 }, W>;
declare function takesOurs<T extends { check: Checks }, W extends object>(test: DossierTest<T, W>): T;
for (const helper of [takesPlain, takesTypeOf]) {
  helper(test);
  helper(inTestScope);
  helper(inWorkerScope);
  helper(mergeTests(test, ownLog));
}
takesPage(test);
takesAny(inWorkerScope)('inferred', ({ cart, check }) => exactly<Promise<boolean>>()(check.ok(cart.length)));
exactly<string>()(takesOurs(inWorkerScope).cart);
plainMergeTests(inWorkerScope, ownReport)("Playwright's mergeTests", ({ cart, check }) => {
  exactly<string>()(cart);
  exactly<Checks>()(check);
});
// @ts-expect-error: this `test` has no page
takesPlain({} as DossierTest<{ cart: string }, object>);

type Ours = PlaywrightTestArgs & PlaywrightTestOptions & DossierFixtures & DossierOptions;
declare const declared: DossierTest<Ours, object>;
export function extendAny<More extends object>(fixtures: Fixtures<More, object, Ours, object>) {
  declared.extend<More, object>(fixtures)('generic fixtures', ({ page, log }) => log.info(page.url()));
}
export function extendGiven<T extends { page: Page }>(
  given: DossierTest<T, object>,
  more: Fixtures<{ a: 1 }, object, T>,
) {
  given.extend<{ a: 1 }, object>(more).each([1])('generic test', ({ page }) => page.reload());
}

test('details', about({ annotation: { type: 'issue', description: 'SHOP-1' }, lock: ['database'] }), () => {});
// @ts-expect-error: an annotation has a type
about({ annotation: 'issue' });
