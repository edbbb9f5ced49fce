// Playwright's own reporters and its trace, beside Dossier and without it.
import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, Project, test } from '../harness';
import { colourAt, entriesOf, outline, playwrightsTests } from '../harness/shared-run';

const suite = (from) => `import { expect, test } from '${from}';
class Locator { page() { throw new TypeError('Not a locator of Playwright') } }
test('three steps', async ({ page }) => {
  for (const colour of ['red', 'lime', 'blue']) await test.step(colour, () => page.setContent('<input type=password><html style="background: ' + colour + '">'));
  await page.locator('input').fill('typed-password');
  expect(new Locator()).toBeDefined();
  await test.step.skip('Skipped', () => {}, { subtitle: 'Not today', params: { day: 1 } });
  await test.step('Later option', () => {}, { optionOfALaterPlaywright: true });
  await test.step('Slow', () => new Promise(() => {}), { timeout: 50 });
});`;

/** Writes each step and attachment as it is when the test ends, which is when Allure looks. */
const LISTENER = `module.exports = class {
  onTestEnd(_, { steps, attachments }) {
    const lines = (step) => [[step.title, step.subtitle, step.location?.line, step.attachments.length, step.params?.day].join(), ...step.steps.flatMap(lines)];
    require('fs').writeFileSync('heard.json', JSON.stringify({ steps: steps.flatMap(lines), attachments: attachments.map(({ name }) => name) }));
  }
};`;

async function seenByOthers(from, reporters = []) {
  const project = new Project().write({ 'a.spec.ts': suite(from), 'listener.js': LISTENER });
  const theirs = [
    ['junit', { outputFile: 'junit.xml' }],
    ['json', { outputFile: 'playwright.json' }],
    ['./listener.js'],
  ];
  const use = { trace: 'on', screenshot: 'only-on-failure', viewport: { width: 200, height: 150 } };
  project.configure({
    reporter: [...theirs, ...reporters],
    use: { ...use, launchOptions: { executablePath: process.env.DOSSIER_BROWSER_PATH } },
  });
  await project.run();
  const [{ attachments, errors }] = playwrightsTests(project)[0].results;
  const trace = unzipSync(readFileSync(attachments.find(({ name }) => name === 'trace').path));
  const events = Object.keys(trace)
    .filter((name) => name.endsWith('.trace'))
    .flatMap((name) => Buffer.from(trace[name]).toString().trim().split('\n').map(JSON.parse));
  return {
    project,
    heard: JSON.parse(project.read('heard.json')),
    written: {
      attachments: attachments.map(({ name }) => name),
      junit: project.read('junit.xml').match(/\[\[ATTACHMENT.*/g),
      errors: errors.map(({ message, location }) => [
        message.replaceAll(project.dir, ''),
        location?.line,
        location?.column,
      ]),
      trace: events.flatMap(({ type, title, method }) => (type === 'before' ? (title ?? method) : [])).sort(),
    },
  };
}

test("other reporters and the trace show what they would without Dossier, and a blob's one attachment is hidden", async () => {
  const ours = ['playwright-dossier/reporter'];
  const without = await seenByOthers('@playwright/test');
  expect(without.written.errors).toEqual([[expect.stringContaining("await test.step('Slow'"), 9, 3]]);
  expect(without.written.trace).toContain('lime');

  const beside = await seenByOthers('playwright-dossier', [ours]);
  expect([beside.written, beside.heard]).toEqual([without.written, without.heard]);
  expect(entriesOf('screenshot', await (await beside.project.report()).detail('three steps')).length).toBeGreaterThan(
    3,
  );
  await beside.project.close();

  const withBlob = await seenByOthers('playwright-dossier', [ours, ['blob']]);
  expect([withBlob.written, withBlob.heard.steps]).toEqual([without.written, without.heard.steps]);
  expect(withBlob.heard.attachments).toEqual(['_dossier', ...without.heard.attachments]);
});

test('what a killed worker had recorded reaches the report through a blob, and no file of records is left', async ({
  project,
}) => {
  project
    .write({
      'tmp/.keep': '',
      'a.spec.ts': `test('dies', async ({ page }) => {
        await step('Red', () => page.setContent('<html style="background: red">'));
        await page.reload();
        log.info('Last words');
        await check.equal(1, 2, 'Sum');
        process.kill(process.pid, 'SIGKILL');
      });`,
    })
    .configure({ preserveOutput: 'never', reporters: [['blob']] });
  await project.run({ env: { TMPDIR: project.path('tmp') } });
  expect(project.list('tmp').filter((name) => name.startsWith('dossier'))).toEqual([]);
  await project.playwright(['merge-reports', '--reporter=playwright-dossier/reporter', 'blob-report'], {
    DOSSIER_OUTPUT_FILE: 'merged.html',
  });
  for (const report of [await project.report(), await project.report('merged.html')]) {
    const { body } = await report.detail('dies');
    expect(outline(body).slice(0, 4)).toEqual([
      '1 Red: passed',
      'log Last words',
      'note No screenshot: the test ended first.',
      'check Sum: failed',
    ]);
    expect(await colourAt(report, entriesOf('screenshot', body)[0])).toBe('red');
  }
});

test('a temporary folder that cannot be written loses no record', async ({ project }) => {
  project.write({ 'a.spec.ts': "test('logs', () => log.info('Kept'));", file: '' });
  await project.run({ env: { TMPDIR: project.path('file'), PWTEST_CACHE_DIR: project.path('cache') } });
  expect(outline((await (await project.report()).detail('logs')).body)).toEqual(['log Kept']);
});

test("another browser, or a remote one, is not given Chromium's binary", async ({ project }) => {
  const server = project.start([
    '-e',
    `require('@playwright/test').chromium.launchServer({ host: '127.0.0.1', executablePath: process.env.DOSSIER_BROWSER_PATH })
      .then((server) => console.log(server.wsEndpoint()))`,
  ]);
  try {
    await expect.poll(() => server.seen.stdout, { timeout: 60_000 }).toContain('\n');
    project
      .write({
        'a.spec.ts': `test('remote', ({ page }) => step('Red', () => page.setContent('<html style="background: red">')));
        test('firefox', ({ playwright }) => playwright.firefox.launch().then((browser) => browser.close(), (error) => log.info(error.message)));`,
      })
      .configure({ use: { connectOptions: { wsEndpoint: server.seen.stdout.trim() } } });
    await project.run({ env: { PLAYWRIGHT_BROWSERS_PATH: project.path('no-browsers') } });
  } finally {
    server.child.kill();
  }
  const report = await project.report();
  expect(await colourAt(report, entriesOf('screenshot', await report.detail('remote'))[0])).toBe('red');
  expect(report.run.metadata).toContainEqual({ name: 'Browser', value: expect.stringMatching(/^chromium [\d.]+$/) });
  expect(outline((await report.detail('firefox')).body)).toEqual([expect.stringMatching(/no-browsers.firefox/)]);
});
