// A test without steps, as its reader sees it. The element that fails is the only magenta thing on its page.
import sharp from 'sharp';
import { expect, test } from '../harness';
import { sharedRun } from '../harness/shared-run';

const SPEC = `
const html = (above) => '<body style="margin-top:' + above + 'px"><input placeholder="Name"><div id="total" style="margin: 40px 200px; width: 90px; height: 30px; background: magenta"></div>';
const story = (above) => async ({ page }) => {
  await page.setContent(html(above));
  await expect(page.locator('#total'), 'The form opens').toBeAttached();
  await page.getByPlaceholder('Name').fill('Ada');
  await expect(page.getByPlaceholder('Name')).toHaveValue('Ada');
  await step('Leave the field', () => page.keyboard.press('Escape'));
  await page.evaluate(() => scrollTo(0, 0));
  await expect(page.locator('#total'), 'The total').toHaveText('42', { timeout: 100 });
};
test('Wide', story(100));
test('Below', story(2000));
test.describe(() => { test.use({ viewport: { width: 400, height: 240 } }); test('Small', story(50)) });
test.describe(() => { test.use({ dossier: { fullPage: true } }); test('Tall', story(4000)) });`;
const run = sharedRun({ 'story.spec.ts': SPEC });
const open = (page, title) => page.goto(`${run.project.reportUrl()}#test=${run.report.test(title).id}`);
const shown = (page) => page.getByRole('img', { name: /^Screenshot: / }).first();
const outline = (page) => page.getByRole('img', { name: 'Outline of the element' }).first();

/** How far the red line is from the magenta box on screen, on the side where it is furthest. */
async function distanceOfOutline(page, picture) {
  const [box, view] = [await picture.boundingBox(), page.viewportSize()];
  const { data, info } = await sharp(await page.screenshot())
    .removeAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const edgesOf = (colour) => {
    const [columns, rows] = [[], []];
    for (let y = Math.ceil(Math.max(0, box.y)); y < Math.min(view.height, box.y + box.height); y++) {
      for (let x = Math.ceil(Math.max(0, box.x)); x < Math.min(view.width, box.x + box.width); x++) {
        if (!colour.every((channel, at) => Math.abs(data[(y * info.width + x) * 3 + at] - channel) < 8)) continue;
        columns.push(x);
        rows.push(y);
      }
    }
    return [Math.min(...columns), Math.max(...columns), rows[0], rows.at(-1)];
  };
  const [element, line] = [edgesOf([255, 0, 255]), edgesOf([0xe5, 0x17, 0x3f])];
  return Math.max(...element.map((edge, side) => Math.abs(edge - line[side])));
}

const expectAligned = (page, picture) => expect.poll(() => distanceOfOutline(page, picture)).toBeLessThan(10);

test('the rows tell what was done, and a call shows the picture that follows it', async ({ page }) => {
  await open(page, 'Wide');
  await expect(page.getByRole('treeitem')).toContainText([
    'Set the content of the page',
    'The form opens',
    'Fill field "Name" with "Ada"',
    'Expect field "Name" to have value "Ada"',
    'Leave the field',
    'The total',
  ]);
  await expect(page.getByRole('treeitem', { name: 'Press Escape' })).toHaveCount(0);
  await page.getByRole('treeitem', { name: 'Fill field' }).click();
  await expect(shown(page)).toHaveAccessibleName(/to have value/);
  await expect(page.getByText(/^This row has no screenshot of its own. This one was taken \S+ later.$/)).toBeVisible();
  await expect(outline(page)).toHaveCount(0);
  await page.getByRole('treeitem', { name: 'to have value' }).click();
  await expect(outline(page)).toBeVisible();
  await expect(page.getByText('no screenshot of its own')).toHaveCount(0);
  await page.getByRole('searchbox', { name: 'Find in steps' }).fill('to have value');
  await expect(page.getByRole('treeitem')).toHaveCount(1);
});

test('Play shows each picture in turn, and stops at the end or when the reader does something', async ({ page }) => {
  await page.clock.install();
  await open(page, 'Wide');
  await page.clock.pauseAt(Date.now() + 60_000);
  const turnTo = (title) =>
    expect(async () => {
      await page.clock.runFor(300);
      await expect(page.getByRole('button', { name: title })).toHaveAttribute('aria-current', 'true', { timeout: 200 });
    }).toPass({ intervals: [0] });
  await page.getByRole('button', { name: 'Play' }).click();
  for (const title of [/^Picture 1: The form/, /^Picture 2: /, /^Picture 3: Leave/, /^Picture 4: /])
    await turnTo(title);
  // The test's end is a fifth picture only if the text cursor has blinked since the failure.
  await expect(async () => {
    await page.clock.runFor(300);
    await expect(page.getByRole('button', { name: 'Play', exact: true })).toBeVisible({ timeout: 200 });
  }).toPass({ intervals: [0] });
  await expect(page.getByRole('button', { name: /^Picture \d: / }).last()).toHaveAttribute('aria-current', 'true');
  await page.getByRole('button', { name: 'Play' }).click();
  await turnTo(/^Picture 1: /);
  await page.getByRole('treeitem', { name: 'Leave the field' }).click();
  await page.clock.runFor(5_000);
  await expect(page.getByRole('button', { name: 'Play' })).toBeVisible();
  await expect(page.getByRole('button', { name: /^Picture 3: / })).toHaveAttribute('aria-current', 'true');
});

for (const title of ['Wide', 'Small', 'Tall']) {
  test(`the outline lies round the element, beside the steps and enlarged: ${title}`, async ({ page }) => {
    await open(page, title);
    await expectAligned(page, page.getByRole('button', { name: 'Enlarge the screenshot' }).locator('..'));
    await page.getByRole('button', { name: 'Enlarge the screenshot' }).press('Enter');
    const picture = page.getByRole('dialog').getByRole('img', { name: /^Screenshot: / });
    const line = page.getByRole('dialog').locator('rect').first();
    await line.scrollIntoViewIfNeeded();
    await expectAligned(page, picture);
    await page.getByRole('button', { name: 'Zoom in' }).click();
    await line.scrollIntoViewIfNeeded();
    await expectAligned(page, picture);
  });
}

test('the outline is drawn on paper and without scripts, and can be switched off', async ({ page, browser }) => {
  const plain = await browser.newPage({ javaScriptEnabled: false, viewport: { width: 900, height: 1400 } });
  await plain.goto(run.project.reportUrl());
  await expectAligned(plain, shown(plain));
  const line = plain
    .getByRole('figure')
    .filter({ has: plain.getByRole('checkbox') })
    .first()
    .getByLabel('Outline of');
  await expect(line).toBeVisible();
  await plain.getByRole('checkbox', { name: 'Outline' }).first().uncheck();
  await expect(line).toBeHidden();
  await plain.close();

  await open(page, 'Wide');
  await page.emulateMedia({ media: 'print' });
  await shown(page).scrollIntoViewIfNeeded();
  await expectAligned(page, shown(page));
  await page.emulateMedia({ media: 'screen' });
  await page.getByRole('checkbox', { name: 'Outline' }).uncheck();
  await expect(outline(page)).toBeHidden();
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('heading', { level: 3 })).toContainText('Wide');
  await expect(outline(page)).toBeHidden();
});

test('an element outside the viewport is said to be', async ({ page }) => {
  await open(page, 'Below');
  await expect(page.getByText('The element is outside the viewport, below this picture.')).toBeVisible();
  await expect(outline(page)).toBeHidden();
});
