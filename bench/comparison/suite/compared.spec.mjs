// The workload. With `isBroken`, every picture of every test looks different, and each test fails at its very end.
import { expect, test } from 'playwright-dossier';
import { declareJourneys } from './journeys.mjs';
import { SETTINGS } from './settings.mjs';

function restyle() {
  addEventListener('DOMContentLoaded', () => Object.assign(document.body.style, { letterSpacing: '1px' }));
}

if (SETTINGS.isBroken) {
  test.beforeEach(({ page }) => page.addInitScript(restyle));
  test.afterEach(() => expect('broken').toBe('working'));
}

declareJourneys(test);
