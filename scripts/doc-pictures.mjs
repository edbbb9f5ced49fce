// `npm run docs:pictures`: follows docs/first-run.md on the demo's shop, and takes that page's pictures.
// The spec comes from the page itself, so the pictures show what its reader gets.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { freePort, installInto, PLAYWRIGHT, ROOT, run, setUp } from './setup.mjs';

const PROJECT = join(ROOT, '.tmp/first-run');
const TERMINAL_STYLE = `body { margin: 0; padding: 4px 16px; background: #1b1f24; color: #e6e9ed; font: 14px/1.45 monospace }
  .ansi-red-fg { color: #ff8a8a } .ansi-green-fg { color: #6fdc8c } .ansi-cyan-fg { color: #7cd4fd }`;

async function writeProject() {
  const page = readFileSync(join(ROOT, 'docs/first-run.md'), 'utf8');
  const [, spec] = /^```ts\n(.*?)^```/ms.exec(page);
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const webServer = { command: 'node shop/server.mjs', cwd: join(ROOT, 'examples'), url, env: { SHOP_PORT: port } };
  const config = JSON.stringify({ webServer, use: { baseURL: url }, expect: { timeout: 1_000 } });
  const files = {
    'package.json': '{ "name": "shop" }',
    'playwright.config.ts': `export default ${config};`,
    'tsconfig.json': '{}',
    'tests/cart.spec.ts': spec,
  };
  mkdirSync(join(PROJECT, 'tests'), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(PROJECT, name), text);
  await installInto(PROJECT);
  run(process.execPath, ['node_modules/playwright-dossier/dist/src/cli/main.js', 'init'], { cwd: PROJECT });
}

/** Returns what the run printed. Git must not find this repository, or the pictures would show its branch. */
function runTests() {
  const env = { ...process.env, FORCE_COLOR: '1', GIT_CEILING_DIRECTORIES: join(ROOT, '.tmp') };
  const { stdout, stderr } = spawnSync(process.execPath, [PLAYWRIGHT, 'test'], { cwd: PROJECT, env, encoding: 'utf8' });
  if (!/1 failed.*1 passed/.test(stdout)) throw new Error(`One of the two tests should fail:\n${stdout}${stderr}`);
  // Without the line that describes this machine.
  return stdout.replace(/^.*Host: .*\n(.+\n)*/m, '');
}

setUp();
await writeProject();
const output = runTests();

const { chromium } = await import('@playwright/test');
const { default: Anser } = await import('anser');
const { default: sharp } = await import('sharp');
const browser = await chromium.launch({ executablePath: process.env.DOSSIER_BROWSER_PATH });
const page = await browser.newPage({ viewport: { width: 900, height: 200 } });

async function save(name) {
  const path = join(ROOT, `docs/images/first-run-${name}.png`);
  await sharp(await page.screenshot({ fullPage: name === 'terminal' }))
    .png({ palette: true })
    .toFile(path);
  console.log(path);
}

const colored = Anser.ansiToHtml(Anser.escapeForHtml(`$ npx playwright test\n${output.trimEnd()}`), {
  use_classes: true,
});
await page.setContent(`<style>${TERMINAL_STYLE}</style><pre>${colored}</pre>`);
await save('terminal');

await page.setViewportSize({ width: 1280, height: 600 });
await page.goto(pathToFileURL(join(PROJECT, 'dossier-report/report.html')).href);
const failure = page.getByRole('region', { name: 'Failures' }).getByRole('link').first();
await failure.locator('img').waitFor();
await save('report');

await page.setViewportSize({ width: 1280, height: 800 });
await failure.click();
await page.getByAltText(/^Screenshot: /).waitFor();
await page.waitForFunction(() => !document.querySelector('svg.picture'));
await save('test');
await browser.close();
