// Real shards against one machine.

import { readDetail } from '../../src/store/report';
import { expect, test } from '../harness';
import { colourAt, entriesOf, outline, sharedRun } from '../harness/shared-run';

const spec = (colour, total) => `
test('Paints ${colour}', async ({ page }) => {
  await step('Paint', async () => {
    await page.setContent('<body style="background: ${colour}">');
    log.info('Painted');
  });
  await step('Count', () => check.equal(process.env.MENDED ? 1 : ${total}, 1, 'Total'));
  await report.attach('note', { body: '${colour}' });
});`;

const shared = sharedRun(
  { 'a.spec.ts': spec('lime', 1), 'b.spec.ts': spec('blue', 2) },
  { use: { viewport: { width: 320, height: 200 } } },
);

test.beforeAll(async () => {
  test.setTimeout(400_000);
  const { project } = shared;
  project.configure({ ...shared.config, reporters: [['blob']] });
  for (const shard of [1, 2]) {
    const env = {
      DOSSIER_OUTPUT_FILE: `shards/${shard}/report.html`,
      PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${shard}.zip`,
    };
    await project.run({ args: [`--shard=${shard}/2`], env });
  }
  project.configure(shared.config);
});

/** All that a reader sees, but for times. */
async function contentOf(report) {
  const tests = [];
  for (const { attempts, ...test } of report.run.tests) {
    const details = await Promise.all(attempts.map((attempt) => readDetail(report, attempt)));
    const pictures = details.flatMap((detail) => entriesOf('screenshot', detail));
    tests.push({
      ...test,
      outline: details.map(({ body }) => outline(body)),
      failures: details.map(({ failures }) => failures.map(({ message, sources }) => ({ message, sources }))),
      attachments: details.map((detail) => entriesOf('attachment', detail).map(({ name }) => name)),
      pictures: await Promise.all(pictures.map(async (each) => `${each.title}: ${await colourAt(report, each)}`)),
    });
  }
  const { verdict, notes, errors } = report.run;
  return { verdict, notes, errors, tests };
}

async function merged(...inputs) {
  const result = await shared.project.dossier(['merge', ...inputs, '-o', 'merged.html']);
  expect(result.exitCode, result.output).toBe(0);
  return { ...result, report: await shared.project.report('merged.html') };
}

test('merge-reports on the blobs of shards gives the report of one machine, pictures included', async () => {
  const { project } = shared;
  await project.playwright(['merge-reports', '--config=playwright.config.ts', 'blobs'], {
    DOSSIER_OUTPUT_FILE: 'blobs.html',
  });
  const content = await contentOf(await project.report('blobs.html'));
  expect(content).toEqual(await contentOf(shared.report));
  expect(content.tests.map(({ pictures }) => pictures[0])).toEqual(['Paint: lime', 'Paint: blue']);
});

test('dossier merge gives it too, whatever the order, and counts a report that is given twice once', async () => {
  const { report, stdout } = await merged('shards/2/report.html', 'shards');
  expect(await contentOf(report)).toEqual(await contentOf(shared.report));
  expect(stdout).toContain('1 failed, 1 passed');
});

test('A merge with a missing shard names it and is not passed', async () => {
  const { report, stdout } = await merged('shards/1/report.html');
  expect(report.run).toMatchObject({
    verdict: 'interrupted',
    notes: [expect.stringContaining('Shard 2 of 2 is missing')],
  });
  expect(stdout).toContain('Shard 2 of 2 is missing');
});

test('A rerun becomes a later attempt, and a history shows a test as fixed', async () => {
  const { project } = shared;
  await merged('shards', '--history', 'history.jsonl');
  project.configure({
    ...shared.config,
    options: { history: 'history.jsonl', outputFile: 'rerun.html', markdown: true },
  });
  await project.run({ env: { MENDED: '1' } });
  const rerun = await project.report('rerun.html');
  expect(rerun.test('Paints blue').history).toEqual({ verdicts: ['failed'], trend: 'fixed' });
  expect(rerun.run.history).toMatchObject([{ verdict: 'failed', pass: 1, fail: 1 }]);
  expect(project.read('summary.md')).toContain('### Fixed\n\n- Paints blue');

  const { report } = await merged('rerun.html', 'shards');
  expect(report.run.verdict).toBe('passed');
  expect(report.test('Paints blue')).toMatchObject({
    verdict: 'flaky',
    attempts: [{ verdict: 'failed' }, { verdict: 'passed' }],
  });
});
