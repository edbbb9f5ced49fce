import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { cut } from '../../src/text/text';

test('Text that is cut again says how much of the original is missing', () => {
  expect(cut(cut('x'.repeat(150_000))).slice(100_000)).toBe('… [cut: 50,000 more characters]');
  const limit = fc.integer({ min: 0, max: 200 });
  const holds = (first, second, before, after) => {
    const shown = cut('x'.repeat(before) + cut('x'.repeat(2_000), first) + 'x'.repeat(after), second);
    const missing = [...shown.matchAll(/cut: ([\d,]+)/g)].map(([, count]) => Number(count.replace(',', '')));
    expect(missing.reduce((sum, each) => sum + each, shown.split('x').length - 1)).toBe(before + 2_000 + after);
  };
  fc.assert(fc.property(limit, limit, limit, limit, holds), { seed: 1, numRuns: 500 });
});
