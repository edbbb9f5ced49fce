import { writeFileSync } from 'node:fs';
import { step, test } from 'playwright-dossier';
import { SETTINGS } from './settings.mjs';

test.use({ viewport: { width: 1920, height: 1080 } });

/** Runs in the page. Gradients with grain, which compress as badly as a photo. */
function drawPhoto(canvas) {
  const image = new ImageData(canvas.width, canvas.height);
  image.data.forEach((_, at) => {
    image.data[at] = at % 4 === 3 ? 255 : ((at / 9000 + (at % 4) * 50) % 200) + Math.random() * 24;
  });
  canvas.getContext('2d').putImageData(image, 0, 0);
}

test('A click after a screenshot', async ({ page, context }) => {
  await page.setContent(`<body style="margin: 0"><canvas width="1920" height="1080" style="display: block"></canvas>
    <button style="position: fixed; top: 0" onclick="this.textContent = Date.now()">Go</button>`);
  await page.locator('canvas').evaluate(drawPhoto);
  const session = await context.newCDPSession(page);
  const button = page.getByRole('button');
  const ways = {
    alone: () => {},
    // The quickest exact screenshot. Playwright's own is slower.
    awaited: () => session.send('Page.captureScreenshot', { format: 'png', optimizeForSpeed: true }),
    step: () => step('Look', () => {}),
  };
  const times = { alone: [], awaited: [], step: [] };
  for (let round = 0; round < SETTINGS.rounds; round++) {
    for (const [name, before] of Object.entries(ways)) {
      const startedAt = Date.now();
      await before();
      await button.click();
      times[name].push(Number(await button.textContent()) - startedAt);
      // So that one way does not pay for the encoding of another.
      await page.waitForTimeout(name === 'step' ? 1000 : 50);
    }
  }
  writeFileSync(new URL('wait.json', import.meta.url), JSON.stringify(times));
});
