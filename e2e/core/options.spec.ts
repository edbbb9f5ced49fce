import { hostname } from 'node:os';
import { readBlob } from '../../src/store/blobs';
import { expect, test } from '../harness';

const TITLED = {
  'a.spec.ts': `
/**
 * A member logs in
 *
 * With a valid password.
 */
test('test_logs_in', () => {});
test('resetsAPIKey', () => {});
/** Not this one. */
test('own', about({ title: 'From about' }), () => {});`,
};
const titles = async (project) => (await project.report()).run.tests.map(({ title }) => title);

test('unknown and ill-typed options are refused by name before any test runs', async ({ project }) => {
  project.write({ 'a.spec.ts': "test('one', () => require('fs').writeFileSync('ran', ''));" });
  const options = {
    outputfile: 'a.html',
    images: 'best',
    maxAttachmentMB: '5',
    terminal: { stile: 'dots' },
    secrets: 'hunter-22',
  };
  const { exitCode, output } = await project.configure({ options }).run();
  expect([exitCode, project.has('ran'), project.has('dossier-report')]).toEqual([1, false, false]);
  for (const problem of [
    '"outputfile" is not an option. The options are: outputFile, title',
    `"images" must be one of 'compact', 'exact'`,
    '"maxAttachmentMB" must be a number',
    '"terminal.stile" is not an option. The options are: style',
    '"secrets" must be a list',
  ]) {
    expect(output).toContain(problem);
  }
  expect(output).not.toContain('hunter-22');
});

test('a wrong use.dossier fails each test with the name of the option', async ({ project }) => {
  project.write({
    'a.spec.ts': `test.describe(() => { test.use({ dossier: { screenshot: 'all' } }); test('unknown', () => {}) });
      test.describe(() => { test.use({ dossier: { screenshots: true } }); test('ill-typed', () => {}) });`,
  });
  await project.run();
  const messages = (await project.report()).run.tests.map(({ attempts }) =>
    attempts[0].failures.map(({ message }) => message),
  );
  expect(messages).toEqual([
    [expect.stringContaining('use.dossier has no option "screenshot". Use any of: screenshots')],
    [
      expect.stringContaining(
        'use.dossier.screenshots must be one of "steps", "actions", "all", "failures", "off", but is true',
      ),
    ],
  ]);
});

test("test.use changes single keys of the project's use.dossier", async ({ project }) => {
  project.write({
    'a.spec.ts': "test.use({ dossier: { screenshots: 'off' } }); test('one', () => report.outcome('waived'));",
  });
  await project.configure({ use: { dossier: { outcomes: { waived: { countsAs: 'pass' } } } } }).run();
  expect((await project.report()).test('one').verdict).toBe('waived');
});

test('titles come from comments, from names or from a function, and about wins', async ({ project }) => {
  await project
    .write(TITLED)
    .configure({ options: { titles: 'comment' } })
    .run();
  expect(await titles(project)).toEqual(['A member logs in', 'resetsAPIKey', 'From about']);
  expect((await project.report()).run.tests[0].description).toBe('With a valid password.');

  await project.configure({ options: { titles: 'sentence' } }).run();
  expect(await titles(project)).toEqual(['Logs in', 'Resets API key', 'From about']);

  const titleOf = "(title, { line }) => { if (line === 8) throw new Error('oops'); return title + '@' + line }";
  await project
    .write({
      'playwright.config.ts': `export default { reporter: [['playwright-dossier/reporter', { titles: ${titleOf} }]] };`,
    })
    .run();
  expect(await titles(project)).toEqual(['test_logs_in@7', 'resetsAPIKey', 'From about']);
  expect((await project.report()).run).toMatchObject({ verdict: 'passed', notes: [expect.stringContaining('oops')] });
});

test('paths are relative to the config, and the run has its title, logo and metadata', async ({ project }) => {
  const options = {
    outputFile: 'out/{date}_{time}.html',
    title: 'Nightly',
    logo: 'logo.svg',
    metadata: { Stage: 'QA', Seats: 0 },
  };
  project.write({
    'suite/playwright.config.ts': `export default ${JSON.stringify({ reporter: [['playwright-dossier/reporter', options]] })};`,
    'suite/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'suite/tests/a.spec.ts': "test('one', () => {});",
  });
  const env = {
    GITHUB_RUN_ID: '7',
    GITHUB_REPOSITORY: 'shop/web',
    GITHUB_SERVER_URL: 'https://git.test',
    GITHUB_REF_NAME: 'main',
  };
  await project.run({ args: ['--config', 'suite'], env });
  const [name] = project.list('suite/out');
  expect(name).toMatch(/^\d{4}-\d\d-\d\d_\d\d-\d\d-\d\d\.html$/);
  const { run, blobs } = await project.report(`suite/out/${name}`);
  expect(run).toMatchObject({ title: 'Nightly', tests: [{ file: 'tests/a.spec.ts', line: 1 }] });
  expect(String(await readBlob(blobs, run.logo))).toContain('<svg');
  expect(Object.fromEntries(run.metadata.map(({ name, value }) => [name, value]))).toMatchObject({
    Stage: 'QA',
    Seats: '0',
    Host: hostname(),
    Branch: 'main',
    'CI build': 'https://git.test/shop/web/actions/runs/7',
    Node: process.versions.node,
    Command: 'playwright test --config suite',
  });

  await project.run({ args: ['--config', 'suite'], env: { DOSSIER_OUTPUT_FILE: 'elsewhere.html' } });
  expect(project.has('suite/elsewhere.html')).toBe(true);
});

test('the terminal is left to another reporter that prints there', async ({ project }) => {
  project.write({ 'a.spec.ts': "test('one', () => { console.log('hello') });" }).configure({ reporters: [['json']] });
  expect(JSON.parse((await project.run()).stdout).stats.expected).toBe(1);
  expect(project.has('dossier-report/report.html')).toBe(true);
});

test("where Playwright's browser is not installed, one on the machine is used and named", async ({ project }) => {
  const browser =
    process.env.DOSSIER_BROWSER_PATH ??
    test.info().project.use.launchOptions?.executablePath ??
    require('@playwright/test').chromium.executablePath();
  project.write({
    'bin/chromium': `#!/bin/sh\nexec "${browser}" "$@"\n`,
    'a.spec.ts': "test('one', async ({ page }) => {});",
  });
  require('node:fs').chmodSync(project.path('bin/chromium'), 0o755);
  const env = { DOSSIER_BROWSER_PATH: '', PLAYWRIGHT_BROWSERS_PATH: project.path('empty'), PATH: project.path('bin') };
  await project.configure({ timeout: 90_000 }).run({ env });
  const { run } = await project.report();
  expect(run.verdict).toBe('passed');
  expect(run.metadata.find(({ name }) => name === 'Browser').value).toContain(
    `${project.path('bin/chromium')}, found on this machine`,
  );
});
