import { defineConfig, devices } from '@playwright/test';
import type { DossierOptions } from 'playwright-dossier';

const baseURL = `http://127.0.0.1:${process.env.SHOP_PORT ?? 4173}`;

export default defineConfig<DossierOptions>({
  testDir: 'tests',
  snapshotPathTemplate: 'tests/snapshots/{arg}{ext}',
  fullyParallel: true,
  workers: 2,
  expect: { timeout: 2_000 },
  webServer: { command: 'node shop/server.mjs', url: baseURL },
  reporter: [
    [
      'playwright-dossier/reporter',
      {
        title: 'Fernhouse, nightly',
        logo: 'logo.svg',
        titles: 'sentence',
        metadata: { Environment: 'staging', Release: '2.14.0' },
      },
    ],
  ],
  use: {
    baseURL,
    dossier: {
      mask: ['[name=card]'],
      outcomes: 'outcomes.json',
    },
  },
  projects: [
    { name: 'desktop', testIgnore: '*.api.spec.ts' },
    { name: 'phone', grep: /@phone/, use: { ...devices['Pixel 7'], deviceScaleFactor: 1 } },
    { name: 'api', testMatch: '*.api.spec.ts' },
  ],
});
