import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from '../harness';
import { HOSTILE, SECRET, suiteRun } from './suite';

const timeless = (text) => text.replace(/( +| · )\d[\d.]*m?s$/gm, '');

test.describe('By default', () => {
  const shared = suiteRun({ metadata: { Release: '2.14' } });
  const printed = () => timeless(shared.result.stdout);

  test('each file is printed once, with its tests as sentences and what they said', () => {
    expect(printed()).toContain(`
cart.spec.ts [web]
  Cart
    ✓ Adds an item  2/3 checks passed (1 known issue)
        All in the basket
        Build: 2.14
        Supply: 3.31 V (limits: 3.2 to 3.4 V)
    ✗ Totals the order  Failed  1/2 checks passed · 2 attempts
  ✗ Crashes  Error  2 attempts
  ✗ Hangs  Timed out  2 attempts
  ± Passes at the second try  Flaky  2 attempts
  - Is skipped  Skipped
      No stock
  - Is blocked  Blocked
      The bank is down
  ✓ Is known to fail  Expected failure

text.spec.ts [web]
  ✗ ${HOSTILE}  Failed`);
  });

  test('the summary numbers the failures of each failed test, and names known issues', () => {
    expect(printed()).toContain(`
  cart.spec.ts:14
  1) Total
     Expected: 42
     Actual:   41
     at cart.spec.ts:18 in Review
  2) The value is "EUR", expected "USD"`);
    expect(printed()).toContain('Known issues\n  SHOP-12  Badge in [web] Cart › Adds an item');
  });

  test('the summary ends with counts, checks, metadata and where the report is', () => {
    expect(printed()).toContain(`
  1 timed out, 1 error, 2 failed, 1 flaky, 1 Blocked, 1 skipped, 1 expected failure, 10 passed
  3/6 checks passed (1 known issue), 1/3 assertions passed
`);
    expect(printed()).toMatch(/Release: 2\.14\n\nReport {2}dossier-report.report\.html\n$/);
  });

  test('only failed tests have their output shown, without codes or a secret that was declared later', () => {
    expect(printed()).toContain('Totals the order, attempt 2\n  red line [masked]\n  printed to stderr\n');
    for (const unwanted of ['printed by a pass', SECRET, '\u001b', '\u0000'])
      expect(shared.result.output).not.toContain(unwanted);
  });
});

test('The summary can have all output, the slowest tests, a section of its own and no paths', async ({ project }) => {
  project.write({
    'playwright.config.ts': `export default { workers: 1, reporter: [['playwright-dossier/reporter', { terminal: {
      style: 'dots', paths: false, slowest: 1, output: 'all', summary: (run) => 'Own: ' + run.counts.failed } }]] };`,
    'a.spec.ts': `test('Passes', () => { console.log('from a pass'); check.ok(1, { title: 'Badge', knownIssue: 'X-1' }); });
      test('Fails', () => check.fail('Wrong'));`,
  });
  const { stdout } = await project.run();
  expect(stdout).toMatch(/^\.F\n.*from a pass\n.*Slowest\n +\S+ {2}\w+\n\n.*1\) Wrong\n.*\nOwn: 1\n/ms);
  expect(stdout).toContain('X-1  Perhaps fixed: Badge in Passes');
  expect(stdout).not.toContain('a.spec');
});

test('A report that cannot be written costs only itself, and the command that is printed recovers it', async ({
  project,
}) => {
  project.write({ 'a.spec.ts': `test('Passes', () => {});`, taken: 'mine' });
  project.configure({ options: { outputFile: 'taken/report.html', zip: 'report.zip' } });
  const { exitCode, stderr } = await project.run();
  expect(exitCode).toBe(1);
  expect(Object.keys(unzipSync(readFileSync(project.path('report.zip'))))).toContain('report.html');
  await project.dossier(['recover', /dossier recover "(.*)" -o/.exec(stderr)[1], '-o', 'found.html']);
  expect((await project.report('found.html')).run).toMatchObject({ verdict: 'passed', tests: [{ title: 'Passes' }] });
});

test("Beside Playwright's own terminal reporter it is silent, but for an output that cannot be written", async ({
  project,
}) => {
  project.write({ 'a.spec.ts': `test('Passes', () => {});`, taken: 'mine' });
  project.configure({ options: { junit: 'taken/junit.xml', json: true, zip: true }, reporters: [['dot']] });
  const { exitCode, stdout, stderr } = await project.run();
  expect(stdout).not.toContain('Passes');
  expect(stderr.trim()).toBe(
    `Dossier: Cannot write ${project.path('taken/junit.xml')}: part of the path is a file (EEXIST).`,
  );
  expect(exitCode).toBe(1);
  expect(
    ['report.html', 'results.json', 'report.zip'].map((name) => project.has(`dossier-report/${name}`)),
  ).not.toContain(false);
  expect(project.read('taken')).toBe('mine');
});
