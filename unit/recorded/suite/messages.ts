// Makes each case of e2e/failures/cases.ts fail on bare Playwright, in a step whose title is the case's code.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, test } from '@playwright/test';
import { ON_ELEMENTS, ON_THE_NETWORK, ON_VALUES, SHOP } from './cases';

const WAIT = 1500;
const AsyncFunction = (async () => {}).constructor;

async function serve() {
  const server = createServer(({ url, socket }, response) => {
    if (url === '/reset') socket.destroy();
    else if (url !== '/hang') response.writeHead(Number(url.slice(1))).end('x\nCall log:\n  - → GET http://wrong');
  }).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

test('messages', async ({ page, context, request }) => {
  const [site, stopped] = [await serve(), await serve()];
  stopped.server.close();
  await page.setContent(SHOP);
  const $ = (selector) => page.locator(selector);
  const shared = { expect, request, $, WAIT, SOON: { timeout: WAIT }, site: site.url, stoppedSite: stopped.url };
  async function run(code) {
    const scope = { ...shared, page: code.includes('.goto(') ? await context.newPage() : page };
    await new AsyncFunction(...Object.keys(scope), `await ${code}`)(...Object.values(scope));
  }
  const codes = [...ON_ELEMENTS, ...ON_THE_NETWORK, ...ON_VALUES]
    .map(([code]) => code)
    .filter((code) => !/\b(check|step)\./.test(code));
  for (let from = 0; from < codes.length; from += 12) {
    await Promise.allSettled(codes.slice(from, from + 12).map((code) => test.step(code, () => run(code))));
  }
});
