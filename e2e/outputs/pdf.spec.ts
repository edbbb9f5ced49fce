// The PDF, as Poppler reads and draws it.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import sharp from 'sharp';
import { writeHtml } from '../../src/outputs/html';
import { Drawing, StoredPictures } from '../../unit/codec/pictures';
import { sampleReport, sampleRun, sampleTest } from '../../unit/outputs/sample';
import { expect, test } from '../harness';
import { ROOT } from '../harness/install';
import { sharedRun } from '../harness/shared-run';

test.skip(!!spawnSync('pdftotext', ['-v']).error, 'Poppler is not installed.');

const ODD = 'Größe (1) \\ </style> "a" <b>';

const shared = sharedRun(
  {
    'a.spec.ts': `
const paint = (page, colour) => page.setContent('<body style="background: ' + colour + '">');
test('Needs no page', about({ links: [{ label: 'SHOP-1', url: 'https://example.test/a(1' }] }), () => {});
test(${JSON.stringify(ODD)}, async ({ page }) => {
  for (const [index, colour] of ['lime', 'blue', 'cyan'].entries())
    await step('Paint ' + colour, async () => {
      await paint(page, colour);
      await check.equal(7100 + index, 7100 + index, 'Amount');
    });
});
test('Pays', async ({ page }) => {
  await paint(page, 'red');
  await check.equal('declined', 'paid', 'Status');
});
test.skip('Ships abroad', () => {});`,
  },
  { options: { title: 'Shop', pdf: true, zip: true, metadata: { Release: '2.14' } } },
);

/** Runs one of Poppler's programs, which must find nothing wrong with the file. */
function poppler(program, args, name) {
  const input = readFileSync(shared.project.path(name));
  const { stdout, stderr } = spawnSync(program, args, { input, maxBuffer: 2 ** 28 });
  expect(stderr.toString()).toBe('');
  return stdout;
}

const REPORT = 'dossier-report/report.pdf';

function pagesOf(name = REPORT) {
  const pages = poppler('pdftotext', ['-layout', '-', '-'], name).toString().split('\f').slice(0, -1);
  return pages.map((text) => text.replace(/\s+/g, ' '));
}

/** The links into the document and the bookmarks, each as its text and the number of the page that it leads to. */
function navigationOf(name = REPORT) {
  const xml = poppler('pdftohtml', ['-xml', '-i', '-stdout', '-', 'out'], name).toString();
  const entities = { lt: '<', gt: '>', quot: '"', '#34': '"' };
  const all = (pattern) =>
    [...xml.matchAll(pattern)].map(([, page, text]) => [text.replace(/&(.+?);/g, (_, name) => entities[name]), +page]);
  return { xml, links: all(/<a href="[^"]*#(\d+)">(.*?)<\/a>/g), bookmarks: all(/<item page="(\d+)">(.*?)<\/item>/g) };
}

/** A page as it is drawn, at one pixel for a point. */
function drawn(page, name = REPORT) {
  const png = poppler('pdftoppm', ['-png', '-r', '72', '-f', page, '-l', page, '-'].map(String), name);
  return sharp(png).raw().toBuffer({ resolveWithObject: true });
}

const pageWith = (pages, text) => pages.findLastIndex((page) => page.includes(text)) + 1;
const exported = (report, flags, env) => shared.project.dossier(['export', report, ...flags], env);

async function writeSample(name, tests, detailOf, blobs) {
  const report = await sampleReport(sampleRun(tests), detailOf, shared.project.dir, blobs);
  await writeHtml(report, shared.project.path(name));
}

test('The first page has the verdict and the metadata, and every page has its number', () => {
  const pages = pagesOf();
  expect(shared.result.stdout).toMatch(/^PDF +dossier-report.report\.pdf$/m);
  expect(pages[0]).toMatch(/Shop .*Failed: 1 of 4 tests failed.*has every test of the run.*Release 2\.14/);
  expect(pages[0]).not.toContain('are left out');
  expect(pages.map((page) => page.match(/Page \d+ of \d+/g))).toEqual(
    pages.map((_, index) => [`Page ${index + 1} of ${pages.length}`]),
  );
  expect(Object.keys(unzipSync(readFileSync(shared.project.path('dossier-report/report.zip'))))).toContain(
    'report.pdf',
  );
});

test('The contents and the bookmarks lead to the page of each test, worst first', () => {
  const pages = pagesOf();
  const at = (verdict, title) => [title, pageWith(pages, `${verdict}: ${title}`)];
  const tests = [at('Failed', 'Pays'), at('Skipped', 'Ships abroad'), at('Passed', 'Needs no page'), at('Passed', ODD)];
  const { xml, links, bookmarks } = navigationOf();
  expect(links).toEqual(
    tests.flatMap(([title, page]) => [
      [title, page],
      [String(page), page],
    ]),
  );
  expect(bookmarks).toEqual([
    ['Summary', 1],
    ['Contents', 2],
    ...[['Failed (1)', 3], tests[0]],
    ...[['Skipped (1)', tests[1][1]], tests[1]],
    ...[['Passed (2)', tests[2][1]], tests[2], tests[3]],
  ]);
  expect(xml).toContain('<a href="https://example.test/a(1">');
});

test("Each picture is on its step's page, after the step's values, and is as wide as the text", async () => {
  const pages = pagesOf();
  const colours = { lime: [0, 255, 0], blue: [0, 0, 255], cyan: [0, 255, 255] };
  for (const [index, [name, colour]] of Object.entries(colours).entries()) {
    const page = pageWith(pages, `${index + 1} Paint ${name}`);
    const values = `Amount Expected 710${index} Actual 710${index}`;
    expect(pages[page - 1]).toMatch(new RegExp(`${index + 1} Paint ${name} .*${values} Paint ${name} · about:blank`));
    expect(pages[page - 1].trim().startsWith(ODD)).toBe(true);
    const { data } = await drawn(page);
    let area = 0;
    for (let at = 0; at < data.length; at += 3)
      area += colour.every((value, channel) => Math.abs(data[at + channel] - value) < 16);
    expect(area).toBeGreaterThan(480 * 270);
  }
  expect(pages[2]).toMatch(/1\. Status.*Expected "paid" Actual "declined"/);
});

test('A long run has every test under a true page number, and its first page names what is shortened', async () => {
  const stored = new StoredPictures();
  const picture = await stored.add(new Drawing(64, 36).fill([0, 0, 64, 36], [255, 0, 255]));
  const shot = { type: 'screenshot', at: 0, cause: 'snap', title: 'Logo', picture };
  const bodies = {
    'Case 0.': [shot],
    'Case 100.': [{ type: 'log', at: 0, level: 'info', message: 'word '.repeat(2_000) }],
    'Case 200.': [{ ...shot, picture: { ...picture, frame: 'lost' } }],
    'Case 269.': [shot],
  };
  const titles = Array.from({ length: 270 }, (_, index) => `Case ${index}.`);
  const tests = titles.map((title) => sampleTest(title));
  await writeSample('long.html', tests, ({ title }) => ({ body: bodies[title] ?? [] }), stored.blobs);
  expect(await exported('long.html', ['--pdf', 'long.pdf'])).toMatchObject({ exitCode: 0 });
  const pages = pagesOf('long.pdf');
  const places = titles.map((title) => [title, pageWith(pages, `Passed: ${title}`)]);
  expect(navigationOf('long.pdf').bookmarks.slice(3)).toEqual(places);
  const listed = [...pages.join(' ').matchAll(/Passed (Case \d+\.) 5ms (\d+)/g)];
  expect(listed.map(([, title, page]) => [title, Number(page)])).toEqual(places);
  expect(pages[0]).toMatch(
    new RegExp(`Parts of 2 tests are left out.*Case 100., page ${places[100][1]} .*Case 200., page ${places[200][1]}`),
  );
  // The first and the last test are printed in different parts, and share one image.
  const images = poppler('pdfimages', ['-list', '-'], 'long.pdf').toString().trim().split('\n').slice(2);
  const objects = images.map((line) => line.trim().split(/\s+/)[10]);
  expect(objects).toEqual([objects[0], objects[0]]);
});

test('A very tall picture goes on over several pages, with its outline in place and no blank page', async () => {
  const stored = new StoredPictures();
  const drawing = new Drawing(600, 2_400)
    .fill([0, 0, 600, 2_400], [0, 255, 0])
    .fill([100, 1_400, 200, 80], [255, 0, 0]);
  const [picture, outline] = [await stored.add(drawing), { x: 100, y: 1_400, width: 200, height: 80 }];
  const entries = [{ type: 'screenshot', at: 0, cause: 'step', title: 'Scroll', picture, outline }];
  const body = [{ type: 'step', kind: 'step', at: 0, duration: 1, verdict: 'passed', title: 'Scroll', entries }];
  await writeSample('tall.html', [sampleTest('Long page')], () => ({ body }), stored.blobs);
  await exported('tall.html', ['--pdf', 'tall.pdf']);
  // The first page, the contents, the test's text, and three for the picture.
  expect(pagesOf('tall.pdf')).toHaveLength(6);
  const { data, info } = await drawn(5, 'tall.pdf');
  const rowsOf = (channel) => {
    const isIt = (at) =>
      [0, 1, 2].every((each) => (each === channel ? data[3 * at + each] > 220 : data[3 * at + each] < 130));
    const found = [...Array(info.width * info.height).keys()].filter(isIt);
    return [found[0], found.at(-1)].map((at) => Math.floor(at / info.width));
  };
  const [element, line] = [rowsOf(0), rowsOf(2)];
  expect(Math.abs(element[0] - line[0]) + Math.abs(element[1] - line[1])).toBeLessThan(10);
});

test('A run without tests, and a report of the first release, each give a PDF', async () => {
  await writeSample('empty.html', []);
  await exported('empty.html', ['--pdf', 'empty.pdf']);
  expect(pagesOf('empty.pdf')).toEqual([expect.stringContaining('No tests ran')]);
  const old = join(ROOT, 'e2e/stored/format-1');
  await exported(join(old, 'report.html'), ['--pdf', 'old.pdf']);
  const { tests } = JSON.parse(readFileSync(join(old, 'results.json'), 'utf8'));
  const text = pagesOf('old.pdf').join(' ');
  expect(tests.filter(({ title }) => !text.includes(`: ${title}`))).toEqual([]);
  expect(text).not.toContain('left out');
});

test('With no Chromium, the error says what to install, and the other outputs are written', async () => {
  const { project } = shared;
  const nothing = { PATH: project.dir, PLAYWRIGHT_BROWSERS_PATH: project.dir, DOSSIER_BROWSER_PATH: '' };
  const wrong = { DOSSIER_BROWSER_PATH: project.path('no-chrome') };
  // Elsewhere a browser is found in its usual folder, whatever the PATH.
  const cases =
    process.platform === 'linux' ? { 'none was found': nothing, 'no-chrome': wrong } : { 'no-chrome': wrong };
  for (const [cause, env] of Object.entries(cases)) {
    const flags = ['--pdf', 'none.pdf', '--zip', `${cause}.zip`];
    const { exitCode, stderr } = await exported('dossier-report/report.html', flags, env);
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(new RegExp(`Cannot write .*none.pdf: a PDF needs Chromium.*${cause}.*playwright install`));
    expect([project.has('none.pdf'), project.has(`${cause}.zip`)]).toEqual([false, true]);
  }
});

test("A run prints with its Chromium project's binary, not with that of another browser", async ({ project }) => {
  const binary = (browserName, name) => ({ name, use: { browserName, launchOptions: { executablePath: name } } });
  project.write({ 'a.spec.ts': "test('a', () => {});" });
  project.configure({
    options: { pdf: true },
    projects: [binary('firefox', 'my-fox'), binary('chromium', 'my-chrome')],
  });
  const { exitCode, output } = await project.run({ env: { DOSSIER_BROWSER_PATH: '' } });
  expect(output).toMatch(/a PDF needs Chromium.*my-chrome/);
  expect([exitCode, project.has('dossier-report/report.html')]).toEqual([1, true]);
});

test('PWDEBUG does not open the inspector on the page that is printed', async ({ project }) => {
  project.write({ 'a.spec.ts': "test('one', () => {});" }).configure({ options: { pdf: true } });
  const { exitCode, output } = await project.run({ env: { PWDEBUG: '1' } });
  expect(exitCode, output).toBe(0);
  expect(project.read('dossier-report/report.pdf')).toMatch(/^%PDF/);
});
