// Makes each case of e2e/failures/ fail on bare Playwright, in a step whose title is the case's code.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { expect, test } from '@playwright/test';
import { ON_ELEMENTS, ON_THE_NETWORK, ON_VALUES, SHOP } from './cases';
import { HARD_CASES } from './hard-cases';

const WAIT = 1500;
const AsyncFunction = (async () => {}).constructor;

const PAGES = { '/busy': "<script>fetch('/hang')</script>", '/slow': '<img src=/hang>' };
const BANNER = '<h1>12</h1><button>Pay</button><p id=banner>Cookies</p><p>More</p>';

async function serve() {
  const server = createServer(({ url, socket }, response) => {
    if (url === '/reset') socket.destroy();
    else if (url in PAGES) response.writeHead(200, { 'content-type': 'text/html' }).end(PAGES[url]);
    else if (url.startsWith('/moved')) response.writeHead(302, { location: url.split('?')[1] ?? '/404' }).end();
    else if (url === '/favicon.ico') response.end();
    else if (url !== '/hang') response.writeHead(Number(url.slice(1))).end('x\nCall log:\n  - → GET http://wrong');
  }).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

/** A server that signs its own certificate, and demands one of its clients. */
async function serveSecurely() {
  const args = 'req -x509 -newkey rsa:2048 -nodes -keyout - -subj /CN=127.0.0.1'.split(' ');
  const pem = execFileSync('openssl', args, { stdio: 'pipe' });
  const server = createSecureServer({ key: pem, cert: pem, requestCert: true }).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `https://127.0.0.1:${server.address().port}`;
}

test('messages', async ({ page, context, request }) => {
  const [site, stopped] = [await serve(), await serve()];
  stopped.server.close();
  await page.setContent(SHOP);
  const $ = (selector) => page.locator(selector);
  const shared = { expect, request, $, WAIT, SOON: { timeout: WAIT }, site: site.url, stoppedSite: stopped.url };
  async function on(html, use) {
    const own = await context.newPage();
    await own.setContent(html);
    // Playwright would name the call after `use`, if this line called it.
    await Promise.resolve(own)
      .then(use)
      .finally(() => own.close());
  }
  const leaving = (use) =>
    on('<h1>12</h1>', async (own) => {
      await Promise.all([own.waitForRequest('**/hang'), own.evaluate((to) => location.assign(to), `${site.url}/hang`)]);
      await Promise.resolve(own).then(use);
    });
  const behind = (banner, use, handler = () => {}) =>
    on(BANNER, (own) =>
      own
        .addLocatorHandler(own.locator(banner), handler)
        .then(() => own)
        .then(use),
    );
  Object.assign(shared, { on, leaving, behind, secureSite: await serveSecurely() });
  async function run(code) {
    const scope = { ...shared, page: code.includes('page.goto(') ? await context.newPage() : page };
    await new AsyncFunction(...Object.keys(scope), `await ${code}`)(...Object.values(scope));
  }
  const codes = [...ON_ELEMENTS, ...ON_THE_NETWORK, ...ON_VALUES, ...HARD_CASES]
    .map(([code]) => code)
    .filter((code) => !/\b(check|step)\./.test(code));
  for (let from = 0; from < codes.length; from += 6) {
    await Promise.allSettled(codes.slice(from, from + 6).map((code) => test.step(code, () => run(code))));
  }
});
