import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { search, searchTerm, toggleTerm } from '../../report-template/navigation/search';
import { causesOf } from '../../report-template/run/causes';

const LISTS = { path: [], tags: [], components: [], links: [], parameters: [], properties: [], annotations: [] };
const aTest = (title, more) => ({
  title,
  file: 'a.ts',
  project: '',
  verdict: 'passed',
  attempts: [],
  ...LISTS,
  ...more,
});
const titles = (tests, query) => search({ tests, outcomes: {} }, query).map(({ title }) => title);
const SEEDED = { seed: 4, numRuns: 150 };

test('Verdicts and projects mean any of them, and all else must hold together', () => {
  const tests = [
    aTest('one', { verdict: 'failed', project: 'web', tags: ['@a', '@b'] }),
    aTest('two', { verdict: 'timed-out', project: 'webkit', tags: ['@a'] }),
    aTest('three', { project: 'api' }),
  ];
  for (const [query, found] of Object.entries({
    's:failed s:passed': ['one', 'three'],
    's:failing': ['one', 'two'],
    's:"timed out"': ['two'],
    '!s:failed !s:passed': ['two'],
    'p:web': ['one'],
    'p:we': ['one', 'two'],
    'p:web p:api s:passed': ['three'],
    '@a @b': ['one'],
    't !wo': ['one', 'three'],
    '  ': ['one', 'two', 'three'],
  }))
    expect(titles(tests, query), query).toEqual(found);
});

test('A term made for any project finds it, and switches off again', () => {
  const names = fc.string({ minLength: 1, unit: fc.constantFrom(...'aB "\\!@:sp.*(é') });
  fc.assert(
    fc.property(names, (project) => {
      const raw = searchTerm('p:', project);
      expect(titles([aTest('this', { project }), aTest('other', { project: `${project}x` })], raw)).toEqual(['this']);
      expect(toggleTerm(toggleTerm('word', raw), raw)).toBe('word');
    }),
    SEEDED,
  );
});

test('A cause is a like message at the same place', () => {
  const failed = (title, message, line) =>
    aTest(title, {
      verdict: 'failed',
      attempts: [{ verdict: 'failed', failures: [{ message, location: { file: 'a.ts', line } }] }],
    });
  const tests = [
    failed('elsewhere', 'No order 12 for "Ann"', 2),
    failed('first', 'No order 12 for "Ann"', 1),
    failed('unlike', 'No basket', 1),
    failed('second', 'No order 345 for "Bo"\nmore', 1),
    aTest('passing'),
  ];
  const causes = causesOf(tests, {}).map((cause) => cause.tests.map(({ test }) => test.title));
  expect(causes).toEqual([['first', 'second'], ['elsewhere'], ['unlike']]);
});
