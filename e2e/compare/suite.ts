// A shop on a new port in each run. With BROKEN set, each test meets a fault of its own.
export const SECRET = 'quince-and-77-medlars';

export const SUITE = {
  'fixtures.ts': `import { createServer } from 'node:http';
    import { test as base } from 'playwright-dossier';
    export { expect } from 'playwright-dossier';
    export const test = base.extend({
      baseURL: [async ({}, use) => {
        const server = createServer(({ url }, response) => {
          const query = new URL(url, 'http://shop').searchParams;
          const answer = () => response.writeHead(Number(query.get('status') ?? 200), { 'content-type': 'text/html' })
            .end('<body style="margin: 0"><h1>Shop</h1><button>Ask</button><p></p>');
          if (!query.has('hang')) setTimeout(answer, Number(query.get('wait')));
        });
        await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
        await use('http://127.0.0.1:' + server.address().port);
        server.close().closeAllConnections();
      }, {}],
    });`,
  'shop.spec.ts': `import { randomUUID } from 'node:crypto';
    import { expect, test } from './fixtures';
    const BROKEN = !!process.env.BROKEN;
    const patience = { timeout: BROKEN ? 1500 : 20_000 };
    const open = (page, onClick) => test.step('Open', async () => {
      await page.goto('/');
      await page.evaluate('document.querySelector("button").onclick = async () => { ' + onClick + '; document.querySelector("p").append("Done") }; 0');
    });
    const ask = (page, title = 'Ask') => test.step(title, async () => {
      await page.getByRole('button').click();
      await expect(page.locator('p')).toHaveText('Done', patience);
    });

    test('stock', async ({ page }) => {
      await open(page, 'if (!(await fetch("/stock?status=' + (BROKEN ? 503 : 200) + '")).ok) return');
      await ask(page, 'Ask for stock');
    });
    test('hang', async ({ page }) => {
      await open(page, 'await fetch("/price' + (BROKEN ? '?hang' : '') + '")');
      await ask(page);
    });
    test('script', async ({ page }) => {
      await open(page, (BROKEN ? 'window.wallet.pay();' : '') + 'await fetch("/pay")');
      await ask(page);
    });
    test('unsent', async ({ page }) => {
      await open(page, BROKEN ? '' : 'await fetch("/save", { method: "POST" })');
      await Promise.all([page.waitForResponse('**/save', { timeout: 2 * patience.timeout }), page.getByRole('button').click()]);
    });
    test('overlay', async ({ page }) => {
      await page.goto('/');
      const box = '<div style="position: fixed; left: 0; top: 64px; width: 160px; height: 80px; background: red">';
      await test.step('Look', () => page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), BROKEN ? box : ''));
      await page.getByRole('button').click(patience);
    });
    test('data', async ({ page }) => {
      await page.setContent('<h1>' + (BROKEN ? 41 : 42) + '</h1><p>Euros</p>');
      expect(await page.locator('h1').innerText()).toBe('42');
      await page.locator('p').innerText();
    });
    test('moved on', async ({ page }) => {
      await page.setContent('<h1>42</h1>');
      expect(BROKEN).toBe(false);
      await page.evaluate(() => { document.body.style.background = 'blue'; });
    });
    test('first request', async ({ request }) => {
      if (BROKEN) await request.get('/consent');
      expect(BROKEN).toBe(false);
    });
    test('noise', async ({ page, request, baseURL, log, report }) => {
      if (BROKEN) report.secret('${SECRET}');
      const [id, waits] = [randomUUID(), BROKEN ? [0, 80] : [80, 0]];
      const order = BROKEN ? ['b', 'a'] : ['a', 'b'];
      const urls = order.map((name, at) => '/' + name + '/' + id + '?t=' + Date.now() + '&wait=' + waits[at]);
      await open(page, 'console.error("No font at ' + baseURL + ', " + new Date().toISOString()); await Promise.all(' + JSON.stringify(urls) + '.map((url) => fetch(url).then((answer) => answer.text())))');
      if (BROKEN) await test.step('An added step', () => page.title());
      await ask(page, 'Ask for order ' + id + ' with ${SECRET}');
      await request.get('/orders/' + Date.now());
      log.info('Only this run logs ' + id);
      await report.attach('Invoice', { body: BROKEN ? 'red invoice' : 'green invoice' });
      expect(BROKEN).toBe(false);
    });
    test('healthy', async ({ page }) => {
      await page.setContent('<body style="background: ' + (BROKEN ? 'blue' : 'lime') + '">');
    });
    test('never passed', () => expect(1).toBe(2));
    test.describe(() => {
      test.describe.configure({ retries: 1 });
      test('flaky', async ({ request }, { retry }) => {
        const response = await test.step('Log in', () => request.post('/session?status=' + (retry ? 201 : 500)));
        expect(response.ok()).toBe(true);
      });
    });`,
};
