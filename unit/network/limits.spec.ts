import { expect, test } from '@playwright/test';
import { holdBody } from '../../fixtures/network/bodies';
import { RequestLog } from '../../fixtures/network/request-log';
import { LIMITS } from '../../src/format/limits';
import { Masker } from '../../src/secrets/masker';

function newLog(network = 'failures') {
  const seen = { requests: new Map(), notes: [], hasFailed: false };
  const steps = {
    place: () => ({ after: 0, at: Date.now() }),
    send: (_, record) => seen.requests.set(record.id, { ...seen.requests.get(record.id), ...record }),
    note: (_, message) => seen.notes.push(message),
  };
  const channel = { hasReader: true, flush() {} };
  const log = new RequestLog({
    steps,
    channel,
    masker: new Masker(),
    settings: () => ({ network }),
    hasFailed: () => seen.hasFailed,
  });
  const ask = (status, text = 'Answer') => {
    const request = log.begin(undefined, { source: 'api', method: 'GET', url: '/' });
    request.end({ status });
    request.offer(() => ({ responseBody: { text } }));
  };
  return { log, ask, seen };
}

test('past the limit on rows, the requests that failed and the last ones are kept, with one note', () => {
  const { log, ask, seen } = newLog();
  const [count, refused] = [LIMITS.requests * 2, LIMITS.requests + 5];
  for (let id = 0; id < count; id++) ask(id === refused ? 500 : 200);
  log.bodyEnded();
  expect(seen.requests.size).toBe(LIMITS.requests + 1 + LIMITS.recentRequests);
  expect(seen.requests.get(refused)).toMatchObject({ status: 500, responseBody: { text: 'Answer' } });
  expect(seen.requests.get(count - 1)).toMatchObject({ url: '/', status: 200 });
  expect(seen.notes).toEqual([expect.stringContaining('more than 5,000 requests')]);
});

test('a failure has the latest bodies, even if earlier ones have used all the room', () => {
  const { log, ask, seen } = newLog('all');
  const count = (3 * LIMITS.bodies) / LIMITS.body;
  for (let id = 0; id < count; id++) ask(200, 'x'.repeat(LIMITS.body));
  expect(seen.requests.get(count - 1).responseBody.omitted).toBe('limit');
  seen.hasFailed = true;
  log.bodyEnded();
  expect(seen.requests.get(count - 1).responseBody.text).toHaveLength(LIMITS.body);
  expect(seen.requests.get(count / 2).responseBody.omitted).toBe('limit');
});

test('a body is cut between values and between characters, so that no half of a secret is left', () => {
  const cut = (start, end) => {
    const filler = 'é'.repeat(Math.floor((LIMITS.body - start.length - end.length + 6) / 2));
    return holdBody(Buffer.from(start + filler + end), 'text/plain')().text.slice(-12);
  };
  expect(cut('{"a":"', '","token":"0123456789abcdef"}')).toMatch(/é",…$/);
  expect(cut('a=', '&token=0123456789abcdef')).toMatch(/é&…$/);
  expect(cut('<a>', '</a><token>0123456789abcdef')).toMatch(/<token>…$/);
  expect(cut('x', '')).toMatch(/^é+…$/);
});

test('bytes decide whether a body of no known type is text', () => {
  const describe = (bytes, type) => holdBody(Buffer.from(bytes), type)();
  expect(describe('Grüße', 'application/octet-stream').text).toBe('Grüße');
  expect(describe([0x47, 0xfc], 'text/plain; charset=iso-8859-1').text).toBe('Gü');
  expect(describe([0xff, 0xd8, 0xff], undefined)).toEqual({ size: 3, omitted: 'binary' });
  expect(describe('%PDF-1.7', 'application/pdf').omitted).toBe('binary');
});
