import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { flagsToKeep, keptSettings } from '../../src/publishers/flags';
import { selectTests } from '../../src/publishers/selection';
import { requestedPause } from '../../src/publishers/server';
import { optionProblems } from '../../src/publishers/settings';
import { sift } from '../../src/publishers/sift';
import { linkTo } from '../../src/publishers/sift/report';
import { ureport } from '../../src/publishers/ureport';
import { uidsOf } from '../../src/publishers/ureport/uids';
import { aTest } from './reports';

const SEEDED = { seed: 8, numRuns: 200 };

test('A report gives back the settings that it was given', () => {
  const text = fc.oneof(fc.string(), fc.constantFrom('--exclude', '-x', 'a=b'));
  const patterns = fc.array(text, { minLength: 1 }).map((texts) => [...texts, /a\/b/i]);
  const settings = fc.record(
    {
      product: text,
      exclude: patterns,
      includeSteps: fc.boolean(),
      batchSize: fc.nat(),
      environments: fc.record({ text }, { noNullPrototype: true }),
    },
    { requiredKeys: [], noNullPrototype: true },
  );
  const comesBack = (given) => {
    expect(keptSettings(ureport, flagsToKeep({ publisher: ureport, settings: given }))).toEqual(given);
  };
  fc.assert(fc.property(settings, comesBack), SEEDED);
});

test('A report neither keeps nor gives an address or a path', () => {
  const settings = { serverUrl: 'http://127.0.0.1', outputFile: 'x', product: 'Shop' };
  expect(flagsToKeep({ publisher: ureport, settings })).toEqual(['--product', 'Shop']);
  const flags = ['--server-url', 'http://127.0.0.1', '--output-file', 'x', '--newer', 'y', '--product', 'Shop'];
  expect(keptSettings(ureport, flags)).toEqual({ product: 'Shop' });
});

test('Options that the server would turn down are named', () => {
  const options = { serverUrl: 'http://me:pw@127.0.0.1', apiToken: 'a\nb', buildNumber: 'v1', browser: 'Lynx' };
  expect(optionProblems(ureport, options).map((problem) => problem.split(' must be')[0])).toEqual(
    Object.keys(options).map((key) => `"ureport.${key}"`),
  );
  expect(optionProblems(ureport, { browser: 'webkit', buildNumber: '7', team: undefined })).toEqual([]);
  expect(optionProblems(sift, true)).toEqual(['"sift" must be false or an object.']);
});

test('Keeping a test back wins over sending it, and about({ publish }) over include', () => {
  const tests = [
    aTest('plain'),
    aTest('tagged', { tags: ['@smoke'] }),
    aTest('longer tag', { tags: ['@smoke-eu'], project: 'webkit' }),
    aTest('opted in', { publish: ['sift'] }),
    aTest('opted out', { publish: false, tags: ['@smoke'] }),
  ];
  const chosen = (options) => selectTests(tests, 'sift', options).map(({ title }) => title);
  expect(chosen({ include: '@smoke' })).toEqual(['tagged', 'opted in']);
  expect(chosen({ include: [/^webkit/g, 'a.spec.ts › pl'], exclude: 'opted' })).toEqual(['plain', 'longer tag']);
});

test('The tests of a build never share a uid, and their order changes none', () => {
  const word = fc.constantFrom('', 'a', 'b', 'a [b]', 'x'.repeat(400), `${'x'.repeat(400)}y`);
  const facts = fc.record({ uid: word, project: word, declaredTitle: word, repeat: fc.nat(1) });
  const areDistinct = (list) => {
    const tests = list.map((more, index) => aTest(`id${index}`, more));
    const [uids, reversed] = [uidsOf(tests), uidsOf(tests.toReversed())];
    expect(new Set(uids.values()).size).toBe(tests.length);
    expect(tests.map((each) => reversed.get(each))).toEqual([...uids.values()]);
  };
  fc.assert(fc.property(fc.array(facts), areDistinct), SEEDED);
});

test("A rate limit's wait is read from its header, else from its message", () => {
  expect([
    requestedPause('2', 'in 9s'),
    requestedPause(null, 'retry in 1.5s'),
    requestedPause(null, 'slow down'),
  ]).toEqual([2000, 1500, undefined]);
});

test("The link to Sift's report follows from its hosted addresses", () => {
  expect(linkTo('7', 'https://api.siftstack.com')).toBe('https://app.siftstack.com/test-results/7');
  expect(linkTo('7', 'https://gov.api.siftstack.com')).toBe('https://gov.siftstack.com/test-results/7');
  expect(linkTo('7', 'http://127.0.0.1')).toContain('set SIFT_APP_URL');
});
