import { LIMITS } from '../../src/format/limits';
import { expect, test } from '../harness';
import { allTextOf, bothWays, entriesOf, verdicts } from '../harness/shared-run';
import { header, rows, SHOP } from './shop';

const API = `import { expect, step, test } from './fixtures';
test.describe('with a hook', () => {
  test.beforeAll(async ({ playwright, shop }) => { await (await playwright.request.newContext()).get(shop + '/orders?seed') });
  test('passes', async ({ request }) => {
    await step('Order', () => request.post('/echo', { data: { plant: 'fern' }, params: { page: 2 } }));
    expect(await (await request.get('/orders?status=404&reason=gone')).json()).toEqual({ id: 17, reason: 'gone' });
    await request.get('/moved');
    await expect(request.get('/broken')).rejects.toThrow();
    await expect(request.get('/stream', { timeout: 200 })).rejects.toThrow();
    void request.get('/stream').catch(() => {});
  });
});
test('fails', async ({ request }) => {
  await Promise.all([60, 30, 0].map((wait) => request.put('/echo?wait=' + wait, { data: 'after ' + wait })));
  await request.post('/echo', { form: { plant: 'fig tree' } });
  await request.post('/echo', { multipart: { note: 'Hi', file: { name: 'a.png', mimeType: 'image/png', buffer: Buffer.alloc(9) } } });
  for (const path of ['/zipped', '/large', '/logo']) await (await request.get(path)).dispose();
  await request.delete('/orders?status=409&reason=shipped', { failOnStatusCode: true });
});
test('signs in', async ({ request, log }) => {
  const { access_token } = await (await request.post('/session', { data: { password: 'pw' + '-1a2b3c4d5e' } })).json();
  await request.get('/orders', { headers: { Authorization: 'Bearer ' + access_token }, params: { api_key: 'key' + '-0f1e2d3c4b' } });
  throw new Error('Stop');
});
test('repeats', async ({ request }) => {
  let tries = 0;
  await expect.poll(async () => (await request.get('/orders?status=' + (++tries < 3 ? 503 : 200))).status(), { intervals: [1] }).toBe(200);
  await step.each([200, 500], 'Row %s', async (status) => expect(await request.get('/echo?status=' + status)).toBeOK(), { keep: 'failures' });
});
test.describe('all', () => {
  test.use({ dossier: { network: 'all' } });
  test('keeps all', ({ request }) => request.get('/orders'));
});
test.describe('off', () => {
  test.use({ dossier: { network: 'off' } });
  test('keeps none', async ({ page }) => { await page.goto('/?status=500'); await page.request.get('/orders?status=500') });
});`;

const PAGES = `import { expect, step, test } from './fixtures';
const load = (page, url, init) => page.evaluate(([url, init]) => fetch(url, init).then((answer) => answer.text(), String), [url, init]);
test('browses', async ({ page }) => {
  await step('Open', () => page.goto('/'));
  await step('Save', async () => {
    await load(page, '/orders');
    await load(page, '/orders?status=422&reason=empty', { method: 'POST', body: '{"items":[]}' });
  });
  await page.route('/blocked', (route) => route.abort());
  await page.route('/mocked', (route) => route.fulfill({ status: 500, json: { mocked: true } }));
  for (const path of ['/blocked', '/mocked']) await load(page, path);
  await page.evaluate(() => new Promise((onloadend) => { const call = Object.assign(new XMLHttpRequest(), { onloadend }); call.open('GET', '/moved'); call.send() }));
  await page.evaluate(() => fetch('/stream?status=500').then(({ body }) => { window.reader = body.getReader(); return reader.read() }));
});
for (const query of ['', '&private']) test('reads only the status' + query, async ({ page }) => {
  await page.goto('/');
  expect(await page.evaluate((query) => fetch('/orders?status=500&reason=unread' + query).then(({ status }) => status), query)).toBe(500);
});
test('leaves at once', async ({ page }) => {
  await page.goto('/?status=404');
  await load(page, '/orders?status=401&reason=expired');
  await page.goto('/');
});
test('shops in two tabs', async ({ page, context }) => {
  const other = await context.newPage();
  const buying = step('Buyer', () => page.goto('/?buyer').then(() => load(page, '/orders?status=503')));
  await step('Seller', () => Promise.all([other.goto('/?seller'), buying]));
});
test('uploads', async ({ page }) => {
  await page.goto('/');
  await page.evaluate(async () => {
    const form = new FormData();
    form.set('note', 'Grüße');
    form.set('file', new File([new Uint8Array([255, 0, 200])], 'a.png', { type: 'image/png' }));
    for (const body of [form, new Blob(['ä blob']), '{"a":1}', new Blob(['x'], { type: 'image/png' }), undefined])
      await (await fetch(new Request('/orders?status=500', { method: 'POST', body }).clone())).text();
    await (await fetch('/orders?status=500', { method: 'POST', body: form })).text();
  });
  await page.setContent('<form method="post" enctype="multipart/form-data" action="/?status=500"><input type="file" name="file"><button>Send</button></form>');
  await page.locator('input').setInputFiles('asked.txt');
  await page.getByText('Send').click();
  await page.waitForURL(/500/);
});
test('fails in a page', async ({ page }) => {
  await page.goto('/');
  await load(page, '/orders?reason=last', { method: 'POST', body: 'one fern' });
  await expect(page.getByRole('heading')).toHaveText('Thanks', { timeout: 50 });
});`;

const files = { ...SHOP, 'api.spec.ts': API, 'pages.spec.ts': PAGES };

const direct = bothWays(files, { use: { viewport: { width: 200, height: 150 } } }, (run) => {
  const requestsOf = async (title) => (await run.report.detail(title)).requests;

  test('recording changes no verdict', () => {
    const failed = verdicts(run.report).filter((line) => !line.endsWith(': passed'));
    expect(failed, run.result.output).toEqual([
      'fails: error',
      'signs in: error',
      'repeats: failed',
      'fails in a page: failed',
    ]);
  });

  test('each API call is a row, and a test that passes keeps only the content of error answers', async () => {
    const detail = await run.report.detail('passes');
    expect(rows(detail.requests)).toEqual([
      'GET /orders?seed 200',
      'POST /echo?page=2 200',
      'GET /orders?status=404&reason=gone 404',
      'GET /moved 200',
      expect.stringContaining('GET /broken socket hang up'),
      expect.stringMatching(/^GET \/stream .*(Timeout|timed out)/),
      'GET /stream pending',
    ]);
    const [, routine, refused, moved] = detail.requests;
    expect(Object.keys(routine).filter((key) => /Headers|Body/.test(key))).toEqual([]);
    expect(refused.responseBody).toEqual({
      contentType: 'application/json',
      size: 25,
      text: '{"id":17,"reason":"gone"}',
    });
    expect(header(refused.requestHeaders, 'user-agent')).toContain('Playwright');
    expect(moved.finalUrl).toMatch(/\/orders$/);
    expect(detail.body[0]).toMatchObject({ title: 'Order', entries: [{ kind: 'call', requests: [1] }] });
    expect(entriesOf('step', detail.setup).flatMap(({ requests = [] }) => requests)).toEqual([0]);
  });

  test('a test that fails keeps every body, each with its own request', async () => {
    const [slow, middle, quick, form, multipart, zipped, large, logo, refused] = await requestsOf('fails');
    for (const { url, requestBody, responseBody } of [slow, middle, quick])
      expect([requestBody.text, responseBody.text]).toEqual(Array(2).fill(`after ${url.split('=')[1]}`));
    expect(slow.duration).toBeGreaterThanOrEqual(55);
    expect(form.requestBody).toMatchObject({
      contentType: 'application/x-www-form-urlencoded',
      text: 'plant=fig+tree',
    });
    expect(multipart.requestBody.form).toEqual([
      { name: 'note', value: 'Hi' },
      { name: 'file', value: 'a.png', upload: { contentType: 'image/png', size: 9 } },
    ]);
    expect(zipped.responseBody.text).toBe('{"zipped":true}');
    expect(large.responseBody).toMatchObject({
      cut: true,
      size: 248_891,
      text: expect.stringMatching(/^\[\{"id":0.*…$/),
    });
    expect(large.responseBody.text.length).toBeLessThanOrEqual(LIMITS.body + 1);
    expect(logo.responseBody).toEqual({ contentType: 'image/png', size: 6, omitted: 'binary' });
    expect(refused).toMatchObject({ status: 409, responseBody: { text: '{"id":17,"reason":"shipped"}' } });
  });

  test('secrets in addresses, headers and bodies are masked', async () => {
    const [session, orders] = await requestsOf('signs in');
    expect(session.requestBody.text).toBe('{"password":"[masked]"}');
    expect(header(orders.requestHeaders, 'cookie')).toBe('sid=[masked]');
    expect(await allTextOf(run.report)).not.toMatch(/9f8e7d6c5b4a|c00kie1a2b|pw-1a2b3c4d5e|key-0f1e2d3c4b/);
  });

  test('the requests of repeated tries are kept, and those of a row that is not kept are not', async () => {
    expect(rows(await requestsOf('repeats'))).toEqual([
      'GET /orders?status=503 503',
      'GET /orders?status=503 503',
      'GET /orders?status=200 200',
      'GET /echo?status=500 500',
    ]);
  });

  test("'all' keeps the bodies of a test that passes, and 'off' keeps no row", async () => {
    expect(await requestsOf('keeps all')).toMatchObject([{ responseBody: { text: '{"id":17}' } }]);
    expect(await requestsOf('keeps none')).toBeUndefined();
  });

  test("a page's documents, XHR and fetch requests are rows of their step, and an endless one is left open", async () => {
    const { requests, body } = await run.report.detail('browses');
    expect(rows(requests)).toEqual([
      'GET / 200',
      'GET /orders 200',
      'POST /orders?status=422&reason=empty 422',
      'GET /blocked net::ERR_FAILED',
      'GET /mocked 500',
      'GET /moved 302',
      'GET /orders 200',
      'GET /stream?status=500 500 pending',
    ]);
    expect(body.slice(0, 2).map((step) => step.requests)).toEqual([[0], [1, 2]]);
    expect(requests[1].responseHeaders).toBeUndefined();
    expect(requests[2]).toMatchObject({
      source: 'page',
      requestBody: { text: '{"items":[]}' },
      responseBody: { text: '{"id":17,"reason":"empty"}' },
    });
    expect(requests[4].responseBody.text).toBe('{"mocked":true}');
    expect(requests[7].responseBody.text).toBe('data: 1\n\n');
  });

  test('an error answer has its body, also if the page does not read it or leaves at once', async () => {
    for (const title of ['reads only the status', 'reads only the status&private'])
      expect.soft((await requestsOf(title))[1].responseBody.text, title).toBe('{"id":17,"reason":"unread"}');
    const [document, refused] = await requestsOf('leaves at once');
    expect(document.responseBody.text).toContain('<h1>Shop</h1>');
    expect(refused.responseBody.text).toBe('{"id":17,"reason":"expired"}');
  });

  test("of steps that run at the same time, a page's requests are in the one that uses the page", async () => {
    const { requests, body } = await run.report.detail('shops in two tabs');
    const [buyer, seller] = entriesOf('step', body).filter(({ kind }) => kind === 'step');
    const own = (step) => rows(step.requests?.map((index) => requests[index]));
    expect([own(buyer), own(seller)]).toEqual([
      ['GET /?buyer 200', 'GET /orders?status=503 503'],
      ['GET /?seller 200'],
    ]);
    expect(requests.filter(({ inBrowserLog }) => inBrowserLog)).toMatchObject([{ status: 503 }]);
  });

  test("a page's form, blob or cloned request has its body, without the content of a file", async () => {
    const form = [
      { name: 'note', value: 'Grüße' },
      { name: 'file', value: 'a.png', upload: { contentType: 'image/png' } },
    ];
    expect((await requestsOf('uploads')).slice(1).map(({ requestBody }) => requestBody)).toEqual([
      { contentType: 'multipart/form-data', form },
      { size: 7, text: 'ä blob' },
      { contentType: 'text/plain', size: 7, text: '{"a":1}' },
      { contentType: 'image/png', size: 1, omitted: 'binary' },
      undefined,
      { contentType: 'multipart/form-data', form },
      {
        contentType: 'multipart/form-data',
        form: [{ name: 'file', value: 'asked.txt', upload: { contentType: 'text/plain' } }],
      },
    ]);
  });

  test('a browser test that fails keeps what the page sent and was last told', async () => {
    expect((await requestsOf('fails in a page'))[1]).toMatchObject({
      requestBody: { text: 'one fern' },
      responseBody: { text: '{"id":17,"reason":"last"}' },
    });
  });
});

test('the server is asked nothing twice', () => {
  const refused = direct.project.read('asked.txt').match(/.*status=4.*/g);
  expect(refused).toEqual([...new Set(refused)]);
  expect(refused).toHaveLength(5);
});

test('DOSSIER_NETWORK wins over the option, and a wrong value of either is named', async ({ project }) => {
  project.write({
    ...SHOP,
    'a.spec.ts': `import { test } from './fixtures';
    test('asks', ({ request }) => request.get('/orders'));
    test.describe('wrong', () => { test.use({ dossier: { network: true } }); test('option', () => {}) });`,
  });
  project.configure({ use: { dossier: { network: 'off' } } });
  const { output } = await project.run({ env: { DOSSIER_NETWORK: 'all' } });
  expect((await (await project.report()).detail('asks')).requests[0].responseBody.text).toBe('{"id":17}');
  expect(output).toMatch(/network must be one of "failures", "all", "off", but is true/);
  const wrong = await project.run({ args: ['-g', 'asks'], env: { DOSSIER_NETWORK: 'yes' } });
  expect(wrong.output).toContain('DOSSIER_NETWORK must be one of "failures", "all", "off", but is "yes".');
});
