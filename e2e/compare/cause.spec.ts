// One run in which each test meets a fault in its first attempt, and passes in its second.
import { attemptReader } from '../../src/compare/content';
import { expect, test } from '../harness';
import { allTextOf, sharedRun } from '../harness/shared-run';

const PAGE = `<h1>Hello <b>world</b></h1><table><tr><td>Fern<td>3</table><p hidden>not-drawn</p><p style="opacity: 0">not-drawn</p>
  <details><summary>More</summary>not-drawn</details><script>"not-drawn"</script><input type="password" value="not-drawn">
  <div><template shadowrootmode="open"><p>In a shadow root</p></template></div><iframe srcdoc="In a frame"></iframe>`;

const SPEC = `test.describe.configure({ retries: 1 });
  const serve = (page, answer) => page.route('**/*', (route) => route.fulfill(answer(new URL(route.request().url()).pathname)));
  const html = (body) => ({ contentType: 'text/html', body });
  test('price', async ({ page }, { retry }) => {
    const tip = retry ? 'Ferns like shade' : 'Water it weekly';
    await test.step('Open', () => page.setContent('<p>' + tip + '</p><hr><p>Fern</p><p>Price: ' + (retry ? '10.00' : '12.00') + '</p><button>Pay</button>'));
    await test.step('Pay', () => page.getByRole('button').click());
    await test.step('Wait', () => page.evaluate((text) => document.body.insertAdjacentHTML('beforeend', '<h2>' + text), retry ? 'Thank you' : 'Something went wrong'));
    expect(retry).toBe(1);
  });
  test('field', async ({ page }, { retry }) => {
    const json = { requestId: crypto.randomUUID(), time: Date.now(), permissions: retry ? '*' : 'read' };
    await serve(page, (path) => (path === '/' ? html('<script>fetch("/settings").then((answer) => answer.json()).then(() => document.body.append("Ready"))</script><body>') : { json }));
    await page.goto('http://shop.test/');
    await expect(page.getByText('Ready')).toBeVisible();
    expect(retry).toBe(1);
  });
  test('polling', async ({ page }, { retry }) => {
    await serve(page, () => html('<p>Job</p>'));
    await page.goto('http://shop.test/');
    let count = 0;
    await expect.poll(async () => (await page.evaluate(() => fetch('/job', { method: 'POST' }).then((answer) => answer.text())), ++count), { intervals: [10] }).toBe(retry + 1);
    expect(retry).toBe(1);
  });
  test('words', async ({ page }) => {
    await test.step('Open', () => page.setContent(${JSON.stringify(PAGE)} + '<p>Code ' + ['late', 'secret', 'word'].join('-')));
  });
  test.describe(() => {
    test.use({ dossier: { mask: ['.card'] } });
    test('masked', ({ page }) => test.step('Open', () => page.setContent('<p>Card <span class="card"><b>' + ['under', 'the', 'mask'].join('-') + '</b></span> of Ada')));
  });
  test.describe(() => {
    test.use({ dossier: { pageContent: false } });
    test('off', ({ page }) => test.step('Open', () => page.setContent('<p>Hello')));
  });
  test('declares a secret', ({ report }) => report.secret(['late', 'secret', 'word'].join('-')));`;

const run = sharedRun({ 'a.spec.ts': SPEC }, { use: { viewport: { width: 480, height: 270 } } });

const pagesOf = async (title) =>
  (await attemptReader(run.report.blobs)(run.report.test(title).attempts[0])).content.pages;
const summaries = (title) => run.report.test(title).comparison.differences.map(({ summary }) => summary);

test('a screenshot keeps the words that are drawn, without secrets and without what the mask covers', async () => {
  expect(await pagesOf('words')).toEqual([
    ['Hello world', 'Fern 3', 'More', 'In a shadow root', 'In a frame', 'Code [masked]'],
  ]);
  expect(await pagesOf('masked')).toEqual([['Card of Ada']]);
  expect(await pagesOf('off')).toEqual([]);
  expect(await allTextOf(run.report)).not.toMatch(/late-secret-word|under-the-mask/);
});

test('a changed price is named in words, and not the tip or the error box', () => {
  expect(run.report.test('price').likelyCause).toMatchObject({
    kind: 'text',
    summary: '"Price: 12.00" was "Price: 10.00"',
    step: 'Open',
  });
  expect(summaries('price').join()).not.toContain('of the picture');
});

test('a changed field of an answer with status 200 is named, and its ids and times are no difference', () => {
  const summary = 'GET /settings: permissions is "read", and had another value';
  expect([run.report.test('field').likelyCause.summary, summaries('field')]).toEqual([summary, [summary]]);
});

test('how often expect.poll asks is no difference, and no cause is named', () => {
  expect([summaries('polling'), run.report.test('polling').likelyCause]).toEqual([[], undefined]);
});
