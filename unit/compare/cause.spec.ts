// Small runs in memory, weighed as the reporter weighs them. Each test opens a page, clicks at 2 s and asserts at 2.1 s.
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { addComparisons } from '../../src/compare';
import { carryControls } from '../../src/compare/carried-controls';
import { attemptReader } from '../../src/compare/content';
import { digestOf } from '../../src/format/shape';
import { Masker } from '../../src/secrets/masker';
import { MemoryBlobs, putJson, readJson } from '../../src/store/blobs';
import { WordStore } from '../../src/store/word-store';

const [LOAD, CLICK] = [50, 2_010];
const HOST = 'http://shop.test';
const get = (path, at, more = {}) => ({
  source: 'page',
  method: 'GET',
  url: HOST + path,
  at,
  duration: 10,
  status: 200,
  ...more,
});
const thrown = (message, at) => ({
  type: 'log',
  level: 'error',
  source: 'browser',
  message: `Uncaught ${message}`,
  at,
});
const asking = (...requests) => ({ requests });
const times = (count, each) =>
  Array.from({ length: count }, (_, index) => (typeof each === 'function' ? each(index) : each));

function shapeOf(json, withValues, name?) {
  const type = json === null ? 'null' : Array.isArray(json) ? 'array' : typeof json;
  if (type === 'array') return { type, name, parts: json.map((item) => shapeOf(item, withValues)) };
  if (type === 'object')
    return { type, name, parts: Object.entries(json).map(([key, each]) => shapeOf(each, withValues, key)) };
  return { type, name, ...(withValues ? { value: String(json) } : { digest: digestOf(String(json)) }) };
}

async function attemptOf(blobs, hasFailed, { requests = [], logs = [], socket, opened, ended, failure = {} }) {
  const shape = (json) => json && putJson(blobs, shapeOf(json, hasFailed));
  const picture = { frame: 'same', width: 10, height: 10 };
  const shot = (wordsIndex, at, cause) => ({
    type: 'screenshot',
    cause,
    title: '',
    at,
    picture,
    url: `${HOST}/`,
    wordsIndex,
  });
  const step = (kind, title, at, more) => ({
    type: 'step',
    kind,
    title,
    at,
    duration: 50,
    verdict: 'passed',
    entries: [],
    ...more,
  });
  const last = shot(1, hasFailed ? 7_100 : 2_150, hasFailed ? 'failure' : 'assertion');
  const detail = {
    setup: [],
    body: [
      step('call', 'Navigate', 0, { action: { method: 'goto' } }),
      step('step', 'Look', 1_000, { entries: [shot(0, 1_050, 'step')] }),
      step('call', 'Click', 2_000, { action: { method: 'click' }, entries: logs }),
      step('assertion', 'Expect', 2_100, {
        entries: [last],
        ...(hasFailed && { verdict: 'failed', duration: 5_000, failures: [0] }),
      }),
    ],
    teardown: [],
    failures: hasFailed
      ? [
          {
            kind: 'assertion',
            message: 'Not there',
            locator: "locator('#done')",
            sources: [],
            steps: [],
            screenshot: last,
            ...failure,
          },
        ]
      : [],
    requests: await Promise.all(
      requests.map(async ({ json, ...request }) => ({ ...request, shape: await shape(json) })),
    ),
    sockets: socket && [
      {
        at: LOAD,
        url: 'ws://shop.test/live',
        ...socket,
        messages: socket.json?.map(() => ({ at: CLICK })),
        shape: await shape(socket.json),
      },
    ],
    words: opened && (await new WordStore({ blobs, masker: new Masker() }).add([opened, ended ?? opened])),
  };
  return {
    verdict: hasFailed ? 'failed' : 'passed',
    startedAt: 1,
    browser: 'chromium',
    detail: await putJson(blobs, detail),
  };
}

/** `pass` is the test's own in the baseline, and `earlier` are the baseline's other tests. */
async function weigh({ failed, alsoFailed = [], pass = undefined, passing = [], earlier = [] }) {
  const blobs = new MemoryBlobs();
  const testsOf = (all, hasFailed) =>
    Promise.all(
      all.map(async (each) => ({
        verdict: hasFailed ? 'failed' : 'passed',
        attempts: [await attemptOf(blobs, hasFailed, each)],
      })),
    );
  const reportOf = (tests) => ({ run: { tests, outcomes: {}, notes: [], metadata: [] }, blobs });
  const report = reportOf([...(await testsOf([failed, ...alsoFailed], true)), ...(await testsOf(passing, false))]);
  const baseline = reportOf(await testsOf([...(pass ? [pass] : []), ...earlier], false));
  const [[first], [own]] = [report.run.tests, pass ? baseline.run.tests : []];
  if (own) first.lastPass = { startedAt: 1, detail: own.attempts[0].detail };
  await carryControls(report.run, baseline, (each) => (each === first ? own : undefined), blobs);
  await addComparisons(report);
  expect(report.run.notes).toEqual([]);
  return {
    ...first.likelyCause,
    listed: first.comparison?.differences.map(({ summary }) => summary),
    tests: report.run.tests,
    report,
  };
}

const refused = (path, at, status = 500) => get(path, at, { status });
const settings = (permissions, more = {}) =>
  asking(get('/settings', LOAD, { json: { user: { permissions }, ...more } }));
const shop = (price, tip, more = []) => ({
  opened: ['Fern', `Price: ${price}`, 'Tip', tip],
  ended: ['Fern', `Price: ${price}`, 'Tip', tip, ...more],
});
const loading = (status, ...next) => asking(get('/me', LOAD, { status }), ...next.map((path) => get(path, 2 * LOAD)));
const explained = (kind) => ({ explanation: { kind, summary: 'The page has another button.' } });
const unanswered = { status: undefined, pending: true };

const CASES = {
  'a 500 after the last action, with nothing to compare': [
    { failed: asking(refused('/pay', CLICK)) },
    'GET /pay answered 500',
  ],
  'a 500 long before the last action, with nothing to compare': [
    { failed: asking(refused('/offers', LOAD)) },
    undefined,
  ],
  'the same, if passing tests get an answer': [
    { failed: asking(refused('/offers', LOAD)), passing: times(3, asking(get('/offers', LOAD))) },
    'GET /offers answered 500',
  ],
  'a 500 beside a random tip and a clock': [
    {
      failed: { ...asking(refused('/pay', CLICK)), opened: ['10:42:07', 'Water it weekly'] },
      pass: { ...asking(get('/pay', CLICK)), opened: ['09:15:51', 'Ferns like shade'] },
    },
    'GET /pay answered 500; it was 200',
  ],
  'a random tip alone': [
    { failed: shop('10.00', 'Water it weekly'), pass: shop('10.00', 'Ferns like shade') },
    undefined,
  ],
  'a call that fails now and then in passing tests too': [
    {
      failed: asking(refused('/sync', CLICK)),
      pass: asking(get('/sync', CLICK)),
      passing: [asking(refused('/sync', CLICK)), ...times(4, asking(get('/sync', CLICK)))],
    },
    undefined,
  ],
  "the same, known only from the baseline's other tests": [
    {
      failed: asking(refused('/sync', CLICK)),
      pass: asking(get('/sync', CLICK)),
      earlier: [asking(refused('/sync', CLICK)), ...times(4, asking(get('/sync', CLICK)))],
    },
    undefined,
  ],
  'the same, for a test that is not in the baseline': [
    { failed: asking(refused('/sync', CLICK)), earlier: [asking(refused('/sync', CLICK))] },
    undefined,
  ],
  'a 401 that a test of the login gets too, after which the page stops': [
    {
      failed: loading(401),
      pass: loading(200, '/cart', '/offers'),
      earlier: [loading(401), ...times(4, loading(200, '/cart'))],
    },
    'GET /me answered 401; it was 200',
  ],
  'a request that went well at the second try': [
    { failed: asking(refused('/pay', CLICK), get('/pay', CLICK + 200)) },
    undefined,
  ],
  "another site's failure": [{ failed: asking({ ...refused('/x', CLICK), url: 'http://maps.example/x' }) }, undefined],
  'a refusal that the test waits to see': [
    { failed: { ...asking(refused('/login', CLICK, 401)), failure: { expected: '"Invalid password"' } } },
    undefined,
  ],
  'an exception beside failing analytics': [
    {
      failed: { ...asking(refused('/collect', CLICK)), logs: [thrown('TypeError: pay is not a function', CLICK + 20)] },
    },
    'The page threw TypeError: pay is not a function',
  ],
  'an exception that follows a 500': [
    { failed: { ...asking(refused('/pay', CLICK)), logs: [thrown('SyntaxError: Unexpected token', CLICK + 20)] } },
    'GET /pay answered 500',
  ],
  'an exception that the pass had too': [
    { failed: { logs: [thrown('Error: No font 3', CLICK)] }, pass: { logs: [thrown('Error: No font 8', CLICK)] } },
    undefined,
  ],
  'a request without an answer': [
    { failed: asking(get('/price', CLICK, { ...unanswered, duration: 6_000 })) },
    'GET /price was still pending after 5.1s',
  ],
  'a request that passing tests leave open too': [
    {
      failed: asking(get('/next', CLICK, { ...unanswered, duration: 6_000 })),
      passing: [asking(get('/next', CLICK, unanswered))],
    },
    undefined,
  ],
  'GraphQL errors': [
    {
      failed: asking(
        get('/graphql', CLICK, { operation: 'Cart' }),
        get('/graphql', CLICK, { operation: 'Pay', graphqlError: 'No card' }),
      ),
    },
    'GET /graphql (Pay) answered with the error "No card"',
  ],
  'a socket that closes': [
    { failed: { socket: { closedAt: CLICK, closeCode: 1011, closeReason: 'restart' } } },
    'The WebSocket /live closed with code 1011, "restart"',
  ],
  'a message with another topic, among heartbeats': [
    {
      failed: {
        socket: {
          json: [
            { topic: 'hb', time: 2 },
            { topic: 'stock/v2', item: 'fern', left: 3 },
            { topic: 'hb', time: 3 },
          ],
        },
      },
      pass: {
        socket: {
          json: [
            { topic: 'stock', item: 'fern', left: 3 },
            { topic: 'hb', time: 1 },
          ],
        },
      },
    },
    'A message on the WebSocket /live: topic is "stock/v2", and had another value',
  ],
  'a changed field beside ids and times': [
    {
      failed: settings('read', { requestId: 'qwerty', servedAt: 1_800_000_000_001, session: '9f8e7d6c5b' }),
      pass: settings('*', { requestId: 'asdfgh', servedAt: 1_800_000_000_000, session: '0a1b2c3d4e' }),
    },
    'GET /settings: user.permissions is "read", and had another value',
  ],
  'the same value that one test of a guest gets, beside a field that differs between passes': [
    {
      failed: settings('read', { mood: 'sunny' }),
      pass: settings('*', { mood: 'grey' }),
      earlier: [settings('read', { mood: 'dry' }), ...times(3, (n) => settings('*', { mood: 'x'.repeat(n + 1) }))],
    },
    'GET /settings: user.permissions is "read", and had another value',
  ],
  "a changed field that today's passing tests get too": [
    { failed: settings('read'), pass: settings('*'), passing: times(2, settings('read')) },
    undefined,
  ],
  'a field with another name, and the exception that follows': [
    {
      failed: {
        ...asking(get('/cart', CLICK, { json: { amount: 4 } })),
        logs: [thrown('TypeError: Cannot read properties of undefined', CLICK + 20)],
      },
      pass: asking(get('/cart', CLICK, { json: { total: 4 } })),
    },
    'GET /cart: total is gone, and amount is new: 4',
  ],
  'the field that holds what the test found, and not one that only changed': [
    {
      failed: {
        ...asking(get('/home', LOAD, { json: { theme: 'winter' } }), get('/cart', LOAD + 50, { json: { sum: 12.5 } })),
        failure: { actual: '"€12.50"', expected: '"€10.00"' },
      },
      pass: asking(get('/home', LOAD, { json: { theme: 'autumn' } }), get('/cart', LOAD + 50, { json: { sum: 10 } })),
    },
    'GET /cart: sum is 12.5, and had another value',
  ],
  'a price, and an error box later': [
    { failed: shop('12.00', 'Water it weekly', ['Payment failed']), pass: shop('10.00', 'Ferns like shade') },
    '"Price: 12.00" was "Price: 10.00"',
  ],
  'an error box alone': [{ failed: shop('10.00', 'Water it', ['Payment failed']) }, 'The page shows "Payment failed"'],
  'a price that the headline has': [
    {
      failed: { ...shop('12.00', 'Water it'), failure: { actual: '"Price: 12.00"', expected: '"Price: 10.00"' } },
      pass: shop('10.00', 'Water it'),
    },
    undefined,
  ],
  'a status that the headline has': [
    { failed: { ...asking(refused('/pay', CLICK)), failure: { headline: 'GET /pay answered 500' } } },
    undefined,
  ],
  'a 500 beside a button that has another name': [
    { failed: { ...asking(refused('/pay', CLICK)), failure: explained('renamed') } },
    undefined,
  ],
  'a changed role beside a button that takes no clicks': [
    {
      failed: { ...settings('read'), failure: explained('blocked') },
      pass: settings('*'),
      earlier: times(2, settings('*')),
    },
    'GET /settings: user.permissions is "read", and had another value',
  ],
  'a list that is empty': [
    { failed: asking(get('/mail', LOAD, { json: [] })), pass: asking(get('/mail', LOAD, { json: [1, 2] })) },
    'GET /mail: the content has 0 items, and had 2',
  ],
  'a number that nothing ties to the failure': [
    {
      failed: settings('*', { bytes: 265 }),
      pass: settings('*', { bytes: 267 }),
      earlier: times(3, settings('*', { bytes: 267 })),
    },
    undefined,
  ],
  'a 500 beside a button that is absent': [
    { failed: { ...asking(refused('/pay', CLICK)), failure: explained('absent') } },
    'GET /pay answered 500',
  ],
};

for (const [name, [run, expected]] of Object.entries(CASES))
  test(`the likely cause for ${name}`, async () => expect((await weigh(run)).summary).toBe(expected));

test('the reason counts the tests, and the key is shared only by the same status', async () => {
  const paying = (id, status) => asking(refused(`/orders/${id}/pay`, CLICK, status));
  const run = {
    failed: paying(1, 500),
    alsoFailed: [paying(2, 500), paying(3, 500)],
    passing: times(4, paying(4, 200)),
  };
  const { reason, key, tests } = await weigh(run);
  expect(reason).toBe(
    'It came right after the last action. All 3 tests that fail have it, and none of 4 passing tests.',
  );
  expect(tests[2].likelyCause.key).toBe(key);
  expect((await weigh({ failed: paying(5, 500), pass: paying(6, 200) })).key).toBe(key);
  expect((await weigh({ failed: paying(1, 503) })).key).not.toBe(key);
});

test("a merge weighs again, so another shard's passing test takes a cause away", async () => {
  const { summary, report } = await weigh({ failed: asking(refused('/sync', CLICK)) });
  expect(summary).toBe('GET /sync answered 500');
  report.run.tests.push({
    verdict: 'passed',
    attempts: [await attemptOf(report.blobs, false, asking(refused('/sync', CLICK)))],
  });
  await addComparisons(report);
  expect(report.run.tests[0].likelyCause).toBeUndefined();
});

test('the controls stay with a pass through nights in which only its test runs', async () => {
  const [failed, pass] = [asking(refused('/sync', CLICK)), asking(get('/sync', CLICK))];
  let { report } = await weigh({ failed, pass, earlier: [failed, pass] });
  for (let night = 0; night < 3; night++) {
    const [before] = report.run.tests;
    const today = { ...before, comparison: undefined, lastPass: { ...before.lastPass, controls: undefined } };
    const next = { ...report, run: { ...report.run, tests: [today] } };
    await carryControls(next.run, report, () => before, report.blobs);
    await addComparisons(next);
    expect([today.comparison.differences.length, today.likelyCause]).toEqual([1, undefined]);
    report = next;
  }
});

test('the list has the price in words, and no id, time, or tip that differs between passes', async () => {
  const page = (price, n) => ({
    opened: [`Order ${1040 + n}`, `Placed at 10:4${n}`, `Price: ${price}`, 'Tip', `Tip ${'abcde'[n]}`],
  });
  const { listed } = await weigh({
    failed: page('12.00', 0),
    pass: page('10.00', 1),
    earlier: [page('10.00', 2), page('10.00', 3)],
  });
  expect(listed).toEqual(['"Price: 12.00" was "Price: 10.00"']);
});

test('whichever other calls fail in passing tests too, the one that only the failure has is named', async () => {
  const paths = fc.uniqueArray(fc.stringMatching(/^[g-z]{4}$/), { minLength: 2, maxLength: 8 });
  const property = fc.asyncProperty(paths, fc.integer({ min: 1, max: 5 }), async ([cause, ...noise], count) => {
    const failing = noise
      .map((path, index) => refused(`/${path}`, index % 2 ? CLICK : LOAD))
      .sort((a, b) => a.at - b.at);
    const passing = times(count, asking(...failing, get(`/do${cause}`, CLICK + 5)));
    const { summary } = await weigh({ failed: asking(...failing, refused(`/do${cause}`, CLICK + 5)), passing });
    expect(summary).toBe(`GET /do${cause} answered 500`);
  });
  await fc.assert(property, { seed: 7, numRuns: 25 });
});

test('stored words come back as they were, and an attempt holds no line of another', async () => {
  const line = fc.integer({ min: 0, max: 30 }).map((n) => `Line ${n} ${'of the menu '.repeat(6)}`);
  const attempts = fc.array(
    fc.array(fc.array(line, { minLength: 1, size: 'medium' }), { minLength: 1, maxLength: 3 }),
    { maxLength: 6 },
  );
  const property = fc.asyncProperty(attempts, async (all) => {
    const blobs = new MemoryBlobs();
    const store = new WordStore({ blobs, masker: new Masker() });
    for (const pages of all) {
      const words = await store.add(pages);
      const detail = await putJson(blobs, { setup: [], body: [], teardown: [], failures: [], words });
      expect((await attemptReader(blobs)({ detail })).content.pages).toEqual(pages);
      const stored = await Promise.all(words.wordLists.map((id) => readJson(blobs, id)));
      expect(stored.flat().sort()).toEqual([...new Set(pages.flat())].sort());
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 25 });
});

test('a menu that 50 attempts show is stored twice, and anew once it holds a secret', async () => {
  const [blobs, masker] = [new MemoryBlobs(), new Masker()];
  const store = new WordStore({ blobs, masker });
  const menu = times(40, (n) => `Menu entry number-${n}-of-forty`);
  for (let n = 0; n < 50; n++) await store.add([[...menu, `Order ${n} `.repeat(30)]]);
  const lists = await Promise.all([...blobs.ids()].map((id) => readJson(blobs, id)));
  expect(lists.filter((list) => list.includes(menu[7]))).toHaveLength(2);
  masker.add('number-7-of-forty');
  const { wordLists } = await store.add([menu]);
  expect((await Promise.all(wordLists.map((id) => readJson(blobs, id)))).flat()).toContain('Menu entry [masked]');
});
