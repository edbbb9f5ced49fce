// What the generated spec imports. With PLAIN set, nothing of Dossier is loaded.

/** The page writes down its events. It has no listener for its size unless asked, as Dossier may look for one. */
const PAGE = `<!doctype html><title>Watched</title><link rel="icon" href="data:,"><link rel="stylesheet" href="/style.css">
<nav><input id="name"><select id="size"><option>S<option>M</select><b class="secret">4242</b>
<button id="menu" popovertarget="items">Menu</button><button id="popup" onclick="opened.push(window.open('/popup'))">Popup</button>
<a id="file" href="/file">File</a> <a id="tab" href="/file" target="_blank">Tab</a></nav><p id="items" popover>Items</p>
<section>One</section><section class="secret">Two</section><section id="last">Three</section>
<script>
const events = new Set(), opened = [];
const QUERIES = ['(pointer: coarse)', '(prefers-color-scheme: dark)', '(min-height: 400px)', '(max-width: 100px)', 'print'];
const names = (nodes) => [...nodes].map((node) => node.nodeName);
onload = () => new MutationObserver((all) => all.forEach((each) => events.add([each.type, each.target.nodeName, each.attributeName, '+', names(each.addedNodes), '-', names(each.removedNodes)].join(' '))))
  .observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
for (const type of ['focusin', 'focusout', 'toggle', 'visibilitychange']) addEventListener(type, (event) => events.add(type + ' ' + event.target.id), true);
addEventListener('scroll', () => events.add('scroll'));
if (location.search) {
  addEventListener('resize', () => events.add('resize'));
  for (const query of QUERIES) matchMedia(query).onchange = () => events.add(query);
}
async function noticed() {
  for (let frames = 0; frames < 2; frames++) await new Promise(requestAnimationFrame);
  const seen = {
    events: [...events].sort(), size: [innerWidth, innerHeight, devicePixelRatio], scrollY, focus: document.activeElement.id,
    media: QUERIES.filter((query) => matchMedia(query).matches), elements: document.querySelectorAll('*').length,
    open: [...document.querySelectorAll('select:open, :popover-open')].map(({ id }) => id), windows: opened.length,
  };
  events.clear();
  return seen;
}
</script>`;

const STYLE = 'body { margin: 0 } nav { position: fixed; top: 0 } section { height: 100vh }';

export const FIXTURES = `import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const from = (name) => require(process.env.PLAIN ? '@playwright/test' : name);
const ANSWERS = {
  '/': [{ 'content-type': 'text/html' }, ${JSON.stringify(PAGE)}],
  '/style.css': [{ 'content-type': 'text/css' }, '${STYLE}'],
  '/file': [{ 'content-disposition': 'attachment; filename=a.txt' }, 'Downloaded'],
};
const received = [];

const fixtures = {
  site: [async ({}, use) => {
    const server = createServer(async (request, response) => {
      if (request.url !== '/favicon.ico') received.push([request.method, request.url, request.headers['x-mark'], await text(request)].join(' ').trim());
      const [headers, body] = ANSWERS[request.url.split('?')[0]] ?? [{ 'content-type': 'text/html' }, 'Real'];
      response.writeHead(200, { ...headers, 'cache-control': 'no-store' }).end(body);
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    await use('http://127.0.0.1:' + server.address().port);
    server.close().closeAllConnections();
  }, { scope: 'worker' }],
  endpoint: [async ({ playwright, launchOptions }, use) => {
    const server = await playwright.chromium.launchServer({ ...launchOptions, host: '127.0.0.1' });
    await use(server.wsEndpoint());
    await server.close();
  }, { scope: 'worker' }],
  connected: async ({ playwright, endpoint, viewport }, use) => {
    const browser = await playwright.chromium.connect(endpoint);
    await use(await (await browser.newContext({ viewport })).newPage());
    await browser.close();
  },
  seen: async ({}, use, info) => {
    const page = [];
    await use((value) => page.push(JSON.stringify(value)));
    info.annotations.push({ type: 'logs', description: JSON.stringify({ page, server: received.splice(0) }) });
  },
};

const kit = ({ test, expect, mergeExpects }) => ({ test: test.extend(fixtures), expect, mergeExpects });
export const imported = kit(from('playwright-dossier'));
export const mapped = kit(from(process.env.DROP_IN));

/** Holds the page's next POST in a route of the page or its context. */
export async function heldPost(page, owner, options) {
  let arrive;
  const arrived = new Promise((resolve) => { arrive = resolve });
  await owner.route('**/order', (route) => { arrive(route) }, options);
  await page.evaluate(() => { window.answer = fetch('/order', { method: 'POST', body: 'Buy' }).then((answer) => answer.text(), () => 'Refused') });
  return arrived;
}`;
