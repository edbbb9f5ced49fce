// Screenshots as files: the `pictures` output, their list in results.json, and the attachments of JUnit XML.
import { appendFileSync, copyFileSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import sharp from 'sharp';
import { filesIn } from '../../unit/outputs/sample';
import { expect, test } from '../harness';
import { ROOT } from '../harness/install';
import { sharedRun } from '../harness/shared-run';

const shared = sharedRun(
  {
    'tests/shop/cart.v2.spec.ts': `
const paint = (page, colour) => page.setContent('<body style="background: ' + colour + '">');
test.describe('Cart @shop', () => {
  test.describe(() => {
    test('pays', about({ title: 'Pays by card' }), async ({ page }, { retry }) => {
      console.log('[[ATTACHMENT|printed.txt]]');
      await step('Open', () => paint(page, 'lime'));
      await paint(page, retry ? 'magenta' : 'red');
      await check.equal(1, 2, 'Total');
      await page.setContent('<body style="background: blue"><h1 style="position: fixed; margin: 0; left: 20px; top: 30px; width: 90px; height: 40px">');
      await expect(page.locator('h1')).toHaveText('Paid', { timeout: 100 });
    });
  });
});
test('Is flaky', async ({ page }, { retry }) => {
  await paint(page, retry ? 'lime' : 'yellow');
  if (!retry) throw new Error('Not yet');
});
for (const title of ['../CON ]] |', 'con'])
  test(title, { tag: '@odd' }, ({ page }) => step('../..', () => paint(page, title === 'con' ? 'cyan' : 'black')));
test('Has "no" <page>\\tat all', () => {});`,
  },
  {
    testDir: 'tests',
    retries: 1,
    projects: [{ name: 'web' }, { name: 'api', grep: /at all/ }],
    use: { viewport: { width: 200, height: 100 } },
    options: { pictures: true, json: 'data/results.json', junit: { names: 'playwright' } },
    reporters: [['junit', { outputFile: 'playwright.xml' }]],
  },
);

async function colourOf(name) {
  const image = sharp(readFileSync(shared.project.path(name)));
  expect(await image.metadata()).toMatchObject({ format: 'png', width: 200, height: 100 });
  const bits = [...(await image.raw().toBuffer()).subarray(0, 3)].map((value) => Number(value > 127)).join('');
  return ['black', 'blue', 'lime', 'cyan', 'red', 'magenta', 'yellow', 'white'][Number.parseInt(bits, 2)];
}

const exported = (flags, env) => shared.project.dossier(['export', 'dossier-report/report.html', ...flags], env);
const testsIn = (name) => JSON.parse(shared.project.read(name)).tests;

/** Each test case as a real parser sees it. */
const casesIn = (page, name) =>
  page.evaluate(
    (xml) =>
      [...new DOMParser().parseFromString(xml, 'application/xml').querySelectorAll('testcase')].map((each) => ({
        key: `${each.getAttribute('classname')} / ${each.getAttribute('name')}`,
        files: each.querySelector(':scope > system-out')?.textContent.match(/(?<=^\[\[ATTACHMENT\|).+(?=\]\]$)/gm),
      })),
    shared.project.read(name),
  );

test('results.json lists the screenshots of each attempt in time order, and each file shows its moment', async () => {
  const describe = async ({ cause, url, file }) => `${cause} ${url} ${await colourOf(join('data', file))}`;
  const attempts = testsIn('data/results.json').flatMap((each) => each.attempts);
  const seen = await Promise.all(attempts.map(({ screenshots }) => Promise.all(screenshots.map(describe))));
  expect(seen.map((each) => each.join(', ').replaceAll(' about:blank', ''))).toEqual([
    'step lime, check red, failure blue, end blue',
    'step lime, check magenta, failure blue, end blue',
    'failure yellow, end yellow',
    'end lime',
    'step black, end black',
    'step cyan, end cyan',
    ...['', ''],
  ]);
  const files = attempts.flatMap(({ screenshots }) => screenshots.map(({ file }) => file));
  const onDisk = filesIn(shared.project.path('dossier-report/pictures'));
  expect(files.toSorted()).toEqual(onDisk.map((name) => `../dossier-report/pictures/${name}`));
  expect(onDisk).toContain('cart-shop-pays-by-card-web-attempt2/01-open.png');
});

test("results.json has the outline of the failure's element, and none on the other screenshots", () => {
  const outlines = testsIn('data/results.json')[0].attempts[0].screenshots.map(({ outline }) => outline);
  expect(outlines).toEqual([undefined, undefined, { x: 20, y: 30, width: 90, height: 40 }, undefined]);
});

test('A screenshot has no file in results.json if the same command writes no pictures', async () => {
  await exported(['--json', 'alone.json']);
  expect(testsIn('alone.json')[0].attempts[0].screenshots[0]).toEqual({
    title: 'Open',
    cause: 'step',
    url: 'about:blank',
  });
});

test("Pictures replace those of an earlier run, and the user's files stay", async () => {
  const { project } = shared;
  const earlier = ['--pictures', 'kept'];
  await exported(earlier);
  expect(filesIn(project.path('kept'))).toEqual(filesIn(project.path('dossier-report/pictures')));
  copyFileSync(project.path('kept/is-flaky-web-attempt2/01-end-of-the-test.png'), project.path('kept/copy.png'));
  appendFileSync(project.path('kept/con-web/01.png'), 'edited');
  const old = join(ROOT, 'e2e/stored/format-1/report.html');
  const { exitCode } = await project.dossier(['merge', old, '-o', 'old.html', '--json', 'old.json', ...earlier]);
  expect(exitCode).toBe(0);
  const written = testsIn('old.json').flatMap(({ attempts }) => attempts.flatMap(({ screenshots }) => screenshots));
  expect(written.length).toBeGreaterThan(0);
  expect(filesIn(project.path('kept'))).toEqual(
    [...written.map(({ file }) => file.slice('kept/'.length)), 'con-web/01.png', 'copy.png'].sort(),
  );
});

test('If the pictures cannot be written, the error says why and the other outputs are written', async () => {
  const { exitCode, stderr } = await exported(['--pictures', 'package.json/in', '--json', 'other.json']);
  expect(exitCode).toBe(1);
  expect(stderr).toMatch(/Cannot write .*part of the path is a file/);
  expect(shared.project.read('other.json')).not.toContain('.png');
});

test("In JUnit XML the failure's picture is the first attachment, at a path from the XML file", async ({ page }) => {
  const [pays, flaky, ...passed] = await casesIn(page, 'dossier-report/junit.xml');
  const colours = (files) => Promise.all(files.map((file) => colourOf(join('dossier-report', file))));
  expect(await colours(pays.files.slice(0, 2))).toEqual(['magenta', 'blue']);
  expect(pays.files.slice(2)).toEqual(['printed.txt']);
  expect(await colours(flaky.files)).toEqual(['yellow']);
  expect(passed.flatMap(({ files }) => files ?? [])).toEqual([]);
});

test('JUnit XML is written even if the pictures of an earlier run cannot be removed', async ({ page }) => {
  const { project } = shared;
  await exported(['--junit', 'held/junit.xml']);
  project.write({
    'held/junit.xml': 'earlier',
    'held.js': `const { promises } = require('node:fs'), { rm } = promises;
promises.rm = (path, how) => /png$/.test(path) ? Promise.reject(Object.assign(new Error('No'), { code: 'EACCES' })) : rm(path, how);`,
  });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(project.path('held.js'))}` };
  const { exitCode, stdout, stderr } = await exported(['--junit', 'held/junit.xml'], env);
  expect([exitCode, stdout + stderr]).toEqual([0, expect.stringMatching(/could not be removed.*EACCES/s)]);
  const [{ files }] = await casesIn(page, 'held/junit.xml');
  expect(await colourOf(join('held', files[0]))).toBe('magenta');
});

test("Under GitLab the path starts at the project's folder", async ({ page }) => {
  const { dir } = shared.project;
  await exported(['--junit', 'ci/gitlab.xml'], { CI_PROJECT_DIR: dirname(dir) });
  const [{ files }] = await casesIn(page, 'ci/gitlab.xml');
  expect(await colourOf(join('..', files[0]))).toBe('magenta');
});

test("names: 'playwright' gives the keys of Playwright's junit reporter, also by export", async ({ page }) => {
  const keysIn = async (name) => (await casesIn(page, name)).map(({ key }) => key);
  const theirs = await keysIn('playwright.xml');
  expect(theirs).toHaveLength(6);
  expect(await keysIn('dossier-report/junit.xml')).toEqual(theirs);
  await exported(['--junit', 'named.xml', '--junit-names', 'playwright']);
  expect(await keysIn('named.xml')).toEqual(theirs);
  expect(await exported(['--junit', 'named.xml', '--junit-names', 'mine'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('--junit-names must be dossier or playwright.'),
  });
});
