// Suites that were not written for Dossier: page objects with Playwright's own imports, several tabs and users, their
// own fixtures. Each page has one plain colour, so a picture says which page and which moment it shows.
import sharp from 'sharp';
import { readPicture } from '../../src/store/frames/decoder';
import { expect, test } from '../harness';
import { allTextOf, colourAt, entriesOf, outline, sharedRun } from '../harness/shared-run';

const files = {
  'page-object.ts': `import { expect, test } from '@playwright/test';
export const paint = (page, colour) => page.evaluate((colour) => { document.documentElement.style.background = colour }, colour);
export const expectHeading = (page) => expect.soft(page.locator('h1'), 'Heading').toBeVisible({ timeout: 50 });
export const theirStep = (...args) => test.step(...args);
export const miss = (page) => page.getByRole('button').click({ timeout: 50 });
export async function openPopup(page, colour) {
  const [popup] = await Promise.all([page.waitForEvent('popup'), page.evaluate(() => { open('') })]);
  await paint(popup, colour);
  return popup;
}`,
  'pages.spec.ts': `import { execSync } from 'node:child_process';
import { createServer } from 'node:http';
import { check, expect, step, test } from 'playwright-dossier';
import { expectHeading, miss, openPopup, paint, theirStep } from './page-object';
test.fail('page object', async ({ page }) => {
  await theirStep('Red', () => paint(page, 'red'));
  await expectHeading(page);
  await paint(page, 'blue');
  check.fail('Not awaited');
  await theirStep('Lime', () => paint(page, 'lime'));
});
test.fail('tabs', async ({ page, context, browser }) => {
  const [tab, user] = [await context.newPage(), await browser.newPage()];
  await Promise.all([step('First', () => paint(page, 'red')), step('Tab', () => paint(tab, 'lime')), step('User', () => paint(user, 'cyan'))]);
  await step('Popup', () => openPopup(page, 'yellow'));
  await step('Back', () => page.title());
  await step('Handle', async () => (await tab.$('body')).textContent());
  await step.soft('Click', async () => { await paint(user, 'blue'); await miss(tab) });
  const [, failed] = await Promise.allSettled([user.waitForTimeout(300).then(() => paint(user, 'black')), page.innerText('h1', { timeout: 50 })]);
  await user.close();
  throw failed.reason;
});
test.fail('focus', async ({ driver, page, context }) => {
  const tab = await context.newPage();
  await paint(page, 'red');
  driver.focus(page);
  await step('Tab', () => paint(tab, 'lime'));
  await step('Click', () => miss(tab));
});
test.fail('finally', ({ page }) => step('Click', async () => {
  await paint(page, 'red');
  try { await miss(page) } catch (cause) { throw new Error('No button', { cause }) } finally { await paint(page, 'blue') }
}));
test('caught', async ({ page }) => { await miss(page).catch(() => {}); await paint(page, 'lime') });
test.fail('popup closes', async ({ page }) => {
  await paint(page, 'red');
  const popup = await openPopup(page, 'blue');
  await popup.evaluate(() => close()).catch(() => {});
  if (!popup.isClosed()) await popup.waitForEvent('close');
  expect(1).toBe(2);
});
test('blocked', async ({ page }) => {
  await step('Before', () => page.setContent('<html style="background: red"><script>setTimeout(() => document.documentElement.style.background = "blue", 1500)</script>'));
  await step('Blocks', () => { execSync('node -e "setTimeout(() => {}, 2200)"') });
});
test('events', async ({ page }) => {
  let answer;
  const server = createServer((request, response) => request.url === '/' ? response.end('page') : (answer = () => response.end()));
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  await page.goto('http://127.0.0.1:' + server.address().port);
  const opened = page.waitForEvent('dialog');
  let hasWaited = false;
  await step('Save', async () => {
    page.evaluate(() => { fetch('/save'); setTimeout(alert, 50) }).catch(() => {});
    await opened;
    await expect.poll(() => answer).toBeDefined();
    setImmediate(() => { hasWaited = true });
  });
  expect(hasWaited).toBe(false);
  const answered = page.waitForResponse('**/save');
  answer();
  await (await opened).accept();
  await answered;
  server.close().closeAllConnections();
});
test('held answer', async ({ page }) => {
  const held = [];
  await page.route('**/*', (route) => route.request().url().endsWith('/data') ? held.push(route) : route.fulfill({ contentType: 'text/html', body: '<html style="background: red">' }));
  await page.goto('http://shop.test/');
  await page.clock.install();
  await step('Loading', async () => {
    await page.evaluate(() => { fetch('/data').then(() => { document.documentElement.style.background = 'lime'; setTimeout(() => document.documentElement.style.background = 'blue', 1e6) }) });
    await expect.poll(() => held.length).toBe(1);
  });
  await step('Loaded', async () => { await held[0].fulfill(); await expect(page.locator('html')).toHaveCSS('background-color', 'rgb(0, 255, 0)') });
  await step('Later', () => page.clock.runFor(1e6));
});
test('order', async ({ page }) => {
  await step('Start', () => paint(page, 'red'));
  page.evaluate(() => { document.title = 'Set' });
  expect(await page.title()).toBe('Set');
});
test('their timeout', ({ page }) => theirStep('Outer', async () => {
  const opened = page.waitForEvent('dialog');
  page.evaluate(() => alert('Hello')).catch(() => {});
  await opened;
  await theirStep('Stalls', () => {});
  await page.context().setOffline(false);
}, { timeout: 1700 }));
test.describe(() => {
  test.use({ dossier: { fullPage: true } });
  for (const [name, script] of Object.entries({
    resize: "addEventListener('resize', hide)",
    media: "(window.query = matchMedia('(max-width: 50px)')).addEventListener('change', hide)",
    observer: "(window.observer = new ResizeObserver(([{ contentRect }]) => contentRect.width < 50 && hide())).observe(document.body)",
    nothing: "matchMedia('print')",
  })) test('full page, ' + name, async ({ page }) => {
    await step('Open', () => page.setContent('<body style="margin: 0; height: 900px"><nav>Menu</nav><script>const hide = () => document.querySelector("nav")?.remove();' + script + '</script>'));
    await page.evaluate(() => new Promise(requestAnimationFrame));
    expect(await page.locator('nav').count()).toBe(1);
  });
});
test('console', async ({ page }) => {
  await page.evaluate(() => {
    console.error('Refused', { error: { code: 'EXPIRED', list: [1] }, get lazy() { document.title = 'Disturbed' } });
    console.log('%cBold%c and %d%% of %s', 'font-weight: bold', '', 50, 'them');
    console.log('100%c');
  });
  await step('Wait', () => {});
  expect(await page.evaluate(() => document.title)).toBe('');
});
test.fail('attached', async ({ page }) => {
  await page.setContent('<canvas width=200 height=150 style="position: fixed; inset: 0"></canvas><script>const c = document.querySelector("canvas").getContext("2d"); for (let i = 0; i < 30000; i++) { c.fillStyle = "rgb(" + [i % 200 + i * 7919 % 13, i / 200 + i * 104729 % 17, 99] + ")"; c.fillRect(i % 200, i / 200 | 0, 1, 1) }</script>');
  await test.info().attach('Photo', { body: await page.screenshot({ path: 'photo.png' }), contentType: 'image/png' });
  await page.setContent('');
  expect(1).toBe(2);
});
test.describe(() => {
  test('leaves a page open', async ({ browser }) => paint(await browser.newPage(), 'red'));
  test('uses no page', () => step('Nothing', () => {}));
});`,
  'persistent.spec.ts': `import { chromium, step, test as base } from 'playwright-dossier';
import { paint } from './page-object';
const test = base.extend({
  context: async ({}, use) => { const context = await chromium.launchPersistentContext(''); await use(context); await context.close() },
  page: ({ context }, use) => use(context.pages()[0]),
});
test('persistent', async ({ page }) => {
  await page.setContent('<label>Kennwort <input type="password"></label>');
  await page.getByLabel('Kennwort').fill('Kept-7' + 'MARK');
  await step('Paint', async () => { await paint(page, 'red'); await page.evaluate(() => console.log('hello')) });
});`,
  'hooks.spec.ts': `import { test } from 'playwright-dossier';
import { miss, paint } from './page-object';
test.beforeAll(async ({ browser }) => {
  const page = await browser.newPage();
  await page.setContent('<input type="password">');
  await (await page.$('input')).fill('Hook-7' + 'MARK');
  await paint(page, 'red');
  await page.evaluate(() => console.error('from the hook'));
  await miss(page);
});
test('beforeAll', () => {});`,
  'worker.spec.ts': `import { mergeTests, test as theirs } from '@playwright/test';
import { test as ours } from 'playwright-dossier';
import { miss, paint } from './page-object';
const signedIn = theirs.extend({
  account: [async ({ browser }, use) => {
    const page = await browser.newPage();
    await paint(page, 'lime');
    await page.evaluate(() => console.error('from the fixture'));
    await miss(page);
    await use(1);
  }, { scope: 'worker', auto: true }],
});
mergeTests(signedIn, ours)('worker fixture', () => {});`,
};

const run = sharedRun(files, { use: { viewport: { width: 200, height: 150 } }, timeout: 90_000 });

const named = async (shot) => `${shot.title}: ${await colourAt(run.report, shot)}`;
const screenshots = async (title) => entriesOf('screenshot', await run.report.detail(title));
const colours = async (title) => Promise.all((await screenshots(title)).map(named));
const failureColours = async (title) =>
  Promise.all((await run.report.detail(title)).failures.map(({ screenshot }) => colourAt(run.report, screenshot)));
const browserLines = async (title) => entriesOf('log', await run.report.detail(title)).map(({ message }) => message);

test('only the tests whose set-up fails have failed', () => {
  const failed = run.report.run.tests.filter(({ verdict }) => !['passed', 'expected-failure'].includes(verdict));
  expect(failed.map(({ title, attempts }) => [title, attempts[0].failures[0].message.slice(0, 50)])).toEqual([
    ['beforeAll', expect.stringContaining('locator.click')],
    ['worker fixture', expect.stringContaining('locator.click')],
  ]);
});

test("Playwright's own step and soft assertion, and a check that is not awaited, show their own moment", async () => {
  expect(await colours('page object')).toEqual(['Red: red', 'Heading: red', 'Lime: lime', 'End of the test: lime']);
  expect(await failureColours('page object')).toEqual(['red', 'blue']);
});

test('a step shows the page that it acted on, and a failure the page of its call', async () => {
  expect((await colours('tabs')).slice(0, 7)).toEqual([
    'First: red',
    'Tab: lime',
    'User: cyan',
    'Popup: yellow',
    'Back: red',
    'Handle: lime',
    'Click: lime',
  ]);
  expect(await failureColours('tabs')).toEqual(['lime', 'red']);
  expect((await run.report.detail('tabs')).failures.map(({ screenshot }) => screenshot.cause)).toEqual([
    'failure',
    'failure',
  ]);
});

test('driver.focus chooses the page of steps, and a failing call still shows its own', async () => {
  expect([(await colours('focus'))[0], await failureColours('focus')]).toEqual(['Tab: red', ['lime']]);
});

test('a failure shows the page before catch and finally changed it, and one that is caught has no picture', async () => {
  expect(await failureColours('finally')).toEqual(['red']);
  expect(await colours('caught')).toEqual(['End of the test: lime']);
});

test('after a popup has closed, its opener is shown', async () => {
  expect(await failureColours('popup closes')).toEqual(['red']);
});

test('a step that blocks the process changes neither the picture before it nor its own', async () => {
  expect((await colours('blocked')).slice(0, 2)).toEqual(['Before: red', 'Blocks: blue']);
});

test('the answer to a dialog does not wait for a screenshot, and none is taken after it', async () => {
  const { body } = await run.report.detail('events');
  expect(outline(body)).toEqual(['1 Save: passed', '  note No screenshot: a dialog was open.']);
});

test("a route's answer and the page's clock wait for the picture", async () => {
  expect((await colours('held answer')).slice(0, 3)).toEqual(['Loading: red', 'Loaded: lime', 'Later: blue']);
});

test('a page that watches its size is photographed as far as the viewport goes, with a note', async () => {
  const seen = async (name) => {
    const [step] = (await run.report.detail(`full page, ${name}`)).body;
    return [entriesOf('screenshot', [step])[0].picture.height, entriesOf('note', [step])[0]?.message];
  };
  const partial = [150, expect.stringContaining('only the viewport')];
  expect(await Promise.all(['resize', 'media', 'observer', 'nothing'].map(seen))).toEqual([
    partial,
    partial,
    partial,
    [900, undefined],
  ]);
});

test("the page's console messages have their nested values, and their placeholders filled in", async () => {
  expect(await browserLines('console')).toEqual([
    "Refused { error: { code: 'EXPIRED', list: [ 1 ] }, lazy: '[getter]' }",
    'Bold and 50% of them',
    '100%c',
  ]);
});

test('a PNG that a failing test attached keeps every pixel', async () => {
  const stored = await readPicture(run.report.blobs, (await screenshots('attached'))[0].picture);
  const pixels = (image) => image.removeAlpha().raw().toBuffer();
  expect((await pixels(stored)).equals(await pixels(sharp(run.project.path('photo.png'))))).toBe(true);
});

test('a page that another test left open is not shown', async () => {
  expect(await colours('uses no page')).toEqual([]);
});

test('a persistent context has its pictures and its log', async () => {
  expect([await colours('persistent'), await browserLines('persistent')]).toEqual([
    ['Paint: red', 'End of the test: red'],
    ['hello'],
  ]);
});

test('a click that fails in beforeAll or in a worker fixture has its page and its log', async () => {
  expect([await failureColours('beforeAll'), await browserLines('beforeAll')]).toEqual([['red'], ['from the hook']]);
  expect([await failureColours('worker fixture'), await browserLines('worker fixture')]).toEqual([
    ['lime'],
    ['from the fixture'],
  ]);
});

test('a password is masked when it is typed in a hook, through a handle or in a persistent context', async () => {
  expect((await allTextOf(run.report)).match(/.{0,40}-7MARK/g)).toBeNull();
});
