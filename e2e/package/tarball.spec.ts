import { readFileSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { expect, test } from '../harness';
import { ROOT } from '../harness/install';
import { Consumer, clone, newFolder, pack, run } from './outside';
import { smoke } from './smoke';
import { OLDER_TYPESCRIPT, PLAYWRIGHT } from './versions';

const shared = {};
const installed = (name) => readFileSync(join(shared.home, 'node_modules', name), 'utf8');

test.describe.configure({ mode: 'default', timeout: 400_000 });
test.beforeAll(async () => {
  test.setTimeout(600_000);
  shared.folder = newFolder();
  shared.home = join(shared.folder, 'home');
  Object.assign(shared, await pack(await clone(shared.folder)));
  await new Consumer(shared.home).install(shared.tarball, `@playwright/test@${PLAYWRIGHT.newest}`, ...OLDER_TYPESCRIPT);
});
test.afterAll(() => rmSync(shared.folder, { recursive: true, force: true }));

const NAMES = '{ defineConfig, rowsFrom, test }';
const CONFIG = "defineConfig({ reporter: [['playwright-dossier/reporter', { title: 'Outside' }]] })";
const SPEC = `
test.each(rowsFrom('users.csv'))('Greet $name', async ({ step, check }, { name }) => {
  // @ts-expect-error: only with the types is this known to be wrong
  await step(name, () => check.equal(name, 'Ann'), undefined, 'too many');
});`;
const IMPORT = `import ${NAMES} from 'playwright-dossier';`;
const IMPORT_DEFAULT = "import test, { defineConfig, rowsFrom } from 'playwright-dossier';";
const REQUIRE = `const ${NAMES} = require('playwright-dossier');`;

for (const [type, extension, head, exporting] of [
  ['commonjs', 'ts', IMPORT_DEFAULT, 'export default'],
  ['commonjs', 'js', REQUIRE, 'module.exports ='],
  ['module', 'ts', IMPORT, 'export default'],
  ['module', 'js', IMPORT_DEFAULT, 'export default'],
]) {
  test(`the tarball runs, with types, from a .${extension} project of type ${type}`, async () => {
    const project = new Consumer(shared.home, `${type}-${extension}`, { type });
    const compilerOptions = { strict: true, noEmit: true, checkJs: true, module: 'nodenext', skipLibCheck: true };
    project.write({
      [`playwright.config.${extension}`]: `${head} ${exporting} ${CONFIG};`,
      [`tests/greet.spec.${extension}`]: head + SPEC,
      'tests/users.csv': 'name\nAnn\nBo\n',
      'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, types: ['node'] } }),
    });
    const { exitCode, output } = await project.run();
    expect(exitCode, output).toBe(1);
    const place = { file: `tests/greet.spec.${extension}` };
    expect((await project.report()).run).toMatchObject({
      title: 'Outside',
      tests: [
        { title: 'Greet Ann', verdict: 'passed', ...place, line: 2 },
        { title: 'Greet Bo', verdict: 'failed', attempts: [{ failures: [{ location: { ...place, line: 4 } }] }] },
      ],
    });
    await project.close();
    const types = await project.start([join(ROOT, 'node_modules/typescript/lib/tsc.js')]).done;
    expect(types).toMatchObject({ exitCode: 0, output: '' });
  });
}

test('the declarations hold under TypeScript 5 with nothing but what is installed', async () => {
  const project = new Consumer(shared.home, 'declarations').write({
    'all.ts': "export * from 'playwright-dossier'; export { default } from 'playwright-dossier/reporter';",
  });
  const flags = ['--strict', '--noEmit', '--skipDefaultLibCheck', '--module', 'node16', '--target', 'es2022'];
  const types = await project.start([join(shared.home, 'node_modules/typescript/bin/tsc'), ...flags, 'all.ts']).done;
  expect(types).toMatchObject({ exitCode: 0, output: '' });
});

test('the smoke suite holds on the newest Playwright, and its report opens', async ({ page }) => {
  const project = new Consumer(shared.home, 'smoke');
  expect(await smoke(project)).toBe(JSON.parse(installed('@playwright/test/package.json')).version);
  await page.goto(project.reportUrl());
  await expect(page.getByRole('searchbox')).toBeVisible();

  const args = ['exec', '--no', '--', 'dossier', 'export', 'smoke/merged.html', '--junit', 'smoke/out.xml'];
  expect(await run('npm', args, shared.home)).toMatchObject({ exitCode: 0 });
  expect(await run('npm', ['exec', '--no', '--', 'playwright-dossier', '--version'], shared.home)).toMatchObject({
    exitCode: 0,
  });
  expect(project.read('out.xml')).toContain('name="soft expect"');
});

test("the package passes on Playwright's exports, so a suite changes only its import", async () => {
  const script = `const [ours, theirs] = await Promise.all(['playwright-dossier', '@playwright/test'].map((name) => import(name)));
    console.log(Object.keys(theirs).filter((name) => !ours[name]).join())`;
  const { stdout } = await new Consumer(shared.home, 'exports').start(['--input-type=module', '--eval', script]).done;
  expect(
    stdout
      .trim()
      .split(',')
      .filter((name) => !/^(_\w+Test)?$/.test(name)),
  ).toEqual([]);
});

test('a workbook without the optional package says what to install', async () => {
  const project = new Consumer(shared.home, 'workbook').write({ 'a.xlsx': `PK\x05\x06${'\0'.repeat(18)}` });
  const script = `require('playwright-dossier').rowsFrom(${JSON.stringify(project.path('a.xlsx'))})`;
  expect((await project.start(['--eval', script]).done).stderr).toContain('npm install --save-dev @e965/xlsx');
});

test('the tarball holds only what users need', () => {
  const built = /^dist\/(src|fixtures)\/.*\.(m?js|d\.m?ts)$|^dist\/report-template\/(viewer|static)\.(js|css)$/;
  const others = shared.files.filter((file) => !built.test(file) && file !== 'README.md');
  expect(others.sort()).toEqual([
    'LICENSE',
    'package.json',
    'results.schema.json',
    'skills/playwright-dossier/SKILL.md',
  ]);
  expect(shared.files).not.toContain('dist/src/cli/main.d.ts');
});

test('the package loads exactly the dependencies that it names', () => {
  const { dependencies, peerDependencies } = JSON.parse(installed('playwright-dossier/package.json'));
  const loaded = shared.files
    .filter((file) => /^dist\/(src|fixtures)\/.*\.js$/.test(file))
    .flatMap((file) => [...installed(`playwright-dossier/${file}`).matchAll(/\b(?:require|import)\(["'](.+?)["']\)/g)])
    .filter(([, name]) => !/^(\.|#|playwright-dossier\/)/.test(name) && !isBuiltin(name))
    .map(([, name]) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]);
  expect([...new Set(loaded)].sort()).toEqual(Object.keys({ ...dependencies, ...peerDependencies }).sort());
});

test('publint and arethetypeswrong find nothing', async () => {
  for (const args of [
    ['publint', '--strict', shared.tarball],
    ['attw', '--no-definitely-typed', shared.tarball],
  ]) {
    const { exitCode, output } = await run('npm', ['exec', '--no', '--', ...args], ROOT);
    expect(exitCode, output).toBe(0);
  }
});
