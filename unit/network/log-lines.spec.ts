import { expect, test } from '@playwright/test';
import { resolveDetail } from '../../src/read/resolve';
import { entriesOfType } from '../../src/read/visit';

const URL = 'http://shop.test/a';
const request = (result) => ({ source: 'page', method: 'GET', url: URL, at: 10, duration: 5, ...result });
const linesOf = (requests, body = []) =>
  entriesOfType(resolveDetail({ setup: [], body, teardown: [], failures: [], requests }), 'log');

const CASES = [
  [{ status: 404, statusText: 'Not Found' }, 'answered 404 Not Found', 'warn', 'failed'],
  [{ status: 503, error: 'net::ERR_ABORTED' }, 'answered 503', 'error', 'failed'],
  [{ error: 'net::ERR_CONNECTION_ABORTED' }, 'failed: net::ERR_CONNECTION_ABORTED', 'error', 'failed'],
  [{ error: 'Load request cancelled' }, 'failed: Load request cancelled', 'error', 'cancelled'],
];

test('a failed request gives the line that 0.2 stored beside it, and a report of 0.2 has it once', () => {
  for (const [result, words, level, aboutRequest] of CASES) {
    const stored = { type: 'log', at: 15, source: 'browser', level, message: `GET ${URL} ${words}` };
    const expected = [{ ...stored, aboutRequest, repeatsRequest: true }];
    expect(linesOf([request({ ...result, inBrowserLog: true })])).toEqual(expected);
    expect(linesOf([request(result)], [stored])).toEqual(expected);
    expect(linesOf(undefined, [stored])).toEqual([{ ...stored, aboutRequest }]);
  }
});

test('a request has no line if the browser log was off', () => {
  expect(linesOf([request({ status: 500 })])).toEqual([]);
});

test('a line that names a session is shown beside its request', () => {
  const [line] = linesOf([request({ status: 500, inBrowserLog: true, session: 'admin' })]);
  expect([line.message, line.repeatsRequest]).toEqual([`[admin] GET ${URL} answered 500`, undefined]);
});
