// What a program can do. `watched()` is a step that has just ended, so a screenshot is running when the next line starts.
// `look()` writes down what the page has noticed, and `seen` any other answer. No move depends on time.

const answerThen = (owner, answer, removal) => `const route = await heldPost(page, ${owner});
await watched();
await Promise.all([route.${answer}, ${owner}.${removal}]);
seen(await page.evaluate('answer'));`;

/** A move undoes its emulation, which a reused page would take into the next program. */
const withSession = (lines) => `const session = await page.context().newCDPSession(page);\n${lines}`;

export const PASSING = {
  type: "await test.step('Type', () => page.locator('#name').fill('Ann')); await expect(page.locator('#name')).toHaveValue('Ann');",
  scroll: 'await page.evaluate(() => last.scrollIntoView()); await look(); await watched();',
  select:
    "await page.locator('#size').click(); await expect(page.locator('#size:open')).toBeVisible(); await watched(); await look(); await page.keyboard.press('Escape'); await expect(page.locator('#size:open')).toHaveCount(0);",
  popover:
    "await test.step('Menu', () => page.locator('#menu').click()); await look(); await page.locator('#menu').click();",
  content: "await watched(); seen((await page.content()).length); seen(await page.locator('html > *').count());",
  dark: "await test.step('Dark', () => page.emulateMedia({ colorScheme: 'dark' }));",
  popup: `const [popup] = await Promise.all([page.waitForEvent('popup'), page.locator('#popup').click()]);
await test.step('Popup', () => popup.waitForLoadState());
seen(await popup.innerText('body'));
await popup.close();`,
  dialog: `const opened = page.waitForEvent('dialog'), answer = page.evaluate(() => prompt('Name?'));
const dialog = await opened;
await watched();
await Promise.all([page.context().setOffline(false), dialog.accept('Ann')]);
seen(await answer);`,
  download: `await watched();
const [download] = await Promise.all([page.waitForEvent('download'), page.locator('#file').click()]);
await watched();
seen([download.suggestedFilename(), await download.failure()]);`,
  downloadInTab: `const [download] = await test.step('Tab', () => Promise.all([page.waitForEvent('download'), page.locator('#tab').click()]));
seen([download.suggestedFilename(), await download.failure()]);`,

  fulfillThenUnroute: answerThen('page', "fulfill({ body: 'Mocked' })", "unroute('**/order')"),
  abortThenUnrouteAll: answerThen('page', 'abort()', 'unrouteAll()'),
  fulfillThenUnrouteContext: answerThen('page.context()', "fulfill({ body: 'Mocked' })", 'unrouteAll()'),
  routeOnce: `const route = await heldPost(page, page, { times: 1 });
await watched();
await route.fulfill({ response: await route.fetch({ postData: 'Changed' }) });
seen(await page.evaluate('answer'));`,
  routedReload: `await page.route('**/style.css', async (route) => route.fulfill({ response: await route.fetch() }));
await test.step('Reload', () => page.reload({ waitUntil: 'commit' }));
await page.locator('#name').waitFor();
await page.evaluate(() => {});
await page.waitForLoadState();
await page.unrouteAll({ behavior: 'wait' });`,
  synchronousRequest: `await page.route('**/now', async (route) => { await watched(); await route.fulfill({ body: 'Mocked' }) });
seen(await page.evaluate(() => { const request = new XMLHttpRequest(); request.open('POST', '/now', false); request.send('Buy'); return request.response }));
await page.unrouteAll({ behavior: 'wait' });`,
  requestThenHeaders: `await watched();
await Promise.all([page.request.post(site + '/first', { data: 'One' }), page.context().setExtraHTTPHeaders({ 'x-mark': 'Late' })]);
await page.request.post(site + '/second');
await page.context().setExtraHTTPHeaders({});`,

  device:
    withSession(`await session.send('Emulation.setDeviceMetricsOverride', { width: 300, height: 500, deviceScaleFactor: 2, mobile: false });
await page.waitForFunction(() => innerHeight === 500);
await look();
await watched();
await look();
await session.send('Emulation.clearDeviceMetricsOverride');
for (const width of [401, 400]) await page.setViewportSize({ width, height: 240 });
await page.waitForFunction(() => innerWidth === 400 && devicePixelRatio === 1);
await page.evaluate('noticed()');`),
  touch: withSession(`await session.send('Emulation.setTouchEmulationEnabled', { enabled: true });
await page.waitForFunction(() => matchMedia('(pointer: coarse)').matches);
await look();
await watched();
await look();
await session.send('Emulation.setTouchEmulationEnabled', { enabled: false });
await page.waitForFunction(() => !matchMedia('(pointer: coarse)').matches);`),
  sendThenRead: withSession(`await watched();
const [, title] = await Promise.all([session.send('Runtime.evaluate', { expression: 'document.title = "Set"' }), page.title()]);
seen(title);
await session.detach();`),

  caught:
    "seen(await test.step('Caught', () => expect(page.locator('#gone')).toBeVisible({ timeout: 1 })).catch(({ matcherResult }) => matcherResult.pass));",
  hardInToPass:
    'let tries = 0; await expect(async () => { await watched(); expect(++tries).toBe(2) }).toPass({ intervals: [1] }); seen(tries);',
  stepOptions:
    "seen(await test.step('Timed', async () => 7, new (class { timeout = 60_000; box = true })())); seen(await test.step.skip('Skipped', () => 8));",
  matchers:
    'seen([typeof expect(() => {}).toBeMisspelt, typeof expect.poll(() => {}).not.toBeMisspelt, "toThrow" in expect(() => {})]);',
};

const inRetry = (lines) => `let tries = 0; ${lines}; seen([tries, test.info().errors.length]);`;

/** These fail the test, and let it go on. */
export const FAILING = {
  softInToPass: inRetry("await expect(() => expect.soft(++tries, 'In toPass').toBe(2)).toPass({ intervals: [1] })"),
  softInPoll: inRetry(
    "await expect.poll(() => { expect.soft(++tries, 'In poll').toBe(2); return tries }, { intervals: [1] }).toBe(2)",
  ),
  configuredSoft: inRetry(
    "const soft = expect.configure({ soft: true }); await soft(() => soft(++tries, 'Configured').toBe(2)).toPass({ intervals: [1] })",
  ),
  mergedSoft:
    inRetry(`const own = mergeExpects(expect.extend({ toBeEven: (value) => ({ pass: value % 2 === 0, message: () => 'Odd' }) }));
await own(() => own(() => own.soft(++tries, 'Merged').toBeEven()).toPass({ intervals: [1] })).toPass()`),
};
