// unit/attempt/ replays what these tests did, and names their lines. After a change, run `npm run test:record`.
import { test as base, check, expect, log, report, step } from 'playwright-dossier';

const test = base.extend({
  database: async ({}, use) => {
    await use('open');
    throw new Error('Cannot close');
  },
  login: async ({}, _use) => {
    throw new TypeError('No user');
  },
});
const paint = (page, colour) => page.setContent(`<html style="background: ${colour}"><h1>12</h1>`);

test('nests', async () => {
  log.info('First');
  await step('Outer', async () => {
    check.equal(1, 1, 'One');
    await test.step('Inner', () => console.log('Printed'));
    await report.attach('Order', { body: 'tea' });
    log.warn('After');
  });
  await step('Last', () => expect(2).toBe(2));
});

test('goes on', async () => {
  await step('Sum', () => void check.equal(3, 4, 'Total'));
  await step('Soft', () => expect.soft('a').toBe('b'));
  await step('Fine', () => {});
  await step('Outer', () => step('Inner', () => JSON.parse('{')));
  await step('Never', () => {});
});

test('fails twice alike', async () => {
  for (const title of ['A', 'B']) await step(title, () => expect.soft(1).toBe(2));
});

test('catches', async () => {
  await step('Tries', () => expect(1).toBe(2)).catch(() => {});
  await step.anyOf('Pays', { card: () => void check.fail('Declined'), cash() {} });
});

test('retries a block', async () => {
  let tries = 0;
  await expect(() => void check.greater(++tries, 2, 'Tries')).toPass({ intervals: [1] });
});

test('has rows', async () => {
  await step.each([1, 2, 3], 'Row %s', (row) => void check.equal(row % 2, 1, 'Odd'), { keep: 'failures' });
});

test('breaks in setup', ({ login: _login }) => {});

test('breaks in teardown', ({ database: _database }) => step('Works', () => {}));

test('times out', async () => {
  await step('Done', () => {});
  test.setTimeout(3000);
  await step('Waits', () => new Promise(() => {}));
});

test('skips', () => step('Looks', () => test.skip(true, 'No stock')));

test.fail('fails as expected', () => expect(1).toBe(2));

test.fail('passes unexpectedly', () => {});

test('throws a value', () => Promise.reject('Only text'));

test('dies', async () => {
  await step('Before', () => void check.equal(1, 2, 'Kept'));
  await step('Exits', () => new Promise(() => setTimeout(() => process.exit(3), 500)));
});

test.describe(() => {
  test.describe.configure({ retries: 1 });
  test('is flaky', ({}, { retry }) => step(`Try ${retry}`, () => expect(retry).toBe(1)));
});

test('paints', async ({ page }) => {
  await step('Red', () => paint(page, 'red'));
  await step('Blue', async () => {
    await paint(page, 'blue');
    await expect(page.locator('h1')).toHaveText('15');
  });
});
