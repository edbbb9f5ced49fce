// On a large page the next action goes before the screenshot is done. Each page here is slow to draw, so a picture that
// is early or late has another colour.
import { expect, test } from '../harness';
import { colourAt, entriesOf, sharedRun } from '../harness/shared-run';

const COLOURS = ['red', 'lime', 'blue', 'yellow'];

const run = sharedRun(
  {
    'a.spec.ts': `
const html = (colour) => '<html style="background: ' + colour + '">' + '<p style="position: fixed; left: 99px; font-size: 400px; text-shadow: 0 0 40px">Slow</p>'.repeat(3);
const paint = (page, colour) => page.evaluate((colour) => { document.documentElement.style.background = colour }, colour);
const visit = (page, colour) => page.goto('http://' + colour + '.test/');
const paints = (title, prepare, change = paint) => test(title, async ({ page, context }) => {
  await context.route('**/*', (route) => route.fulfill({ contentType: 'text/html', body: html(new URL(route.request().url()).hostname.slice(0, -5)) }));
  await visit(page, 'white');
  await prepare(page);
  for (const colour of ${JSON.stringify(COLOURS)}) {
    await step(colour, () => change(page, colour));
    await change(page, 'black');
  }
  await step('cyan', () => paint(page, 'cyan'));
  await page.close();
});
paints('a stopped clock', async (page) => { await page.clock.install({ time: 0 }); await page.clock.pauseAt(60_000) });
paints('a tab behind another', async (page) => (await page.context().newPage()).bringToFront());
paints('navigations', () => {}, async (page, colour) => { await visit(page, colour); if (colour !== 'black') await page.waitForFunction(() => performance.getEntriesByType('paint').length) });`,
  },
  {
    timeout: 90_000,
    use: {
      viewport: { width: 1920, height: 1080 },
      // As on a machine with four cores or more, where a page's scripts run further ahead of its drawing.
      launchOptions: {
        executablePath: process.env.DOSSIER_BROWSER_PATH,
        args: ['--enable-main-frame-before-activation'],
      },
    },
  },
);

for (const title of ['a stopped clock', 'a tab behind another', 'navigations']) {
  test(`each step of a large page has the picture of its own end, with ${title}`, async () => {
    const detail = await run.report.detail(title);
    const shots = entriesOf('screenshot', detail).filter(({ cause }) => cause === 'step');
    const seen = await Promise.all(shots.map((shot) => colourAt(run.report, shot)));
    expect(seen, JSON.stringify(entriesOf('note', detail))).toEqual([...COLOURS, 'cyan']);
    if (title === 'navigations')
      expect(shots.slice(0, 4).map(({ url }) => url)).toEqual(COLOURS.map((each) => `http://${each}.test/`));
  });
}
