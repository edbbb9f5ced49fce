// One small suite with every verdict and with hostile text, which each output is held against. It needs no browser.
import { sharedRun } from '../harness/shared-run';

export const HOSTILE =
  'a | b `c` </script> <!-- <img src=x onerror=alert(1)> $& ]]> *d* [e](f) @team #1 100% ::error::x';
export const LONG = '長'.repeat(300);
export const SECRET = 'late-secret-5521';

const FILES = {
  'cart.spec.ts': `
test.describe('Cart', () => {
  test('adds_item', about({ title: 'Adds an item', owner: 'checkout', components: ['basket'] }), async () => {
    await step('Open the cart', async () => {
      log.info('Opening', { id: 7 });
      await check.equal(2, 2, 'Count');
      console.log('printed by a pass');
    });
    await check.measure('Supply', 3.31, { min: 3.2, max: 3.4, unit: 'V' });
    await check.equal(1, 2, { title: 'Badge', knownIssue: 'SHOP-12' });
    report.property('Build', '2.14');
    report.message('All in the basket');
  });
  test('Totals the order', async () => {
    console.log('\\u001b[31mred line\\u001b[39m ${SECRET}');
    console.error('printed to stderr');
    await step('Review', async () => {
      await check.equal(41, 42, 'Total');
      await check.ok(true, 'Shown');
    });
    expect.soft('EUR').toBe('USD');
  });
});
test('Crashes', () => { null.x; });
test('Hangs', async () => { test.setTimeout(200); await new Promise(() => {}); });
test('Passes at the second try', ({}, { retry }) => { expect(retry).toBe(1); });
test('Is skipped', () => { test.skip(true, 'No stock'); });
test('Is blocked', () => { report.outcome('blocked', 'The bank is down'); });
test.fail('Is known to fail', () => { expect(1).toBe(2); });
`,
  'text.spec.ts': `
const hostile = ${JSON.stringify(HOSTILE)};
test(hostile, async () => {
  log.info(hostile + '\\u0000\\ud800\\uffff\\u2028');
  report.property(hostile, hostile);
  await check.fail(hostile + '\\n::error::forged\\n\`\`\`\\n# heading \\u0000\\ud800');
});
for (const title of ['${LONG}', 'a/b', '..', '../../out', 'CON', 'Same', 'same']) test(title, () => {});
test('twin 1', about({ title: 'Twin' }), () => {});
test('twin 2', about({ title: 'Twin' }), () => { report.secret('${SECRET}'); });
`,
};

const CONFIG = {
  retries: 1,
  projects: [{ name: 'web' }],
  use: { dossier: { outcomes: { blocked: { label: 'Blocked', code: 'B', color: 'purple', countsAs: 'skip' } } } },
};

export const COUNTS = {
  passed: 10,
  failed: 2,
  error: 1,
  'timed-out': 1,
  flaky: 1,
  skipped: 1,
  blocked: 1,
  'expected-failure': 1,
};

/** Runs the suite once for the tests of a file. */
export function suiteRun(options, env = {}) {
  return sharedRun(FILES, { ...CONFIG, options: { title: 'Shop', ...options }, env });
}
