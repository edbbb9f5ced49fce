import { expect, test } from '@playwright/test';
import { mergeRuns } from '../../src/merge/run';
import { entriesToCopy } from '../../src/read/triage';
import { refusalsOf } from '../../src/triage/gate';
import { parseKnownIssues } from '../../src/triage/known-file';
import { aRun, aTest, failure, triaged } from './runs';

const parse = (content) => parseKnownIssues(Buffer.from(content), 'k.jsonc');
const file = (...entries) => parse(JSON.stringify(entries.map((entry) => ({ issue: 'A', ...entry }))));

test('the file may have comments, trailing commas, any line ends, and the encodings of rowsFrom', () => {
  const text = '// Ours\r\n[\r\n  { "issue": "A", /* why */ "failure": "Café: 12 €", },\r\n]\r\n';
  const wide = Buffer.from(text, 'utf16le');
  const marked = Buffer.from(`\ufeff${text}`, 'utf16le');
  const western = Buffer.from(text.replace('€', '\x80'), 'latin1');
  for (const bytes of [
    text,
    `\ufeff${text}`,
    text.replaceAll('\n', ''),
    wide,
    marked,
    Buffer.from(marked).swap16(),
    western,
  ])
    expect(parse(bytes)).toMatchObject({ entries: [{ failure: 'Café: 12 €', line: 3 }], mistakes: [] });
  for (const empty of ['', '[]', '// None yet']) expect(parse(empty)).toMatchObject({ entries: [], mistakes: [] });
});

test('a mistake is named with its line, and its entry does not count', () => {
  const mistakes = {
    '{ "issue": "A", "failure": "x", "tset": "b" }': '"tset" is not a key',
    '{ "issue": "A", "failure": "x", "__proto__": "b" }': '"__proto__" is not a key',
    '{ "issue": "A", "failure": " " }': '"failure" is empty',
    '{ "issue": "A", "failure": "x", "test": "" }': '"test" is empty',
    '{ "issue": 12, "failure": "x" }': '"issue" must be text',
    '{ "failure": "x" }': 'The entry has no "issue"',
    '{ "issue": "A", "failure": "x", "failure": "y" }': '"failure" is there twice',
    '{ "issue": "A", "failure": "x", "until": "2027-02-30" }': '"until" must be a date',
    '{ "issue": "A", "failure": "x", "until": "31.01.2027" }': '"until" must be a date',
    '{ "issue": "A", "failure": "x", "url": "javascript:alert(1)" }': '"url" must be an address',
    '"A"': 'An entry must be an object',
  };
  for (const [entry, mistake] of Object.entries(mistakes)) {
    expect(parse(`[\n{ "issue": "B", "failure": "y" },\n${entry}\n]`)).toMatchObject({
      entries: [{ issue: 'B' }],
      mistakes: [expect.stringContaining(`k.jsonc:3: ${mistake}`)],
    });
  }
  expect(parse('[\n{ "issue": "A", "failure": "x" }\n{}]')).toEqual({
    name: 'k.jsonc',
    entries: [],
    mistakes: ['k.jsonc:3: This is not JSON: comma expected.'],
  });
  expect(parse('{}').mistakes).toEqual([expect.stringContaining('must be a list')]);
  expect(parse(Buffer.from('["\xcf\xf0\xe8\xe2\xe5\xf2"]', 'latin1')).mistakes[0]).toContain('Save the file as UTF-8');
});

test('a test is known only if each of its failures matches, and each entry gets its state', async () => {
  const tests = [
    aTest('adds up', [failure('Total is 12')], { path: ['Cart'] }),
    aTest('has two', [failure('Total is 12'), failure('No tax')]),
    aTest('by its cause', [failure('Empty list')], { likelyCause: { key: 'k', summary: 'GET /stock answered 503' } }),
    aTest('too late', [failure('Old bug')]),
    aTest('mended'),
    aTest('other way', [failure('Total is NaN')]),
  ];
  const knownIssues = file(
    { test: ' Cart\u00a0› adds up ', failure: 'is 12', until: '2027-01-31', owner: 'pay' },
    { test: 'has two', failure: 'is 12' },
    { failure: '/stock answered 503' },
    { test: 'shop.spec', failure: 'Old bug', until: '2027-01-30' },
    { test: 'mended', failure: 'x' },
    { test: 'other way', failure: 'is 12' },
  );
  const run = await triaged(aRun(tests, { knownIssues }), Date.parse('2027-01-31T23:59Z'));
  expect(tests.filter(({ triage }) => triage === 'known').map(({ id }) => id)).toEqual(['adds up', 'by its cause']);
  expect(tests[0].knownIssues).toEqual([{ issue: 'A', until: '2027-01-31', owner: 'pay' }]);
  expect(knownIssues.entries.map(({ state }) => state).join()).toBe(
    'matched,matched,matched,expired,passing,unmatched',
  );
  expect(run.causes.map(({ summary }) => summary)).toEqual([
    'No tax',
    'Old bug',
    'Total is NaN',
    'Total is 12',
    'GET /stock answered 503',
  ]);
});

test('the entry to copy makes its test known, in the next run too', async () => {
  const night = (id: number) =>
    aTest('pays "now"', [failure(`Order ${id} of "Ann" is late by ${id % 97}ms`)], { path: ['Cart'] });
  const knownIssues = parse(`[${entriesToCopy([night(88213)]).replace('""', '"SHOP-1"')}]`);
  expect((await triaged(aRun([night(90001)], { knownIssues }))).tests[0].triage).toBe('known');
});

test('the gate opens for a whole run whose failures are known, and for nothing that is in doubt', async () => {
  const reasons = async (more = {}, others = [], minTests?: number) => {
    const run = aRun([aTest('a', [failure('Old bug')]), ...others], {
      knownIssues: file({ failure: 'Old bug' }),
      ...more,
    });
    return refusalsOf(await triaged(run), minTests)
      .flat()
      .join('\n');
  };
  const one = (verdict: string) => [aTest('b', [], { verdict })];
  expect(await reasons({ selection: { filters: ['--project=web'] } }, [...one('flaky'), ...one('skipped')], 2)).toBe(
    '',
  );
  const unreadable = aTest('b', [failure('Old bug')]);
  unreadable.attempts[0].failureCount = 21;
  const cases = [
    ['not known:\nNew bug\n  b', {}, [aTest('b', [failure('New bug')])]],
    ['not known', {}, [unreadable]],
    ['not known', {}, one('failed')],
    ['there is no file of known issues', { knownIssues: undefined }],
    ['only shard 1 of 2', { shards: { total: 2, present: [1] } }],
    ['shard 2 of 3 is missing', { shards: { total: 3, present: [1, 3] } }],
    ['stopped early', { verdict: 'interrupted' }],
    ['stopped early', { notes: ['Testing stopped early after 1 maximum allowed failures.'] }],
    ['1 did not run', {}, one('not-run')],
    ['--last-failed left tests out', { selection: { filters: ['--last-failed'] } }],
    ['test.only left tests out', { selection: { filters: ['test.only'] } }],
    ['a copy with 1 of', { copy: { totalTests: 2 } }],
    ['No tests ran', { tests: [], verdict: 'passed' }],
    ['None of 1 test ran', { tests: one('skipped'), verdict: 'passed' }],
    ['Only 1 test ran', {}, one('skipped'), 2],
    ['outside its tests:\nBad setup', { errors: [failure('Bad setup')] }],
    ['k.jsonc:1: "failure" is empty', { knownIssues: file({ failure: 'Old bug' }, { failure: '' }) }],
    ['failOnFlakyTests', { failsOnFlaky: true }, one('flaky')],
    ['no failed test explains', { tests: one('flaky') }],
  ];
  for (const [reason, ...given] of cases) expect(await reasons(...given)).toContain(reason);
});

test('a merge does not make a copy whole, and does not hide a shard that flaky tests failed', () => {
  const run = (id: string, tests, more = {}) =>
    aRun(
      tests.map((test) => ({ ...test, tags: [] })),
      { id, duration: 1, ...more },
    );
  const copy = run('1', [aTest('a')], { copy: { totalTests: 2 } });
  expect(mergeRuns([copy]).copy).toEqual({ totalTests: 2 });
  expect(mergeRuns([copy, run('1', [aTest('a'), aTest('b')])]).copy).toBeUndefined();
  const flaky = run('2', [aTest('c', [], { verdict: 'flaky' })], { verdict: 'failed' });
  expect(mergeRuns([flaky, run('3', [aTest('d', [failure('Old bug')])])]).failsOnFlaky).toBe(true);
});
