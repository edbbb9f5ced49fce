import { statSync } from 'node:fs';
import { LIMITS } from '../../src/format/limits';
import { expect, test } from '../harness';
import { entriesOf, sharedRun } from '../harness/shared-run';

const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=512' };
const notesOf = (detail) => entriesOf('note', detail).map(({ message }) => message);

test.describe('under a 512 MB heap', () => {
  const run = sharedRun(
    {
      'a.spec.ts': `
test('many lines', () => step('Talk', () => { for (let line = 0; line < 500_000; line++) log.info('Line ' + line) }));
test('too many lines', () => { for (let line = 0; line < ${LIMITS.entries + 10}; line++) log.debug('.') });
test('too much text', () => { for (let line = 0; line < 700; line++) log.info(String(line % 10).repeat(100_000)) });
test('large values', async () => {
  test.fail();
  let deep = 'core';
  for (let level = 0; level < 5_000; level++) deep = { deep };
  const numbers = Array.from({ length: 200_000 }, (_, index) => index);
  await check.ok(deep, 'Deep');
  await check.ok('a'.repeat(5e6), 'Large');
  await check.ok(numbers, 'Many');
  await check.equal('a'.repeat(5e6), 'b'.repeat(5e6), 'Long');
  await check.equal(numbers, numbers.toReversed(), 'Wide');
  await check.measureAll('Series', numbers, { max: -1 });
});`,
    },
    { env: SMALL_HEAP, timeout: 200_000, options: { json: true, junit: true, logs: true } },
  );

  test('every test keeps its verdict', () => {
    expect(run.report.run.tests.map(({ verdict }) => verdict)).toEqual([
      'passed',
      'passed',
      'passed',
      'expected-failure',
    ]);
    expect(run.result.exitCode).toBe(0);
  });

  test('500,000 log lines are all kept, in order', async () => {
    const lines = entriesOf('log', await run.report.detail('many lines'));
    expect([lines.length, lines.every(({ message }, index) => message === `Line ${index}`)]).toEqual([500_000, true]);
  });

  test('log lines past a limit give way to a note', async () => {
    for (const [title, kept, limit] of [
      ['too many lines', 1_000_000, '1,000,000'],
      ['too much text', 640, '64,000,000 characters'],
    ]) {
      const detail = await run.report.detail(title);
      expect(entriesOf('log', detail).length).toBe(kept);
      expect(notesOf(detail)).toEqual([`Later log lines are not kept: the limit is ${limit} in one test.`]);
    }
  });

  test('values that are too deep, long or wide are cut where it shows', async () => {
    const [deep, large, many, long, wide, series] = entriesOf('check', await run.report.detail('large values'));
    expect(deep.actual).toMatch(/^(\{\s+deep: ){21}\[Object\]/);
    expect([long.actual, long.expected]).toEqual([
      expect.stringMatching(/^.a{50,}…/),
      expect.stringMatching(/^.b{50,}…/),
    ]);
    expect([wide.actual, wide.expected]).toEqual(['[0]: 0', '[0]: 199999']);
    expect(large.actual.slice(LIMITS.text)).toBe('… [cut: 4,900,002 more characters]');
    expect(many.actual).toContain('199000 more items');
    expect([long.verdict, wide.verdict, series.verdict]).toEqual(['failed', 'failed', 'failed']);
    expect([series.measurement.series.outlierCount, series.measurement.series.outliers.length]).toEqual([
      200_000, 1_000,
    ]);
  });
});

test('600 MB of attachments are written under a 512 MB heap, and the page opens', async ({ project, page }) => {
  test.setTimeout(400_000);
  project.write({
    'a.spec.ts': `for (let part = 1; part <= 25; part++) test('Part ' + part, () => {
      const path = test.info().outputPath('clip.webm');
      require('fs').writeFileSync(path, Buffer.alloc(24e6, part));
      return report.attach('clip', { path, contentType: 'video/webm' });
    });`,
  });
  try {
    expect((await project.run({ env: SMALL_HEAP })).exitCode).toBe(0);
    expect(statSync(project.path('dossier-report/report.html')).size).toBeGreaterThan(800e6);
    const report = await project.report();
    const [clip] = entriesOf('attachment', await report.detail('Part 25'));
    expect((await report.blobs.stored(clip.blob)).bytes.equals(Buffer.alloc(24e6, 25))).toBe(true);
    await page.goto(project.reportUrl(), { waitUntil: 'commit' });
    await expect(page.getByText('Part 3', { exact: true }).first()).toBeVisible({ timeout: 120_000 });
  } finally {
    project.remove('.');
  }
});
