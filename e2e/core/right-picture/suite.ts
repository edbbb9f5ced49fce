// What the generated spec imports. With PLAIN set, nothing of Dossier is loaded.

/** A large page is photographed in another way than a small one. */
export const VIEWPORT = process.env.PICTURE_LARGE ? { width: 1920, height: 1080 } : { width: 200, height: 150 };
/** Points that show the colour of a page, and of its frame. */
export const POINTS = { colour: [10, 140], frameColour: [170, 130] };

const FIXTURES = `import { createServer } from 'node:http';
import * as playwright from '@playwright/test';

const plain = {
  test: playwright.test.extend({ driver: ({ page }, use) => use({ focus() {} }) }),
  expect: playwright.expect,
  step: playwright.test.step,
  check: { equal: (actual, expected, { title }) => playwright.expect.soft(actual, title).toBe(expected) },
};
export const theirs = playwright;
export const ours = process.env.PLAIN ? plain : require('playwright-dossier');

const FIELD = '<input style="width:60px" oninput="document.documentElement.style.background = value">';
export const html = (colour) => \`<html style="background:\${colour}"><title>Colours</title>\${FIELD}<a target="_blank" rel="opener">Open</a>
  <button onclick="document.documentElement.style.background = dataset.colour">Go</button>
  <iframe style="position:fixed;left:100px;top:70px;width:100px;height:80px;border:0" srcdoc='\${FIELD}'></iframe>\`;
export const paint = (colour) => { document.documentElement.style.background = colour };
export const openPopup = (html) => { const { document } = window.open(); document.write(html); document.close() };

// The server answers /held only when the program says so. A test that is kept waiting after that misses the answer.
const held = new Map();
const hold = (path) => held.get(path) ?? held.set(path, newSignal()).get(path);
const newSignal = () => { let give; return { given: new Promise((resolve) => { give = resolve }), give } };
export const answerSoon = (path) => { setTimeout(hold(path).give, 5) };

export const test = ours.test.extend({
  site: [async ({}, use) => {
    const server = createServer(async ({ url }, response) => {
      if (url.startsWith('/held')) await hold(url).given;
      response.writeHead(200, { 'content-type': 'text/html', 'access-control-allow-origin': '*' });
      response.end(url.startsWith('/page/') ? html('#' + url.slice(6)) : '');
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    await use('http://127.0.0.1:' + server.address().port);
    server.close();
    server.closeAllConnections();
  }, { scope: 'worker' }],
  contexts: async ({ context }, use) => {
    const contexts = [context];
    await use(contexts);
    for (const own of contexts.slice(1)) await own.close();
  },
});`;

/** A program that must fail is declared so, because an unexpected failure costs a new worker and browser. */
export function sourceOf({ title, lines, failures }) {
  return `test${failures.length > 0 ? '.fail' : ''}('${title}', async ({ page, browser, playwright, driver, site, contexts }) => {
const pages = { first: page }, handles = {};
${lines.join('\n')}
});`;
}

export function filesOf(programs) {
  const imports = "import { answerSoon, html, openPopup, ours, paint, test, theirs } from './fixtures';";
  return { 'fixtures.ts': FIXTURES, 'a.spec.ts': [imports, ...programs.map(sourceOf)].join('\n') };
}
