import { readPicture } from '../../src/store/frames/decoder';
import { expect, test } from '../harness';
import { entriesOf } from '../harness/shared-run';

test('a page that opens a window during its screenshot is not shown greyed out', async ({ project }) => {
  project.configure({ use: { viewport: { width: 200, height: 150 } } }).write({
    'a.spec.ts': `test('opens', async ({ page }) => {
      await page.setContent('<html style="background: white">');
      for (let times = 0; times < 3; times++) {
        const popup = page.waitForEvent('popup');
        await step('Open', async () => {
          await page.evaluate(() => { setTimeout(() => window.open(), 50) });
          // The page stays paused until Playwright has set the popup up, which it cannot do meanwhile.
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
        });
        await (await popup).close();
      }
    });`,
  });
  await project.run();
  const report = await project.report();
  const levels = entriesOf('screenshot', await report.detail('opens')).map(async ({ picture }) => {
    const pixels = await (await readPicture(report.blobs, picture)).removeAlpha().raw().toBuffer();
    return pixels.at(-1);
  });
  expect(await Promise.all(levels)).toEqual(Array(4).fill(255));
});
