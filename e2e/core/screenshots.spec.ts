import { resolveDetail } from '../../src/read/resolve';
import { expect, test } from '../harness';
import { bothWays, colourAt, entriesOf, outline } from '../harness/shared-run';

const files = {
  'screenshots.spec.ts': `
const paint = (page, colour) => page.evaluate((colour) => { document.documentElement.style.background = colour }, colour);
for (const screenshots of ['steps', 'all', 'failures', 'off']) test.describe(() => {
  test.use({ dossier: { screenshots } });
  test.fail(screenshots, async ({ page }) => {
    await step('Passes', () => check.ok(true, 'Good check'));
    await check.ok(false, 'Bad check');
    await step.soft('Throws', () => { throw new Error('no') });
  });
});
test.fail('moments', async ({ page }) => {
  await test.step('Outer', async () => {
    await paint(page, 'red');
    await check.fail('Check');
    await paint(page, 'lime');
    await expect.soft(page.locator('h1'), 'Heading').toBeVisible({ timeout: 50 });
    await step('Inner', () => paint(page, 'blue'));
  });
  await paint(page, 'yellow');
  expect(1, 'Hard').toBe(2);
});
test.describe(() => {
  test.afterEach(({ page }) => paint(page, 'black'));
  test('one moment', async ({ page }) => {
    await step('Outer', () => step('Inner', () => paint(page, 'red')));
  });
  test('unwanted', async ({ page }) => {
    await step('Unwanted', () => {}, { screenshot: false });
  });
});
test('timeout', async ({ page }) => {
  await paint(page, 'red');
  await step('Earlier', async () => { log.info('kept'); await check.ok(true, 'kept too') });
  setTimeout(() => test.setTimeout(1), 500);
  await step('Stuck', () => page.getByRole('button').click());
});
test('driver', async ({ driver, page, context }) => {
  await context.route('**/*', (route) => route.fulfill({ contentType: 'text/html', body: '<html style="background: ' + route.request().url().split('/').pop() + '">' }));
  await step('Open', () => driver.open('/red'));
  await step('Popup', async () => {
    const [popup] = await Promise.all([page.waitForEvent('popup'), page.evaluate(() => { open('/blue') })]);
    await popup.waitForLoadState();
    await check.isTrue(driver.page === popup);
  });
  await step('Popup closes itself', async () => {
    await Promise.all([driver.page.waitForEvent('close'), driver.page.evaluate(() => { setTimeout(close) })]);
  });
  const admin = await driver.newSession('admin', { viewport: { width: 200, height: 100 } });
  await step('Admin', async () => { driver.focus(admin); await paint(admin, 'lime'); await admin.evaluate(() => console.log('hello')) });
  driver.focus(page);
  await page.setContent('<body style="margin: 0"><div style="width: 50px; height: 900px; background: blue"></div>');
  await driver.snap('Element', { locator: page.locator('div') });
  await driver.snap('Whole', { fullPage: true, mask: ['div'] });
});
test('browser log', async ({ page }) => {
  await page.route('**/*', (route) => route.request().url().endsWith('/down') ? route.abort() : route.fulfill({ status: route.request().url().endsWith('/gone') ? 404 : 200, body: '' }));
  await page.goto('/');
  await step('Noisy', async () => {
    await page.evaluate(() => console.warn('careful'));
    await Promise.all([page.waitForEvent('pageerror'), page.evaluate(() => { setTimeout(() => { throw new Error('oops') }) })]);
    await Promise.all([page.waitForEvent('response'), page.evaluate(() => fetch('/gone'))]);
    await Promise.all([page.waitForEvent('requestfailed'), page.evaluate(() => fetch('/down').catch(() => {}))]);
    await Promise.all([page.waitForEvent('requestfailed'), page.evaluate(() => { new Image().src = '/image/down' })]);
  });
});
test.describe(() => {
  test.use({ dossier: { browserLog: false, mask: ['.card'] } });
  test('masked', async ({ page }) => {
    await page.setContent('<body style="margin: 0"><div class="card" style="height: 50px; background: lime"></div><script>console.log("quiet")</script>');
  });
});
test('hover', async ({ page }) => {
  await page.setContent('<style>p { display: none } div:hover p { display: block }</style><div>Menu<p>Item</p></div>');
  await step('Hover', () => page.getByText('Menu').hover());
  await step('Still open', () => expect(page.getByText('Item')).toBeVisible({ timeout: 1000 }));
});
test('resize', async ({ page }) => {
  await step('Before', () => {});
  await step('After', () => page.setViewportSize({ width: 333, height: 222 }));
});
for (const [name, use] of [['scaled', { deviceScaleFactor: 2 }], ['phone', { deviceScaleFactor: 3, isMobile: true, viewport: { width: 120, height: 200 } }]]) test.describe(() => {
  test.use(use);
  test(name, ({ page }) => paint(page, 'red'));
});
test.describe.serial(() => {
  let shared;
  test.beforeAll(async ({ browser }) => { shared = await browser.newPage() });
  test.afterAll(() => shared.close());
  test('own page', () => test.step('Paint', () => paint(shared, 'cyan')));
});`,
};

const config = { use: { viewport: { width: 400, height: 300 }, baseURL: 'http://shop.test' }, timeout: 90_000 };

bothWays(files, config, (run) => {
  /** Each screenshot of a test, those of checks too, in time order. */
  async function shotsOf(title) {
    const detail = await run.report.detail(title);
    const ofChecks = entriesOf('check', detail).flatMap(({ screenshot }) => screenshot ?? []);
    return [...ofChecks, ...entriesOf('screenshot', detail)].sort((a, b) => a.at - b.at);
  }
  const colours = async (title) =>
    Promise.all((await shotsOf(title)).map(async (shot) => `${shot.title}: ${await colourAt(run.report, shot)}`));
  const sizes = async (title) => (await shotsOf(title)).map(({ picture }) => `${picture.width}×${picture.height}`);

  test('each mode photographs what it says', async () => {
    const titles = async (mode) => (await shotsOf(mode)).map(({ title }) => title).sort();
    expect(await titles('steps')).toEqual(['Bad check', 'End of the test', 'Passes', 'Throws']);
    expect(await titles('all')).toEqual(['Bad check', 'End of the test', 'Good check', 'Passes', 'Throws']);
    expect(await titles('failures')).toEqual(['Bad check', 'End of the test', 'Throws']);
    expect(await titles('off')).toEqual([]);
    expect(await titles('unwanted')).toEqual(['End of the test']);
  });

  test('what Playwright attaches when a test ends comes last in time, too', async () => {
    const { body } = await run.report.detail('moments');
    expect(body.at(-1)).toMatchObject({ type: 'attachment', at: Math.max(...body.map(({ at }) => at)) });
  });

  test('each failure has the page as it was at that moment', async () => {
    const { failures } = await run.report.detail('moments');
    expect(await Promise.all(failures.map(({ screenshot }) => colourAt(run.report, screenshot)))).toEqual([
      'red',
      'lime',
      'yellow',
    ]);
    expect(failures[1].location).toMatchObject({ file: 'screenshots.spec.ts', line: 16 });
    expect(await colours('moments')).toEqual([
      'Check: red',
      'Heading: lime',
      'Inner: blue',
      'Outer: blue',
      'Hard: yellow',
      'End of the test: yellow',
    ]);
  });

  test("the test's end is photographed before afterEach changes the page", async () => {
    expect(await colours('one moment')).toEqual(['Inner: red', 'Outer: red', 'End of the test: red']);
  });

  test('a timeout marks its step, with a picture, and keeps what came before', async () => {
    const { body, failures } = await run.report.detail('timeout');
    expect(outline(body)).toEqual([
      '1 Earlier: passed',
      '  log kept',
      '  check kept too: passed',
      '2 Stuck: timed-out',
    ]);
    expect(failures).toMatchObject([
      { kind: 'timeout', screenshot: { title: 'Stuck' }, message: expect.stringContaining("getByRole('button')") },
    ]);
    expect(await colourAt(run.report, failures[0].screenshot)).toBe('red');
  });

  test('the driver follows a popup, falls back, and photographs sessions and elements', async () => {
    expect(run.report.test('driver').verdict).toBe('passed');
    expect((await colours('driver')).slice(0, 6)).toEqual([
      'Open: red',
      'Popup: blue',
      'Popup closes itself: red',
      'Admin: lime',
      'Element: blue',
      'Whole: magenta',
    ]);
    expect((await sizes('driver')).slice(3, 6)).toEqual(['200×100', '50×900', '400×900']);
    expect((await shotsOf('driver')).slice(0, 4)).toMatchObject([
      { url: 'http://shop.test/red' },
      {},
      {},
      { session: 'admin' },
    ]);
    expect(outline((await run.report.detail('driver')).body)).toContain('  browser [admin] hello');
  });

  test("the browser's messages, errors and failed requests go into the running step", async () => {
    const stored = await run.report.detail('browser log');
    const [step] = resolveDetail(stored).body.filter(({ kind }) => kind === 'step');
    expect(entriesOf('log', [step]).map(({ level, message }) => `${level} ${message.split('\n')[0]}`)).toEqual([
      'warn careful',
      'error Uncaught Error: oops',
      'warn GET http://shop.test/gone answered 404 Not Found',
      'error GET http://shop.test/down failed: net::ERR_FAILED',
      'error GET http://shop.test/image/down failed: net::ERR_FAILED',
    ]);
    // A request that is recorded is not stored as a line too.
    expect(entriesOf('log', stored.body).slice(2)).toMatchObject([{ aboutRequest: 'failed' }]);
  });

  test('mask paints over its selectors, and the browser log can be switched off', async () => {
    expect(await colours('masked')).toEqual(['End of the test: magenta']);
    expect(entriesOf('log', await run.report.detail('masked'))).toEqual([]);
  });

  test('a hover menu stays open through a screenshot', async () => {
    expect([run.report.test('hover').verdict, await sizes('hover')]).toEqual([
      'passed',
      ['400×300', '400×300', '400×300'],
    ]);
  });

  test('pictures are true on scaled screens, on phones and after a resize', async () => {
    expect([await sizes('scaled'), await sizes('phone'), await sizes('resize')]).toEqual([
      ['800×600'],
      ['360×600'],
      ['400×300', '333×222', '333×222'],
    ]);
  });

  test('a page that the suite opened by itself is photographed', async () => {
    expect(await colours('own page')).toEqual(['Paint: cyan', 'End of the test: cyan']);
  });

  test('our own calls to the browser are not steps, and the report names the browser', async () => {
    const calls = entriesOf('step', (await run.report.detail('resize')).body).filter(({ kind }) => kind === 'call');
    expect(calls).toHaveLength(1);
    expect(run.report.run.metadata).toContainEqual({
      name: 'Browser',
      value: expect.stringMatching(/^chromium \d+\./),
    });
  });
});
