import { expect, test } from '@playwright/test';

test('A row of the benchmark says whether its target is met, and else by how much it is missed', async () => {
  const { duration, limitRow, megabytes, ratioRow } = await import('../../bench/figures.mjs');
  const row = (cells) => cells.slice(1).join('|');
  expect(row(ratioRow('Size', megabytes, 2e6, 48e6, 1 / 12))).toBe('2 MB|48 MB|1/24|at most 1/12|met');
  expect(row(ratioRow('Run', duration, 1100, 1000, 1))).toBe('1.1 s|1 s|1.10×|at most 1×|**missed by 10%**');
  expect(row(limitRow('End', duration, 3000, 20, 2000))).toBe('3 s|20 ms||under 2 s|**missed by 50%**');
  expect(ratioRow('List', duration, Number.NaN, 100, 1).at(-1)).not.toBe('met');
});

test('The benchmark takes parts and sizes, and refuses others by name', async () => {
  const { readOptions } = await import('../../bench/options.mjs');
  expect(readOptions(['scale', '--tests=3', '--peers=html'])).toMatchObject({
    parts: ['scale'],
    tests: 3,
    peers: ['html'],
    checks: 200_000,
  });
  expect(() => readOptions(['size'])).toThrow('There is no part "size".');
  expect(() => readOptions(['--tests=0'])).toThrow('--tests takes a whole number from 1, not "0".');
});
