import { appendFileSync, copyFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { logFiles, writeLogs } from '../../src/outputs/logs';
import { annotationsOf } from '../../src/outputs/markdown/annotations';
import { summaryOf } from '../../src/outputs/markdown/summary';
import { row, text } from '../../src/outputs/markdown/syntax';
import { oversizePath } from '../../src/outputs/oversize';
import { writeZip } from '../../src/outputs/zip';
import { oneLine } from '../../src/text/text';
import { failure, filesIn, sampleReport, sampleRun, sampleTest } from './sample';

const path = (name = '') => test.info().outputPath(name);
const reportOf = (...tests) => sampleReport(sampleRun(tests));
const awkward = fc.string({
  unit: fc.constantFrom(...'aA1 .-_/\\|`*<>&#@$~:[]()!\n\t\0長', '..', 'CON', 'www.', 'http://', '&lt;', '\ud800'),
  maxLength: 12,
});

function write(name, content) {
  mkdirSync(dirname(path(name)), { recursive: true });
  writeFileSync(path(name), content);
}

test("The logs of an earlier run go, and the user's files stay, even under a name that we want", async () => {
  write('PASS/mine.log', 'my own');
  await writeLogs(
    await reportOf(sampleTest('old', ['error']), sampleTest('kept', ['failed']), sampleTest('noted')),
    path(),
  );
  copyFileSync(path('FAIL/kept.log'), path('FAIL/copy.log'));
  appendFileSync(path('PASS/noted.log'), 'My note');
  await writeLogs(await reportOf(sampleTest('mine')), path());
  expect(filesIn(path())).toEqual(['FAIL/copy.log', 'PASS/mine (2).log', 'PASS/mine.log', 'PASS/noted.log']);
  expect(readFileSync(path('PASS/mine.log'), 'utf8')).toBe('my own');
  expect(statSync(path('ERROR'), { throwIfNoEntry: false })).toBeUndefined();
});

test('Any titles, projects, components and outcomes give distinct names inside the logs folder', async () => {
  const tests = fc.array(fc.tuple(awkward, awkward, fc.array(awkward, { maxLength: 1 }), awkward), { maxLength: 6 });
  const property = fc.asyncProperty(tests, async (rows) => {
    const made = [...rows, ...rows].map(([title, project, components, verdict]) =>
      sampleTest(title, [], { project, components, verdict: verdict || 'passed' }),
    );
    const names = [];
    for await (const { name } of logFiles({ run: sampleRun(made) })) names.push(name);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(made.length);
    const unsafe = /^$|^[. ]|[. ]$|^con(\.|$)|[<>:"\\|?*\p{Cc}\p{Cs}]/iu;
    expect(names.flatMap((name) => name.split('/')).filter((part) => unsafe.test(part))).toEqual([]);
  });
  await fc.assert(property, { seed: 8, numRuns: 150 });
});

test('Any text stays text in a Markdown heading, list, paragraph and table', async () => {
  const { marked } = await import('marked');
  const entities = { lt: '<', gt: '>', amp: '&', quot: '"' };
  const property = fc.property(awkward, (value) => {
    const shown = text(value);
    fc.pre(shown !== '');
    const html = marked(
      `## ${shown}\n\n- ${shown}\n\n${shown}\n\n${row(['x', 'y'])}\n${row(['---', '---'])}\n${row([shown, 'z'])}`,
    );
    const found =
      /^<h2>(.*)<\/h2>\n<ul>\n<li>(.*)<\/li>\n<\/ul>\n<p>(.*)<\/p>\n<table>[\s\S]*<td>(.*)<\/td>\n<td>z</.exec(
        html.replace(/<\/?code>/g, ''),
      );
    const seen = found
      ?.slice(1)
      .map((part) => part.replace(/<.*>/, 'MARKUP').replace(/&(lt|gt|amp|quot);/g, (_, name) => entities[name]));
    expect(seen).toEqual(Array(4).fill(oneLine(value)));
  });
  fc.assert(property, { seed: 9, numRuns: 500 });
});

test("A huge run's Markdown fits in a comment and says what is left out, and it has ten annotations", async () => {
  const long = '長'.repeat(5_000);
  const tests = Array.from({ length: 600 }, (_, index) =>
    sampleTest(index + long, index % 2 ? ['failed'] : ['failed', 'passed']),
  );
  const many = Array(30).fill(long);
  const failures = many.map((message) => failure(message));
  const run = sampleRun(tests, {
    errors: failures,
    notes: many,
    metadata: many.map((name) => ({ name, value: name })),
  });
  const report = await sampleReport(run, () => ({ failures: failures.slice(0, 3) }));
  const summary = await summaryOf(report);
  expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(60_000);
  expect(summary).toMatch(/300 of 600 tests failed.*#### .*and 29\d more failed tests in the report/s);
  const levels = annotationsOf(run, { config: '.', repository: '.' }).map((line) => line.split(' ')[0]);
  expect(levels).toEqual([...Array(10).fill('::error'), '::notice', ...Array(10).fill('::warning'), '::notice']);
});

test('A report cannot have any file copied but an attachment beside it', async () => {
  const ours = `report-files/dossier-${'0'.repeat(16)}-video.webm`;
  for (const name of [`in/${ours}`, ours, 'in/notes.txt']) write(name, 'content');
  const found = (file) => oversizePath({ folder: path('in') }, file);
  expect(await found(ours)).toBe(path(`in/${ours}`));
  for (const file of [`../${ours}`, 'notes.txt', path(ours)]) expect(await found(file)).toBeUndefined();
});

test('A zip that cannot be finished names the cause and leaves the last one', async () => {
  write('report.html', 'page');
  const report = await reportOf(sampleTest('a'));
  const zip = (to, page = 'report.html') => writeZip(report, path(to), () => {}, { page: path(page), written: [] });
  await zip('report.zip');
  await expect(zip('report.html/report.zip')).rejects.toThrow('part of the path is a file');
  await expect(zip('report.zip', 'gone.html')).rejects.toThrow('there is no such file');
  report.run.tests[0].attempts[0].detail = 'lost';
  await expect(zip('report.zip')).rejects.toThrow('There is no blob lost');
  expect(filesIn(path())).toEqual(['report.html', 'report.zip']);
  expect(Object.keys(unzipSync(readFileSync(path('report.zip'))))).toContain('plain/index.html');
});
