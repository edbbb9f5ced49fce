import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { search, searchTerm, toggleTerm } from '../../report-template/navigation/search';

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

test('A name with a value finds a property, and still finds that text', () => {
  const tests = [
    aTest('one', { owner: 'pay', properties: [{ name: 'Serial', value: 'SN 77' }] }),
    aTest('two', { owner: 'payments', file: 'e2e/cart.ts', line: 7 }),
    aTest('see http://shop and note:"x"'),
  ];
  for (const [query, found] of Object.entries({
    'owner:pay': ['one'],
    'Owner:pa': ['one', 'two'],
    'owner=payments': ['two'],
    'serial:"sn 7"': ['one'],
    'file:cart.ts': ['two'],
    'cart.ts:7': ['two'],
    'http://shop note:"x" !owner:pa': [tests[2].title],
    'constructor:x': [],
  }))
    expect(titles(tests, query), query).toEqual(found);
});

test('The marks of triage take no term away from a custom outcome or a trend', () => {
  const newlyFailing = { verdict: 'failed', history: { trend: 'newly-failing' } };
  const tests = [
    aTest('new', { ...newlyFailing, triage: 'new' }),
    aTest('known', { ...newlyFailing, triage: 'known' }),
    aTest('same', { verdict: 'failed', triage: 'same' }),
    aTest('skipped', { verdict: 'skipped' }),
    aTest('slower', { slower: { usual: 1, duration: 9 } }),
  ];
  for (const mark of ['new', 'known', 'same', 'slower']) expect(titles(tests, `s:${mark}`)).toEqual([mark]);
  expect(titles(tests, 's:newly')).toEqual(['new', 'known']);
  expect(titles(tests, 's:s')).toEqual(['skipped']);
  const outcomes = { known: { label: 'Known', code: 'K', color: 'blue', countsAs: 'skip' } };
  const custom = aTest('custom', { verdict: 'known' });
  expect(search({ tests: [...tests, custom], outcomes }, 's:known')).toEqual([custom]);
});
