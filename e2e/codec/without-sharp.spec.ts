import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { readBlob } from '../../src/store/blobs';
import { readPng } from '../../src/store/frames/decoder';
import { pageOf } from '../../unit/codec/pictures';
import { expect, Project, test } from '../harness';
import { entriesOf } from '../harness/shared-run';
import { failure, StoredRun } from '../viewer/stored';

/** The error of a sharp that was installed for another system. */
const BREAK_SHARP = `
const Module = require('node:module');
const load = Module._load;
Module._load = (name, ...rest) => {
  if (name === 'sharp') throw new Error('Could not load the "sharp" module using the linux-x64 runtime\\nPossible solutions:');
  return load(name, ...rest);
};`;
const SPEC = `
import { test } from '@playwright/test';
for (const name of ['first', 'second'])
  test(name, async ({}, info) => {
    for (const path of [name + '.png', 'photo.jpg', 'cut.png']) await info.attach(path, { path });
  });`;
const env = { NODE_OPTIONS: '--require ./break-sharp.cjs' };
const warningsIn = ({ output }) => output.match(/sharp cannot be loaded.*npm install --include=optional sharp/g);

const shared = {};
test.describe.configure({ mode: 'default' });
test.beforeAll(async () => {
  const png = await pageOf(120, 80).png();
  const project = new Project().write({
    'break-sharp.cjs': BREAK_SHARP,
    'a.spec.ts': SPEC,
    'first.png': png,
    'second.png': await pageOf(120, 80, 2).png(),
    'cut.png': png.subarray(0, png.length / 2),
    'photo.jpg': await pageOf(120, 80).image().jpeg().toBuffer(),
  });
  project.configure({ options: { zip: true, terminal: false } });
  Object.assign(shared, { project, result: await project.run({ env }) });
});
test.afterAll(() => shared.project?.close());

const unzipTo = (folder, zip) => {
  const members = Object.entries(unzipSync(readFileSync(shared.project.path(zip))));
  shared.project.write(Object.fromEntries(members.map(([name, bytes]) => [`${folder}/${name}`, bytes])));
  return (name) => pathToFileURL(shared.project.path(`${folder}/${name}`)).href;
};

test('Without sharp every picture is kept as it came, and one warning says how to mend it', async () => {
  const { project, result } = shared;
  expect(result.exitCode, result.output).toBe(0);
  expect(warningsIn(result)).toHaveLength(1);
  const report = await project.report();
  for (const name of ['first', 'second']) {
    const detail = await report.detail(name);
    const [{ picture }] = entriesOf('screenshot', detail);
    expect(picture).toEqual({ frame: expect.any(String), width: 120, height: 80 });
    expect(await readPng(report.blobs, picture)).toEqual(readFileSync(project.path(`${name}.png`)));
    const [{ blob }] = entriesOf('attachment', detail);
    expect(await readBlob(report.blobs, blob)).toEqual(readFileSync(project.path('photo.jpg')));
    expect(entriesOf('note', detail)).toMatchObject([{ message: expect.stringMatching(/cut\.png.*not a whole PNG/) }]);
  }
});

test("The viewer and the zip's edition show those pictures", async ({ page }) => {
  const urlOf = unzipTo('own', 'dossier-report/report.zip');
  const { id } = (await shared.project.report()).test('first');
  for (const url of [`${urlOf('report.html')}#test=${id}`, urlOf('plain/test-1.html')]) {
    await page.goto(url);
    await expect(page.getByAltText('Screenshot: first.png')).toHaveJSProperty('naturalWidth', 120);
  }
});

test('Without sharp, merge and export keep the pictures of a report that was made with it', async ({ browser }) => {
  const { project } = shared;
  const run = new StoredRun();
  const screenshot = await run.patchedScreenshot('Total');
  run.add('Pays', [await run.attempt({ failures: [failure('Wrong', { screenshot })] })]);
  const { path } = await run.write();
  for (const args of [
    ['merge', path, '-o', 'merged.html'],
    ['export', path, '--zip', 'exported.zip'],
  ]) {
    const result = await project.dossier(args, env);
    expect(result.exitCode, result.output).toBe(0);
    expect(warningsIn(result)).toHaveLength(1);
  }
  const page = await browser.newPage({ javaScriptEnabled: false });
  const urlOf = unzipTo('exported', 'exported.zip');
  for (const url of [project.reportUrl('merged.html'), urlOf('plain/test-1.html')]) {
    await page.goto(url);
    await expect(page.getByRole('img', { name: 'Screenshot: Total' }).first()).toBeVisible();
  }
  await expect(page.getByText('left out of this view')).toHaveCount(0);
  await expect(page.locator('svg image').first()).toHaveAttribute('href', /^pictures\/\d+\.webp$/);
  await page.close();
});
