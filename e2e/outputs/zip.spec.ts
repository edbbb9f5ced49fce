import { once } from 'node:events';
import { readFileSync, renameSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from '../harness';
import { sharedRun } from '../harness/shared-run';

const JENKINS = "sandbox allow-same-origin; default-src 'none'; img-src 'self'; style-src 'self';";
const TYPES = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.webp': 'image/webp',
  '.png': 'image/png',
  '.txt': 'text/plain',
};

const shared = sharedRun(
  {
    'a.spec.ts': `
test('Pays', async ({ page }) => {
  await step('Open the cart', () => page.setContent('<body style="background: lime">Cart'));
  await step('Pay', async () => {
    await page.setContent('<body style="background: red">Declined');
    log.info('Paying by card');
    await check.equal('declined', 'paid', 'Status');
  });
  await report.attach('../../note', { body: 'A small note', contentType: 'text/plain' });
  await report.attach('large.txt', { body: 'x'.repeat(200_000), contentType: 'text/plain' });
  await report.attach('film.webm', { body: Buffer.alloc(200_000), contentType: 'video/webm' });
});`,
  },
  {
    options: {
      title: 'Shop',
      zip: true,
      json: true,
      junit: 'ci/out.xml',
      markdown: true,
      logs: true,
      pictures: true,
      maxAttachmentMB: 0.1,
    },
  },
);
const unzipped = (name = 'dossier-report/report.zip') => unzipSync(readFileSync(shared.project.path(name)));

test('The zip has the report, its oversize attachments and the other outputs, byte for byte', () => {
  const members = Object.entries(unzipped()).filter(([name]) => !name.startsWith('plain/'));
  expect(members.map(([name]) => name)).toEqual([
    ...['report.html', 'results.json', 'out.xml', 'summary.md'],
    expect.stringMatching(/^report-files\/.*large\.txt$/),
    expect.stringMatching(/^report-files\/.*film\.webm$/),
    ...['01-open-the-cart', '02-status', '03-pay', '04-end-of-the-test'].map((name) => `pictures/pays/${name}.png`),
    'out-pictures/pays.png',
    'logs/FAIL/Pays.log',
  ]);
  for (const [name, bytes] of members) {
    const path = shared.project.path(`${name.startsWith('out') ? 'ci' : 'dossier-report'}/${name}`);
    expect(readFileSync(path).equals(bytes), name).toBe(true);
  }
  expect(Object.keys(unzipped()).filter((name) => name.split('/').includes('..'))).toEqual([]);
});

test("No member is stored with its size after it, which Java's ZipInputStream refuses", () => {
  const zip = readFileSync(shared.project.path('dossier-report/report.zip'));
  const members = [];
  // The last 22 bytes say where the list of members starts.
  for (let at = zip.readUInt32LE(zip.length - 6); at < zip.length - 22; ) {
    const [flags, method, name, extra, comment] = [8, 10, 28, 30, 32].map((field) => zip.readUInt16LE(at + field));
    members.push({ name: zip.toString('utf8', at + 46, at + 46 + name), isStored: !method, isSizeAfter: flags & 8 });
    at += 46 + name + extra + comment;
  }
  expect(members.map(({ name }) => name)).toEqual(Object.keys(unzipped()));
  expect(members.filter(({ isStored, isSizeAfter }) => isStored && isSizeAfter)).toEqual([]);
});

test("Its script-free edition has styles, pictures and attachments under Jenkins' default policy", async ({ page }) => {
  const members = unzipped();
  const server = createServer(({ url }, response) => {
    const body = members[decodeURIComponent(url.slice(1))];
    const type = TYPES[extname(url)] ?? 'application/octet-stream';
    response.writeHead(body ? 200 : 404, { 'Content-Security-Policy': JENKINS, 'Content-Type': type }).end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const complaints = [];
    page.on('console', (message) => /Content Security Policy/.test(message.text()) && complaints.push(message.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/plain/index.html`);
    await expect(page.getByText('1 of 1 test failed')).toBeVisible();
    await page.getByRole('link', { name: 'Pays' }).first().click();
    await expect(page.getByText('Paying by card')).toBeVisible();
    await expect(page.getByText('"declined"').first()).toBeVisible();
    await expect(page.locator('body')).not.toHaveCSS('font-family', /Times/);
    const picture = page.getByRole('img', { name: 'Screenshot: Open the cart' });
    await picture.scrollIntoViewIfNeeded();
    await expect(picture).toHaveJSProperty('naturalWidth', 1280);
    expect(complaints).toEqual([]);
    for (const [name, content] of [
      ['note', 'A small note'],
      ['large.txt', 'x'.repeat(200_000)],
    ]) {
      const address = await page.getByRole('link', { name }).evaluate((link) => link.href);
      expect(await (await fetch(address)).text()).toBe(content);
    }
  } finally {
    server.close().closeAllConnections();
  }
});

test('dossier merge brings oversize attachments beside the new report', async () => {
  const { project } = shared;
  await project.dossier(['merge', 'dossier-report', '-o', 'all/joined.html']);
  const { body } = await (await project.report('all/joined.html')).detail('Pays');
  const { file } = body.find(({ name }) => name === 'large.txt');
  expect(file).toMatch(/^joined-files\//);
  expect(project.read(`all/${file}`)).toHaveLength(200_000);
});

test('dossier export zips a report that has lost its oversize attachments, and says which', async () => {
  const { project } = shared;
  renameSync(project.path('dossier-report/report.html'), project.path('mailed.html'));
  const { exitCode, stderr } = await project.dossier(['export', 'mailed.html', '--zip', 'mailed.zip']);
  expect(exitCode).toBe(0);
  expect(stderr).toMatch(/no longer beside the report: .*large\.txt/);
  expect(Object.keys(unzipped('mailed.zip'))).toEqual(expect.arrayContaining(['mailed.html', 'plain/index.html']));
});
