import { readFileSync, writeFileSync } from 'node:fs';
import { plainEdition } from '../../src/outputs/static/edition';
import { expect, test } from '../harness';
import { writeSample } from './sample';
import { serving, sharedReport } from './stored';

const JENKINS = "sandbox allow-same-origin; default-src 'none'; img-src 'self'; style-src 'self';";
const TYPES = { html: 'text/html', css: 'text/css', webp: 'image/webp' };

const sample = sharedReport(writeSample);

function underJenkins(files, use) {
  return serving(({ url }, response) => {
    const type = TYPES[url.split('.').at(-1)] ?? 'text/plain';
    response.writeHead(200, { 'content-type': type, 'content-security-policy': JENKINS }).end(files[url.slice(1)]);
  }, use);
}

async function expectPlainView(page) {
  await expect(page.getByText('This is the plain view')).toBeVisible();
  await expect(page.getByText('Failed: 3 of 8 tests failed')).toBeInViewport();
  await expect(page.getByRole('heading', { level: 3 })).toContainText(['basket', 'guest', 'member', 'Search recovers']);
  await expect(page.getByRole('heading', { name: '1. The total of order 4100 is wrong' })).toBeVisible();
  await expect(page.getByRole('definition').filter({ hasText: /^41$/ })).toBeVisible();
  await expect(page.getByText('Failed · Review the cart').first()).toBeVisible();
  await expect(page.getByRole('row', { name: 'Blocked The wallet pays' })).toBeVisible();
  await expect(page.getByRole('searchbox')).toHaveCount(0);
}

test("Under Jenkins' default policy the summary, every failure and every verdict are plain HTML", ({ page }) =>
  underJenkins({ 'report.html': readFileSync(sample.path) }, async (url) => {
    await page.goto(`${url}/report.html`);
    await expectPlainView(page);
  }));

test("Under Jenkins' default policy the zip's edition has its styles, steps, logs and pictures", async ({ page }) => {
  const files = {};
  for await (const { name, content } of plainEdition(sample.report)) files[name] = content;
  await underJenkins(files, async (url) => {
    await page.goto(`${url}/index.html`);
    await expect(page.locator('body')).toHaveCSS('max-width', '960px');
    await page.getByRole('link', { name: 'A guest pays' }).first().click();
    await expect(page.getByText('info  Opening')).toBeVisible();
    await page.getByAltText('Screenshot: Open the cart').scrollIntoViewIfNeeded();
    await expect(page.getByAltText('Screenshot: Open the cart')).toHaveJSProperty('naturalWidth', 640);
    await page.getByRole('link', { name: 'Reply' }).click();
    await expect(page.getByText('{"ok":false}')).toBeVisible();
  });
});

test.describe('With scripts off', () => {
  test.use({ javaScriptEnabled: false });
  test('failures have their screenshots too', async ({ page }) => {
    await page.goto(sample.url);
    await expectPlainView(page);
    await page.getByAltText('Screenshot: Total').first().scrollIntoViewIfNeeded();
    await expect(page.getByAltText('Screenshot: Total').first()).toHaveJSProperty('naturalWidth', 640);
  });
});

test('If the viewer cannot start, the plain view stays', async ({ page }) => {
  const { path, url } = await writeSample();
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(id="dossier-run"[^>]*>).{40}/, '$1'));
  await page.goto(url);
  await expectPlainView(page);
});
