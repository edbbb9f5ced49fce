import { expect, test } from '@playwright/test';
import { DotsStyle } from '../../src/outputs/terminal/dots';
import { printFailedTests } from '../../src/outputs/terminal/failures';
import { ProgressStyle } from '../../src/outputs/terminal/progress';
import { ProgressMessage } from '../../src/outputs/terminal/progress-message';
import { Screen } from '../../src/outputs/terminal/screen';
import { SpecStyle } from '../../src/outputs/terminal/spec';
import { printTotals } from '../../src/outputs/terminal/summary';
import { widthOf } from '../../src/outputs/terminal/width';
import { failure, sampleReport, sampleRun, sampleTest } from './sample';

const ERASE = '\r\u001b[2K';

function screenOn(stream = {}, env = { NO_COLOR: '1' }) {
  const seen = { text: '' };
  const write = (text) => {
    seen.text += text;
  };
  return Object.assign(seen, { screen: new Screen({ ...stream, write }, env) });
}

const passing = (count) => Array.from({ length: count }, (_, index) => sampleTest(`test ${index}`));

test('Colour follows the terminal, unless NO_COLOR or FORCE_COLOR says otherwise', () => {
  const isColoured = (isTTY, env) => screenOn({ isTTY }, env).screen.paint.red('x') !== 'x';
  expect([isColoured(true, {}), isColoured(false, { FORCE_COLOR: '1' })]).toEqual([true, true]);
  const off = [{ NO_COLOR: '1' }, { FORCE_COLOR: '0' }, { TERM: 'dumb' }].map((env) => isColoured(true, env));
  expect([...off, isColoured(false, {})]).toEqual([false, false, false, false]);
});

test('spec prints each file once and in its own order, however the tests end', () => {
  const tests = ['a1', 'a2', 'b1', 'b2'].map((title) => sampleTest(title, ['passed'], { file: title[0] }));
  const seen = screenOn();
  const spec = new SpecStyle(seen.screen, sampleRun(tests), true);
  for (const index of [1, 2, 3, 0]) spec.testEnded(tests[index]);
  spec.close();
  expect(seen.text).toBe('\na\n  ✓ a1  5ms\n  ✓ a2  5ms\n\nb\n  ✓ b1  5ms\n  ✓ b2  5ms\n');
});

test("dots prints each verdict's code, in rows that fit", () => {
  const tests = [...['failed', 'blocked', 'error'].map((verdict) => sampleTest(verdict, [verdict])), ...passing(12)];
  const seen = screenOn({ isTTY: true, columns: 20 });
  const dots = new DotsStyle(seen.screen, sampleRun(tests));
  for (const each of tests) dots.testEnded(each);
  dots.close();
  expect(seen.text).toBe('FBE.......... 13/15\n..\n');
});

test('progress is a bar with the time left on a TTY, which goes away', async () => {
  const tests = [sampleTest('Pays', ['error']), ...passing(3)];
  const seen = screenOn({ isTTY: true, columns: 60 });
  const bar = new ProgressStyle(seen.screen, sampleRun(tests));
  for (const each of tests.slice(0, 2)) bar.testEnded(each);
  await expect.poll(() => seen.text.split(ERASE).at(-1)).toMatch(/^█{7}░{8} 2\/4 · \d+s left · 1 failed, 1 passed$/);
  bar.close();
  expect(seen.text).toMatch(/^✗ Pays {2}Error/);
  expect(seen.text.endsWith(ERASE)).toBe(true);
});

test('progress is a plain line for each tenth of the run elsewhere', () => {
  const tests = passing(100);
  const seen = screenOn();
  const bar = new ProgressStyle(seen.screen, sampleRun(tests));
  for (const each of tests) bar.testEnded(each);
  bar.close();
  expect(seen.text).toMatch(/^(\d0\/100 · \d+s left · \d0 passed\n){9}100\/100 · 100 passed\n$/);
});

test('A narrow terminal gets every word within its width, and counts that are not broken', async () => {
  const title = `A guest can check out with ${'長'.repeat(40)} and a coupon`;
  const run = sampleRun([sampleTest(title, ['timed-out']), sampleTest('b', ['expected-failure']), ...passing(2)]);
  const seen = screenOn({ isTTY: true, columns: 24 });
  await printFailedTests(seen.screen, await sampleReport(run, () => ({ failures: [failure('x'.repeat(70))] })), true);
  printTotals(seen.screen, run);
  expect(Math.max(...seen.text.split('\n').map(widthOf))).toBeLessThanOrEqual(24);
  expect(seen.text.replace(/\s/g, '')).toContain(title.replaceAll(' ', ''));
  expect(seen.text).toContain('  1 timed out,\n  1 expected failure,\n  2 passed\n');
});

test('Writing shows its progress once it has taken a while', async () => {
  const seen = screenOn();
  const waiting = new ProgressMessage(seen.screen, 'Finishing…');
  waiting.writing({ output: 'zip', done: 1, total: 4 });
  expect(seen.text).toBe('');
  await expect.poll(() => seen.text).toBe('Writing the zip… 25%\n');
  waiting.stop();
});
