import { readFileSync, statSync } from 'node:fs';
import sharp from 'sharp';
import { readBlob, readJson } from '../../src/store/blobs';
import { LARGEST_SHIFT } from '../../src/store/frames/palette';
import { Drawing, pageOf } from '../../unit/codec/pictures';
import { expect, Project, test } from '../harness';
import { entriesOf } from '../harness/shared-run';

const BROWSED = ['top', 'typed', 'scrolled', 'whole'];
const DRAWN = {
  odd: () => pageOf(333, 217),
  dotted: () => pageOf(333, 217).fill([332, 216, 1, 1], [9, 9, 9]),
  clear: () => pageOf(333, 217).fill([10, 10, 99, 99], (x, y) => [x, y, 200, x + y]),
  tall: () => pageOf(35, 16_500),
};

// A suite that knows nothing of Dossier. Each test attaches one picture, and leaves its file to compare with.
const SUITE = `
import { test } from '@playwright/test';
test.use({ viewport: { width: 701, height: 403 }, launchOptions: { executablePath: process.env.DOSSIER_BROWSER_PATH } });

const rows = Array.from({ length: 60 }, (_, n) => '<p style="color: hsl(' + n * 47 + ' 70% 35%)">Order ' + n * 7919 + ' of ' + n * n + ' items was sent to depot ' + n.toString(2) + '</p>');
const html = '<body style="font: 11px sans-serif; margin-top: 50px"><header style="position: fixed; inset: 0 0 auto; padding: 9px; background: linear-gradient(#9cf, #fff)"><input></header>' + rows.join('');
const actions = {
  top: () => {},
  typed: (page) => page.getByRole('textbox').fill('8'),
  scrolled: (page) => page.evaluate(() => scrollTo(0, 37)),
  whole: () => {},
};
for (const [name, act] of Object.entries(actions))
  test(name, async ({ page }, info) => {
    await page.setContent(html);
    await act(page);
    const body = await page.screenshot({ path: name + '.png', fullPage: name === 'whole' });
    await info.attach(name, { body, contentType: 'image/png' });
  });
for (const name of ${JSON.stringify([...Object.keys(DRAWN), 'endless'])})
  test(name, ({}, info) => info.attach(name, { path: name + '.png' }));
`;

const project = {};

test.describe.configure({ mode: 'default' });
test.beforeAll(async () => {
  const own = new Project().write({ 'plain.spec.ts': SUITE });
  for (const [name, draw] of Object.entries(DRAWN)) own.write({ [`${name}.png`]: await draw().png() });
  own.write({ 'endless.png': await pageOf(2, 70_000).png() });
  const exact = ['playwright-dossier/reporter', { images: 'exact', outputFile: 'exact.html', terminal: false }];
  const result = await own.configure({ options: { outputFile: 'compact.html' }, reporters: [exact] }).run();
  expect(result.exitCode, result.output).toBe(0);
  Object.assign(project, { own, exact: await own.report('exact.html'), compact: await own.report('compact.html') });
});
test.afterAll(() => project.own?.close());

/** How far the picture that the report's page shows is from the one that the test attached. */
async function distanceOnScreen(page, mode, name) {
  await page.goto(`${project.own.reportUrl(`${mode}.html`)}#test=${project[mode].test(name).id}`);
  const image = page.getByRole('img', { name: `Screenshot: ${name}`, exact: true }).first();
  await expect(image).toHaveAttribute('src', /^data:image\//);
  const shown = Buffer.from((await image.getAttribute('src')).split(',')[1], 'base64');
  const source = await Drawing.of(sharp(readFileSync(project.own.path(`${name}.png`))));
  return source.distanceTo(await Drawing.of(sharp(shown)));
}

test('The page shows exact pictures pixel for pixel', async ({ page }) => {
  for (const name of [...BROWSED, ...Object.keys(DRAWN)])
    expect(await distanceOnScreen(page, 'exact', name), name).toBe(0);
});

test('The page shows small text in compact pictures with no pixel off by more than a shade', async ({ page }) => {
  for (const name of BROWSED)
    expect(await distanceOnScreen(page, 'compact', name), name).toBeLessThanOrEqual(LARGEST_SHIFT);
});

test("A plain suite's later screenshots are drawn from its first, and add little", async () => {
  for (const report of [project.exact, project.compact]) {
    const imagesOf = async (name) => {
      const [{ picture }] = entriesOf('screenshot', await report.detail(name));
      return new Set((await readJson(report.blobs, picture.frame)).layers.map(({ image }) => image));
    };
    const first = await imagesOf('top');
    for (const name of ['typed', 'scrolled']) {
      const added = [...(await imagesOf(name))].filter((image) => !first.has(image));
      const stored = await Promise.all(added.map((image) => report.blobs.stored(image)));
      const size = stored.reduce((sum, { bytes }) => sum + bytes.length, 0);
      expect(size, name).toBeGreaterThan(0);
      expect(size, name).toBeLessThan(statSync(project.own.path(`${name}.png`)).size / 8);
    }
  }
});

test('A picture too long for any canvas is kept as a file', async () => {
  const [{ blob }] = entriesOf('attachment', await project.compact.detail('endless'));
  expect((await readBlob(project.compact.blobs, blob)).equals(readFileSync(project.own.path('endless.png')))).toBe(
    true,
  );
});
