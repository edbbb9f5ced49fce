import { defineConfig } from '@playwright/test';

export default defineConfig({
  globalSetup: './e2e/harness/install.ts',
  fullyParallel: true,
  workers: 2,
  forbidOnly: !!process.env.CI,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: [['./dist/src/reporter/index.js', { title: 'Dossier', terminal: { slowest: 10 } }]],
  projects: [
    { name: 'unit', testDir: 'unit' },
    { name: 'e2e', testDir: 'e2e', use: { viewport: { width: 1400, height: 850 } } },
  ],
});
