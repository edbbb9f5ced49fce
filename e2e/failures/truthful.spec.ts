// Situations in which a report could leave something out or say what is not so.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, test } from '../harness';
import { bothWays, entriesOf } from '../harness/shared-run';

const FILES = {
  'setup.ts': `export default async ({ metadata }) => {
    await new Promise((resolve) => setTimeout(resolve, 300));
    Object.assign(metadata, { version: '4.2', db: { host: 'db-7', password: 'sw0rdfish-x', zones: ['a', 'b'] } });
  };`,
  'a.xlsx': 'PK',
  'a.har': '{}',
  'own.spec.ts': `import { mock } from 'node:test';
const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
test.describe(() => {
  test.describe.configure({ retries: 2 });
  test('Retried', ({}, info) => {
    if (info.retry > 0) info.annotations.push({ type: 'server', description: 'node-' + info.retry });
    report.property('order', 'A' + info.retry);
    expect(info.retry).toBe(2);
  });
});
test('Attached', { annotation: { type: '_inner', description: 'unseen' } }, async ({}, info) => {
  await info.attach('Invoice', { path: 'a.xlsx' });
  report.attach('Traffic', { path: 'a.har' });
  await info.attach('_inner', { body: 'unseen' });
});
test('תשלום עם Visa נכשל', { annotation: { type: 'issue', description: 'see https://tracker.example/7.' } }, () =>
  report.attach('Sizes', { body: Buffer.from('Größe', 'latin1'), contentType: 'text/csv' }));
test('Causes', async () => {
  await step.soft('Chain', () => { throw new Error('Seeding failed', { cause: new Error('No table', { cause: { code: 42 } }) }); });
  await step.soft('Any', () => Promise.any([Promise.reject(new Error('East is down')), Promise.reject('West is down')]));
  await step('Object', () => Promise.reject({ status: 409, body: { reason: 'duplicate' } }));
});
test('No baseline', async ({ page }) => {
  await page.setContent('<h1>Shop</h1>');
  await step('Look', async () => {
    await expect(page).toHaveTitle('');
    await expect(page, 'Picture').toHaveScreenshot('new.png');
    expect('text', 'Text').toMatchSnapshot('new.txt');
  });
});
test('Long', () => {
  const text = (word, gap) => ('x'.repeat(99) + gap).repeat(900) + word;
  expect.soft(text('left', ' ')).toBe(text('right', ' '));
  expect.soft(Array(9000).fill('left'.repeat(5))).toEqual(Array(9000).fill('right'.repeat(5)));
});
for (const [name, now] of Object.entries({ past: 1e12, future: 4e12, present: Date.now() }))
  test('Clock in the ' + name, async () => {
    await step('Mocks', async () => { mock.timers.enable({ apis: ['Date'], now: name === 'present' ? Date.now() : now }); await wait(200); });
    await step('Is mocked', () => wait(200));
    await step('Restores', async () => { await wait(200); mock.timers.reset(); });
  });`,
  'plain.spec.ts': `import { expect, test } from '@playwright/test';
test('Plain baseline', () => { for (const name of ['a', 'b']) expect(name, name).toMatchSnapshot(name + '.txt'); });
test('Plain clock', async () => {
  const { now } = Date;
  await test.step('Mocks', () => { Date.now = () => 4e12; });
  await test.step('Restores', () => { Date.now = now; });
});`,
};

const direct = bothWays(
  FILES,
  {
    globalSetup: './setup.ts',
    projects: [{ name: 'web', metadata: { device: 'kiosk' } }],
    use: { viewport: { width: 300, height: 200 } },
    options: { json: 'results.json', junit: 'junit.xml', markdown: 'summary.md', logs: 'logs' },
  },
  (shared) => {
    test('Metadata from global setup, nested values and the metadata of a project are shown', () => {
      const metadata = Object.fromEntries(shared.report.run.metadata.map(({ name, value }) => [name, value]));
      const expected = { version: '4.2', 'db.host': 'db-7', 'db.zones': 'a, b', 'web.device': 'kiosk' };
      expect(metadata).toMatchObject({ ...expected, 'db.password': '[masked]' });
      expect(Object.keys(metadata).join()).not.toMatch(/actualWorkers|web\.version/);
    });

    test('Each attempt has its own annotations', () => {
      const { attempts } = JSON.parse(shared.project.read('results.json')).tests.find(
        ({ title }) => title === 'Retried',
      );
      expect(attempts.map(({ annotations }) => annotations.map(({ description }) => description))).toEqual([
        [],
        ['node-1'],
        ['node-2'],
      ]);
    });

    test('A file keeps its extension, and a name that starts with _ is hidden', async () => {
      const attachments = entriesOf('attachment', await shared.report.detail('Attached'));
      expect(attachments.map(({ name, extension }) => name + extension)).toEqual(['Invoice.xlsx', 'Traffic.har']);
      expect(shared.report.test('Attached').annotations).toEqual([]);
    });

    test('An assertion without a baseline is marked as failed', async () => {
      const assertions = async (title) =>
        entriesOf('step', await shared.report.detail(title)).flatMap(({ kind, title, verdict, failures }) =>
          kind === 'assertion' && verdict === 'failed' ? `${title} ${failures}` : [],
        );
      expect(await assertions('No baseline')).toEqual(['Picture 0', 'Text 1']);
      expect(await assertions('Plain baseline')).toEqual(['a 0', 'b 1']);
      expect(shared.report.test('No baseline').attempts[0].assertions).toEqual({ passed: 1, failed: 2 });
    });

    test('A mocked Date does not change how long a step or a test took', async () => {
      for (const name of ['past', 'future', 'present']) {
        const { body } = await shared.report.detail(`Clock in the ${name}`);
        const steps = entriesOf('step', body).filter(({ kind }) => kind === 'step');
        expect(
          steps.map(({ duration }) => duration >= 190 && duration < 60_000),
          name,
        ).toEqual([true, true, true]);
      }
      const durations = shared.report.run.tests.flatMap(({ attempts }) => attempts.map(({ duration }) => duration));
      expect(Math.max(...durations)).toBeLessThan(120_000);
    });
  },
);

test("The page shows an attempt's own fields, and downloads a file under its extension", async ({ page }) => {
  const open = (title, rest = '') =>
    page.goto(`${direct.project.reportUrl()}#test=${direct.report.test(title).id}${rest}`);
  await open('Retried', '&attempt=2');
  await expect(page.getByText(/^(node-\d|A\d)$/)).toHaveText(['A1', 'node-1']);
  await open('Attached');
  await page.getByRole('treeitem', { name: /Invoice/ }).click();
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download' }).click();
  expect((await download).suggestedFilename()).toBe('Invoice.xlsx');
  expect(readFileSync(await (await download).path(), 'utf8')).toBe('PK');
});

test('The page reads Hebrew from the right, decodes Windows-1252 and links an address', async ({ page }) => {
  await page.goto(`${direct.project.reportUrl()}#test=${direct.report.test('תשלום עם Visa נכשל').id}`);
  const [first, last] = await page.getByRole('heading', { name: /Visa/ }).evaluate((heading) => {
    const text = document.createTreeWalker(heading, NodeFilter.SHOW_TEXT).nextNode();
    return ['תשלום', 'נכשל'].map((word) => {
      const range = new Range();
      range.setStart(text, text.data.indexOf(word));
      range.setEnd(text, text.data.indexOf(word) + word.length);
      return range.getBoundingClientRect().x;
    });
  });
  expect(first).toBeGreaterThan(last);
  await expect(page.getByRole('link', { name: /tracker/ })).toHaveAttribute('href', 'https://tracker.example/7');
  await page.getByRole('treeitem', { name: /Sizes/ }).click();
  await expect(page.getByText('Größe')).toBeVisible();
});

test("Every output has an error's causes, and a thrown object's own fields", async ({ page }) => {
  const { project, result, report } = direct;
  const [chain, any, ...rest] = (await report.detail('Causes')).failures;
  expect([chain.causes, any.causes]).toEqual([
    ['No table', '{ code: 42 }'],
    ['East is down', 'West is down'],
  ]);
  expect(rest.at(-1).message).toBe("{ status: 409, body: { reason: 'duplicate' } }");
  const log = project.list('logs', { recursive: true }).find((name) => name.includes('Causes'));
  for (const text of [result.output, ...['junit.xml', 'summary.md', `logs/${log}`].map((name) => project.read(name))])
    expect(text).toContain('Caused by: No table');
  await page.goto(project.reportUrl());
  await expect(page.getByText('No table').first()).toBeVisible();
});

test("A matcher's message that is over the limit keeps both sides of the difference", async () => {
  const [text, list] = (await direct.report.detail('Long')).failures;
  expect(text.headline).toMatch(/^The value is ….* left", expected ….* right"$/);
  expect(list.diff).toMatch(/^- +"rightright.*^\+ +"leftleft/ms);
});

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

test("A web server's last lines are beside its error, and the seed of --shuffle is shown", async ({
  project,
  page,
}) => {
  project.write({
    'a.spec.ts': "test('one', () => {});",
    'server.js': "console.error('DATABASE_URL is not set'); process.exit(3);",
  });
  const options = { json: 'results.json', junit: 'junit.xml', markdown: 'summary.md' };
  await project.configure({ webServer: { command: 'node server.js', port: await freePort() }, options }).run();
  for (const name of Object.values(options)) expect(project.read(name), name).toContain('DATABASE_URL is not set');
  await page.goto(project.reportUrl());
  await expect(page.getByText('DATABASE_URL is not set')).toBeInViewport();
  await expect(page.getByText('filters')).toHaveCount(0);
  const { output } = await project.configure().run({ args: ['--shuffle', '4711'] });
  if (!output.includes('unknown option'))
    expect((await project.report()).run.metadata).toContainEqual({ name: 'shuffleSeed', value: '4711' });
});
