// From an existing suite to its first report, and what a run says when the set-up is wrong.
import { join } from 'node:path';
import { rerunCommand } from '../../src/read/rerun-command';
import { expect, test } from '../harness';
import { ROOT } from '../harness/install';
import { colourAt, entriesOf } from '../harness/shared-run';

const SUITE = {
  'playwright.config.ts': `import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: './tests',
  /* What the team reads. */
  reporter: 'list',
  use: { trace: 'on', launchOptions: { executablePath: process.env.DOSSIER_BROWSER_PATH } },
});
`,
  'base.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      noEmit: true,
      module: 'preserve',
      types: ['node'],
      paths: { '@colours': ['./colours'] },
    },
  }),
  'tsconfig.json': '{\n  "extends": "./base.json"\n}\n',
  'colours.ts': "export const colour = 'lime';",
  'tests/a.spec.ts': `import { test } from '@playwright/test';
    import { colour } from '@colours';
    test('paints', ({ page }) => test.step('Paint', () => page.setContent(\`<body bgcolor=\${colour}>\`)));`,
};

test('init takes a suite with inherited paths and another reporter to a report with screenshots', async ({
  project,
}) => {
  project.write(SUITE);
  expect((await project.dossier(['init', '--dry-run'])).stdout).toMatch(/^Would change playwright\.config\.ts/);
  expect(project.read('playwright.config.ts')).toBe(SUITE['playwright.config.ts']);
  const first = await project.dossier(['init']);
  expect(first).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/Changed playwright.*\nChanged tsconfig/) });
  expect((await project.dossier(['init'])).stdout).toContain('Nothing was changed');

  project.write({
    'playwright.config.ts': project
      .read('playwright.config.ts')
      .replace('use: {', "use: { dossier: { network: 'off' },"),
  });
  const tsc = () => project.start([join(ROOT, 'node_modules/typescript/lib/tsc.js')]).done;
  expect(await tsc()).toMatchObject({ exitCode: 0, output: '' });
  const { exitCode, stdout } = await project.run();
  expect(exitCode, stdout).toBe(0);
  expect(stdout).toMatch(/1 passed.*Dossier: This report holds a trace.*Report +dossier-report.report\.html/s);
  const report = await project.report();
  expect(await colourAt(report, entriesOf('screenshot', await report.detail('paints'))[0])).toBe('lime');
  expect(report.run.notes.join()).not.toContain('init');

  project.write({
    'tests/b.spec.ts': "import { test } from '@playwright/test'; test.use({ dossier: { network: 'some' } });",
  });
  expect((await tsc()).output).toMatch(/^tests.b\.spec\.ts.*TS2322/);
});

test('a wrong mapping gets one note with the remedy', async ({ project }) => {
  const spec = (title) => `test('${title}', ({ request }) => request.get('http://127.0.0.1:1').catch(() => {}));`;
  project.write({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@playwright/test": ["playwright-dossier/drop-in"] } } }',
    'a.spec.ts': `import { test } from '@playwright/test'; ${spec('one')} ${spec('two')}`,
  });
  await project.run();
  expect((await project.report()).run.notes).toEqual([expect.stringContaining('Run `npx playwright-dossier init`')]);
});

test('the rerun command tells titles apart by case, and a file from one with a longer name', async ({ project }) => {
  const spec = "test.each(['pay', 'Pay'])('%s', () => {});";
  await project.write({ 'cart.spec.ts': spec, 'mini-cart.spec.ts': spec }).run();
  const { run } = await project.report();
  const wanted = run.tests.find(({ file, title }) => file === 'cart.spec.ts' && title === 'pay');
  const command = rerunCommand(wanted, run).replace('npx playwright', `"${project.node}" "${project.cli}"`);
  const { stdout } = await project.start(['--version'], {}, `${command} --list --reporter=list`).done;
  expect(stdout).toMatch(/ cart\.spec\.ts:\d+:\d+ › pay\nTotal: 1 test /);
});
