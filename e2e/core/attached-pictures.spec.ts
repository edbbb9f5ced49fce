// Pictures that Playwright or the test attached, in a suite that does not use Dossier's fixtures.
import sharp from 'sharp';
import { expect, test } from '../harness';
import { bothWays, colourAt, entriesOf } from '../harness/shared-run';

const RED = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==';
const SPEC = `import { expect, test } from '@playwright/test';
const paint = (page, colour) => page.setContent('<body style="background: ' + colour + '">');
test.describe(() => {
  test.afterEach(({}, info) => info.attach('screenshot', { body: Buffer.from('${RED}', 'base64'), contentType: 'image/png' }));
  test('api with a chart', () => expect(1).toBe(2));
  test('page with a chart', async ({ page }) => { await paint(page, 'lime'); expect(1).toBe(2) });
});
test('two pages', async ({ page, context }) => {
  await paint(page, 'lime');
  await paint(await context.newPage(), 'blue');
  expect(1).toBe(2);
});
test.describe(() => {
  test.afterEach(async ({ page }) => { await paint(page, 'blue'); expect('hook').toBe('fine') });
  test('body and hook', async ({ page }) => { await paint(page, 'lime'); expect(1).toBe(2) });
});
test('webp', async ({ page }, info) => {
  await paint(page, 'blue');
  await page.screenshot({ path: info.snapshotPath('a.webp', { kind: 'screenshot' }), type: 'webp' });
  await paint(page, 'lime');
  await expect(page).toHaveScreenshot('a.webp', { timeout: 3_000 });
});
test('no snapshot', async ({ page }) => { await paint(page, 'lime'); await expect(page).toHaveScreenshot('new.png') });
test('no text snapshot', () => expect('words').toMatchSnapshot('new.txt'));`;
const ALWAYS = `import { expect, test } from '@playwright/test';
test.use({ screenshot: 'on' });
test.afterEach(async ({ page }) => { await page.setContent('Later'); expect('hook').toBe('fine') });
test('hook alone', ({ page }) => page.setContent('Earlier'));`;

const use = {
  screenshot: 'only-on-failure',
  viewport: { width: 100, height: 80 },
  launchOptions: { executablePath: process.env.DOSSIER_BROWSER_PATH },
};

bothWays({ 'a.spec.ts': SPEC, 'b.spec.ts': ALWAYS }, { use, options: { pictures: true, junit: true } }, (run) => {
  async function coloursOfFailures(title) {
    const { failures } = await run.report.detail(title);
    return Promise.all(failures.map(({ screenshot }) => screenshot && colourAt(run.report, screenshot, 0, 0)));
  }
  const comparisonOf = async (title) => entriesOf('comparison', await run.report.detail(title))[0];

  test('a chart that a hook attaches is shown, and is not the picture of the failure', async () => {
    expect(await coloursOfFailures('api with a chart')).toEqual([undefined]);
    expect(entriesOf('screenshot', await run.report.detail('api with a chart'))).toMatchObject([{ cause: 'attached' }]);
    expect(await coloursOfFailures('page with a chart')).toEqual(['lime']);
  });

  test('of two pages both pictures are shown, and neither is that of the failure', async () => {
    expect(await coloursOfFailures('two pages')).toEqual([undefined]);
    expect(entriesOf('screenshot', await run.report.detail('two pages'))).toHaveLength(2);
  });

  test('the picture from the end of the body is not given to a later failure in a hook', async () => {
    expect(await coloursOfFailures('body and hook')).toEqual(['lime', undefined]);
    expect(await coloursOfFailures('hook alone')).toEqual([undefined]);
  });

  test('a WebP snapshot that differs gives pictures, in the folder of pictures and in JUnit too', async () => {
    test.skip(!!process.env.E2E_PLAYWRIGHT_CLI, 'Older versions of Playwright have no WebP snapshots.');
    const { expected, actual, difference } = await comparisonOf('webp');
    expect([await colourAt(run.report, expected), await colourAt(run.report, actual)]).toEqual(['blue', 'lime']);
    expect(difference.type).toBe('screenshot');
    const files = run.project
      .list('dossier-report/pictures', { recursive: true })
      .filter((name) => /webp.*\.png$/.test(name));
    const images = await Promise.all(
      files.map((name) => sharp(run.project.path(`dossier-report/pictures/${name}`)).metadata()),
    );
    expect(images.map(({ format }) => format)).toEqual(Array(4).fill('png'));
    expect(run.project.read('dossier-report/junit.xml').match(/\[\[ATTACHMENT\|.*webp.*png/g).length).toBeGreaterThan(
      2,
    );
  });

  test('a snapshot that did not exist has no expected side', async () => {
    for (const title of ['no snapshot', 'no text snapshot']) {
      const { expected, actual, diff } = await comparisonOf(title);
      expect([expected, diff, !!actual]).toEqual([undefined, undefined, true]);
    }
  });
});
