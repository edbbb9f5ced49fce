import { expect, test } from '@playwright/test';
import { knownIssueOf, requireKnownIssue } from '../../fixtures/check/known-issue';

test("a check's knownIssue with an actual value excuses only that value", () => {
  const isKnown = (actual: unknown, result: object) =>
    knownIssueOf({ issue: 'A', actual }, { passed: false, ...result }).knownIssue === 'A';
  expect(isKnown(12, { rawActuals: [12] })).toBe(true);
  expect(isKnown(12, { rawActuals: ['12'] })).toBe(false);
  expect(isKnown(undefined, { rawActuals: [12] })).toBe(false);
  expect(isKnown({ id: expect.any(Number) }, { rawActuals: [{ id: 7 }] })).toBe(true);
  expect(isKnown('12', { actual: '"12"' })).toBe(true);
  expect(isKnown(12, { rawActuals: [], actual: '12' })).toBe(false);
  expect(isKnown(12, { passed: true, rawActuals: [15] })).toBe(true);
  expect(knownIssueOf({ issue: 'A' }, { passed: false })).toEqual({ knownIssue: 'A' });
});

test('a knownIssue without a name, or with an unknown key, is refused', () => {
  for (const given of ['', 12, null, { actual: 1 }])
    expect(() => requireKnownIssue('check.ok', given)).toThrow("needs the issue's name");
  expect(() => requireKnownIssue('check.ok', { issue: 'A', actaul: 1 })).toThrow('no option "actaul"');
});
