// A failed locator in the report: its explanation in every output, and the inspector of the page's elements.
import { source as axeSource } from 'axe-core';
import { locatorOf } from '../../src/read/element-locator';
import { resolveElements } from '../../src/read/page-elements';
import { readJson } from '../../src/store/blobs';
import { expect, test } from '../harness';
import { sharedRun } from '../harness/shared-run';
import { failure, StoredRun } from './stored';

const MARKUP = '&lt;img src=x onerror=alert(1)&gt;';
const row = (name) => `<li><span>${name}</span> <button><i class="icon">x</i> Remove</button></li>`;
/** Each element gets a number in `data-n`, by which a test knows it again. */
const SHOP = `<body style="font: 14px sans-serif; margin: 16px">
<h1>Shop</h1><nav><a href="/a">Cart</a> <a href="/b">Cart history</a> <a href="/c">It's "new" \\ today</a></nav>
<ul>${row('Tea')}${row('Green tea')}${row('Coffee')}</ul>
<label>Email <input id="mail" value="ann@example.com"></label> <input placeholder="Coupon"> <input name="q"><input name="q">
<table><tr><th>Size</th><td>1</td><td>1</td></tr></table>
<p>${MARKUP}</p><p>One <b>two</b> three</p><p>Line<br>break</p><div id="a:1" class="w-1/2">${'Long '.repeat(60)}</div>
<div hidden><button>Save</button></div><div aria-hidden="true"><button>Ghost</button></div><div aria-label="Map">.</div>
<x-card><button>Slotted</button><button>Twin</button></x-card><x-card><button>Twin</button></x-card>
<iframe title="Payment" height="90" srcdoc="<button>Pay</button><button>Save</button><iframe height=40 srcdoc='<button>Pay</button>'></iframe>"></iframe>
<div role="dialog" aria-label="Edit"><button>Cancel</button> <button data-testid="ok" class="primary">Save</button> <button disabled>Send</button></div>
<script>
for (const card of document.querySelectorAll('x-card'))
  card.attachShadow({ mode: 'open' }).innerHTML = '<section class="inner"><button>Shadow</button><slot></slot></section>';
let count = 0;
const number = (root) => root.querySelectorAll('*').forEach((each) => {
  each.dataset.n = count++;
  for (const inner of [each.shadowRoot, each.contentDocument]) if (inner) number(inner);
});
onload = () => number(document);
</script>`;
const SPEC = `test.use({ actionTimeout: 300, viewport: { width: 800, height: 640 } });
test.beforeEach(({ page }) => page.setContent(${JSON.stringify(SHOP)}));
test('Renamed', ({ page }) => page.getByRole('dialog').getByRole('button', { name: 'Cancel now' }).click());
test('Several', ({ page }) => page.getByRole('button', { name: 'Remove' }).click({ timeout: 9000 }));
test('Numbered', ({ page }) => page.locator('[data-n="none"]').click());
test('Annotated', () => test.step('Pay', (step) => void step.annotations?.push({ type: 'issue', description: 'SHOP-3' })));`;

const options = { junit: true, markdown: true, logs: true };
const shared = sharedRun({ 'a.spec.ts': SPEC }, { options, use: { screenshot: 'only-on-failure' } });
const open = (page, title) => page.goto(`${shared.project.reportUrl()}#test=${shared.report.test(title).id}`);
const failureOf = async (title) => (await shared.report.detail(title)).failures[0];
const facts = (page) => page.getByRole('region', { name: 'Selected element' });
const onPage = (page, source) => new Function('page', `return ${source}`)(page);

async function copied(page, button) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await page.evaluate(() => navigator.clipboard.writeText('Nothing yet'));
  await button.click();
  await expect.poll(read).not.toBe('Nothing yet');
  return read();
}

async function realPage(context) {
  const page = await context.newPage();
  await page.setViewportSize({ width: 800, height: 640 });
  await page.setContent(SHOP);
  return page;
}

/** Where the middle of an element of the real page is in the picture on show. */
async function pointAt(picture, element) {
  const [shown, box] = [await picture.boundingBox(), await element.boundingBox()];
  const scale = shown.width / 800;
  return [shown.x + (box.x + box.width / 2) * scale, shown.y + (box.y + box.height / 2) * scale];
}

test('the reason and the locator are in every output', async ({ page, browser }) => {
  const { project, result } = shared;
  const { summary, locator } = (await failureOf('Renamed')).explanation;
  const log = project.list('dossier-report/logs', { recursive: true }).find((name) => /renamed.*\.\w+$/i.test(name));
  const plain = await browser.newPage({ javaScriptEnabled: false });
  await plain.goto(project.reportUrl());
  await page.goto(project.reportUrl());
  await expect(page.getByRole('region', { name: 'Failures' })).toContainText(summary);
  await open(page, 'Renamed');
  await expect(page.getByRole('region', { name: 'Failures' })).toContainText(summary);
  expect(await copied(page, page.getByRole('button', { name: 'Copy locator' }))).toBe(`page.${locator}`);
  const texts = {
    terminal: result.stdout,
    markdown: project.read('dossier-report/summary.md'),
    junit: project.read('dossier-report/junit.xml').replaceAll('&quot;', '"').replaceAll('&apos;', "'"),
    log: project.read(`dossier-report/logs/${log}`),
    plain: await plain.locator('body').textContent(),
  };
  for (const [name, text] of Object.entries(texts)) {
    expect(text.replace(/\s+/g, ' '), name).toContain(summary);
    expect(text.replace(/\s+/g, ' '), name).toContain(`page.${locator}`);
  }
  await plain.close();
});

test('`show` and Copy as Markdown give the same part of the page, with the suggested element', async ({ page }) => {
  const { stdout } = await shared.project.dossier(['show', '--test', 'Renamed']);
  expect(stdout).toMatch(/at the moment of the failure:\n[\s\S]*- dialog "Edit".*\n +- \(suggested\) button "Cancel"/);
  expect(stdout).toContain('- button "Send" <button disabled=""> [disabled]');
  expect(stdout).not.toContain('Accessibility snapshot');
  await open(page, 'Renamed');
  expect(await copied(page, page.getByRole('button', { name: 'Copy as Markdown' }))).toBe(stdout);
});

test('several matches are each outlined and numbered, in the one picture of the failure', async ({ page }) => {
  await open(page, 'Several');
  await expect(page.getByRole('img', { name: 'Outline of the element' }).locator('text')).toHaveText(['1', '2', '3']);
  await expect(page.getByRole('list', { name: 'Elements' }).getByRole('listitem')).toHaveCount(3);
  await expect(page.getByRole('navigation', { name: 'Screenshots' })).toHaveCount(0);
});

test("each element's locator finds that element alone on the real page", async ({ context }) => {
  const real = await realPage(context);
  const tree = resolveElements(await readJson(shared.report.blobs, (await failureOf('Numbered')).elements));
  expect(tree.all.length).toBeGreaterThan(55);
  const doubted = [];
  for (const node of tree.all) {
    const { source, doubt } = locatorOf(node, tree);
    const found = await onPage(real, `page.${source}`).evaluateAll((all) => all.map((each) => each.dataset.n));
    expect.soft(found, source).toEqual([node.attributes.find(({ name }) => name === 'data-n').value]);
    expect(!!doubt, source).toBe(source.includes('.nth('));
    if (doubt) doubted.push(source);
  }
  // The page is made of twins, so many have only their position.
  expect(doubted.length, doubted.join('\n')).toBeLessThan(tree.all.length / 2);
});

test('pointing at the picture names the element, and a click inspects it', async ({ page, context }) => {
  const real = await realPage(context);
  await page.bringToFront();
  await open(page, 'Renamed');
  await expect(page.getByRole('button', { name: 'Inspect' })).toBeVisible();
  await page.setViewportSize({ width: 1400, height: 1200 });
  const picture = page.getByRole('img', { name: 'Outline of the element' }).last();
  await page.mouse.move(...(await pointAt(picture, real.getByRole('button', { name: 'Send' }))));
  await expect(page.getByRole('tooltip')).toHaveText(/button "Send".*disabled/);
  expect((await page.getByRole('tooltip').boundingBox()).x).toBeGreaterThan((await picture.boundingBox()).x + 50);
  await page.mouse.down().then(() => page.mouse.up());
  await expect(facts(page)).toContainText(/Role\s*button\s*Name\s*Send\s*State\s*disabled/);

  const large = page.getByRole('dialog').getByRole('img', { name: /^Screenshot/ });
  const inFrames = real.locator('iframe').contentFrame().locator('iframe').contentFrame().getByRole('button');
  for (const element of [
    inFrames,
    real.getByText('Shadow').last(),
    real.getByRole('button', { name: 'Remove' }).last(),
  ]) {
    await page.mouse.click(...(await pointAt(large, element)));
    const source = await copied(page, facts(page).getByRole('button'));
    expect(await onPage(real, source).getAttribute('data-n'), source).toBe(await element.getAttribute('data-n'));
  }
});

test('the keyboard searches and walks the elements on a phone, and their text stays text', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await open(page, 'Renamed');
  await expect(page.getByRole('button', { name: 'Inspect' })).toBeVisible();
  await page.keyboard.press('i');
  const selected = page.getByRole('dialog').getByRole('treeitem', { selected: true });
  await expect(selected).toHaveText(/button Cancel/);
  for (const [key, text] of [
    ['ArrowDown', /button Save/],
    ['ArrowLeft', /dialog Edit/],
  ]) {
    await page.keyboard.press(key);
    await expect(selected).toHaveText(text);
  }
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.type('onerror');
  await expect(page.getByRole('dialog').getByRole('status')).toHaveText(/^1 of \d+ elements$/);
  await page.keyboard.press('Enter');
  await expect(facts(page)).toContainText('<img src=x onerror=alert(1)>');
  await expect(facts(page).getByRole('button', { name: 'Copy locator' })).toBeInViewport();
  await expect(page.locator('img[src=x]')).toHaveCount(0);
  await page.evaluate(axeSource);
  const { violations } = await page.evaluate(() => axe.run('dialog', { runOnly: ['wcag2a', 'wcag2aa'] }));
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
});

test('thousands of elements without a screenshot are listed in part, and a locator says its doubt', async ({
  page,
}) => {
  const run = new StoredRun();
  const buttons = Array.from({ length: 5_000 }, (_, n) => ({
    tag: 'button',
    parent: 0,
    ariaRole: 'button',
    name: `Row ${n}`,
  }));
  const content = { list: [{ tag: 'body' }, ...buttons], near: [4_000], note: 'A frame did not answer.' };
  const elements = await run.blobs.put(Buffer.from(JSON.stringify(content)), 'application/json');
  run.add('Large', [await run.attempt({ failures: [failure('Not found', { elements })] })]);
  await page.goto(`${(await run.write()).url}#test=t1`);
  await page.getByRole('button', { name: 'Inspect' }).click();
  await expect(page.getByRole('treeitem', { selected: true })).toBeInViewport();
  await expect(facts(page)).toContainText(/name: 'Row 3999' .*other elements may match too.*A frame did not answer/);
  expect(await page.getByRole('treeitem').count()).toBeLessThan(400);
});

test("a step's annotations are shown", async ({ page }) => {
  await open(page, 'Annotated');
  await page.getByRole('treeitem', { name: 'Pay' }).click();
  await expect(page.getByRole('region', { name: 'Selection' })).toContainText(/issue\s*SHOP-3/);
});
