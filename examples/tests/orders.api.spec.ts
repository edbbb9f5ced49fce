import { about, expect, test } from './fixtures';

test.describe('Orders API', about({ owner: 'platform', components: 'api' }), () => {
  test('A partner can place an order', { tag: '@smoke' }, async ({ request, baseURL, step, check, log, report }) => {
    const token = await step('Get a token', async () => {
      const response = await request.post('/api/tokens', {
        data: { email: 'maya@example.com', password: report.secret('fern-and-f1g') },
      });
      await check.equal(response.status(), 201, 'Status');
      return report.secret((await response.json()).token);
    });
    log.debug(`Got the token ${token}`);
    await step('Place the order', async () => {
      const data = { name: 'Blume & Co', items: { fern: 4, aloe: 2 } };
      const curl = `curl ${baseURL}/api/orders \\\n  -H 'Authorization: Bearer ${token}' \\\n  --json '${JSON.stringify(data)}'`;
      await report.attach('Request', { body: curl, contentType: 'text/x-curl' });
      const response = await request.post('/api/orders', { data, headers: { authorization: `Bearer ${token}` } });
      await report.attach('Response', { body: await response.body(), contentType: 'application/json' });
      const totals = { subtotal: 10_000, delivery: 0, total: 10_000 };
      const expected = { id: expect.stringMatching(/^FH-/), status: 'paid', items: data.items, ...totals };
      await check.equal(await response.json(), expected, 'The order');
    });
  });

  test('An order without a token is refused', async ({ request, step, check, report }) => {
    report.description('Only **partners** may order through the API, and a refused order reserves no stock.');
    report.link('https://wiki.example/orders-api', 'The API guide');
    const ferns = async () => (await (await request.get('/api/plants')).json())[4].stock;
    const before = await ferns();
    await check.greater(before, 0, 'Ferns in stock');
    await step('Order without a token', async () => {
      const order = () => request.post('/api/orders', { data: { items: { fern: 1 } }, failOnStatusCode: true });
      await check.throws(order, /401/, 'The order is refused');
    });
    await check.greaterOrEqual(await ferns(), before, 'Ferns in stock afterwards');
  });

  /** Plain Playwright, with no steps and nothing attached. The report has each request, and masks the token. */
  test('A whole order can be refunded', { tag: '@planted-bug' }, async ({ request }) => {
    const partner = { email: 'maya@example.com', password: 'fern-and-f1g' };
    const { token } = await (await request.post('/api/tokens', { data: partner })).json();
    const headers = { authorization: `Bearer ${token}` };
    const placed = await request.post('/api/orders', { headers, data: { name: 'Blume & Co', items: { aloe: 1 } } });
    const { id, total } = await placed.json();
    const refund = await request.post('/api/refunds', {
      headers,
      data: { order: id, cents: total, reason: 'Arrived broken' },
    });
    expect(refund.status()).toBe(201);
  });

  /** This one ends in an exception, not a failed assertion, and the report tells the two apart. */
  test('Every plant has care notes', { tag: '@planted-bug' }, async ({ request, step, check }) => {
    const plants = await step('List the plants', async () => (await request.get('/api/plants')).json());
    await check.equal(plants.length, 8, 'Plants on sale');
    await step('Read the care notes', () => check.ok(plants[0].care.water, 'How often to water'));
  });

  test('The catalogue answers quickly', async ({ request, check }) => {
    const times = [];
    for (let call = 0; call < 12; call++) {
      const start = performance.now();
      await request.get('/api/plants');
      times.push(Math.round(performance.now() - start));
    }
    await check.measureAverage('Mean response time', times, { max: 1000, unit: 'ms' });
    await check.measureAll('Response time', times, { max: 5000, unit: 'ms' });
  });
});
