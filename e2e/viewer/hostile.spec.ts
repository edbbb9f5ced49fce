import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from '../harness';
import { sharedRun } from '../harness/shared-run';
import { writeSample } from './sample';
import { serving } from './stored';

const MARKUP = '</script></template></title><!-- <img src=x onerror=alert(1)> $& $`';
const TEXT = `${MARKUP} a\u2028b\0c\ud800`;
const JAPANESE = '日本語の題名'.repeat(50);
const PAGE = `<p>Attached page</p><script>document.write('RAN'); alert(2)</script><img src="/pixel" onerror="alert(3)">
<link rel="stylesheet" href="/style"><meta http-equiv="refresh" content="0;url=/away"><a href="/away">Away</a>`;
const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="alert(4)"><script>alert(5)</script></svg>';

const shared = sharedRun(
  {
    'a.spec.ts': `
const text = ${JSON.stringify(TEXT)};
test(text, async () => {
  report.description(text + ' [bad](javascript:alert(6)) ![far](https://far.example/a.png)');
  report.link('javascript:alert(7)', 'Trap');
  report.link(' JaVaScRiPt:alert(8)');
  report.property(text, text);
  report.message(text);
  await step(text, async () => {
    log.info(text);
    await report.attach(text, { body: text });
    await check.fail(text);
  }, { params: { p: text } });
  await report.attach('page', { body: ${JSON.stringify(PAGE)}, contentType: 'text/html' });
  await report.attach('drawing', { body: ${JSON.stringify(SVG)}, contentType: 'image/svg+xml' });
});
test(${JSON.stringify(JAPANESE)}, async () => {
  for (const value of [0, false, '', null, undefined, NaN, 5n]) await check.equal(value, value, 'Value');
});`,
  },
  { options: { title: MARKUP, metadata: { [MARKUP]: 'javascript:alert(9)' } } },
);

/** Opens the report from a server that notes every request, and notes every dialog and error. */
function watching(page, use) {
  const seen = [];
  page.on('dialog', (dialog) => seen.push(`dialog ${dialog.message()}`) && dialog.dismiss());
  page.on('pageerror', (error) => seen.push(`${error}`));
  const respond = (request, response) => {
    if (request.url !== '/') seen.push(request.url);
    response.writeHead(200, { 'content-type': 'text/html' }).end(shared.project.read('dossier-report/report.html'));
  };
  return serving(respond, async (url) => {
    await page.goto(url);
    await use();
    expect(seen).toEqual([]);
  });
}

test('Markup in any text is shown as typed, and nothing runs or is fetched', ({ page }) =>
  watching(page, async () => {
    await expect(page).toHaveTitle(MARKUP);
    await page.getByRole('region', { name: 'Failures' }).getByRole('link', { name: MARKUP }).click();
    await expect(page.getByRole('heading', { level: 1 })).toContainText(MARKUP);
    await expect(page.getByRole('treeitem').filter({ hasText: MARKUP })).toHaveCount(4);
    await expect(page.getByText('Trap (javascript:alert(7))')).toBeVisible();
    const addresses = await page
      .getByRole('link')
      .evaluateAll((links) => links.map((link) => link.getAttribute('href')));
    expect(addresses.filter((href) => !href.startsWith('#'))).toEqual(['https://far.example/a.png']);
    await page.getByRole('treeitem', { name: /^drawing/ }).click();
    await expect(page.getByAltText('drawing')).toHaveJSProperty('naturalWidth', 9);
    await page.getByRole('treeitem', { name: /^page/ }).click();
    const attached = page.getByTitle('page', { exact: true }).contentFrame();
    await attached.getByText('Away').click();
    await expect(attached.locator('body')).toHaveText('Attached page Away', { useInnerText: true });
    await page.getByRole('searchbox', { name: 'Search tests' }).fill('</script> ( [ \\');
    await expect(page.getByText('No test matches')).toBeVisible();
  }));

test('The policy refuses any request and any other script', ({ page }) =>
  watching(page, async () => {
    const result = await page.evaluate(async () => {
      document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      const image = await Object.assign(new Image(), { src: '/image' })
        .decode()
        .catch(() => 'refused');
      return [window.ran, image, await fetch('/fetch').catch(() => 'refused')];
    });
    expect(result).toEqual([undefined, 'refused', 'refused']);
  }));

test('A long title is shown whole on a phone, and empty values are shown for what they are', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto(shared.project.reportUrl());
  await page.getByRole('link', { name: JAPANESE }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(JAPANESE);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
  const values = ['0', 'false', '""', 'null', 'undefined', 'NaN', '5n'];
  await expect(page.getByRole('treeitem', { name: 'Value' })).toContainText(values.map((value) => `Actual ${value}`));
});

test.describe('Without scripts', () => {
  test.use({ javaScriptEnabled: false });
  test('markup is shown as typed too', ({ page }) =>
    watching(page, async () => {
      await expect(page.getByRole('heading', { level: 1 })).toHaveText(MARKUP);
      await expect(page.getByRole('heading', { level: 4, name: MARKUP })).toBeVisible();
      await expect(page.getByText(JAPANESE)).toBeVisible();
      await expect(page.locator('img, a[href*=script i]')).toHaveCount(0);
    }));
});

for (const attribute of ['src', 'srcdoc']) {
  test(`The viewer works in a sandboxed frame given by ${attribute}, where storage throws`, async ({ page }) => {
    const html = readFileSync((await writeSample()).path, 'utf8');
    const respond = (request, response) =>
      response.writeHead(200, { 'content-type': 'text/html' }).end(request.url === '/report' ? html : '');
    await serving(respond, async (url) => {
      await page.goto(url);
      await page.evaluate((given) => document.body.append(Object.assign(document.createElement('iframe'), given)), {
        sandbox: 'allow-scripts',
        width: 1300,
        height: 800,
        [attribute]: attribute === 'src' ? '/report' : html,
      });
      const frame = page.frameLocator('iframe');
      await frame.getByRole('button', { name: 'Switch between light and dark' }).click();
      await expect(frame.locator('html')).toHaveCSS('color-scheme', 'dark');
      await expect(frame.locator('html').evaluate(() => localStorage.length)).rejects.toThrow(/sandboxed/);
      await frame.getByRole('link', { name: 'A guest pays' }).first().click();
      await expect(frame.getByRole('heading', { level: 1 })).toHaveText('A guest pays');
      await expect(frame.getByAltText('Screenshot: Total')).toHaveJSProperty('naturalWidth', 640);
    });
  });
}

test('A file that is cut short says so, and still gives its verdicts', async ({ page }) => {
  const { path, url, report } = await writeSample();
  const html = readFileSync(path, 'utf8');
  writeFileSync(path, html.slice(0, html.indexOf(`id="blob-${report.run.tests[1].attempts[0].detail}"`) + 150));
  await page.goto(url);
  await expect(page.getByRole('alert')).toContainText('This file is incomplete');
  await page.getByRole('link', { name: 'A guest pays' }).first().click();
  await expect(page.getByText('The steps cannot be shown. This part is missing from the file.')).toBeVisible();
});

test('Data that does not match its checksum is not passed off as sound', async ({ page }) => {
  const { path, url } = await writeSample();
  writeFileSync(path, readFileSync(path, 'utf8').replaceAll(/data-sum="\w+"/g, 'data-sum="00000000"'));
  await page.goto(`${url}#test=t2`);
  await expect(page.getByRole('alert')).toContainText('This file is damaged');
  await expect(page.getByText('The steps cannot be shown. This part of the file is damaged.')).toBeVisible();
});
