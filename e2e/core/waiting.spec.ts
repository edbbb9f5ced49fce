// Calls that wait for a screenshot: what they must not block, and what a failure says about the wait.
import { expect, test } from '../harness';
import { colourAt, entriesOf, outline, sharedRun } from '../harness/shared-run';

const run = sharedRun(
  {
    'a.spec.ts': `
const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
// No screenshot ends while a dialog is open, so this action is held on any machine.
const heldAction = async (page, before = () => step('Stalls', () => {})) => {
  const opened = page.waitForEvent('dialog');
  page.evaluate(() => alert('Hello')).catch(() => {});
  await opened;
  await before();
  await page.close();
};
test('held', async ({ page }) => { await heldAction(page); check.fail('Soon'); await pause(2100); check.fail('Much later') });
test.fail('held before a long wait', async ({ page }) => { await heldAction(page); await expect.poll(() => 1, { timeout: 3000, intervals: [100] }).toBe(2) });
test.fail('held for a failure', async ({ page }) => { await heldAction(page, () => check.fail('First')); throw new Error('Second') });
test('synchronous request', async ({ page }) => {
  await page.route('**/', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto('http://127.0.0.1/');
  const arrived = new Promise((resolve) => page.route('**/data', resolve));
  await page.title();
  const answer = page.evaluate(() => { const request = new XMLHttpRequest(); request.open('GET', '/data', false); request.send(); return request.response });
  const route = await step('Asks', () => arrived);
  await route.fulfill({ body: 'Mocked' });
  expect(await answer).toBe('Mocked');
});
test('routed style', async ({ page }) => {
  let release;
  const released = new Promise((resolve) => { release = resolve });
  await page.route('**/', (route) => route.fulfill({ contentType: 'text/html', body: '<link rel="stylesheet" href="a.css"><input>' }));
  await page.route('**/a.css', async (route) => { await released; await route.request().allHeaders(); await route.fulfill({ contentType: 'text/css', body: 'html { background: red }' }) });
  await step('Opens', () => Promise.all([page.waitForRequest('**/a.css'), page.goto('http://127.0.0.1/', { waitUntil: 'commit' })]));
  setTimeout(release, 20);
  await page.evaluate(() => { document.documentElement.style.background = 'blue' });
});`,
  },
  {
    use: { viewport: { width: 200, height: 150 } },
    options: { json: 'results.json', junit: 'junit.xml', markdown: 'summary.md' },
  },
);

const HELD = /Dossier held an action for [\d.]+ ?m?s.*screenshots: '(\w+)'/;
const advice = async (title) => (await run.report.detail(title)).failures.map(({ note }) => HELD.exec(note)?.[1]);

test('only a failure shortly after a held action says so, and names the option that avoids the wait', async () => {
  expect(await advice('held')).toEqual(['failures', undefined]);
  expect(await advice('held before a long wait')).toEqual(['failures']);
  expect(await advice('held for a failure')).toEqual([undefined, 'off']);
});

test('every output tells of the held action', async ({ page }) => {
  const files = run.project
    .list('.', { recursive: true })
    .filter((name) => /(results\.json|junit\.xml|summary\.md)$/.test(name));
  expect(files).toHaveLength(3);
  for (const name of files) expect(run.project.read(name), name).toContain('Dossier held an action');
  expect(run.result.output).toContain('Dossier held an action');
  expect((await run.project.dossier(['show', 'dossier-report/report.html'])).stdout).toContain(
    'Dossier held an action',
  );
  await page.goto(`${run.project.reportUrl()}#test=${run.report.test('held').id}`);
  await expect(page.getByText(HELD).first()).toBeVisible();
});

test('a screenshot gives way to the answer of a synchronous request', async () => {
  expect(run.report.test('synchronous request').verdict).toBe('passed');
  expect(outline((await run.report.detail('synchronous request')).body)).toContainEqual(
    expect.stringContaining('the page was waiting for an answer from the test'),
  );
});

test("a route's handler serves a style that a screenshot needs, while the next action waits", async () => {
  const [opened] = entriesOf('screenshot', await run.report.detail('routed style'));
  expect([opened.title, await colourAt(run.report, opened)]).toEqual(['Opens', 'red']);
});
