// Generated programs, run on plain Playwright and with Dossier. The verdict, what the page noticed and what the server
// received must be the same.
// To search further: UNCHANGED_SEED=7 UNCHANGED_PROGRAMS=30 npm test -- unchanged
import { join } from 'node:path';
import { firstLine, stripAnsi } from '../../../src/text/text';
import { expect, test } from '../../harness';
import { INSTALLED } from '../../harness/install';
import { entriesOf, playwrightsTests, sharedRun } from '../../harness/shared-run';
import { generate, OPTIONS, sourceOf, specOf } from './programs';
import { FIXTURES } from './suite';

const programs = generate(Number(process.env.UNCHANGED_SEED ?? 1), Number(process.env.UNCHANGED_PROGRAMS ?? 6));
const run = sharedRun(
  {
    'fixtures.ts': FIXTURES,
    'own.spec.ts': specOf(programs.filter(({ page }) => page !== 'reused')),
    'reused.spec.ts': specOf(programs.filter(({ page }) => page === 'reused')),
  },
  {
    env: { DROP_IN: join(INSTALLED, 'dist/src/drop-in') },
    use: {
      viewport: { width: 400, height: 240 },
      actionTimeout: 20_000,
      launchOptions: { executablePath: process.env.DOSSIER_BROWSER_PATH },
    },
    projects: [{ testMatch: 'own.spec.ts' }, { testMatch: 'reused.spec.ts', use: { reuseContext: true } }],
    expect: { timeout: 20_000 },
    timeout: 120_000,
  },
);

const outcomeOf = ({ results: [{ status, errors, annotations }] }) => ({
  status,
  errors: errors.map(({ message }) => firstLine(stripAnsi(message))),
  ...JSON.parse(annotations.find(({ type }) => type === 'logs').description),
});

test('the verdict, the page and the server of each program are as on plain Playwright', async () => {
  test.setTimeout(400_000);
  await run.project.run({ args: ['--reporter=json'], env: { PLAIN: '1', PLAYWRIGHT_JSON_OUTPUT_FILE: 'plain.json' } });
  const plainRun = playwrightsTests(run.project, 'plain.json');
  for (const program of programs) {
    const plain = plainRun.find(({ title }) => title === `${program.title} plain`);
    const expected = outcomeOf(plain);
    // A program that broke off in both runs would prove nothing.
    expect
      .soft([plain.status, expected.page.at(-1)], `${expected.errors}\n${sourceOf(program)}`)
      .toEqual(['expected', '"end"']);
    for (const option of Object.keys(OPTIONS)) {
      const title = `${program.title} ${option}`;
      expect.soft(outcomeOf(run.playwright(title)), `${title}, on a ${program.page} page`).toEqual(expected);
    }
  }
});

test('Dossier did photograph each program', async () => {
  for (const { title } of run.report.run.tests)
    expect.soft(entriesOf('screenshot', await run.report.detail(title)), title).not.toEqual([]);
});
