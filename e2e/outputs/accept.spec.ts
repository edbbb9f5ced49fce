// Baselines from one run, a redesign in the next, and `dossier accept` between them.
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from '../harness';
import { allTextOf, sharedRun } from '../harness/shared-run';

const SPEC = `import { expect, report, test } from 'playwright-dossier';
const word = process.env.WORD;
const colour = word === 'new' ? 'crimson' : 'navy';
const show = (page, text) => page.setContent('<body style="margin:0;font:20px sans-serif"><h1 style="margin:0;height:60px;color:white;background:' + colour + '">Shop</h1><p>' + text);
test('two pictures', async ({ page }) => {
  await show(page, 'Cart');
  await expect.soft(page).toHaveScreenshot('cart.png');
  await show(page, 'Checkout');
  await expect.soft(page).toHaveScreenshot(['flow', 'checkout.png']);
});
test('other kinds', async ({ page }) => {
  await show(page, word + ' order 12345');
  expect.soft(await page.screenshot({ type: 'jpeg' })).toMatchSnapshot('photo.jpg');
  const webp = await page.evaluate((width) => Object.assign(document.createElement('canvas'), { width }).toDataURL('image/webp'), colour.length);
  expect.soft(Buffer.from(webp.split(',')[1], 'base64')).toMatchSnapshot('view.webp');
  expect.soft('Total\\n' + word + ' é\\n').toMatchSnapshot('total.txt');
  expect.soft(Buffer.from([0, 255, word.charCodeAt(0)])).toMatchSnapshot('bytes.dat');
  await expect.soft(page.locator('body')).toMatchAriaSnapshot({ name: 'page.aria.yml', timeout: 500 });
});
test('missing', async ({ page }) => {
  await show(page, 'Help');
  if (word === 'old') return;
  await expect(page).toHaveScreenshot('help.png');
  await expect(page.locator('body')).toMatchAriaSnapshot({ name: 'help.aria.yml', timeout: 500 });
});
test('inline', async ({ page }) => {
  await show(page, word);
  await expect(page.locator('p')).toMatchAriaSnapshot('- paragraph: old', { timeout: 500 });
});
test('repeated', async () => {
  let tries = 0;
  await expect(() => expect(word + (word === 'new' && tries++ === 0 ? ' loading' : '')).toMatchSnapshot('tries.txt')).toPass({ timeout: 1500, intervals: [0, 5000] });
});
test('caught', () => { try { expect(word).toMatchSnapshot('caught.txt') } catch {} expect(word).toBe('old') });
test('secret', () => expect(word + ' ' + process.env.SHOP_PASSWORD).toMatchSnapshot('secret.txt'));
for (const name of ['one', 'other'])
  test('shared by ' + name, () => expect(word === 'old' ? word : name).toMatchSnapshot('shared.txt'));
test.describe(() => {
  test.describe.configure({ retries: 1 });
  test('retried', ({}, { retry }) => expect(word === 'old' ? word : 'try ' + retry).toMatchSnapshot('retried.txt'));
  test('flaky', ({}, { retry }) => expect(retry ? 'old' : word).toMatchSnapshot('flaky.txt'));
});`;

const CONFIG = {
  snapshotPathTemplate: 'baselines/{platform}/{testFilePath}/{arg}{ext}',
  use: { viewport: { width: 600, height: 200 } },
  expect: { timeout: 30_000 },
  timeout: 120_000,
};
const SECRET = { SHOP_PASSWORD: 'correct-horse-battery' };
const at = (name) => `baselines/${process.platform}/a.spec.ts/${name}`;

const run = sharedRun({ 'a.spec.ts': SPEC }, { ...CONFIG, updateSnapshots: 'all', env: { WORD: 'old', ...SECRET } });
const versions = { old: {}, new: {} };

function baselines() {
  const names = run.project.list(at(''), { recursive: true }).filter((name) => name.includes('.'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(run.project.path(at(name)))]));
}
const changed = () => Object.keys(baselines()).filter((name) => !versions.old[name]?.equals(baselines()[name]));

test.beforeAll(async () => {
  test.setTimeout(400_000);
  const { project } = run;
  const env = { WORD: 'new', ...SECRET };
  versions.old = baselines();
  await project.configure({ ...CONFIG, reporters: [['blob']] }).run({ env });
  await project.configure(CONFIG).playwright(['merge-reports', '--config=playwright.config.ts', 'blob-report'], {
    ...SECRET,
    DOSSIER_OUTPUT_FILE: 'blobs.html',
  });
  await project.dossier(['merge', 'blobs.html', '-o', 'joined.html']);
  await project.dossier(['export', 'joined.html', '--html', 'merged.html', '--failed']);
  // What Playwright itself wrote is the measure.
  for (const path of project.list('test-results', { recursive: true })) {
    const [, stem, extension] = /^[^/]+\/(.+)-actual(\.\w+)$/.exec(path) ?? [];
    if (stem) versions.new[stem + extension] = readFileSync(project.path(`test-results/${path}`));
  }
  versions.new['help.aria.yml'] = baselines()['help.aria.yml'];
  versions.new['retried.txt'] = Buffer.from('try 1');
  versions.new['tries.txt'] = Buffer.from('new');
  versions.new['page.aria.yml'] = Buffer.from('- heading "Shop" [level=1]\n- paragraph: /new order \\d+/');
});

test.beforeEach(() => {
  run.project.remove('baselines');
  run.project.write(Object.fromEntries(Object.entries(versions.old).map(([name, bytes]) => [at(name), bytes])));
});

for (const report of ['dossier-report/report.html', 'merged.html']) {
  test(`accept writes every kind of baseline byte for byte, and says what it refuses: ${report}`, async () => {
    const { exitCode, output } = await run.project.dossier(['accept', report, '--all']);
    const written =
      'bytes.dat cart.png flow/checkout.png help.aria.yml help.png page.aria.yml photo.jpg retried.txt total.txt tries.txt view.webp'.split(
        ' ',
      );
    expect(changed(), output).toEqual(written);
    for (const name of written)
      expect(baselines()[name].toString('latin1'), name).toBe(versions.new[name].toString('latin1'));
    expect(output).toContain(`Replaced ${at('cart.png')}\n`);
    expect(output).toContain(`Created ${at('help.png')}\n`);
    expect(output).toContain(`Refused ${at('secret.txt')}\n  A secret in it was masked`);
    expect(output).toContain(`Refused ${at('shared.txt')}\n  These want different content`);
    expect(output).toMatch(/Refused Aria snapshot of .*inline\n {2}It is written in the test's own code/);
    expect(output).toContain('11 written, 0 already up to date, 3 refused.');
    expect(exitCode).toBe(1);
    const opened = await run.project.report(report);
    expect(await allTextOf(opened)).not.toContain(SECRET.SHOP_PASSWORD);
    expect(JSON.stringify((await opened.detail('secret')).snapshots)).not.toContain('sha256');
  });
}

test('a dry run writes nothing, and a baseline that has changed since the run is kept', async () => {
  const { project } = run;
  writeFileSync(project.path(at('cart.png')), versions.new['cart.png']);
  writeFileSync(project.path(at('total.txt')), 'edited');
  const args = ['accept', '--test', 'two pictures', '--test', 'other kinds'];
  const dry = await project.dossier([...args, '--dry-run']);
  expect(dry.output).toContain(`Would replace ${at('photo.jpg')}`);
  expect(changed()).toEqual(['cart.png', 'total.txt']);
  const { exitCode, output } = await project.dossier(args);
  expect(output).toContain(`Already up to date: ${at('cart.png')}`);
  expect(output).toContain(`Refused ${at('total.txt')}\n  The baseline has changed since the run.`);
  expect([exitCode, project.read(at('total.txt'))]).toEqual([1, 'edited']);
});

test('accept does nothing without a choice, for another run, or for a report of an earlier release', async () => {
  const old = require.resolve('../stored/format-1-release-0.2/report.html');
  const calls = [[], ['--all', '--run', 'another'], ['--test', 'flaky'], [old, '--all']];
  const results = await Promise.all(calls.map((args) => run.project.dossier(['accept', ...args])));
  expect(results.map(({ exitCode, output }) => `${exitCode} ${output}`)).toEqual([
    expect.stringMatching(/^2 .*either --test/),
    expect.stringMatching(/^1 .*from another run/),
    expect.stringMatching(/^1 .*"flaky" matches no changed or missing snapshot/),
    expect.stringMatching(/^1 .*Dossier 0\.2\.0 wrote this report/),
  ]);
  expect(changed()).toEqual([]);
});

test('the Review tab groups like changes, and its command accepts exactly what was ticked', async ({ page }) => {
  await page.goto(run.project.reportUrl());
  await page.getByRole('link', { name: 'Review' }).click();
  const header = page.getByRole('region', { name: 'Changed within 600 × 60 px, at x 0, y 0' });
  await expect(header.getByRole('checkbox')).toHaveCount(3);
  await expect(header.getByRole('button', { name: 'Slider' })).toHaveCount(2);
  await expect(page.getByRole('region', { name: 'No baseline yet' })).toContainText('help.aria.yml');
  await header.getByRole('link').first().focus();
  await page.keyboard.press('j');
  await page.keyboard.press('x');
  await page.getByRole('checkbox', { name: `Accept ${at('help.png')}` }).check();
  await header.getByRole('link').first().click();
  await page.goBack();
  await expect(page.getByRole('status').filter({ hasText: 'ticked' })).toHaveText('2 of 15 ticked');
  const command = await page.getByText('npx playwright-dossier accept').textContent();
  const { exitCode, output } = await run.project.dossier(command.split(' ').slice(2));
  expect(changed(), output).toEqual(['flow/checkout.png', 'help.png']);
  expect(exitCode).toBe(0);
});

test('accept needs no fixtures, follows the default template, and keeps to the project', async ({ project }) => {
  const options = { maxAttachmentMB: 0.001, outputFile: '../dossier-report/report.html' };
  const config = { testDir: '../tests', reporter: [['playwright-dossier/reporter', options]] };
  const baseline = (name) => `tests/a.spec.ts-snapshots/${name}-${process.platform}.txt`;
  project.write({
    'config/e2e.config.ts': `export default ${JSON.stringify(config)};`,
    'tests/a.spec.ts': `import { expect, test } from '@playwright/test';
      test('plain', () => {
        expect.soft('new').toMatchSnapshot('small.txt');
        expect.soft('new'.repeat(1000)).toMatchSnapshot('large.txt');
      });`,
    [baseline('small')]: 'old',
    [baseline('large')]: 'old',
  });
  await project.run({ args: ['--config=config/e2e.config.ts'] });
  const withOtherConfig = await project.dossier(['accept', '--all']);
  expect(withOtherConfig.output).toContain('The path is outside the project.');
  expect(project.read(baseline('small'))).toBe('old');
  const { output } = await project.dossier(['accept', '--all', '--config', 'config/e2e.config.ts']);
  expect(output).toContain('The file is larger than maxAttachmentMB');
  expect([project.read(baseline('small')), project.read(baseline('large'))], output).toEqual(['new', 'old']);
});
