import { readFileSync } from 'node:fs';
import { expect, test } from '../harness';
import { sharedRun } from '../harness/shared-run';
import { pagePng, StoredRun } from './stored';

const SPEC = `
import sharp from 'sharp';
test('Files', async () => {
  await report.attach('Reply', { body: '{"id":12345678901234567890,"tags":[]}', contentType: 'application/json' });
  await report.attach('Feed', { body: '<a><b n="1">x</b><c/></a>', contentType: 'application/xml' });
  await report.attach('Request', { body: "curl https://shop.example -H 'X: a -b' -d 1", contentType: 'text/x-curl' });
  await report.attach('Mail', { body: '<h1 style="color:rgb(0,99,0)">Spring is in</h1>', contentType: 'text/html' });
  await report.attach('dump.bin', { body: Buffer.from([0, 255, 7]), contentType: 'application/octet-stream' });
  await report.attach('huge.log', { body: 'x'.repeat(300_000) });
  await test.info().attach('trace', { body: Buffer.from('PK'), contentType: 'application/zip' });
});
test('Picture', async () => {
  const red = await sharp({ create: { width: 640, height: 360, channels: 3, background: 'red' } }).png().toBuffer();
  expect(red).toMatchSnapshot('home.png');
});
test('Text', async () => expect('Total 41\\nThanks').toMatchSnapshot('receipt.txt'));
`;

const files = { 'files.spec.ts': SPEC, 'snapshots/receipt.txt': 'Total 42\nThanks' };
test.beforeAll(async () => {
  files['snapshots/home.png'] = await pagePng('blue');
});
const shared = sharedRun(files, { snapshotPathTemplate: 'snapshots/{arg}{ext}', options: { maxAttachmentMB: 0.2 } });

const open = (page, title) => page.goto(`${shared.project.reportUrl()}#test=${shared.report.test(title).id}`);
const stage = (page) => page.getByRole('region', { name: 'Selection' });
const choose = (page, name) => page.getByRole('treeitem', { name }).click();

test('JSON, XML and curl are laid out and copyable, with no value changed', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, 'Files');
  for (const [name, text] of Object.entries({
    Reply: '{\n  "id": 12345678901234567890,\n  "tags": []\n}',
    Feed: '<a>\n  <b n="1">x</b>\n  <c/>\n</a>',
    Request: "curl https://shop.example \\\n  -H 'X: a -b' \\\n  -d 1",
  })) {
    await choose(page, name);
    await expect(stage(page)).toContainText(text);
    await stage(page).getByRole('button', { name: 'Copy' }).click();
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(text);
  }
});

test('HTML is shown with its styles, and other files download as they were', async ({ page }) => {
  await open(page, 'Files');
  await choose(page, 'Mail');
  await expect(page.getByTitle('Mail').contentFrame().getByText('Spring is in')).toHaveCSS('color', 'rgb(0, 99, 0)');
  for (const [name, file, bytes] of [
    ['dump.bin', 'dump.bin', [0, 255, 7]],
    ['trace', 'trace.zip', [80, 75]],
  ]) {
    await choose(page, name);
    await expect(stage(page).getByRole('heading')).toHaveText(name);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Download' }).click(),
    ]);
    expect([download.suggestedFilename(), [...readFileSync(await download.path())]]).toEqual([file, bytes]);
  }
  await expect(stage(page)).toContainText('npx playwright show-trace trace.zip');
  await choose(page, 'huge.log');
  const href = await stage(page).getByRole('link').getAttribute('href');
  expect(shared.project.read(`dossier-report/${href}`)).toHaveLength(300_000);
});

test('A failed picture comparison opens side by side, with a slider and the difference', async ({ page }) => {
  await open(page, 'Picture');
  const pictures = stage(page).getByRole('img');
  await expect(pictures).toHaveCount(2);
  await expect(pictures.first()).toHaveAccessibleName('Screenshot: home-expected.png');
  await expect(pictures.last()).toHaveAccessibleName('Screenshot: home-actual.png');
  await page.getByRole('button', { name: 'Slider' }).click();
  await page.getByRole('slider').fill('20');
  await expect(page.getByAltText('home-expected.png').locator('..')).toHaveCSS('clip-path', 'inset(0px 80% 0px 0px)');
  await page.getByRole('button', { name: 'Difference' }).click();
  await expect(pictures).toHaveAccessibleName('Screenshot: home-diff.png');
});

test('A failed text comparison shows its diff and both texts', async ({ page }) => {
  await open(page, 'Text');
  await expect(stage(page)).toContainText(/- Total 42\s+\+ Total 41/);
  await page.getByRole('button', { name: 'Expected', exact: true }).click();
  await expect(stage(page)).toContainText(/receipt-expected.txt.*Total 42\s+Thanks/);
});

test('A video plays', async ({ page }) => {
  const film = await page.evaluate(async () => {
    const canvas = document.createElement('canvas');
    const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm;codecs=vp8' });
    const chunks = [];
    recorder.ondataavailable = ({ data }) => data.size > 0 && chunks.push(data);
    recorder.start(50);
    for (let x = 0; chunks.length < 4; x++) {
      canvas.getContext('2d').fillRect(x, 0, 9, 9);
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
    await new Promise((resolve) => Object.assign(recorder, { onstop: resolve }).stop());
    return [...new Uint8Array(await new Blob(chunks).arrayBuffer())];
  });
  const run = new StoredRun();
  run.add('Filmed', [await run.attempt({ body: [await run.attachment('video', 'video/webm', film)] })]);
  await page.goto(`${(await run.write()).url}#test=t1`);
  await choose(page, 'video');
  await page.getByLabel('video').evaluate((video) => video.play());
  await expect(page.getByLabel('video')).toHaveJSProperty('ended', true);
  await expect(page.getByLabel('video')).toHaveJSProperty('videoWidth', 300);
});
