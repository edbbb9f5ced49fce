// A small server for suites that make requests. Each worker has its own, and writes what it was asked to `asked.txt`.
export const SHOP = {
  'fixtures.ts': `import { createHash } from 'node:crypto';
import { once } from 'node:events';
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
  if (pathname.startsWith('/given')) return send('application/json', request.headers['x-answer']);
  if (pathname === '/never') return;
  if (pathname === '/session') return json({ access_token: 'tok' + '-9f8e7d6c5b4a' }, { 'set-cookie': 'sid=c00' + 'kie1a2b3c4d5e6f; Path=/' });
  if (pathname === '/moved') return response.writeHead(302, { location: '/orders' }).end();
  if (pathname === '/zipped') return send('application/json', gzipSync('{"zipped":true}'), { 'content-encoding': 'gzip' });
  if (pathname === '/large') return json(Array.from({ length: 20_000 }, (_, id) => ({ id })));
  if (pathname === '/logo') return send('image/png', Buffer.from([137, 80, 78, 71, 0, 0]));
  if (pathname === '/broken') return request.socket.destroy();
  if (pathname === '/stream') return response.writeHead(Number(query.get('status') ?? 200), { 'content-type': 'text/event-stream' }).write('data: 1\\n\\n');
  send('text/html', '<link rel="icon" href="data:,"><h1>Shop</h1><img src="/logo">');
}

// A WebSocket that sends each short text back. "close 1011 why" closes it, and "drop" breaks it off.
function upgrade(request, socket) {
  socket.on('error', () => {}).unref();
  if (request.url === '/refused') return socket.end('HTTP/1.1 403 Forbidden\\r\\n\\r\\n');
  const accept = createHash('sha1').update(request.headers['sec-websocket-key'] + '258EAFA5-E914-47DA-95CA-C5AB0DC85B11').digest('base64');
  socket.write(['HTTP/1.1 101 OK', 'Upgrade: websocket', 'Connection: Upgrade', 'Sec-WebSocket-Accept: ' + accept, '', ''].join('\\r\\n'));
  const send = (opcode, bytes) => socket.write(Buffer.from([128 + opcode, bytes.length, ...bytes]));
  socket.on('data', (frame) => {
    const [opcode, bytes] = [frame[0] & 15, frame.subarray(6).map((byte, at) => byte ^ frame[2 + (at % 4)])];
    const [, code, reason] = /^close (\\d+) (.*)/.exec(bytes) ?? [];
    if (String(bytes) === 'drop') return socket.destroy();
    if (!code) send(opcode, bytes);
    else send(8, [code >> 8, code & 255, ...Buffer.from(reason)]);
    if (code || opcode === 8) socket.removeAllListeners('data').end();
  });
}

export const test = base.extend({
  shop: [async ({}, use) => {
    const server = createServer(answer).on('upgrade', upgrade).listen(0, '127.0.0.1');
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
