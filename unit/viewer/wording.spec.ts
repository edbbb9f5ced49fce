import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { runSentence } from '../../src/read/run';
import { differingParts } from '../../src/text/diff-excerpt';

test('A run with flaky tests says so, and one that they fail does not say that all passed', () => {
  const run = { tests: [{ verdict: 'flaky' }, { verdict: 'passed' }], outcomes: {}, errors: [], notes: [] };
  expect(runSentence({ ...run, verdict: 'passed' })).toBe('All 2 tests passed, 1 only on a retry');
  expect(runSentence({ ...run, verdict: 'failed' })).toBe('1 of 2 tests passed only on a retry');
});

const fromDifference = (expected, actual) => differingParts({ expected, actual });

test('Values that start alike are shown from near their difference, with no character split', () => {
  const start = fc.string({ unit: fc.constantFrom('a', '😀'), minLength: 60, maxLength: 300 });
  fc.assert(
    fc.property(start, fc.stringMatching(/^[a-z]{0,20}$/), (alike, rest) => {
      const { expected, actual } = fromDifference(`${alike}1${rest}`, `${alike}2`);
      expect(expected).toBe(`${actual.slice(0, -1)}1${rest}`);
      expect(actual).toMatch(/^…[a😀]{9,20}2$/u);
    }),
    { seed: 4, numRuns: 100 },
  );
  const sum = (last) => `${'x'.repeat(60)} 1234567890123456789012345 ${last}`;
  expect(fromDifference(sum(1), sum(2)).actual).toBe('… 1234567890123456789012345 2');
  expect([fromDifference('ab', 'ac'), fromDifference('a'.repeat(99), 'a'.repeat(99))]).toEqual([undefined, undefined]);
});
