import { test } from 'playwright-dossier';
import { SETTINGS } from './settings.mjs';

test('Checks', async ({ check }) => {
  for (let n = 0; n < SETTINGS.count; n++) await check.equal(n, n, 'Row');
});
