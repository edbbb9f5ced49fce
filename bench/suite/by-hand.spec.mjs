import { test } from '@playwright/test';
import { declareJourneys } from './journeys.mjs';

async function attachScreenshot(page, title) {
  await test.info().attach(title, { body: await page.screenshot(), contentType: 'image/png' });
}

declareJourneys(test, attachScreenshot);
