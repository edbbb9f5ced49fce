// Real runs of one spec: on two targets, in two suites, and again in another folder.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { expect, Project, test } from '../harness';

const SPEC = `import { expect, test } from '@playwright/test';
test('pays', () => expect(process.env.BROKEN).toBeUndefined());
test('ships', () => {});`;
const CONFIG = `const { NAME, TAG, URL } = process.env;
export default {
  tag: TAG,
  use: { baseURL: URL },
  reporter: [
    ['playwright-dossier/reporter', { outputFile: \`../reports/\${NAME}.html\` }],
    ['blob', { outputFile: \`../blobs/\${NAME}.zip\` }],
  ],
  projects: [{ name: 'setup', testMatch: 'setup.ts' }, { name: 'web', dependencies: ['setup'] }],
};`;
const suite = (folder, name) => ({
  [`${folder}/package.json`]: JSON.stringify({ name }),
  [`${folder}/playwright.config.ts`]: CONFIG,
  [`${folder}/a.spec.ts`]: SPEC,
  [`${folder}/b.spec.ts`]: "import { test } from '@playwright/test'; test('lists', () => {});",
  [`${folder}/setup.ts`]:
    "import { expect, test } from '@playwright/test'; test('seeds', () => expect(process.env.NO_SEED).toBeUndefined());",
});
/** Playwright 1.56 has no `tag` in its config, and does not tell a reporter which blob it replays. */
const IS_OLD_PLAYWRIGHT = /^1\.56\./.test(
  require(`${process.env.E2E_PLAYWRIGHT_CLI?.replace(/cli\.js$/, '') ?? '@playwright/test/'}package.json`).version,
);

let project: Project;
test.describe.configure({ mode: 'default' });
test.beforeAll(async () => {
  test.setTimeout(400_000);
  project = new Project().write({ ...suite('shop', 'shop'), ...suite('copy', 'shop'), ...suite('admin', 'admin') });
  symlinkSync(project.path('copy'), project.path('link'), 'junction');
  const run = (NAME, folder, env, ...args) => project.run({ args: ['-c', folder, ...args], env: { NAME, ...env } });
  const production = { TAG: '@production', URL: 'http://localhost:3001' };
  await run('production', 'shop', { ...production, BROKEN: '1' });
  await run('rerun', 'shop', production, '--last-failed');
  await run('staging', 'shop', { ...production, TAG: '@staging' });
  await run('elsewhere', 'link', { ...production, URL: 'http://127.0.0.1:3002' });
  await run('remote', 'shop', { ...production, URL: 'https://shop.example' });
  await run('admin', 'admin', production);
  await run('shard-1', 'shop', { NO_SEED: '1' }, '--shard=1/2');
  await run('shard-2', 'shop', {}, '--shard=2/2');
});
test.afterAll(() => project?.close());

const listed = ({ tests }) =>
  tests.map(({ title, variant, verdict }) => [title, variant, verdict].filter(Boolean).join(' '));

async function mergeReports(names, ...args) {
  const output = `${names.join('+')}.html`;
  const result = await project.dossier([
    'merge',
    ...names.map((name) => `reports/${name}.html`),
    '-o',
    output,
    ...args,
  ]);
  expect(result.exitCode, result.output).toBe(0);
  return { ...result, run: (await project.report(output)).run };
}

/** The files are named so that Playwright replays the last run first. */
async function mergeBlobs(names, output = `${names.join('+')}-blobs.html`) {
  const folder = `blobs-${names.join('+')}`;
  mkdirSync(project.path(folder), { recursive: true });
  for (const [index, name] of names.entries())
    cpSync(project.path(`blobs/${name}.zip`), project.path(`${folder}/${9 - index}.zip`));
  project.write({ 'shop/merge.config.ts': "export default { reporter: 'playwright-dossier/reporter' };" });
  const env = { DOSSIER_OUTPUT_FILE: project.path(output) };
  const result = await project.playwright(['merge-reports', '-c', 'shop/merge.config.ts', folder], env);
  return { ...result, run: result.exitCode === 0 ? (await project.report(output)).run : undefined };
}

for (const [command, merge] of [
  ['dossier merge', mergeReports],
  ['merge-reports', mergeBlobs],
]) {
  test(`${command} keeps a failure in production apart from a pass on staging`, async () => {
    test.skip(IS_OLD_PLAYWRIGHT);
    const { run, stdout } = await merge(['production', 'staging']);
    expect(run.verdict).toBe('failed');
    expect(listed(run)).toEqual(expect.arrayContaining(['pays @production failed', 'pays @staging passed']));
    expect(stdout).toContain('1 failed, 7 passed');
    expect(stdout).toMatch(/different suites or targets:\s+@production;\s+@staging/);
  });

  test(`${command} keeps two packages apart`, async () => {
    test.skip(IS_OLD_PLAYWRIGHT && merge === mergeBlobs);
    const { run } = await merge(['production', 'admin']);
    expect(listed(run)).toEqual(expect.arrayContaining(['pays shop failed', 'pays admin passed']));
  });

  test(`${command} makes a --last-failed rerun a later attempt, and says so`, async () => {
    const { run, stdout } = await merge(['production', 'rerun']);
    expect(listed(run).sort()).toEqual(['lists passed', 'pays flaky', 'seeds passed', 'ships passed']);
    expect(run.verdict).toBe('passed');
    expect(stdout).toMatch(/turned a failure into flaky for 1 test.*\[web\]\s+pays/s);
    expect(stdout.match(/seeds/g)).toBeNull();
  });

  test(`${command} lists the setup of two shards once, and keeps its failure`, async () => {
    const { run } = await merge(['shard-1', 'shard-2']);
    expect(listed(run).sort()).toEqual(['lists passed', 'pays not-run', 'seeds failed', 'ships not-run']);
    expect([run.verdict, run.notes]).toEqual(['failed', []]);
  });
}

test('A rerun in another folder, through a link and on another port of this machine is still a rerun', async () => {
  const { run } = await mergeReports(['production', 'elsewhere']);
  expect(listed(run)).toEqual(['seeds passed', 'pays flaky', 'ships passed', 'lists passed']);
  const { tests } = (await project.report('reports/elsewhere.html')).run;
  expect(tests.map(({ file }) => file)).toEqual(['setup.ts', 'a.spec.ts', 'a.spec.ts', 'b.spec.ts']);
});

test('The page and the files say which baseURL is which, and each test has its own address', async ({ page }) => {
  const outputs = ['--json', 'r.json', '--junit', 'r.xml', '--markdown', 'r.md', '--logs', 'logs'];
  await mergeReports(['production', 'remote'], ...outputs);
  const pays = JSON.parse(project.read('r.json')).tests.filter(({ title }) => title === 'pays');
  expect(pays.map(({ variant, verdict }) => `${variant} ${verdict}`)).toEqual([
    'localhost failed',
    'shop.example passed',
  ]);
  expect(project.read('r.xml')).toMatch(/name="pays \(localhost\)".*name="pays \(shop.example\)"/s);
  expect(project.read('r.md')).toMatch(/pays \\?\(localhost/);
  expect(project.list('logs', { recursive: true }).join()).toContain('pays (shop.example).log');
  for (const { id, variant } of pays) {
    await page.goto(`${project.reportUrl('production+remote.html')}#test=${id}`);
    await expect(page.getByText(`web · ${variant}`).filter({ visible: true }).first()).toBeVisible();
  }
});

test('A run at the same time is not taken for a rerun', async () => {
  test.setTimeout(120_000);
  // Each run waits until the other has started.
  const meet = `import { existsSync, writeFileSync } from 'node:fs';
    import { expect, test } from '@playwright/test';
    test('meets', async () => {
      writeFileSync(process.env.NAME, '');
      test.setTimeout(0);
      while (!existsSync('left') || !existsSync('right')) await new Promise((resolve) => setTimeout(resolve, 50));
      expect(process.env.NAME).toBe(process.env.GOOD);
    });`;
  project.write({ 'shop/meet.spec.ts': meet });
  const run = (NAME) =>
    project.run({ args: ['-c', 'shop', '--no-deps', `--output=out-${NAME}`, 'meet'], env: { NAME, GOOD: 'right' } });
  const left = run('left');
  await expect.poll(() => project.has('left'), { timeout: 60_000 }).toBe(true);
  await Promise.all([left, run('right')]);
  for (const merge of [mergeReports, mergeBlobs])
    expect(listed((await merge(['left', 'right'])).run)).toEqual(['meets failed']);
});

test('merge-reports tells two addresses apart by what the fixtures record', async () => {
  test.setTimeout(120_000);
  project.write({ 'shop/own.spec.ts': "test('refunds', () => check.equal(process.env.NAME, 'good'));" });
  for (const NAME of ['bad', 'good'])
    await project.run({ args: ['-c', 'shop', '--no-deps', 'own'], env: { NAME, URL: `https://${NAME}.example` } });
  const { run } = await mergeBlobs(['bad', 'good']);
  expect(listed(run).sort()).toEqual(['refunds bad.example failed', 'refunds good.example passed']);
});

test('merge-reports fails if it cannot write the report', async () => {
  const { exitCode, output } = await mergeBlobs(['rerun'], 'shop/package.json/report.html');
  expect([exitCode, output]).toEqual([1, expect.stringContaining('Cannot write')]);
});
