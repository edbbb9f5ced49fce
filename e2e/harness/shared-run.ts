import { test } from '@playwright/test';
import { allEntries, walk } from '../../src/format/detail';
import { readBlob } from '../../src/store/blobs';
import { readPicture } from '../../src/store/frames/decoder';
import { Project } from './project';

/** Playwright's own JSON report, as a list of `{ title, status, results }`. */
export function playwrightsTests(project, name = 'playwright.json') {
  const within = (suite) => [
    ...(suite.specs ?? []).flatMap((spec) =>
      spec.tests.map((each) => ({ ...each, title: spec.title, line: spec.line })),
    ),
    ...(suite.suites ?? []).flatMap(within),
  ];
  return within(JSON.parse(project.read(name)));
}

/**
 * Runs one project for all the tests of a file. Gives `{ project, result, report, playwright(title) }`, filled in
 * before they start.
 */
export function sharedRun(files, { reporters = [], env = {}, ...config } = {}) {
  const shared = {};
  test.describe.configure({ mode: 'default' });
  test.beforeAll(async () => {
    test.setTimeout(400_000);
    const project = new Project().write(files);
    project.configure({ ...config, reporters: [['json', { outputFile: 'playwright.json' }], ...reporters] });
    const result = await project.run({ env });
    const theirs = playwrightsTests(project);
    const playwright = (title) => theirs.find((each) => each.title === title);
    Object.assign(shared, { project, result, playwright, report: await project.report(), config, env });
  });
  test.afterAll(() => shared.project?.close());
  return shared;
}

/** Declares `cases` twice: on the run's own report, and on one that `merge-reports` makes of its blob. */
export function bothWays(files, config, cases) {
  const direct = sharedRun(files, { ...config, reporters: [['blob'], ...(config.reporters ?? [])] });
  const merged = {};
  test.describe('directly', () => cases(direct));
  test.describe('through a merged blob', () => {
    test.beforeAll(async () => {
      const { project, env } = direct;
      project.configure(direct.config);
      await project.playwright(['merge-reports', '--config=playwright.config.ts', 'blob-report'], {
        ...env,
        DOSSIER_OUTPUT_FILE: 'merged.html',
      });
      Object.assign(merged, direct, { report: await project.report('merged.html') });
    });
    cases(merged);
  });
  return direct;
}

/** `title: verdict` for each test of a report. */
export const verdicts = ({ run }) => run.tests.map(({ title, verdict }) => `${title}: ${verdict}`);

/** The entries of one type, anywhere in a detail or a list of entries. */
export function entriesOf(type, within) {
  const found = [];
  walk(Array.isArray(within) ? within : allEntries(within), (entry) => entry.type === type && found.push(entry));
  return found;
}

/** The author's steps, checks, log lines and notes, one indented line each. */
export function outline(entries, depth = 0) {
  const line = (text) => '  '.repeat(depth) + text;
  return entries.flatMap((entry) => {
    if (entry.type === 'check') return line(`check ${entry.title}: ${entry.verdict}`);
    if (entry.type === 'log' || entry.type === 'note') return line(`${entry.source ?? entry.type} ${entry.message}`);
    if (entry.type !== 'step') return [];
    if (entry.kind !== 'step') return outline(entry.entries, depth);
    const title = [entry.number, entry.title].filter(Boolean).join(' ');
    return [
      line(`${title}: ${entry.verdict}${entry.tolerated ? ' (tolerated)' : ''}`),
      ...outline(entry.entries, depth + 1),
    ];
  });
}

/** The name of the colour at a point of a screenshot. */
export async function colourAt(report, { picture }, x = 5, y = 5) {
  const image = await readPicture(report.blobs, picture);
  const { data, info } = await image.removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const bits = [0, 1, 2].map((channel) => Number(data[(y * info.width + x) * info.channels + channel] > 127)).join('');
  return ['black', 'blue', 'lime', 'cyan', 'red', 'magenta', 'yellow', 'white'][Number.parseInt(bits, 2)];
}

/** The index and every blob of a report that is not a picture, decoded. */
export async function allTextOf(report) {
  const texts = [JSON.stringify(report.run)];
  for (const id of report.blobs.ids()) {
    const { contentType } = await report.blobs.stored(id);
    if (!/^image\/(webp|png)/.test(contentType)) texts.push((await readBlob(report.blobs, id)).toString());
  }
  return texts.join('\n');
}
