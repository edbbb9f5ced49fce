import { expect, test } from '@playwright/test';
import { SETTINGS } from './settings.mjs';

test('Soft assertions', () => {
  for (let n = 0; n < SETTINGS.count; n++) expect.soft(n, 'Row').toEqual(n);
});
