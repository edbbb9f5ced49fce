// Shapes, GraphQL and WebSockets: what a test leaves behind when the status alone says nothing.
import { digestOf } from '../../src/format/shape';
import { shapeDifferences } from '../../src/read/shape-differences';
import { readJson } from '../../src/store/blobs';
import { expect, test } from '../harness';
import { allTextOf, bothWays, verdicts } from '../harness/shared-run';
import { rows, SHOP } from './shop';

const SPEC = `import { expect, report, test } from './fixtures';
const given = (answer) => ({ 'x-answer': JSON.stringify(answer) });
const load = (page, url, init) => page.evaluate(([url, init]) => fetch(url, init).then((answer) => answer.text()), [url, init]);
/** Sends the texts in turn, each after the answer to the one before. It ends early if the socket closes. */
const talk = (page, path, texts) => page.evaluate(([path, texts]) => new Promise((done) => {
  const socket = new WebSocket('ws://' + location.host + path);
  socket.onopen = socket.onmessage = () => (texts.length > 0 ? socket.send(texts.shift()) : done());
  socket.onclose = ({ code }) => done(code);
}), [path, texts]);

async function shop({ page, request }, permissions, total, topic) {
  await page.goto('/');
  await load(page, '/given/settings', { headers: given({ permissions, name: 'Ferdi' + 'nand', password: 'ab' + 'c', voucher: 'late' + '-5ecret' }) });
  for (let count = 0; count < 22; count++) await load(page, '/orders');
  await page.goto('/?again');
  await request.get('/given/order', { headers: given({ total }) });
  await talk(page, '/live', [JSON.stringify({ topic, token: 'tok' + '-77aa88bb99' })]);
}
test('passes', ({ page, request }) => shop({ page, request }, '*', 42.5, 'de' + 'bug'));
test('asks GraphQL', async ({ page, request }) => {
  await page.goto('/');
  const ask = (body, answer) => load(page, '/given/graphql', { method: 'POST', body: JSON.stringify(body), headers: given(answer) });
  await ask({ query: 'query Cart { cart { id } }' }, { data: {} });
  await ask({ query: 'mutation Pay { pay }' }, { errors: [{ message: 'Card declined' }] });
  await request.post('/given/graphql', { data: [{ query: '{ me }' }, { query: 'query Stock { stock }' }], headers: given([{ data: {} }, { errors: [{ message: 'No stock' }] }]) });
});
test('signs in', async ({ page }) => {
  test.fail();
  await page.routeWebSocket('/login', (socket) => socket.onMessage(() => socket.send('no')));
  await page.goto('/');
  await page.setContent('<input type=password>');
  await page.locator('input').fill('tulip');
  await talk(page, '/login', ['["login","tulip"]']);
  throw new Error('Refused');
});
test('mocks', async ({ page }) => {
  await page.route('/orders', (route) => route.fulfill({ status: 500 }));
  await page.route('/orders?real', (route) => route.continue());
  await page.routeWebSocket('/mocked', (socket) => socket.onMessage((text) => (text === 'hi' ? socket.send('ho') : socket.close({ code: 4001, reason: 'mock' }))));
  await page.goto('/');
  for (const path of ['/orders', '/orders?real']) await load(page, path);
  await talk(page, '/mocked', ['hi', 'bye']);
  await page.addScriptTag({ url: '/echo?fine' });
  await page.addScriptTag({ url: '/echo?status=404' }).catch(() => {});
  await page.addStyleTag({ url: '/broken' }).catch(() => {});
});
test('loses sockets', async ({ page }) => {
  await page.goto('/');
  await page.evaluate(() => { const add = EventTarget.prototype.addEventListener; window.added = []; EventTarget.prototype.addEventListener = function (...args) { if (this instanceof WebSocket) added.push(args[0]); return add.apply(this, args) } });
  const count = [...Array(40).keys()].map(String);
  expect(await talk(page, '/live', [...count, 'close 1011 broker restarted'])).toBe(1011);
  await talk(page, '/live', [...count, 'drop']);
  await talk(page, '/refused', []);
  expect(await page.evaluate(() => [String(WebSocket), added])).toEqual(['function WebSocket() { [native code] }', []]);
});
for (const network of ['all', 'off']) test.describe(() => {
  test.use({ dossier: { network } });
  test(network, async ({ page }) => { await page.goto('/'); await talk(page, '/live', ['hi']) });
});
test('fails', async ({ page, request }) => {
  await shop({ page, request }, 'read', '42.5', 'debug/v2');
  await talk(page, '/live', [...Array(40).keys(), 'close 1011 broker restarted']);
  await page.evaluate(() => void fetch('/never', { method: 'POST' }));
  const post = await request.post('/orders?status=500');
  await request.get('/orders');
  await expect(post).toBeOK();
});
// The failure before it gives this test a worker of its own.
test('declares a secret late', () => report.secret('late' + '-5ecret'));`;

const direct = bothWays(
  { ...SHOP, 'a.spec.ts': SPEC },
  { options: { json: true, logs: true }, use: { viewport: { width: 200, height: 150 } } },
  (run) => {
    const shapeOf = ({ shape }) => readJson(run.report.blobs, shape);
    const both = () => Promise.all(['passes', 'fails'].map((title) => run.report.detail(title)));
    const summaries = (before, now) => shapeDifferences(before, now).map(({ summary }) => summary);

    test('recording changes no verdict', () => {
      expect(
        verdicts(run.report).filter((line) => !line.endsWith(': passed')),
        run.result.output,
      ).toEqual([expect.stringMatching(/^signs in: expected/), 'fails: failed']);
    });

    test('the shapes of a pass and a failure name the field that changed, also from before a navigation', async () => {
      const [passed, failed] = await both();
      const changed = async (path) => {
        const pair = [passed, failed].map(({ requests }) => shapeOf(requests.find(({ url }) => url.endsWith(path))));
        return summaries(...(await Promise.all(pair)));
      };
      expect(await changed('/settings')).toEqual(['permissions is "read", and had another value']);
      expect(await changed('/order')).toEqual(['total is a string, and was a number: "42.5"']);
      expect(failed.requests[1].responseBody.text).toContain('"permissions":"read"');
      const [before, now] = await Promise.all([passed, failed].map(({ sockets }) => shapeOf(sockets[0])));
      expect(summaries(before.parts[1], now.parts[1])).toEqual(['topic is "debug/v2", and had another value']);
    });

    test('a test that passes keeps no body, no value and no digest of a secret, and equal shapes once', async () => {
      const [{ requests, sockets }] = await both();
      expect(JSON.stringify([requests, sockets])).not.toMatch(/"(\w+Body|body)"/);
      expect((await shapeOf(requests[1])).parts).toEqual([
        { name: 'permissions', type: 'string', digest: digestOf('*') },
        { name: 'name', type: 'string', digest: digestOf('Ferdinand') },
        { name: 'password', type: 'string' },
        { name: 'voucher', type: 'string', digest: '' },
      ]);
      expect(new Set(requests.slice(2, 24).map(({ shape }) => shape))).toEqual(new Set([expect.any(String)]));
      const text = await allTextOf(run.report);
      for (const secret of [
        'late-5ecret',
        'tok-77aa88bb99',
        `"${digestOf('late-5ecret')}"`,
        `"${digestOf('tok-77aa88bb99')}"`,
      ])
        expect(text.includes(secret), secret).toBe(false);
    });

    test('a GraphQL request has its operation, and an answer with errors keeps its bodies', async () => {
      const [, cart, pay, batch] = (await run.report.detail('asks GraphQL')).requests;
      expect([cart.operation, cart.graphqlError, cart.responseBody]).toEqual(['Cart', undefined, undefined]);
      expect(pay).toMatchObject({
        operation: 'Pay',
        graphqlError: 'Card declined',
        responseBody: { text: expect.stringContaining('declined') },
      });
      expect(batch).toMatchObject({ operation: 'me, Stock', graphqlError: 'No stock' });
    });

    test('what a route answers is marked, and a script or a style that fails is a request', async () => {
      const { requests, sockets } = await run.report.detail('mocks');
      expect(rows(requests.filter(({ mocked }) => mocked))).toEqual(['GET /orders 500']);
      expect(requests.slice(3)).toMatchObject([
        { resourceType: 'script', status: 404 },
        { resourceType: 'stylesheet', error: 'net::ERR_EMPTY_RESPONSE' },
      ]);
      expect(sockets).toMatchObject([
        { mocked: true, sentCount: 2, receivedCount: 1, closeCode: 4001, closeReason: 'mock' },
      ]);
    });

    test('an ordinary password that was typed is masked in the message that sends it', async () => {
      const [socket] = (await run.report.detail('signs in')).sockets;
      expect(socket.messages[0].body.text).toBe('["login","[masked]"]');
      expect((await shapeOf(socket)).parts[0].parts[1]).toEqual({ type: 'string', digest: '' });
    });

    test('a socket has its closing and its error', async () => {
      const [closed, dropped, refused] = (await run.report.detail('loses sockets')).sockets;
      expect(closed).toMatchObject({
        closedAt: expect.any(Number),
        closeCode: 1011,
        closeReason: 'broker restarted',
        sentCount: 41,
        receivedCount: 40,
      });
      expect([dropped.closeCode, dropped.closeReason]).toEqual([1006, undefined]);
      expect(refused.error).toContain('403');
    });

    test("a failed attempt keeps a socket's first and last messages, as does 'all', and 'off' keeps no socket", async () => {
      const texts = ({ messages }) => messages.map(({ sent, body }) => `${sent ? '>' : '<'} ${body.text}`);
      const [first, second] = (await run.report.detail('fails')).sockets;
      expect(texts(first)[1]).toBe('< {"topic":"debug/v2","token":"[masked]"}');
      expect(texts(second)).toHaveLength(50);
      expect([texts(second)[0], ...texts(second).slice(-2)]).toEqual(['> 0', '< 39', '> close 1011 broker restarted']);
      expect(texts((await run.report.detail('all')).sockets[0])).toEqual(['> hi', '< hi']);
      expect((await run.report.detail('off')).sockets).toBeUndefined();
    });
  },
);

test('the page opens on the response that was checked, and has rows for sockets, operations and mocks', async ({
  page,
}) => {
  const open = (title) => page.goto(`${direct.project.reportUrl()}#test=${direct.report.test(title).id}`);
  const row = (name) => page.getByRole('treeitem', { name });
  await open('fails');
  await expect(page.getByRole('region', { name: 'Checked request' })).toContainText(
    /POST http.*\/orders\?status=500 500/,
  );
  await expect(row(/^POST \/never Unfinished/)).toBeVisible();
  await row(/^WebSocket \/live Closed with 1011, "broker restarted"/).click();
  await expect(page.getByRole('region', { name: 'WebSocket' })).toContainText(
    '41 messages sent, 40 received. Only 50 are listed.',
  );
  await open('asks GraphQL');
  await expect(row(/^POST \/given\/graphql Pay 200 OK, GraphQL error: Card declined/)).toBeVisible();
  await open('mocks');
  await expect(row(/^GET \/orders 500 .* Mocked/)).toBeVisible();
});

test('results.json, the log, the page without scripts and show name the closing', async ({ browser }) => {
  const { project, report } = direct;
  const closing = 'Closed with 1011, "broker restarted"';
  const { tests } = JSON.parse(project.read('dossier-report/results.json'));
  expect(tests.find(({ title }) => title === 'fails').attempts[0].sockets).toEqual([
    { url: expect.stringMatching(/^ws:.*\/live$/) },
    { url: expect.any(String), closeCode: 1011, closeReason: 'broker restarted' },
  ]);
  const name = project.list('dossier-report/logs', { recursive: true }).find((each) => /fails/.test(each));
  expect(project.read(`dossier-report/logs/${name}`)).toMatch(
    new RegExp(`socket: .*${closing}\\n.*\\n +> \\+\\S+ 0\\n`),
  );
  const plain = await browser.newPage({ javaScriptEnabled: false });
  await plain.goto(project.reportUrl());
  await expect(plain.getByText(closing).first()).toBeVisible();
  await plain.close();
  const { output } = await project.dossier(['show', '--test', report.test('fails').id]);
  expect(output).toMatch(
    new RegExp(`Checked request:[^]*### Failed requests[^#]*${closing}[^#]*POST \\S+/never → Unfinished`),
  );
  expect(output).toMatch(/### WebSocket messages[^#]*> \+\S+ close 1011/);
});
