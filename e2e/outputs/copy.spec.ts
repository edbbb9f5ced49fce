// The option `traces`, and `dossier export --html`.
import sharp from 'sharp';
import { readBlob } from '../../src/store/blobs';
import { readPicture } from '../../src/store/frames/decoder';
import { expect, test } from '../harness';
import { entriesOf } from '../harness/shared-run';

/** Both pages have the same striped top, so the second picture is drawn from the image of the first. */
const SPEC = `
  const TOP = '<body style="margin:0"><div style="height:500px;background:repeating-linear-gradient(#123,#fed 37px,#0a0 90px)"></div>';
  const show = (page, rest) => step('Show', () => page.setContent(TOP + rest));
  const attach = async () => {
    await test.info().attach('trace', { body: 'typed-in-the-trace', contentType: 'application/zip' });
    await test.info().attach('video', { body: 'seen-in-the-video', contentType: 'video/webm' });
  };
  test('Salaries', async ({ page }) => {
    await show(page, '<div style="height:200px;background:magenta">Payroll of March</div>');
    await check.measure('Bonus', 7);
  });
  test('Cart', async ({ page }) => {
    await show(page, '<p>Basket</p>');
    await attach();
    await check.equal(41, 42, 'Total');
  });`;

async function contentsOf({ run, blobs }) {
  const [texts, images] = [[JSON.stringify(run)], []];
  for (const id of blobs.ids()) {
    const isImage = (await blobs.stored(id)).contentType.startsWith('image/');
    (isImage ? images : texts).push(await readBlob(blobs, id));
  }
  let hasMagenta = false;
  for (const image of images) {
    const pixels = await sharp(image).ensureAlpha().raw().toBuffer();
    for (let at = 0; at < pixels.length; at += 4)
      hasMagenta ||= pixels[at] > 200 && pixels[at + 1] < 60 && pixels[at + 2] > 200;
  }
  return { text: texts.join('\n'), hasMagenta };
}

async function pixelsOfCart(report) {
  const [{ picture }] = entriesOf('screenshot', await report.detail('Cart'));
  return (await readPicture(report.blobs, picture)).raw().toBuffer();
}

test("A copy keeps the run's counts, and holds nothing of the other tests or of the traces", async ({
  project,
  page,
}) => {
  await project
    .write({ 'a.spec.ts': SPEC })
    .configure({ options: { history: 'history.jsonl' } })
    .run();
  const whole = await project.report();
  expect(whole.run.notes.join()).toContain('--html copy.html --traces omit');
  expect(await contentsOf(whole)).toEqual({
    text: expect.stringMatching(/Payroll.*typed-in-the-trace|typed-in-the-trace.*Payroll/s),
    hasMagenta: true,
  });

  const exported = (...args) => project.dossier(['export', 'dossier-report/report.html', ...args]);
  const { exitCode, output } = await exported(
    '--html',
    'copy.html',
    '--failed',
    '--traces',
    'omit',
    '--json',
    'copy.json',
  );
  expect(exitCode, output).toBe(0);
  const copy = await project.report('copy.html');
  const { text, hasMagenta } = await contentsOf(copy);
  expect(text + project.read('copy.html')).not.toMatch(/Salaries|Payroll|Bonus|typed-in-the-trace|seen-in-the-video/);
  expect(hasMagenta).toBe(false);
  expect((await pixelsOfCart(copy)).equals(await pixelsOfCart(whole))).toBe(true);
  expect(copy.run.notes).toEqual([
    "This copy has 1 of the run's 2 tests. It leaves out: 1 passed.",
    expect.stringContaining('leaves out 2 attachments'),
  ]);
  expect(JSON.parse(project.read('copy.json'))).toMatchObject({
    counts: { passed: 1, failed: 1 },
    checks: { passed: 1, failed: 1 },
  });
  await page.goto(project.reportUrl('copy.html'));
  await expect(page.getByText("1 of 2 tests failed; a copy with 1 of the run's 2 tests")).toBeVisible();

  await exported('--html', 'green.html', '--test', 'Salaries', '--test', 'Sala');
  expect((await project.report('green.html')).run).toMatchObject({ verdict: 'failed', tests: [{ title: 'Salaries' }] });
  expect(await project.dossier(['gate', 'green.html'])).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('a copy'),
  });
  expect((await project.dossier(['merge', 'green.html', '-o', 'merged.html'])).stderr).toContain('cannot be merged');
  expect((await exported('--html', 'dossier-report/report.html')).stderr).toContain('would overwrite the report');

  // A partial run carries the last passes of the tests that it leaves out.
  await project.configure({ options: { baseline: true } }).run({ args: ['-g', 'Cart'] });
  expect((await contentsOf(await project.report())).hasMagenta).toBe(true);
  await exported('--html', 'rerun.html', '--failed');
  expect(await contentsOf(await project.report('rerun.html'))).toEqual({
    text: expect.not.stringMatching(/Salaries|Payroll|Bonus/),
    hasMagenta: false,
  });
});

test('Traces and videos go beside the report, or are left out with a note', async ({ project }) => {
  project.write({ 'a.spec.ts': SPEC.replace(/test\('Salaries'.*/s, "test('Cart', attach);") });
  await project.configure({ options: { traces: 'beside' } }).run();
  const beside = await project.report();
  const files = entriesOf('attachment', await beside.detail('Cart')).map(({ file }) =>
    project.read(`dossier-report/${file}`),
  );
  expect(files).toEqual(['typed-in-the-trace', 'seen-in-the-video']);
  expect(beside.run.notes).toEqual([expect.stringContaining('Send only the HTML file')]);
  expect((await contentsOf(beside)).text).not.toContain('in-the-');

  await project.configure({ options: { traces: 'omit' } }).run();
  const without = await project.report();
  expect(entriesOf('note', await without.detail('Cart')).map(({ message }) => message)).toEqual(
    ['trace', 'video'].map((name) => `The attachment "${name}" is left out, because the option traces is 'omit'.`),
  );
  expect([without.run.notes, project.list('dossier-report/report-files')]).toEqual([[], []]);
});
