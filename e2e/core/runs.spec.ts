import { readDetail } from '../../src/store/report';
import { expect, test } from '../harness';
import { entriesOf, outline, verdicts } from '../harness/shared-run';

const PASSING = { 'a.spec.ts': "test('one', () => {});" };

for (const [cause, files, config, message] of [
  [
    'globalSetup throws',
    { ...PASSING, 'setup.ts': "export default () => { throw new Error('No database') }" },
    { globalSetup: './setup.ts' },
    'No database',
  ],
  ['a spec has a syntax error', { 'a.spec.ts': "test('one', () => {" }, {}, 'SyntaxError'],
  [
    'webServer does not start',
    PASSING,
    { webServer: { command: 'node -e "process.exit(7)"', url: 'http://127.0.0.1:1' } },
    'Exit code: 7',
  ],
  ['no test matches', {}, {}, 'No tests found'],
]) {
  test(`when ${cause}, the run is an error with its message on the first screen`, async ({ project, page }) => {
    const { exitCode, output } = await project.write(files).configure(config).run();
    const { run } = await project.report();
    expect([exitCode, run.verdict]).toEqual([1, 'error']);
    expect(run.errors[0].message).toContain(message);
    expect(output).toContain(message);
    await page.goto(project.reportUrl());
    await expect(page.getByText(message).first()).toBeInViewport();
  });
}

test('tests after maxFailures, and after a dependency that failed, are not run', async ({ project }) => {
  project.write({
    'setup.spec.ts': "test('log in', () => { expect(1).toBe(2) }); test('seed', () => {});",
    'shop.spec.ts': "test('buy', () => {});",
  });
  const projects = [
    { name: 'setup', testMatch: 'setup.*' },
    { name: 'shop', testMatch: 'shop.*', dependencies: ['setup'] },
  ];
  await project.configure({ projects }).run();
  expect(verdicts(await project.report())).toEqual(['log in: failed', 'seed: passed', 'buy: not-run']);
  await project.run({ args: ['--max-failures=1'] });
  const report = await project.report();
  expect(verdicts(report)).toEqual(['log in: failed', 'seed: not-run', 'buy: not-run']);
  expect(report.run).toMatchObject({
    verdict: 'failed',
    errors: [],
    notes: [expect.stringContaining('stopped early')],
  });
});

test('a global timeout is the verdict of the run', async ({ project }) => {
  project.write({ 'a.spec.ts': "test('endless', () => new Promise(() => {})); test('later', () => {});" });
  const { exitCode } = await project.configure({ globalTimeout: 3000 }).run();
  const { run } = await project.report();
  expect([exitCode, run.verdict]).toEqual([1, 'timed-out']);
  expect(run.tests.filter(({ verdict }) => verdict !== 'interrupted' && verdict !== 'not-run')).toEqual([]);
});

test('repeats and projects are separate tests, and shards merge into the report of one machine', async ({
  project,
}) => {
  project.write({
    'a.spec.ts': `test('buy', async ({ page }, { project }) => {
      await step('Open', () => page.setContent('<h1>' + project.name));
      console.log('opened');
      await check.equal(project.name, 'desktop', 'Project');
    });`,
    'b.spec.ts': "test('api', () => { log.info('called') }); test.skip('later', () => {});",
  });
  const projects = [{ name: 'desktop', repeatEach: 3 }, { name: 'phone' }];
  project.configure({
    projects,
    timeout: 90_000,
    options: { images: 'exact' },
    use: { viewport: { width: 200, height: 100 } },
  });
  const described = async () => {
    const report = await project.report();
    const tests = report.run.tests.map(async (each) => {
      const { attempts, ...identity } = each;
      const detail = await readDetail(report, attempts[0]);
      const failures = detail.failures.map(({ screenshot, ...failure }) => ({
        ...failure,
        size: screenshot.picture.width,
      }));
      return {
        ...identity,
        outline: outline(detail.body),
        failures,
        shots: entriesOf('screenshot', detail).map(({ title }) => title),
      };
    });
    return { run: report.run, tests: (await Promise.all(tests)).sort((a, b) => a.id.localeCompare(b.id)) };
  };
  expect((await project.run()).exitCode).toBe(1);
  const alone = await described();
  expect(new Set(alone.tests.map(({ id }) => id)).size).toBe(12);
  expect(
    alone.tests
      .filter(({ title }) => title === 'buy')
      .map(({ project, repeat, verdict }) => `${project} ${repeat} ${verdict}`)
      .sort(),
  ).toEqual(['desktop 0 passed', 'desktop 1 passed', 'desktop 2 passed', 'phone 0 failed']);

  expect((await project.run({ merged: true })).exitCode).toBe(1);
  const merged = await described();
  expect(merged.tests).toEqual(alone.tests);
  expect(merged.run).toMatchObject({ verdict: 'failed', shards: { total: 2, present: [1, 2] }, notes: [] });
  expect(new Set(merged.run.tests.map(({ attempts }) => attempts[0].shard))).toEqual(new Set([1, 2]));

  project.remove('blobs/2.zip');
  await project.playwright(['merge-reports', '--config=playwright.config.ts', 'blobs']);
  expect((await project.report()).run).toMatchObject({
    verdict: 'interrupted',
    notes: [expect.stringContaining('Shard 2 of 2 is missing')],
  });
});

test('--list lists the tests and leaves the last report alone', async ({ project }) => {
  await project.write(PASSING).run();
  const before = project.read('dossier-report/report.html');
  const { exitCode, stdout } = await project.run({ args: ['--list'] });
  expect([exitCode, stdout]).toEqual([0, expect.stringContaining('a.spec.ts:1')]);
  expect(project.read('dossier-report/report.html')).toBe(before);
  expect(project.list('dossier-report')).toEqual(['report.html']);
});

test('watch mode writes a report of each run alone', async ({ project }) => {
  project.write({ 'a.spec.ts': "test('one', () => {});" });
  const { child, seen, done } = project.startPlaywright(['test'], { PWTEST_WATCH: '1' });
  const runAll = async (expected) => {
    await expect.poll(() => seen.output, { timeout: 60_000 }).toContain('Waiting for file changes');
    seen.output = '';
    child.stdin.write('\r');
    await expect.poll(() => project.report().then(verdicts, () => []), { timeout: 60_000 }).toEqual(expected);
    return (await project.report()).run.id;
  };
  try {
    const first = await runAll(['one: passed']);
    await expect.poll(() => seen.output, { timeout: 60_000 }).toContain('Waiting for file changes');
    child.stdin.write('\r');
    await expect.poll(async () => (await project.report()).run.id, { timeout: 60_000 }).not.toBe(first);
    expect((await project.report()).run.tests).toMatchObject([{ attempts: [{ verdict: 'passed' }] }]);
  } finally {
    child.kill('SIGKILL');
    await done;
  }
});

test('UI mode writes a report of each run alone', async ({ project, page }) => {
  project.write({ 'a.spec.ts': "test('one', () => step('Only', () => check.ok(true)));" });
  const { child, seen, done } = project.startPlaywright(['test', '--ui-host=127.0.0.1', '--ui-port=0'], {
    PWTEST_UNDER_TEST: '1',
  });
  const runId = () =>
    project.report().then(
      ({ run }) => run.id,
      () => undefined,
    );
  try {
    await expect.poll(() => seen.output, { timeout: 60_000 }).toMatch(/http:\S+/);
    await page.goto(/http:\S+/.exec(seen.output)[0]);
    await expect(page.getByText('a.spec.ts')).toBeVisible({ timeout: 60_000 });
    expect(project.has('dossier-report/report.html')).toBe(false);
    for (let turn = 0; turn < 2; turn++) {
      const before = await runId();
      await page.getByTitle('Run all').click();
      await expect.poll(runId, { timeout: 60_000 }).not.toBe(before);
      expect((await project.report()).run.tests).toMatchObject([
        { attempts: [{ verdict: 'passed', checks: { passed: 1 } }] },
      ]);
    }
  } finally {
    child.kill('SIGKILL');
    await done;
  }
});
