import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { Comparison } from '../../src/compare/attempts';
import { carriedDetail } from '../../src/compare/carried';
import { changedRegions } from '../../src/compare/regions';
import { resolveDetail } from '../../src/read/resolve';

const SEEDED = { seed: 7, numRuns: 150 };
const location = (title) => ({
  file: 'a.spec.ts',
  line: [...title].reduce((sum, each) => sum + each.charCodeAt(0), 0),
});
const step = (title, at, duration = 50, more = {}) => ({
  ...{ type: 'step', kind: 'step', title, at, duration, verdict: 'passed', location: location(title), entries: [] },
  ...more,
});
const call = (title, at, duration) => step(title, at, duration, { kind: 'call' });
const request = (url, at, status = 200, more = {}) => ({
  ...{ source: 'page', method: 'GET', url: `http://localhost:3000${url}`, at, duration: 10, status },
  ...more,
});
const error = (message, at) => ({ type: 'log', level: 'error', source: 'browser', message, at });
const shot = (frame, at) => ({
  type: 'screenshot',
  cause: 'step',
  title: '',
  at,
  picture: { frame, width: 1000, height: 800 },
});

/** Both end with an assertion at 5 s. In the failed attempt it waits for 5 s more. */
function attempt(hasFailed, { body = [], requests = [], after = [] }) {
  const ending = { kind: 'assertion', ...(hasFailed && { verdict: 'failed', failures: [0] }) };
  return {
    setup: [],
    body: [...body, step('Expect', 5_000, hasFailed ? 5_000 : 20, ending), ...after],
    teardown: [],
    failures: hasFailed ? [{ kind: 'assertion', message: 'No', sources: [], steps: [] }] : [],
    requests: requests ?? undefined,
  };
}

const compareAttempts = (now, before, findRegions) => new Comparison(now, before).list(findRegions, new Set());

/** The pass goes through `carriedDetail` too, which must change nothing. */
async function compare(failed, passed, regions = {}) {
  const [now, before] = [attempt(true, failed), attempt(false, passed)].map(resolveDetail);
  const findRegions = async ({ frame }) => regions[frame] ?? [];
  const result = await compareAttempts(now, before, findRegions);
  expect(await compareAttempts(now, resolveDetail(carriedDetail(before)), findRegions)).toEqual(result);
  return { ...result, summaries: result.differences.map(({ summary }) => summary) };
}

const titled = (...titles) => ({ body: titles.map((title, index) => step(title, 100 * index)) });
const asking = (...requests) => ({ requests });
const CASES = {
  'an inserted step': [titled('A', 'New', 'B'), titled('A', 'B'), []],
  'a missing step': [titled('A', 'C'), titled('A', 'B', 'C'), ['The step "B" is missing']],
  'counters in titles': [titled('Order 2', 'Order 3'), titled('Order 1', 'Order 2'), []],
  'a step that the pass took after the place of the failure': [{}, { after: [step('Later', 5_100)] }, []],
  'a renamed step around the same actions': [
    { body: [step('Log in', 0, 50, { entries: [call('Click', 5)] })] },
    { body: [step('Sign in', 0, 50, { entries: [call('Click', 5)] })] },
    [],
  ],
  'a far slower action, named once': [
    {
      body: [step('Pay', 0, 3_100, { entries: [call('Click', 0, 3_000)] })],
      ...asking(request('/pay', 5, 200, { duration: 2_900 })),
    },
    { body: [step('Pay', 0, 200, { entries: [call('Click', 0, 100)] })], ...asking(request('/pay', 5)) },
    ['The action "Click" took 3.0s; it was 100ms (GET /pay took 2.9s)'],
  ],
  'a machine that is slow in everything': [
    { body: [0, 1, 2, 3, 4].map((n) => call('Click', 900 * n, n === 4 ? 1_400 : 150)) },
    { body: [0, 1, 2, 3, 4].map((n) => call('Click', 900 * n, n === 4 ? 280 : 30)) },
    [],
  ],
  'an answer from the cache': [asking(request('/a', 0, 304)), asking(request('/a', 0)), []],
  'more polling': [
    asking(...[0, 900, 1_800, 6_000].map((at) => request('/poll', at))),
    asking(request('/poll', 0)),
    [],
  ],
  'a heartbeat that the pass was too short for': [asking(request('/beat', 8_000)), {}, []],
  'a late request that is refused': [asking(request('/beat', 8_000, 401)), {}, ['GET /beat is new, and answered 401']],
  'a random id without digits': [asking(request('/orders/kqzhwt', 0)), asking(request('/orders/k2zh9t', 0)), []],
  'another page': [
    asking(request('/login', 0)),
    asking(request('/orders', 0)),
    ['GET /login is new, and answered 200', 'GET /orders is missing; it answered 200'],
  ],
  'one of several requests to one address': [
    asking(request('/api?a', 0), request('/api?b', 1, 500), request('/api?c', 2)),
    asking(request('/api?c', 0), request('/api?a', 1), request('/api?b', 2)),
    ['GET /api answered 500; it was 200'],
  ],
  'two ids whose answers swapped': [
    asking(request('/users/1', 0, 403), request('/users/2', 50)),
    asking(request('/users/1', 0), request('/users/2', 50, 403)),
    ['GET /users/1 answered 403; it was 200', 'GET /users/2 answered 200; it was 403'],
  ],
  'a counter that gives an id of the pass to another thing': [
    asking(request('/orders/2', 0), request('/orders/3', 50, 404)),
    asking(request('/orders/1', 0), request('/orders/2', 50, 404)),
    [],
  ],
  'a double submit': [
    asking(...[0, 9].map((at) => request('/pay', at, 200, { method: 'POST' }))),
    asking(request('/pay', 0, 200, { method: 'POST' })),
    ['POST /pay was sent twice; it was sent once'],
  ],
  'what happens after the failure': [{ after: [error('Late', 10_500)], ...asking(request('/a', 10_500, 500)) }, {}, []],
  'an error that the pass had too': [{ body: [error('No font 17', 0)] }, { body: [error('No font 4', 0)] }, []],
  'a refused request of a named session, which 0.2 stored as a line too': [
    { body: [error('[admin] GET http://localhost:3000/a answered 500', 10)], ...asking(request('/a', 0, 500)) },
    asking(request('/a', 0)),
    ['GET /a answered 500; it was 200'],
  ],
  'a failed request, if the pass recorded none': [
    asking(
      ...['net::ERR_ABORTED', 'net::ERR_CONNECTION_ABORTED'].map((error, at) =>
        request(`/${'ab'[at]}`, at, 0, { status: undefined, error, inBrowserLog: true }),
      ),
      request('/late', 9, 500, { duration: 20_000, inBrowserLog: true }),
    ),
    { requests: null },
    ["A new error in the browser's log: GET http://localhost:3000/b failed: net::ERR_CONNECTION_ABORTED"],
  ],
  "a page's own error that starts as a line about a request does": [
    { body: [error('SAVE draft failed: cancelled', 0)] },
    {},
    ["A new error in the browser's log: SAVE draft failed: cancelled"],
  ],
  'time order across kinds': [
    { body: [error('First', 10), error('Third', 900)], ...asking(request('/a', 500, 404)) },
    asking(request('/a', 500)),
    [expect.stringMatching(/First$/), 'GET /a answered 404; it was 200', expect.stringMatching(/Third$/)],
  ],
};

for (const [name, [failed, passed, expected]] of Object.entries(CASES)) {
  test(`differences for ${name}`, async () => expect((await compare(failed, passed)).summaries).toEqual(expected));
}

test('requests that only one attempt recorded are not compared, and a note says so', async () => {
  const { summaries, notes } = await compare(asking(request('/a', 0)), { requests: null });
  expect([summaries, notes]).toEqual([[], ['Requests are not compared, because the pass did not record them.']]);
});

test('a note says so too if neither recorded requests, as in a suite without the fixtures', async () => {
  const [acting, idle] = [{ body: [call('Click', 0)], requests: null }, { requests: null }];
  expect((await compare(acting, acting)).notes).toEqual([expect.stringContaining("That needs Dossier's fixtures")]);
  expect((await compare(idle, idle)).notes).toBeUndefined();
});

test('a clock in every picture does not hide a later difference, and a lasting change is listed once', async () => {
  const [clock, banner] = [
    { x: 900, y: 0, width: 80, height: 16 },
    { x: 0, y: 600, width: 1000, height: 200 },
  ];
  const film = (name) => ({
    body: ['A', 'B', 'C'].map((title, n) =>
      step(title, 100 * n, 50, { entries: [call('Click', 100 * n), shot(name + title, 100 * n + 50)] }),
    ),
  });
  const regions = { redA: [clock], redB: [clock, banner], redC: [clock, banner] };
  const { differences, pictures } = await compare(film('red'), film('green'), regions);
  expect(differences).toMatchObject([{ step: 'B', summary: 'A region of the picture differs, at the bottom' }]);
  expect(pictures[differences[0].pair].passed.picture.frame).toBe('greenB');
});

test('a long list of differences is cut, and says how many more there are', async () => {
  const names = Array.from({ length: 25 }, (_, n) => `/${String.fromCharCode(97 + n)}`);
  const { differences, moreDifferences } = await compare(asking(...names.map((name, n) => request(name, n))), {});
  expect([differences.length, moreDifferences]).toEqual([20, 5]);
});

test('whatever the ids, ports and order of requests, only a changed status is a difference', async () => {
  const id = fc.oneof(fc.uuid(), fc.nat().map(String));
  const sent = fc.record({
    name: fc.constantFrom('cart', 'user', 'stock'),
    ids: fc.tuple(id, id),
    at: fc.tuple(fc.nat(900), fc.nat(900)),
  });
  const holds = async (all, port, isBroken) => {
    const side = (n) =>
      all
        .map(({ name, ids, at }, index) => ({
          ...request('', at[n], isBroken && n === 0 && index === 0 ? 503 : 200),
          url: `http://localhost:${port + n}/${name}/${ids[n]}?token=${ids[n]}`,
        }))
        .sort((a, b) => a.at - b.at);
    const { summaries } = await compare(asking(...side(0)), asking(...side(1)));
    expect(summaries).toEqual(isBroken ? [`GET /${all[0].name}/${all[0].ids[0]} answered 503; it was 200`] : []);
  };
  await fc.assert(fc.asyncProperty(fc.array(sent, { minLength: 1 }), fc.nat(60_000), fc.boolean(), holds), SEEDED);
});

test('every changed box lies in a region, and faint noise is in none', () => {
  const [width, height] = [203, 150];
  const box = fc.record({ x: fc.nat(width - 9), y: fc.nat(height - 9), size: fc.integer({ min: 3, max: 9 }) });
  const holds = (boxes) => {
    const plain = { width, height, pixels: new Int32Array(width * height).fill(-1) };
    const pixels = plain.pixels.map((pixel, at) => pixel - 0x010101 * ((at * 7) % 12));
    for (const { x, y, size } of boxes) {
      for (let row = y; row < y + size; row++) pixels.fill(0xff000000, row * width + x, row * width + x + size);
    }
    const regions = changedRegions(plain, { width, height, pixels });
    const touches = (region, { x, y, size }) =>
      region.x < x + size && x < region.x + region.width && region.y < y + size && y < region.y + region.height;
    expect(boxes.every((each) => regions.some((region) => touches(region, each)))).toBe(true);
    expect(regions.every((region) => boxes.some((each) => touches(region, each)))).toBe(true);
  };
  fc.assert(fc.property(fc.array(box, { maxLength: 20 }), holds), SEEDED);
});

test('a text cursor is not a region, and a wider mark is', () => {
  const page = (markWidth) => {
    const pixels = new Int32Array(100 * 50).fill(-1);
    for (let row = 10; row < 28; row++) pixels.fill(0xff000000, row * 100 + 39, row * 100 + 39 + markWidth);
    return { width: 100, height: 50, pixels };
  };
  expect([1, 2, 4].map((width) => changedRegions(page(0), page(width)).length)).toEqual([0, 0, 1]);
});
