import { readBlob } from '../../src/store/blobs';
import { expect, test } from '../harness';
import { bothWays, entriesOf, outline } from '../harness/shared-run';

const outcomes = {
  blocked: { label: 'Blocked', code: 'B', color: 'purple', countsAs: 'skip' },
  waived: { countsAs: 'pass' },
  'not-implemented': { label: 'Not implemented', countsAs: 'fail' },
};
const LONG_NAME = '報告'.repeat(150);

const files = {
  'data.csv': 'a,b\n1,2\n',
  'remarks.spec.ts-snapshots/receipt-linux.txt': 'Total\n42\n',
  'remarks.spec.ts': `
test.describe('checkout_flows', about({ title: 'Checkout', uid: 'not-the-tests', owner: 'payments', components: 'cart' }), () => {
  /**
   * Covers the **guest** path.
   */
  test('guest', about({ components: ['mail'], links: ['https://example.test/a'], tag: 'smoke' }), async () => {
    report.title('A guest checks out');
    report.message('first');
    report.message('Order 7 placed');
    report.property('Build', 1);
    report.property('Build', 2);
    report.link('https://example.test/b', 'Order');
  });
  test.skip('later', about({ title: 'A voucher pays', uid: 'V-1', owner: 'growth', description: 'Soon', publish: 'sift' }), () => {});
});
test('blocked', async () => { report.outcome('blocked', 'Sandbox is down'); log.info('not reached') });
test('waived', async () => { report.outcome('waived'); log.info('went on') });
test('not-implemented', async () => { report.outcome('not-implemented', 'Next sprint'); report.outcome('waived'); log.info('went on') });
test('failed: under a pass', async () => { await check.fail('real'); report.outcome('waived') });
test('failed: under a skip', async () => { await check.fail('real'); report.outcome('blocked') });
test('error: under a fail', async () => { report.outcome('not-implemented'); null.length });
test('unknown', async () => { report.outcome('blokced') });
const watched = test.extend({
  watcher: [async ({}, use) => { await use(); log.info(JSON.stringify(report.result())) }, { auto: true }],
});
watched('result', about({ title: 'Seen from teardown' }), async () => {
  await check.ok(true);
  await check.equal(1, 2, 'Sum');
  report.message('Nearly');
  throw new RangeError('Then this');
});
test('attachments', async ({}, info) => {
  await step('Export', async () => {
    report.attach('rows', { path: 'data.csv' });
    await report.attach('order', { body: '{"id":7}', contentType: 'application/json' });
  });
  for (const name of ['${LONG_NAME}', '../a/b', 'CON']) await report.attach(name, { path: 'data.csv' });
  await report.attach('gone', { path: 'no-such-file.txt' });
  await report.attach('blank', { body: '' });
  await report.attach('torn', { body: Buffer.from('not a picture'), contentType: 'image/png' });
  await report.attach('torn photo', { body: Buffer.from('not a picture'), contentType: 'image/jpeg' });
  await info.attach('plain', { body: 'by Playwright' });
  info.attachments.push({ name: 'vanished', path: '/no/such/file', contentType: 'text/plain' });
});
test('comparisons', async ({ page }) => {
  await page.setContent('<body style="background: red">');
  require('fs').writeFileSync(test.info().snapshotPath('page.png'), await page.screenshot());
  await page.setContent('<body style="background: blue">');
  await expect.soft(page).toHaveScreenshot('page.png');
  expect('Total\\n40\\n').toMatchSnapshot('receipt.txt');
});
test.describe(() => {
  test.beforeAll(() => step('Seed', () => log.info('seeding')));
  test.afterAll(() => log.info('sweeping'));
  test('hooks', () => {});
});`,
};

const config = {
  use: { dossier: { outcomes }, viewport: { width: 320, height: 200 } },
  snapshotPathTemplate: '{testFileName}-snapshots/{arg}-linux{ext}',
  timeout: 90_000,
  expect: { timeout: 30_000 },
};

bothWays(files, config, (run) => {
  test('about, a doc comment and report describe a test without changing its identity', () => {
    expect(run.report.test('A guest checks out')).toMatchObject({
      declaredTitle: 'guest',
      path: ['Checkout'],
      description: 'Covers the **guest** path.',
      owner: 'payments',
      components: ['cart', 'mail'],
      tags: ['@smoke'],
      links: [{ url: 'https://example.test/a' }, { url: 'https://example.test/b', label: 'Order' }],
      properties: [{ name: 'Build', value: '2' }],
      annotations: [],
      attempts: [{ message: 'Order 7 placed' }],
    });
    expect(run.report.test('A guest checks out').uid).toBeUndefined();
  });

  test('about holds for a skipped test', () => {
    expect(run.report.test('A voucher pays')).toMatchObject({
      verdict: 'skipped',
      uid: 'V-1',
      owner: 'growth',
      description: 'Soon',
      publish: ['sift'],
    });
  });

  test('a custom outcome is the verdict, counts as it is set up, and never hides a real failure', async () => {
    const expected = {
      blocked: 'skipped',
      waived: 'expected',
      'not-implemented': 'unexpected',
      'failed: under a pass': 'unexpected',
      'failed: under a skip': 'unexpected',
      'error: under a fail': 'unexpected',
      unknown: 'unexpected',
    };
    for (const [title, status] of Object.entries(expected)) {
      expect([run.report.test(title).verdict, run.playwright(title).status], title).toEqual([
        title.split(':')[0],
        status,
      ]);
    }
    expect(run.report.run.outcomes.blocked).toEqual(outcomes.blocked);
    expect(run.report.test('blocked').attempts[0].message).toBe('Sandbox is down');
    expect(outline((await run.report.detail('blocked')).body)).toEqual([]);
    expect(outline((await run.report.detail('not-implemented')).body)).toEqual(['log went on']);
    expect((await run.report.detail('unknown')).failures[0].message).toContain(
      'The known outcomes are: blocked, waived, not-implemented.',
    );
  });

  test("report.result is complete in a fixture's teardown", async () => {
    const [{ message }] = entriesOf('log', (await run.report.detail('Seen from teardown')).teardown);
    expect(JSON.parse(message)).toEqual({
      title: 'Seen from teardown',
      verdict: 'error',
      message: 'Nearly',
      checks: { passed: 1, failed: 1 },
      failures: [
        { message: 'Sum\n\nExpected: 2\nActual:   1', file: 'remarks.spec.ts', line: 28 },
        { message: 'RangeError: Then this', file: 'remarks.spec.ts', line: 30 },
      ],
    });
  });

  test('attachments sit in their step, and one that is missing, empty or corrupt leaves a note', async () => {
    const { body } = await run.report.detail('attachments');
    const [rows, order] = body[0].entries;
    expect([rows, order]).toMatchObject([
      { name: 'rows', contentType: 'text/csv' },
      { name: 'order', contentType: 'application/json' },
    ]);
    expect(String(await readBlob(run.report.blobs, rows.blob))).toBe(files['data.csv']);
    expect(body.filter(({ type }) => type === 'attachment').map(({ name }) => name)).toEqual([
      LONG_NAME,
      '../a/b',
      'CON',
      'plain',
    ]);
    expect(entriesOf('note', body).map(({ message }) => message.split(/[:.]/)[0])).toEqual([
      'The attachment "gone" is missing',
      'The attachment "blank" is empty',
      'The attachment "torn" is not a readable image',
      'The attachment "torn photo" is not a readable image',
      'The attachment "vanished" is missing',
    ]);
    expect(run.report.test('attachments').verdict).toBe('passed');
  });

  test('a failed snapshot keeps expected, actual and the difference', async () => {
    const [picture, text] = entriesOf('comparison', await run.report.detail('comparisons'));
    const shot = { type: 'screenshot', picture: { width: 320, height: 200 } };
    expect(picture).toMatchObject({ name: 'page.png', expected: shot, actual: shot, difference: shot });
    expect(new Set([picture.expected, picture.actual].map((each) => each.picture.frame)).size).toBe(2);
    expect(text.diff).toBe('  Total\n- 42\n+ 40\n  ');
    expect(String(await readBlob(run.report.blobs, text.actual.blob))).toBe('Total\n40\n');
    expect(run.report.test('comparisons').verdict).toBe('failed');
  });

  test('steps and log lines work in beforeAll and afterAll', async () => {
    const { setup, teardown } = await run.report.detail('hooks');
    expect([outline(setup), outline(teardown)]).toEqual([['Seed: passed', '  log seeding'], ['log sweeping']]);
  });
});
