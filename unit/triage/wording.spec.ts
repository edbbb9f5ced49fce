import { expect, test } from '@playwright/test';
import { runSentence } from '../../src/read/run';
import {
  ageOf,
  causeSize,
  entriesToCopy,
  issuesOf,
  knownIssueRemarks,
  resolveCauses,
  TRIAGE_LABELS,
} from '../../src/read/triage';
import { aRun, aTest, failure } from './runs';

const some = (count: number, more = {}) => Array.from({ length: count }, (_, index) => aTest(`t${index}`, [], more));
const red = (count: number, triage?: string) => some(count, { verdict: 'failed', triage, lastResult: triage && {} });

test('the first line says what is new, and is true alone', () => {
  const causes = [{ triage: 'new' }, { triage: 'new' }, { triage: 'known' }];
  const lines = {
    '2 new problems in 5 tests; 1 fails differently; 3 known': aRun(
      [...red(5, 'new'), ...red(1, 'changed'), ...red(3, 'known')],
      { causes },
    ),
    'No new problems; 2 still fail; 1 known': aRun([...red(2, 'same'), ...red(1, 'known')]),
    '1 of 1 test failed; 1 known, with 1 error outside tests': aRun(red(1, 'known'), { errors: [{}] }),
    '1 of 3 tests failed; 1 known; 2 did not run': aRun([...red(1, 'known'), ...some(2, { verdict: 'not-run' })]),
    '2 of 2 tests failed; 1 known': aRun([...red(1), ...some(1, { verdict: 'failed', triage: 'known' })]),
    '5 of 19 tests failed; 14 did not run': aRun([...red(5), ...some(14, { verdict: 'not-run' })]),
    '8 tests passed; shard 2 of 2 is missing': aRun(some(8), {
      verdict: 'interrupted',
      shards: { total: 2, present: [1] },
    }),
    '8 tests passed; only shard 2 of 3': aRun(some(8), { shards: { total: 3, present: [2] } }),
    'All 8 tests passed': aRun(some(8), { shards: { total: 2, present: [1, 2] }, selection: { filters: [] } }),
    '8 tests passed; a partial run': aRun(some(8), { selection: { filters: ['--grep=a'] } }),
    '8 tests passed; the run stopped early': aRun(some(8), { verdict: 'timed-out' }),
    '1 of 1 test failed; the run stopped early': aRun(red(1), { notes: ['Testing stopped early after 1 maximum'] }),
    "2 tests passed; a copy with 2 of the run's 9 tests": aRun(some(2), { copy: { totalTests: 9 } }),
  };
  expect(Object.values(lines).map(runSentence)).toEqual(Object.keys(lines));
});

test('an age links to its commits only on a host whose addresses are known', () => {
  const failingSince = { startedAt: 0, runs: 4, commit: '4f2a9c1d07', commitBefore: 'abcdef012' };
  const on = (value: string, since = failingSince) =>
    ageOf(aTest('a', [], { failingSince: since }), aRun([], { metadata: [{ name: 'Repository', value }] }));
  expect(on('git@github.com:acme/shop.git')).toEqual({
    text: 'failing for 4 runs, since commit 4f2a9c1',
    url: 'https://github.com/acme/shop/compare/abcdef012...4f2a9c1d07',
  });
  expect(on('ssh://git@gitlab.example:2222/a/b/c.git').url).toBe(
    'https://gitlab.example/a/b/c/-/compare/abcdef012...4f2a9c1d07',
  );
  expect(on('https://github.com/acme/shop', { ...failingSince, commitBefore: undefined }).url).toMatch(
    /shop\/commit\/4f2a/,
  );
  expect(on('', { ...failingSince, commitBefore: '4f2a9c1d07' }).text).not.toContain('commit');
  expect(on('https://git.example/acme/shop').url).toBeUndefined();
  expect(on('', { startedAt: 0, runs: 2 })).toEqual({ text: 'failing for 2 runs, since 1970-01-01' });
});

test('the entry to copy leaves out what differs in the next run, and takes its name from an annotation', () => {
  const annotations = [{ name: 'issue', value: 'SHOP-12' }];
  const one = aTest('adds "up"', [failure('Order 88213 was not in the list of orders')], {
    path: ['Cart'],
    annotations,
  });
  expect(entriesToCopy([one, one])).toBe(
    '{ "issue": "SHOP-12", "test": "shop.spec.ts › Cart › adds \\"up\\"", "failure": "was not in the list of orders" },',
  );
  expect(issuesOf({ ...one, knownIssues: [{ issue: 'SHOP-12', url: 'https://a.example' }] })).toEqual([
    { text: 'SHOP-12', url: 'https://a.example' },
  ]);
});

test('a cause keeps only the tests that are shown, and counts those that did not run', () => {
  const causes = [{ testIds: ['t0', 'gone'], notRunIds: ['t1'], triage: 'changed' }, { testIds: ['gone'] }];
  const shown = resolveCauses(causes, some(2)).map((cause) => [TRIAGE_LABELS[cause.triage], causeSize(cause)]);
  expect(shown).toEqual([['Fails differently', '1 test, and 1 that did not run']]);
});

test('entries that have expired or whose test passes are named with their line', () => {
  const entries = ['matched', 'expired', 'passing', 'unmatched'].map((state, line) => ({
    state,
    line,
    issue: 'A',
    until: '2020-01-01',
  }));
  expect(knownIssueRemarks({ name: 'k.json', entries, mistakes: [] })).toEqual([
    'k.json:1: A expired after 2020-01-01.',
    'k.json:2: A may be fixed: its test passes again.',
  ]);
});
