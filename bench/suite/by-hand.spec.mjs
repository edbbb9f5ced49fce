import { test } from '@playwright/test';
import { declareJourneys } from './journeys.mjs';
import { SETTINGS } from './settings.mjs';

async function attachScreenshot(page, title) {
  await test.info().attach(title, { body: await page.screenshot(), contentType: 'image/png' });
}

/** For the replay, which needs the files. */
async function saveScreenshot(page, name) {
  const path = test.info().outputPath(`${name}.png`);
  await page.screenshot({ path });
  test.info().attachments.push({ name, path, contentType: 'image/png' });
}

declareJourneys(test, SETTINGS.savesFiles ? saveScreenshot : attachScreenshot);
