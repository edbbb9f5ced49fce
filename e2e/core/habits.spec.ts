// What real suites do that the manual does not: their own page fixture, a missing await, tight timeouts.
import { expect, test } from '../harness';
import { allTextOf, entriesOf, outline, sharedRun } from '../harness/shared-run';

const run = sharedRun(
  {
    'awaits.spec.ts': `
const late = async () => { await new Promise((done) => setTimeout(done, 100)); expect(1).toBe(2) };
test.fail('unawaited soft', () => { step.soft('Late', late) });
test.fail('unawaited rows', () => { step.each([1, 2], '%s', late); step.each([3], '%s', late, { keep: 'failures' }) });
test.fail('unawaited anyOf', () => { step.anyOf('Any', { only: async () => { await late().catch(() => check.fail('Late')) } }) });
test.fail('timer in toPass', () => expect(async () => {
  setTimeout(() => { throw new Error('From a timer') });
  await new Promise((done) => setTimeout(done, 100));
}).toPass());
test.fail("Playwright's toPass", () => require('@play' + 'wright/test').expect(() => check.fail('Not yet')).toPass());
test('breaks the next recording', ({}, { project }) => {
  const get = () => { if (!new Error().stack.includes('new Recording')) return; delete project.use.baseURL; throw new Error('Broken') };
  Object.defineProperty(project.use, 'baseURL', { get, configurable: true });
});
test('unrecorded', async () => {
  await test.step.skip('Skipped', late);
  expect(await test.step('Runs', () => 7)).toBe(7);
});
test.fail('slow step', async () => {
  await step.soft('Slow', late, { timeout: 1 });
  await new Promise((done) => setTimeout(done, 300));
});`,
    'pages.spec.ts': `
const withAlert = async (page) => {
  const opened = page.waitForEvent('dialog');
  page.evaluate(() => alert('Hello')).catch(() => {});
  await opened;
};
const stepThenCall = async (page) => { await step('Inner', () => {}); await page.context().setOffline(false) };
test('step timeout', async ({ page }) => {
  await withAlert(page);
  await step('Outer', () => stepThenCall(page), { timeout: 1500 });
});
test('toPass timeout', async ({ page }) => {
  await withAlert(page);
  await expect(() => stepThenCall(page)).toPass({ timeout: 1500 });
});
test('absent element', ({ driver }) => driver.snap('Gone', { locator: driver.page.getByTestId('gone') }));
const own = test.extend({ page: async ({ browser }, use) => use(await browser.newPage()) });
own('own page', ({ page }) => step('Complain', () => page.evaluate(() => console.error('Broken'))));
test('passwords', async ({ page }) => {
  await page.setContent('<iframe srcdoc="<input type=password disabled>"></iframe><input id="pin" type="password" oninput="this.remove()"><input id="name"><input id="last" type="password" onchange="this.remove()">');
  const secret = (name) => name + 'MARK';
  await page.frameLocator('iframe').locator('input').fill(secret('OFF'), { timeout: 200 }).catch(() => {});
  await page.locator('#pin').fill(secret('PIN'));
  await page.locator('#name').fill('Ann Example');
  await page.locator('#last').focus();
  await page.keyboard.type(secret('ENTER') + '\\n');
  log.info('Going to', { url: new URL('https://ann:' + secret('URL') + '@shop.test/') });
  await test.info().attach('untyped', { body: Buffer.from(secret('BUFFER')) });
});
test('later', () => { report.secret('BUFFER' + 'MARK') });`,
  },
  { use: { viewport: { width: 200, height: 150 } }, timeout: 90_000 },
);

const failuresOf = async (title) => (await run.report.detail(title)).failures;

test('a soft step, rows or alternatives that are not awaited fail their own test', async () => {
  for (const [title, count] of [
    ['unawaited soft', 1],
    ['unawaited rows', 3],
    ['unawaited anyOf', 1],
  ]) {
    expect([title, run.report.test(title).verdict, (await failuresOf(title)).length]).toEqual([
      title,
      'expected-failure',
      count,
    ]);
  }
});

test("test.step is Playwright's own in a test that Dossier could not start to record", () => {
  const { status, results } = run.playwright('unrecorded');
  expect([status, results[0].stderr]).toEqual([
    'expected',
    [{ text: expect.stringContaining('could not start to record') }],
  ]);
});

test('an exception from a timer is no assertion, even while toPass runs', async () => {
  expect(await failuresOf('timer in toPass')).toMatchObject([{ kind: 'error', message: 'From a timer' }]);
});

test("a check that Playwright's own toPass cannot repeat says which expect can", async () => {
  expect(await failuresOf("Playwright's toPass")).toMatchObject([
    { message: expect.stringContaining("import expect from 'playwright-dossier'") },
  ]);
});

test('a step that outlasts its timeout fails, and what it throws later is kept', async () => {
  expect(await failuresOf('slow step')).toMatchObject([
    { message: 'TimeoutError: Step timeout of 1ms exceeded.', steps: ['Slow'], location: { file: 'awaits.spec.ts' } },
    { kind: 'assertion' },
  ]);
});

test('a screenshot that stalls uses up neither the timeout of a step around it nor that of toPass', () => {
  expect(['step timeout', 'toPass timeout'].map((title) => run.report.test(title).verdict)).toEqual([
    'passed',
    'passed',
  ]);
});

test('a snap of an element that is not there names it, and the next picture is taken', async () => {
  const detail = await run.report.detail('absent element');
  expect(outline(detail.body)).toEqual(["note No screenshot: getByTestId('gone') did not show within 1.8 s."]);
  expect(entriesOf('screenshot', detail)).toMatchObject([{ cause: 'end' }]);
});

test("a suite's own page fixture has the browser's log too", async () => {
  expect(outline((await run.report.detail('own page')).body)).toEqual(['1 Complain: passed', '  browser Broken']);
});

test('a password is masked if its typing fails or its field goes, and in a URL object or a Buffer', async () => {
  const text = await allTextOf(run.report);
  expect(text.match(/.{0,60}[A-Z]MARK/g)).toBeNull();
  expect([run.report.test('passwords').verdict, text.includes('Ann Example')]).toEqual(['passed', true]);
});

test('a run that fails for its flaky tests says so, also through merge-reports with no config', async ({ project }) => {
  project
    .write({ 'a.spec.ts': "test('one', ({}, { retry }) => expect(retry).toBe(1));" })
    .configure({ retries: 1, reporters: [['blob']] });
  const { exitCode, output } = await project.run({ args: ['--fail-on-flaky-tests'] });
  expect([exitCode, output]).toEqual([1, expect.stringContaining('--fail-on-flaky-tests')]);
  project.remove('playwright.config.ts');
  const merged = await project.playwright([
    'merge-reports',
    '--reporter',
    'playwright-dossier/reporter',
    'blob-report',
  ]);
  expect(merged.output).toMatch(
    /1 flaky.*--fail-on-flaky-tests.*report\.html|--fail-on-flaky-tests.*1 flaky.*report\.html/s,
  );
});
