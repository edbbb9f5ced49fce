import { source } from 'axe-core';
import { expect, test } from '../harness';
import { writeMorning } from './morning';
import { writeSample } from './sample';
import { serving, sharedReport } from './stored';

const sample = sharedReport(writeSample);

const click = (role, name) => (page) => page.getByRole(role, { name }).first().click();

async function openProblems(page) {
  await page.goto((await writeMorning({ passing: 1, mistakes: ['known.json:9: A mistake.'] })).url);
  await click('button', 'GET /api/stock')(page);
}

/** Each goes on from the one before, and names something that is there once it is drawn. */
const VIEWS = [
  [click('link', 'Tests'), 'Group by'],
  [click('link', 'Timeline'), 'Each bar is an attempt'],
  [click('link', 'Slowest'), 'Slowest steps'],
  [click('link', 'Measurements'), '2 values'],
  [click('link', 'History'), 'Pass rate'],
  [(page) => page.goto(`${sample.url}#test=t2`), 'check.equal(total, 42)'],
  [click('button', 'Enlarge the screenshot'), 'Fit'],
  [(page) => page.keyboard.press('Escape').then(() => click('treeitem', 'Stock')(page)), '+ 2'],
  [click('treeitem', 'Reply'), '"ok": false'],
  [(page) => click('treeitem', 'cart.png')(page).then(() => click('button', 'Slider')(page)), 'Side by side'],
  [(page) => page.keyboard.press('?'), 'Keys and search'],
  [openProblems, 'Only this problem'],
];

async function violations(page) {
  const found = await page.evaluate(async () => {
    const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'];
    return (await axe.run({ runOnly, resultTypes: ['violations'] })).violations;
  });
  return found.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

for (const [colorScheme, width] of [
  ['light', 1400],
  ['dark', 1400],
  ['light', 375],
]) {
  test(`No view breaks WCAG 2 AA or scrolls sideways: ${colorScheme}, ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 850 });
    await page.goto(sample.url);
    for (const [open, text] of VIEWS) {
      await open(page);
      await expect(page.getByText(text).first()).toBeVisible();
      if (await page.evaluate(() => !window.axe)) await page.evaluate(source);
      expect.soft(await violations(page), text).toEqual([]);
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), text).toBeLessThanOrEqual(width);
    }
  });
}

test('Nor does the plain view', async ({ page }) => {
  const headers = { 'content-type': 'text/html', 'content-security-policy': "script-src 'none'" };
  await serving(
    (_, response) => response.writeHead(200, headers).end(require('node:fs').readFileSync(sample.path)),
    async (url) => {
      await page.goto(url);
      await expect(page.getByText('This is the plain view')).toBeVisible();
      await page.evaluate(source);
      expect(await violations(page)).toEqual([]);
    },
  );
});
