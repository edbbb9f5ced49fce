// A small server for suites that make requests. Each worker has its own, and writes what it was asked to `asked.txt`.
export const SHOP = {
  'fixtures.ts': `import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { test as base } from 'playwright-dossier';
export * from 'playwright-dossier';

async function answer(request, response) {
  const chunks = [];
  for await (const chunk of request) chunks.push(chunk);
  appendFileSync('asked.txt', request.method + ' ' + request.url + '\\n');
  const { pathname, searchParams: query } = new URL(request.url, 'http://shop');
  const send = (type, body, headers) => response.writeHead(Number(query.get('status') ?? 200), { 'content-type': type, ...headers }).end(body);
  const json = (value, headers) => send('application/json', JSON.stringify(value), headers);
  if (pathname === '/echo') return setTimeout(() => send(request.headers['content-type'] ?? 'text/plain', Buffer.concat(chunks)), Number(query.get('wait')));
  if (pathname === '/orders') return json({ id: 17, reason: query.get('reason') ?? undefined }, query.has('private') && { 'cache-control': 'no-store' });
  if (pathname === '/session') return json({ access_token: 'tok' + '-9f8e7d6c5b4a' }, { 'set-cookie': 'sid=c00' + 'kie1a2b3c4d5e6f; Path=/' });
  if (pathname === '/moved') return response.writeHead(302, { location: '/orders' }).end();
  if (pathname === '/zipped') return send('application/json', gzipSync('{"zipped":true}'), { 'content-encoding': 'gzip' });
  if (pathname === '/large') return json(Array.from({ length: 20_000 }, (_, id) => ({ id })));
  if (pathname === '/logo') return send('image/png', Buffer.from([137, 80, 78, 71, 0, 0]));
  if (pathname === '/broken') return request.socket.destroy();
  if (pathname === '/stream') return response.writeHead(Number(query.get('status') ?? 200), { 'content-type': 'text/event-stream' }).write('data: 1\\n\\n');
  send('text/html', '<link rel="icon" href="data:,"><h1>Shop</h1><img src="/logo">');
}

export const test = base.extend({
  shop: [async ({}, use) => {
    const server = createServer(answer).listen(0, '127.0.0.1');
    await once(server, 'listening');
    await use('http://127.0.0.1:' + server.address().port);
    server.close().closeAllConnections();
  }, { scope: 'worker' }],
  baseURL: ({ shop }, use) => use(shop),
});`,
};

/** `GET /orders 200` for each request. */
export function rows(requests = []) {
  return requests.map(({ method, url, status, error, pending }) =>
    [method, url.replace(/^http:\/\/[^/]+/, ''), status, error, pending && 'pending'].filter(Boolean).join(' '),
  );
}

export const header = (fields, wanted) => fields.find(({ name }) => name.toLowerCase() === wanted)?.value;
