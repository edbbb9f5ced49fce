import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import type { Run } from '../../src/format/run';
import { carryResults } from '../../src/triage/baseline';
import { failsAlike, signatureOf } from '../../src/triage/signature';
import { aRun, aTest, failure, triaged } from './runs';

const at = (line: number, file = 'helpers.ts') => ({ location: { file, line } });
const toBe = (actual, expected, line = 1) =>
  failure(
    `expect(received).toBe(expected) // Object.is equality\n\nExpected: ${expected}\nReceived: ${actual}`,
    at(line),
  );
const click = (name: string, line = 1) =>
  failure(
    `locator.click: Timeout 500ms exceeded.\nCall log:\n  - waiting for getByRole('button', { name: '${name}' })\n`,
    at(line),
  );
const visible = (name: string, line = 1) =>
  failure(
    `expect(locator).toBeVisible() failed\n\nLocator: getByRole('button', { name: '${name}' })\nExpected: visible\nTimeout: 500ms\nError: element(s) not found\n`,
    at(line),
  );
const dropped = (url: string, line = 1) =>
  failure(`apiRequestContext.get: socket hang up\nCall log:\n  - → GET ${url}\n`, at(line));
const because = (key: string) => ({ likelyCause: { kind: 'request', key, summary: key } });
const groups = async (tests) => (await triaged(aRun(tests))).causes.map(({ testIds }) => testIds.join('')).sort();

/** Each gives the failure of one test, and what else is known of it, from a number that differs from test to test. */
const PROBLEMS = [
  (n) => [toBe(500, 200, n % 3)],
  (n) => [toBe(401, 200, n % 3)],
  (n) => [(n % 2 ? click : visible)('Pay', n % 3)],
  (n) => [(n % 2 ? click : visible)('Log out', n % 3)],
  (n) => [click('Item 1', n % 3)],
  (n) => [click('Item 2', n % 3)],
  (n) => [dropped(`http://127.0.0.1:4001/${['a', 'b/c', 'd?e'][n % 3]}`, n)],
  (n) => [dropped('http://127.0.0.1:4002/a', n)],
  (n) => [failure(`Order ${n} was not shipped`, at(7))],
  (n) => [toBe(`"${n + 10}"`, n + 10, 1)],
  (n) => [visible(['Stock', 'Price'][n % 2]), because('GET /stock answered 503')],
  (n) => [visible(['Stock', 'Price'][n % 2]), because('GET /stock answered 403')],
  () => [toBe(false, true, 1)],
  () => [toBe(false, true, 2)],
];

test('the causes of a seeded suite are its planted problems', async () => {
  const suites = fc.array(fc.tuple(fc.nat(PROBLEMS.length - 1), fc.nat(80)), { minLength: 1, maxLength: 40 });
  const property = fc.asyncProperty(suites, async (planted) => {
    const tests = planted.map(([problem, n], index) => {
      const [only, more] = PROBLEMS[problem](n);
      return aTest(`<${index}>`, [only], { line: index, ...more });
    });
    const wanted = PROBLEMS.map((_, problem) =>
      tests.flatMap(({ id }, index) => (planted[index][0] === problem ? id : [])).join(''),
    );
    expect(await groups(tests)).toEqual(wanted.filter(Boolean).sort());
  });
  await fc.assert(property, { seed: 24, numRuns: 100 });
});

test('a test without a likely cause joins the tests that share its failure, unless the evidence differs', async () => {
  const tests = () => [aTest('a', [click('Pay')]), aTest('b', [click('Pay')], because('503'))];
  expect(await groups(tests())).toEqual(['ab']);
  const refused = aTest('b', [click('Pay')], because('GET /stock answered 503'));
  expect(await groups([tests()[0], refused])).toEqual(['a', 'b']);
  expect(await groups([...tests(), aTest('c', [click('Pay')], because('401'))])).toEqual(['a', 'b', 'c']);
});

test('one element that is in the way of several is one cause', async () => {
  const explanation = { kind: 'blocked', culprit: '<div id="consent">', summary: 'The banner covers it.' };
  const run = await triaged(aRun(['Pay', 'Help'].map((name) => aTest(name, [{ ...click(name), explanation }]))));
  expect(run.causes).toMatchObject([{ summary: 'The banner covers it.', testIds: ['Pay', 'Help'] }]);
});

test('rows of a table are one cause, but two answers to one question are two', async () => {
  const rows = (...pairs) =>
    pairs.map(([actual, expected]) => aTest(actual[0], [toBe(`"${actual}"`, `"${expected}"`)]));
  expect(await groups(rows(['ann', 'Ann'], ['bob', 'Bob']))).toEqual(['ab']);
  expect(await groups(rows(['declined', 'paid'], ['server error', 'paid']))).toEqual(['d', 's']);
});

const signature = async (one) => (await triaged(aRun([aTest('a', [one])]))).tests[0].signature;

test('a signature ignores ids, times, ports, lines and retries, but not a status, a type or an element', async () => {
  const texts = (a: string, b: string) => [failure(a), failure(b)];
  const alike = [
    texts(
      'No order 17 for u-8f3a2b1c at 2026-01-02T03:04:05.678Z',
      'No order 2301 for u-77aa01bc at 2026-11-12T13:14:15.000Z',
    ),
    texts('No 3f2504e0-4f89-41d3-9a0c-0305e82c3301', 'No aaaaaaaa-bbcd-41d3-beef-0305e82c3301'),
    texts('Gave up after 1 attempt and 503ms', 'Gave up after 12 attempts and 1.2s'),
    texts('Late on Fri Dec 25 2026 9:15 AM', 'Late on Sat Jan 02 2027 11:15 PM'),
    texts('Bad at app.js:404:7', 'Bad at app.js:12:500'),
    texts('GET /orders/404 is empty', 'GET /orders/7 is empty'),
    [dropped('http://localhost:4001/a', 1), dropped('http://localhost:39211/a', 9)],
    [toBe(1200.5, '< 100'), toBe(130, '< 100')],
    [click('Order 10234'), click('Order 10877')],
  ];
  const different = [
    [toBe(500, 200), toBe(401, 200)],
    [toBe('"12"', 15), toBe(12, 15)],
    [toBe(12, 15), toBe(0, 15)],
    [click('Item 1'), click('Item 2')],
    texts('Login answered 500.', 'Login answered 401.'),
  ];
  for (const [a, b] of alike) expect(await signature(a), b.headline).toBe(await signature(b));
  for (const [a, b] of different) expect(failsAlike(await signature(a), await signature(b)), b.headline).toBe(false);
});

test('a likely cause that is named on one night only is a change only if its request did not fail on the other', () => {
  const night = (statuses: number[], named?: number) =>
    signatureOf({
      test: named ? because(`GET /stock answered ${named}`) : {},
      failures: [{ text: 'Not found' }],
      failedRequests: statuses.map((status) => ({ status })),
    });
  expect(failsAlike(night([404, 503]), night([503], 503))).toBe(true);
  expect(failsAlike(night([404]), night([]))).toBe(true);
  expect(failsAlike(night([404]), night([404, 503], 503))).toBe(false);
  expect(failsAlike(night([503], 503), night([]))).toBe(false);
  expect(failsAlike(night([503], 503), night([401], 401))).toBe(false);
});

test('from baseline to baseline a failure keeps its age, also over a night on which its test did not run', async () => {
  const nights = [[], [toBe(1, 2)], 'not-run', [toBe(1, 2)], [toBe(500, 200)], [], [toBe(1, 2)]];
  const marks = [];
  let earlier: Run | undefined;
  for (const [index, night] of nights.entries()) {
    const one = night === 'not-run' ? aTest('a', [], { verdict: night }) : aTest('a', night);
    const run = aRun([one], { id: index, metadata: [{ name: 'Commit', value: `c${index}` }] });
    if (earlier) carryResults(run, earlier, () => earlier.tests[0]);
    earlier = await triaged(run);
    const { commitBefore, commit, runs } = one.failingSince ?? {};
    if (one.triage) marks.push(`${one.triage} ${runs} ${commitBefore}..${commit}`);
  }
  expect(marks).toEqual(['new 1 c0..c1', 'same 2 c0..c1', 'changed 3 c0..c1', 'new 1 c5..c6']);
});
