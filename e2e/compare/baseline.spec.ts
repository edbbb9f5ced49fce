// One green night and two red ones, each with `baseline: true`.
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { source as axeSource } from 'axe-core';
import { blobsUsedBy } from '../../src/store/references';
import { expect, Project, test } from '../harness';
import { ROOT } from '../harness/install';
import { allTextOf, colourAt } from '../harness/shared-run';
import { SECRET, SUITE } from './suite';

const STOCK = 'Likely cause, in Ask for stock: GET /stock answered 503; it was 200';
const FLAKY = 'Likely cause, in Log in: POST /session answered 500; it was 201';
const nights = {};

const summaries = (report, title) => report.test(title).comparison.differences.map(({ summary }) => summary);

test.describe.configure({ mode: 'default' });
test.beforeAll(async () => {
  test.setTimeout(400_000);
  const project = new Project().write(SUITE);
  const options = { baseline: true, json: true, markdown: true, logs: true };
  project.configure({ options, use: { viewport: { width: 480, height: 270 } } });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.com', ...args], { cwd: project.dir });
  git('init', '-q');
  const night = async (name, env, args) => {
    git('commit', '-q', '--allow-empty', '--no-gpg-sign', '-m', name);
    const result = await project.run({ env, args });
    copyFileSync(project.path('dossier-report/report.html'), project.path(`${name}.html`));
    const commit = String(git('rev-parse', 'HEAD')).trim();
    nights[name] = { ...(await project.report(`${name}.html`)), ...result, commit };
  };
  nights.project = project;
  await night('green');
  await night('red', { BROKEN: '1' });
  await night('later', { BROKEN: '1' }, ['-g', 'stock|overlay|flaky|noise']);
});
test.afterAll(() => nights.project?.close());

test('a flaky test is compared with its own pass, and a missing baseline costs one note', () => {
  const { green } = nights;
  expect(green.test('flaky').comparison).toMatchObject({ against: 'attempt', failedAttempt: 0, pass: { attempt: 1 } });
  expect(green.output).toContain(FLAKY);
  expect(green.run.notes).toEqual([expect.stringMatching(/^The baseline dossier-report.report.html is missing/)]);
  expect(nights.red.run.notes).toEqual([]);
});

test('each kind of fault is among the differences of its test', () => {
  const first = (title) => summaries(nights.red, title)[0];
  expect(['stock', 'hang', 'script', 'unsent', 'overlay'].map(first)).toEqual([
    'GET /stock answered 503; it was 200',
    expect.stringMatching(/^GET \/price was still pending after .*; it answered 200 in /),
    expect.stringMatching(/^A new error in the browser's log: Uncaught TypeError: .*'pay'/),
    'POST /save is missing; it answered 200',
    'A region of the picture differs, at the left',
  ]);
  const [pair] = nights.red.test('overlay').comparison.pictures;
  expect(pair.regions).toEqual([{ x: 0, y: 64, width: 160, height: 80 }]);
});

test("a failure's picture is compared only with one that the pass took before it changed the page again", () => {
  expect(summaries(nights.red, 'data')).toEqual(['"41" was "42"']);
  expect(nights.red.test('moved on').comparison).toMatchObject({
    differences: [],
    pictures: [{ isOtherMoment: true }],
  });
  expect(nights.red.output).toContain('the pass has no picture of that moment');
});

test('a request is new even if the pass made none', () => {
  expect(summaries(nights.red, 'first request')).toEqual(['GET /consent is new, and answered 200']);
});

test('ports, ids, times, an added step and the order of parallel requests are not differences', () => {
  expect(summaries(nights.red, 'noise')).toEqual([]);
  expect(nights.red.output).toContain(': no difference was found before the failure');
});

test('the second red night still shows the green one, with its date, commit and picture', async () => {
  const { green, later } = nights;
  const { comparison } = later.test('overlay');
  const { startedAt } = green.test('overlay').attempts[0];
  expect(comparison).toMatchObject({ against: 'baseline', pass: { startedAt, commit: green.commit } });
  const [{ failed, passed }] = comparison.pictures;
  expect([await colourAt(later, failed, 150, 135), await colourAt(later, passed, 150, 135)]).toEqual(['red', 'white']);
});

test("nothing is carried for a test that passes, and today's secrets are masked in what is carried", async () => {
  const { green, red } = nights;
  for (const title of ['healthy', 'never passed']) expect(red.test(title).comparison).toBeUndefined();
  const ofHealthy = await blobsUsedBy(await green.detail('healthy'), green.blobs);
  expect(ofHealthy.size).toBeGreaterThan(0);
  expect([...red.blobs.ids()].filter((id) => ofHealthy.has(id))).toEqual([]);
  expect(await allTextOf(green)).toContain(SECRET);
  expect(await allTextOf(red)).not.toMatch(new RegExp(`${SECRET}|"green invoice|^green invoice`, 'm'));
});

test('the line reaches the terminal, Markdown, the logs and results.json', () => {
  const { project, later, green } = nights;
  const logs = project.list('dossier-report/logs', { recursive: true }).filter((name) => /\.(txt|log)$/.test(name));
  const logged = logs.map((name) => project.read(`dossier-report/logs/${name}`)).join('\n');
  for (const text of [later.output, project.read('dossier-report/summary.md'), logged]) {
    for (const line of [STOCK, FLAKY, `UTC, commit ${green.commit.slice(0, 10)}`]) expect(text).toContain(line);
  }
  const results = JSON.parse(project.read('dossier-report/results.json'));
  const schema = JSON.parse(readFileSync(join(ROOT, 'results.schema.json'), 'utf8'));
  const ajv = new Ajv();
  expect(ajv.validate(schema, results), ajv.errorsText()).toBe(true);
  const { against, pass, differences } = results.tests.find(({ title }) => title === 'stock').comparison;
  expect([against, pass.commit, differences[0]]).toEqual([
    'baseline',
    green.commit,
    { kind: 'request', summary: 'GET /stock answered 503; it was 200', step: 'Ask for stock' },
  ]);
});

test('the line is on the overview, on the first screen of the test, and in the plain view', async ({
  page,
  browser,
}) => {
  const url = nights.project.reportUrl('red.html');
  await page.goto(url);
  await page.getByRole('button', { name: 'GET /stock answered 503', expanded: false }).click();
  await page.getByRole('link', { name: STOCK }).click();
  const cause = page.getByRole('region', { name: 'Likely cause' });
  await expect(cause).toContainText(STOCK);
  await expect(cause).toBeInViewport({ ratio: 1 });
  await page.goto(`${url}#test=${nights.red.test('flaky').id}`);
  await expect(cause).toContainText(FLAKY);
  await expect(cause.getByRole('button')).toContainText('Compared with attempt 2, which passed');
  const plain = await browser.newPage({ javaScriptEnabled: false });
  await plain.goto(url);
  for (const line of [STOCK, FLAKY]) await expect(plain.getByText(line)).toBeVisible();
  await plain.close();
});

test('the line opens both pictures, side by side or under a slider, with the changed region marked', async ({
  page,
}) => {
  await page.goto(`${nights.project.reportUrl('later.html')}#test=${nights.later.test('overlay').id}`);
  await page.getByRole('button', { name: 'Compared with the last pass' }).click();
  const dialog = page.getByRole('dialog', { name: 'Compared with the last pass' });
  const [pictures, marks] = ['Screenshot: Look', '1 changed region'].map((name) => dialog.getByRole('img', { name }));
  await expect(pictures).toHaveCount(2);
  const [picture, mark] = [await pictures.last().boundingBox(), await marks.last().locator('rect').boundingBox()];
  expect(picture.x).toBeGreaterThan((await pictures.first().boundingBox()).x + 400);
  expect(Math.abs(mark.y + mark.height / 2 - picture.y - (104 * picture.height) / 270)).toBeLessThan(3);
  await page.evaluate(axeSource);
  const broken = await page.evaluate(async () => (await axe.run({ runOnly: ['wcag2a', 'wcag2aa'] })).violations);
  expect(broken).toEqual([]);
  await dialog.getByRole('button', { name: 'Slider' }).click();
  await dialog.getByRole('slider').fill('20');
  await expect(pictures).toHaveCount(2);
  expect(await pictures.first().boundingBox()).toEqual(await pictures.last().boundingBox());
  await dialog.getByRole('button', { name: 'Mark changes' }).click();
  await expect(marks).toHaveCount(0);
});

test('merge keeps carried passes, and drops one that a rerun has made needless', async () => {
  const { project, red } = nights;
  await project.run({ args: ['-g', 'stock'], env: { DOSSIER_OUTPUT_FILE: 'rerun.html' } });
  expect((await project.dossier(['merge', 'red.html', 'later.html', 'rerun.html', '-o', 'all.html'])).exitCode).toBe(0);
  const all = await project.report('all.html');
  expect(all.test('stock').comparison).toMatchObject({ against: 'attempt', failedAttempt: 1, pass: { attempt: 2 } });
  expect([...all.blobs.ids()]).not.toContain(red.test('stock').lastPass.detail);
  const { comparison } = all.test('overlay');
  expect(comparison).toMatchObject({ against: 'baseline', failedAttempt: 1 });
  expect(await colourAt(all, comparison.pictures[0].passed, 150, 135)).toBe('white');
});

test.describe('without a browser', () => {
  const SPEC = {
    'a.spec.ts': `test('adds', async () => {
      await step('Prepare ${SECRET}'.slice(0, process.env.BROKEN ? 7 : 99), () => {});
      if (!process.env.BROKEN) await step('Warm up', () => {});
      await step('Add', () => expect(process.env.BROKEN).toBeFalsy());
    });`,
  };

  test("a baseline in Playwright's output folder is read before the folder is emptied", async ({ project }) => {
    project.write(SPEC).configure({ options: { outputFile: 'test-results/report.html', baseline: true } });
    await project.run();
    await project.run({ env: { BROKEN: '1' } });
    expect(summaries(await project.report('test-results/report.html'), 'adds')).toEqual([
      'The step "Warm up" is missing',
    ]);
  });

  test('merge-reports compares blobs with the baseline of the config', async ({ project }) => {
    project.write(SPEC).configure({ options: { baseline: true } });
    await project.run();
    await project.run({ env: { BROKEN: '1' }, merged: true });
    expect(summaries(await project.report(), 'adds')).toEqual(['The step "Warm up" is missing']);
  });

  test('a pass is kept through a night in which its test did not run', async ({ project }) => {
    project.write({ ...SPEC, '0.spec.ts': "test('starts', () => expect(process.env.DOWN).toBeFalsy());" });
    project.configure({ options: { baseline: true }, maxFailures: 1 });
    await project.run();
    await project.run({ env: { DOWN: '1' } });
    expect((await project.report()).test('adds')).toMatchObject({ verdict: 'not-run' });
    await project.run({ env: { BROKEN: '1' } });
    expect(summaries(await project.report(), 'adds')).toEqual(['The step "Warm up" is missing']);
  });

  test('merge --baseline takes one report, and a baseline that is of no use costs one note', async ({ project }) => {
    project.write(SPEC);
    await project.run({ env: { DOSSIER_OUTPUT_FILE: 'in/green.html' } });
    await project.run({ env: { DOSSIER_OUTPUT_FILE: 'in/red.html', BROKEN: '1' } });
    const merge = async (given, baseline, output, env) => {
      const { exitCode, stderr } = await project.dossier(['merge', given, '--baseline', baseline, '-o', output], env);
      expect(exitCode, stderr).toBe(0);
      return project.report(output);
    };
    const green = project.read('in/green.html');
    project.write({
      'same.html': green,
      'cut.html': green.slice(0, -400),
      'changed.html': green.replace(/(id="blob-[^>]*>)..../, '$1AAAA'),
      'format.html': green.replace('data-dossier-format="1"', 'data-dossier-format="99"'),
      'text.html': '<h1>Hello',
      'other.html': readFileSync(join(ROOT, 'e2e/stored/format-1/report.html'), 'utf8'),
    });
    const inFolder = await merge('in', 'in/green.html', 'folder.html', { SHOP_PASSWORD: SECRET });
    expect(inFolder.test('adds')).toMatchObject({ verdict: 'failed', comparison: { against: 'baseline' } });
    expect(await allTextOf(inFolder)).toContain('"title":"Prepare [masked]"');
    expect((await merge('in/red.html', 'same.html', 'same.html')).test('adds').comparison.against).toBe('baseline');
    const notes = {
      'none.html': 'is missing',
      'cut.html': 'It is incomplete',
      'changed.html': 'is damaged. The last pass of 1 test cannot be read.',
      'format.html': 'It has the newer format 99',
      'text.html': 'It is not a Dossier report',
      'other.html': 'It is of another suite or target',
    };
    for (const [name, note] of Object.entries(notes)) {
      const { run } = await merge('in/red.html', name, `with-${name}`);
      expect([run.notes, run.tests[0].comparison]).toEqual([[expect.stringContaining(note)], undefined]);
    }
    const { run } = await merge('in/green.html', 'in/red.html', 'backwards.html');
    expect(run.notes).toEqual(['The baseline in/red.html is not used. It is newer than this run.']);
  });

  test('a report of format 1 serves as a baseline', async ({ project }) => {
    cpSync(join(ROOT, 'e2e/stored/format-1/report.html'), project.path('old.html'));
    const { title } = (await project.report('old.html')).run;
    project.write({ 'shop.spec.ts': "test('Ships', () => { log.error('No van'); expect(1).toBe(2); });" });
    project.configure({ options: { title, baseline: 'old.html' } });
    await project.run();
    const report = await project.report();
    expect([report.run.notes, summaries(report, 'Ships')]).toEqual([[], ['A new error in the log: No van']]);
  });
});
