// The element that a call is about is the only magenta thing on its page. So the picture says where its outline must be.
import { readPicture } from '../../src/store/frames/decoder';
import { expect, test } from '../harness';
import { bothWays, entriesOf } from '../harness/shared-run';

const files = {
  'outlines.spec.ts': `import { expect as theirExpect } from '@playwright/test';
import { expect, step, test } from 'playwright-dossier';
const box = (style = '', more = '') => '<div id="it" style="width: 90px; height: 30px; background: magenta;' + style + '" ' + more + '></div>';
const space = (height) => '<div style="height:' + height + 'px"></div>';
const frame = (html, style = '') => '<iframe style="margin: 30px; border: 7px solid; padding: 5px;' + style + '" srcdoc="' + html.replaceAll('&', '&amp;').replaceAll('"', '&quot;') + '"></iframe>';
const miss = (locator) => theirExpect(locator).toHaveText('Paid', { timeout: 100 });
const fails = (title, html, body = (page) => miss(page.locator('#it')), use = {}) => test.describe(() => {
  test.use({ viewport: { width: 600, height: 400 }, ...use });
  test.fail(title, async ({ page }) => { await page.setContent('<!doctype html>' + html); await body(page) });
});
const scrolled = async (page) => { await page.evaluate(() => scrollTo(0, 900)); await miss(page.locator('#it')) };
fails('in a step', space(50) + box(), (page) => step('Outer', () => step('Inner', () => miss(page.locator('#it')))));
fails('click', box('pointer-events: none'), (page) => page.locator('#it').click({ timeout: 200 }));
fails('moved by finally', box(), (page) => step('Pay', () => miss(page.locator('#it')).finally(() => page.setContent(space(200) + box()))));
fails('toPass', box(), (page) => expect(() => miss(page.locator('#it'))).toPass({ intervals: [5000], timeout: 3000 }));
fails('scrolled', space(1000) + box() + space(1000), scrolled);
fails('at the edge', space(380) + box());
fails('scaled screen', space(50) + box(), undefined, { deviceScaleFactor: 2 });
fails('phone', space(50) + box('margin-left: 500px'), undefined, { isMobile: true, deviceScaleFactor: 2, viewport: { width: 390, height: 500 } });
fails('whole page', space(1500) + box() + space(100), undefined, { dossier: { fullPage: true } });
fails('frames', frame(frame(box()), 'width: 420px; height: 260px; transform: scale(0.5)'), (page) => miss(page.frameLocator('iframe').frameLocator('iframe').locator('#it')));
fails('half in its box', '<div style="height: 60px; overflow: hidden">' + space(45) + box() + '</div>');
fails('escapes its box', '<div style="height: 10px; overflow: hidden">' + box('position: fixed; top: 200px') + '</div>');
fails('modal', '<div style="height: 10px; overflow: hidden; transform: scale(1)"><dialog>' + box() + '</dialog></div><script>document.querySelector("dialog").showModal()</script>');
fails('below', space(1000) + box(), async (page) => {
  await page.evaluate(() => { window.seen = []; addEventListener('scroll', () => seen.push('scroll')); new MutationObserver(() => seen.push('change')).observe(document, { subtree: true, childList: true, attributes: true }) });
  await miss(page.locator('#it')).finally(async () => console.log('seen', await page.evaluate(() => seen.join() + scrollY)));
});
fails('above', box() + space(3000), scrolled);
fails('hidden in its box', '<div style="height: 60px; overflow: auto">' + space(100) + box() + '</div>');
const drag = (from, to, timeout = 1000) => (page) => page.locator(from).dragTo(page.locator(to), { timeout });
const other = '<p id="other">Other</p>';
fails('drag to a covered target', other + box('pointer-events: none'), drag('#other', '#it', 2500));
fails('drag of a covered source', other + box('pointer-events: none'), drag('#it', '#other'));
fails('drag to a missing target', other, drag('#other', '#it', 2500));
fails('absent', '');
fails('two', box() + box());
fails('not an element', box(), async (page) => { await page.locator('#it').click(); expect(1).toBe(2) });
test.describe(() => {
  test.use({ dossier: { screenshots: 'actions' }, viewport: { width: 600, height: 400 } });
  test('actions', async ({ page }) => {
    await page.setContent(space(1000) + box('', 'onclick="this.style.marginLeft = \\'100px\\'"'));
    await page.locator('#it').click();
    await expect(page.locator('#it')).toBeVisible();
    await (await page.$('#it')).hover();
    await page.setContent('<button onclick="this.remove()">Delete</button><button>Delete</button>');
    await page.getByRole('button').first().click();
    await page.evaluate((html) => { setTimeout(() => { document.body.innerHTML = html }, 300) }, box());
    await page.locator('#it').click();
    await page.evaluate(() => { setTimeout(() => { document.body.innerHTML = '<button onclick="this.outerHTML = this.value" value="<p><button>Next</button>">Next</button>' }, 300) });
    await page.getByRole('button', { name: 'Next' }).click();
  });
});`,
};

/** The box round the magenta pixels of a screenshot. */
async function magentaIn(report, { picture }) {
  const image = await readPicture(report.blobs, picture);
  const { data, info } = await image.removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const [columns, rows] = [new Set(), new Set()];
  for (let at = 0; at < data.length; at += 3) {
    if (data[at] < 200 || data[at + 1] > 127 || data[at + 2] < 200) continue;
    columns.add((at / 3) % info.width);
    rows.add(Math.floor(at / 3 / info.width));
  }
  expect(rows.size).toBeGreaterThan(0);
  return { x: Math.min(...columns), y: Math.min(...rows), width: columns.size, height: rows.size };
}

async function expectOutlined(report, screenshot) {
  const near = Object.entries(await magentaIn(report, screenshot)).map(([key, value]) => [
    key,
    expect.closeTo(value, -0.4),
  ]);
  expect(screenshot.outline).toEqual(Object.fromEntries(near));
}

bothWays(files, {}, (run) => {
  const failureOf = async (title) => (await run.report.detail(title)).failures[0].screenshot;

  test('the outline of a failure is where the picture shows the element', async () => {
    expect(run.result.exitCode, run.result.output).toBe(0);
    const titles = ['in a step', 'click', 'moved by finally', 'toPass', 'scrolled', 'at the edge', 'scaled screen'];
    titles.push('phone', 'whole page', 'frames', 'half in its box', 'escapes its box', 'modal');
    titles.push('drag to a covered target', 'drag of a covered source');
    for (const title of titles) await test.step(title, async () => expectOutlined(run.report, await failureOf(title)));
  });

  test('an element that is out of view is said to be, and the page is neither scrolled nor changed', async () => {
    for (const [title, outOfView] of [
      ['below', 'below'],
      ['above', 'above'],
      ['hidden in its box', 'scrolled'],
    ]) {
      expect(await failureOf(title)).toMatchObject({ outOfView });
      expect((await failureOf(title)).outline).toBeUndefined();
    }
    expect(entriesOf('log', await run.report.detail('below')).map(({ message }) => message)).toEqual(['seen 0']);
  });

  test('nothing is outlined unless the failure is about exactly one element', async () => {
    for (const title of ['absent', 'two', 'not an element', 'drag to a missing target']) {
      const { outline, outOfView } = await failureOf(title);
      expect({ title, outline, outOfView }).toEqual({ title });
    }
  });

  test('an action is outlined where its element is afterwards, and never on another element', async () => {
    const [, moved, asserted, handle, , removed, late, replaced] = entriesOf(
      'screenshot',
      await run.report.detail('actions'),
    );
    for (const screenshot of [moved, asserted, handle, late]) await expectOutlined(run.report, screenshot);
    expect(removed.title).toMatch(/^Click .*first/);
    expect(replaced.title).toBe('Click button "Next"');
    expect([removed.outline, replaced.outline]).toEqual([undefined, undefined]);
  });
});
