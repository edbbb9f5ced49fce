// `mask` and `fullPage` only read the page. All that a masked element draws here is red, and nothing else is.
import { readPicture } from '../../src/store/frames/decoder';
import { expect, test } from '../harness';
import { allTextOf, entriesOf, sharedRun } from '../harness/shared-run';

const red = (style = '') => `<div style="width: 40px; height: 20px; background: red; ${style}"></div>`;
const masked = (inner = red(), style = 'width: 40px') => `<div class="m" style="${style}">${inner}</div>`;
const space = (height) => `<div style="height: ${height}px"></div>`;
const frame = (html, style = '') =>
  `<iframe style="width: 150px; height: 80px; margin: 9px; border: 3px solid; padding: 4px; ${style}" srcdoc="${html.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"></iframe>`;
const shadow = (mode, html) => `<template shadowrootmode="${mode}">${html}</template>`;
const SCROLLED = `${space(500)}${masked()}${masked(red('position: fixed; top: 9px; left: 99px'))}${space(500)}<script>scrollTo(0, 450)</script>`;

/** The page, the options of its context, and those of `driver.snap`. */
const DRAWINGS = {
  contents: [masked(`Text${red()}`, 'display: contents')],
  float: [`<span class="m">${red('float: right')}</span>`],
  overflow: [masked('4242 4242 4242', 'width: 5px; height: 5px; white-space: nowrap')],
  escaping: [masked(red('position: fixed; top: 90px; left: 90px'), 'height: 5px; overflow: hidden')],
  'long list': [masked(red('height: 900px'), 'height: 50px; overflow: auto')],
  shadow: [masked(`${shadow('open', `<p style="position: fixed; top: 70px"><slot></slot></p>`)}Text`)],
  'closed shadow': [`<div><a-b class="m" style="display: contents">${shadow('closed', red())}</a-b></div>`],
  pseudo: [`<style>.m::after { content: "4242"; position: absolute; left: 90px; top: 80px }</style>${masked()}`],
  'text shadow': [masked('42', 'width: 40px; text-shadow: 30px 30px red')],
  turned: [masked(red('transform: translate(80px, 50px) rotate(30deg)'))],
  moving: [`<style>@keyframes go { to { translate: 200px } }</style>${masked(red('animation: go 9s linear'))}`],
  frames: [frame(frame(masked()), 'width: 220px; height: 150px; transform: scale(0.6)')],
  'turned frame': [frame(masked(), 'transform: rotate(180deg)')],
  'lazy frame': [`${masked()}${space(9000)}<iframe loading="lazy" src="/other"></iframe>`],
  scrolled: [SCROLLED, { deviceScaleFactor: 2 }],
  phone: [masked(red('margin: 200px 600px')), { deviceScaleFactor: 2, isMobile: true }],
  'whole page': [SCROLLED, { deviceScaleFactor: 2 }, '{ fullPage: true }'],
  'right to left': [`<body dir="rtl"><p style="width: 700px">${masked()}`, {}, '{ fullPage: true }'],
  element: [
    `${space(500)}<main style="margin: 30px; height: 150px">${masked()}</main>`,
    {},
    "{ locator: page.locator('main') }",
  ],
  locator: [
    frame(`<p>Text</p>`.replace('<p', '<p style="color: red"')),
    {},
    "{ mask: [page.frameLocator('iframe').locator('p')] }",
  ],
};

const run = sharedRun(
  {
    'a.spec.ts': `
const open = async (page, html) => {
  await page.route('http://shop.test/', (route) => route.fulfill({ contentType: 'text/html', body: '<!doctype html><style>html { color: red } iframe { color: black }</style>' + html }));
  await page.goto('http://shop.test/');
};
const look = () => step('Look', () => {});
test.describe(() => {
  test.use({ dossier: { mask: ['.m'], screenshots: 'off' } });
  ${Object.entries(DRAWINGS)
    .map(
      ([title, [html, use = {}, options = '{}']]) => `test.describe(() => {
    test.use(${JSON.stringify(use)});
    test('${title}', async ({ page, driver }) => { await open(page, ${JSON.stringify(html)}); await driver.snap('Look', ${options}) });
  });`,
    )
    .join('\n')}
});
test.describe(() => {
  test.use({ dossier: { mask: ['.m'], fullPage: true }, deviceScaleFactor: 2 });
  const TALL = '${masked()}${space(900)}';
  test('still', async ({ page }) => { await open(page, TALL + '<button onclick="this.remove()"></button>'); await look() });
  test('font', async ({ page }) => {
    await open(page, TALL);
    await page.route('**/font', () => {});
    await Promise.all([page.waitForRequest('**/font'), page.addStyleTag({ content: '@font-face { font-family: f; src: url(/font) } body::after { content: "a"; color: black; font-family: f }' })]);
    await look();
  });
  const unnoticed = (title, html, prepare, read) => test(title, async ({ page }) => {
    await open(page, TALL + html);
    await prepare(page);
    const before = await page.evaluate(read);
    await look();
    expect(await page.evaluate(read)).toEqual(before);
  });
  unnoticed('mutations', '<script>seen = 0; onload = () => new MutationObserver(() => seen++).observe(document, { subtree: true, childList: true, attributes: true })</script>', () => {}, 'seen');
  unnoticed('sections', '<div style="height: 100vh"></div>'.repeat(3), (page) => page.evaluate('scrollTo(0, 1200)'), 'scrollY');
  for (const deviceScaleFactor of [1, 2]) test.describe(() => {
    test.use({ deviceScaleFactor });
    unnoticed('select ' + deviceScaleFactor, '<select style="position: fixed; top: 50px; color: black"><option>A<option>B</select>', (page) => page.click('select'), '!!document.querySelector(":open")');
  });
  unnoticed('polling', '', (page) => page.evaluate('least = innerWidth; setInterval(() => least = Math.min(least, innerWidth))'), 'least');
  unnoticed('emulation', '', async (page) => {
    const session = await page.context().newCDPSession(page);
    await session.send('Emulation.setDeviceMetricsOverride', { width: 250, height: 400, deviceScaleFactor: 3, mobile: false });
  }, '[innerWidth, innerHeight, devicePixelRatio]');
  test.describe(() => {
    test.use({ hasTouch: true });
    unnoticed('touch', '', () => {}, 'matchMedia("(pointer: coarse)").matches');
  });
});`,
  },
  { use: { viewport: { width: 300, height: 200 } }, timeout: 90_000 },
);

async function look(title) {
  const detail = await run.report.detail(title);
  const shot = entriesOf('screenshot', detail).find((each) => each.title === 'Look');
  const notes = entriesOf('note', detail).map(({ message }) => message);
  if (!shot) return { notes };
  const pixels = await (await readPicture(run.report.blobs, shot.picture)).removeAlpha().raw().toBuffer();
  const counts = { red: 0, magenta: 0 };
  for (let at = 0; at < pixels.length; at += 3) {
    if (pixels[at] - pixels[at + 1] > 60) counts[pixels[at + 2] - pixels[at + 1] > 60 ? 'magenta' : 'red']++;
  }
  const { width, height } = shot.picture;
  return {
    notes,
    width,
    height,
    red: counts.red,
    isPainted: counts.magenta > 0,
    isMostlyKept: counts.magenta < (width * height) / 2,
  };
}

const COVERED = { red: 0, isPainted: true, isMostlyKept: true };

test('no page notices mask or fullPage', () => {
  expect(run.result.exitCode, run.result.output).toBe(0);
});

test('all that a masked element draws is covered, and the rest of the page is not', async () => {
  for (const title of Object.keys(DRAWINGS))
    expect.soft(await look(title), title).toMatchObject({ ...COVERED, notes: [] });
});

test('a still page is photographed whole, even while a font is missing', async () => {
  for (const title of ['still', 'font']) {
    const seen = await look(title);
    expect(seen, title).toMatchObject({ ...COVERED, notes: [] });
    expect(seen.height).toBeGreaterThan(1800);
  }
});

test('any other page is photographed in its viewport, with a note', async () => {
  const notes = expect.arrayContaining([expect.stringContaining('only the viewport')]);
  for (const title of ['mutations', 'sections', 'polling', 'touch'])
    expect.soft(await look(title), title).toMatchObject({ red: 0, height: 400, notes });
  expect(await look('select 1')).toMatchObject({ height: 200, notes });
  expect(await look('select 2')).toEqual({ notes: expect.arrayContaining([expect.stringContaining('open list')]) });
  expect(await look('emulation')).toMatchObject({ ...COVERED, width: 750, height: 1200, notes });
});

test('if Playwright renames the fields of its answers, what cannot be masked is left out', async ({ project }) => {
  project.configure({ use: { screenshot: 'on', dossier: { mask: ['p'] } } }).write({
    'rename.js': `const connection = Object.getPrototypeOf(require('@playwright/test').chromium._connection);
const send = connection.sendMessageToServer;
connection.sendMessageToServer = async function (...args) {
  const reply = await send.apply(this, args);
  return args[1] === 'screenshot' ? { image: reply.binary } : args[1] === 'ariaSnapshot' ? { yaml: reply.snapshot } : reply;
};`,
    'a.spec.ts': `import './rename.js';
test('fails', async ({ page }) => { await page.setContent('<p>Ann Hol' + 'der'); throw new Error('No') });`,
  });
  await project.run();
  const report = await project.report();
  expect(report.run.notes).toEqual([expect.stringMatching(/screenshot\.binary/)]);
  expect(report.run.notes[0]).toContain('ariaSnapshot.snapshot');
  expect(entriesOf('attachment', await report.detail('fails')).map(({ name }) => name)).not.toContain('screenshot');
  expect(await allTextOf(report)).not.toContain('Ann Holder');
});
