import { expect, test } from '@playwright/test';
import { failedRequests } from '../../src/read/failed-requests';
import { resolveDetail } from '../../src/read/resolve';

const step = (at, more) => ({
  type: 'step',
  kind: 'step',
  at,
  duration: 9,
  title: '',
  verdict: 'passed',
  entries: [],
  ...more,
});
const request = (at, url, more) => ({ source: 'api', at, duration: 1, method: 'GET', url, ...more });

test("a fixture's 404 and a cancelled request come after what went wrong in the body", () => {
  const detail = resolveDetail({
    setup: [step(0, { requests: [0] })],
    body: [step(10, { verdict: 'failed', requests: [1, 2, 3, 4] })],
    teardown: [step(30, { requests: [5] })],
    failures: [],
    sockets: [
      { at: 10, url: 'left', closedAt: 16, closeCode: 1001 },
      { at: 10, url: 'lost', closedAt: 16, closeCode: 1006 },
    ],
    requests: [
      request(1, 'fixture', { status: 404 }),
      request(11, 'broken', { status: 500 }),
      request(12, 'waiting', { method: 'POST', pending: true }),
      request(13, 'cancelled', { error: 'net::ERR_ABORTED' }),
      request(14, 'fine', { status: 200 }),
      request(31, 'tidy', { status: 409 }),
    ],
  });
  expect(
    failedRequests(detail)
      .map((each) => (each.socket ?? each).url)
      .join(),
  ).toBe('lost,broken,waiting,tidy,fixture,cancelled');
});

test('a failure has the response whose status it checked, and otherwise the last one', () => {
  const urlFor = (line) => {
    const sources = [{ file: 'a.ts', line: 1, firstLine: 1, lines: [line] }];
    const { failures } = resolveDetail({
      setup: [],
      body: [0, 1].map((index) => step(index * 10, { kind: 'call', requests: [index] })),
      teardown: [],
      failures: [{ kind: 'assertion', message: '', headline: '', expected: '201', actual: '500', sources, steps: [] }],
      requests: [request(0, 'post', { status: 500 }), request(10, 'get', { status: 200 })],
    });
    return failures[0].request.url;
  };
  expect(['expect(post.status()).toBe(201)', 'expect(cents).toBe(201)'].map(urlFor)).toEqual(['post', 'get']);
});
