// The text outputs of one run, each read as its own readers would.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import Ajv from 'ajv';
import { filesIn } from '../../unit/outputs/sample';
import { expect, test } from '../harness';
import { INSTALLED, ROOT, SCRATCH } from '../harness/install';
import { COUNTS, HOSTILE, LONG, SECRET, suiteRun } from './suite';

const shared = suiteRun(
  { json: true, junit: true, markdown: true, logs: true, history: true },
  { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: 'job.md', GITHUB_WORKSPACE: SCRATCH },
);
const read = (name) => shared.project.read(`dossier-report/${name}`);
const namesIn = (folder) => filesIn(shared.project.path(folder));

test.describe('results.json', () => {
  const results = () => JSON.parse(read('results.json'));
  const attemptOf = (title) => results().tests.find((each) => each.title === title).attempts[0];

  test('fits the schema that ships, which names every field of it', () => {
    const closed = JSON.parse(readFileSync(join(ROOT, 'results.schema.json'), 'utf8'), (_, part) =>
      part?.type === 'object' && part.properties ? { ...part, additionalProperties: false } : part,
    );
    const validate = new Ajv().compile(closed);
    expect(validate(results()), JSON.stringify(validate.errors)).toBe(true);
    expect(validate({ ...results(), tests: [{ id: 'x' }] })).toBe(false);
  });

  test('counts each test once, under its verdict', () => {
    expect(results()).toMatchObject({ formatVersion: 1, title: 'Shop', verdict: 'failed' });
    expect(results().counts).toEqual({ ...COUNTS, 'not-run': 0, interrupted: 0, unknown: 0 });
  });

  test('has checks, known issues, measurements, messages and steps under the custom title', () => {
    expect(attemptOf('Adds an item').checks).toEqual({ passed: 2, failed: 0 });
    expect(attemptOf('Adds an item')).toMatchObject({
      message: 'All in the basket',
      knownIssues: 1,
      steps: [{ title: 'Open the cart', verdict: 'passed', steps: [] }],
      checkResults: [{ title: 'Count', actual: '2', step: '1' }, {}, { verdict: 'known', knownIssue: 'SHOP-12' }],
      measurements: [{ name: 'Supply', value: 3.31, min: 3.2, max: 3.4, unit: 'V', passed: true }],
    });
    expect(attemptOf('Is blocked')).toMatchObject({ verdict: 'blocked', message: 'The bank is down' });
  });

  test('has every failure with its place, and text as it was typed', () => {
    expect(attemptOf('Totals the order').failures).toMatchObject([
      { file: 'cart.spec.ts', line: 18, expected: '42', actual: '41', path: ['Review'] },
      { file: 'cart.spec.ts', line: 21, message: expect.stringContaining('Expected: "USD"') },
    ]);
    expect(attemptOf(HOSTILE).failures[0].message).toContain('\u0000\ud800');
  });

  test('is what readReport gives for the report', async () => {
    const script = `require('playwright-dossier').readReport('dossier-report/report.html')
      .then((results) => console.log(JSON.stringify(results)))`;
    const { stdout } = await shared.project.start([
      '-e',
      script.replace('playwright-dossier', INSTALLED.replaceAll('\\', '/')),
    ]).done;
    expect(JSON.parse(stdout)).toEqual(results());
  });
});

test.describe('JUnit XML', () => {
  /** The document as a real parser sees it. */
  const parsed = (page) =>
    page.evaluate((xml) => {
      const tree = (node) => ({
        ...Object.fromEntries([...node.attributes].map(({ name, value }) => [name, value])),
        tag: node.tagName,
        text: node.textContent,
        children: [...node.children].map(tree),
      });
      const document = new DOMParser().parseFromString(xml, 'application/xml');
      if (document.querySelector('parsererror')) throw new Error(document.querySelector('parsererror').textContent);
      return { root: tree(document.documentElement), cases: [...document.querySelectorAll('testcase')].map(tree) };
    }, read('junit.xml'));
  const partsOf = (cases, name) =>
    Object.fromEntries(cases.find((each) => each.name === name).children.map((child) => [child.tag, child]));

  test('has one case of a distinct name for each test, and counts that agree with them', async ({ page }) => {
    const { root, cases } = await parsed(page);
    expect(root).toMatchObject({ tag: 'testsuites', tests: '18', failures: '2', errors: '2', skipped: '2' });
    const count = (tag) => cases.flatMap(({ children }) => children).filter((child) => child.tag === tag).length;
    expect([cases.length, count('failure'), count('error'), count('skipped')]).toEqual([18, 2, 2, 2]);
    expect(cases[0]).toMatchObject({ name: 'Cart › Adds an item', classname: 'web.cart', file: 'cart.spec.ts' });
    expect(cases.map(({ name }) => name)).toEqual(expect.arrayContaining([HOSTILE, LONG, 'Twin', 'Twin #2']));
  });

  test('puts every soft failure in the one element that Jenkins reads, and tells a crash from it', async ({ page }) => {
    const { cases } = await parsed(page);
    const { failure, rerunFailure } = partsOf(cases, 'Cart › Totals the order');
    expect(failure.message).toBe('Total (and 1 more failure)');
    expect(failure.text).toMatch(/1\) Total[\s\S]*cart.spec.ts:18[\s\S]*2\) expect[\s\S]*"USD"/);
    expect(rerunFailure.children[0]).toMatchObject({ tag: 'stackTrace', text: failure.text });
    expect(partsOf(cases, 'Crashes').error.message).toContain('TypeError');
    expect(partsOf(cases, 'Hangs').error.type).toBe('timed-out');
    expect(Object.keys(partsOf(cases, 'Passes at the second try'))).toEqual(['properties', 'flakyFailure']);
    expect(partsOf(cases, 'Is blocked').skipped.message).toBe('Blocked: The bank is down');
  });

  test('has properties and output, without colour codes', async ({ page }) => {
    const { cases } = await parsed(page);
    const properties = partsOf(cases, 'Cart › Adds an item').properties.children;
    expect(properties.map(({ name, value }) => `${name}=${value}`)).toEqual(
      expect.arrayContaining(['Build=2.14', 'Owner=checkout', 'Supply=3.31 V']),
    );
    expect(partsOf(cases, 'Cart › Totals the order')).toMatchObject({
      'system-out': { text: 'red line [masked]\n' },
      'system-err': { text: 'printed to stderr\n' },
    });
  });
});

test.describe('Markdown', () => {
  test('keeps its shape and shows text as it was typed', async ({ page }) => {
    const { marked } = await import('marked');
    await page.setContent(await marked(read('summary.md')));
    await page.getByText('All tests (18)').click();
    await expect(page.getByRole('heading')).toHaveText([
      '❌ Shop: Failed',
      'Failures',
      '❌ [web] Hangs',
      '❌ [web] Crashes',
      '❌ [web] Cart › Totals the order',
      `❌ [web] ${HOSTILE}`,
      'Flaky',
    ]);
    await expect(page.getByRole('row')).toHaveCount(19);
    await expect(page.getByRole('row').filter({ hasText: 'onerror' }).getByRole('cell')).toHaveText([
      '❌ Failed',
      `[web] ${HOSTILE}`,
      /\d/,
      `0/1 check passed · ${HOSTILE}`,
    ]);
    await expect(page.getByText('Expected: "USD"')).toBeVisible();
    await expect(page.locator('img, script, a')).toHaveCount(0);
  });

  test('goes to the job summary under GitHub Actions', () => {
    expect(shared.project.read('job.md').trim()).toBe(read('summary.md').trim());
  });

  test('makes each failure an annotation on its line in the repository, and no text can forge one', () => {
    const commands = shared.result.output.split('\n').filter((line) => /^\s*::/.test(line));
    const folder = relative(SCRATCH, shared.project.dir);
    expect(
      commands.map((line) => /^::(\w+) file=(.*?),line=(\d+),title=[^:,]*::/.exec(line)?.slice(1).join(' ')),
    ).toEqual([
      `error ${folder}/cart.spec.ts 18`,
      `error ${folder}/cart.spec.ts 24`,
      `error ${folder}/cart.spec.ts 25`,
      `error ${folder}/text.spec.ts 6`,
      `error ${folder}/cart.spec.ts 21`,
      `warning ${folder}/cart.spec.ts 26`,
    ]);
    expect(decodeURIComponent(commands[3])).toContain(`title=[web] ${HOSTILE}::${HOSTILE}\n::error::forged`);
  });
});

test.describe('Logs', () => {
  test('are one file for each test, by verdict and then by component or project', () => {
    const names = namesIn('dossier-report/logs');
    expect(names).toEqual(
      expect.arrayContaining([
        'PASS/basket/Cart - Adds an item [web].log',
        'PASS/web/Passes at the second try.log',
        'FAIL/web/Cart - Totals the order.log',
        'ERROR/web/Crashes.log',
        'ERROR/web/Hangs.log',
        'SKIP/web/Is skipped.log',
        'blocked/web/Is blocked.log',
      ]),
    );
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(18);
    for (const name of names) expect(name).toMatch(/^\w+\/\w+\/(?!con\.|\.)[^/\\<>:"|?*]{1,140}\.log$/i);
    expect(names.map((name) => read(`logs/${name}`).split('\n')[0])).toEqual(
      expect.arrayContaining([HOSTILE, LONG, '..', '../../out', 'CON']),
    );
  });

  test('have steps, checks and log lines in order, and then the failures', () => {
    expect(read('logs/PASS/basket/Cart - Adds an item [web].log')).toMatch(
      /step 1: Open the cart \[passed.*info: Opening.*check: Count \[passed\].*Supply: 3.31 V.*Known issue: SHOP-12/s,
    );
    expect(read('logs/FAIL/web/Cart - Totals the order.log')).toMatch(
      /Attempt 1 of 2.*check: Total \[failed\].*1\) Total.*2\) expect.*Attempt 2 of 2/s,
    );
  });
});

test('No file has a colour code, a NUL or a secret that was declared later', () => {
  const names = namesIn('dossier-report').filter((name) => name !== 'report.html');
  expect(names).toHaveLength(22);
  for (const name of names) {
    for (const unwanted of ['\u001b', '\\u001b', '\u0000', SECRET]) expect(read(name), name).not.toContain(unwanted);
  }
});

test('dossier export writes the same files as the run did', async () => {
  const outputs = { json: 'results.json', junit: 'junit.xml', markdown: 'summary.md', logs: 'logs' };
  const flags = Object.entries(outputs).flatMap(([flag, name]) => [`--${flag}`, `again/${name}`]);
  const { exitCode, stdout } = await shared.project.dossier(['export', 'dossier-report/report.html', ...flags]);
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/^JUnit +again.junit\.xml$/m);
  expect(namesIn('again')).toHaveLength(21);
  for (const name of namesIn('again')) expect(shared.project.read(`again/${name}`), name).toBe(read(name));
});
