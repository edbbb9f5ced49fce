import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';

/** What `npm test` leaves to `npm run test:extended`. */
const EXTENDED = [
  // They install from the registry, or build a fresh clone.
  'package/{bdd,demo,firefox,git,node,tarball}.spec.ts',
  // Generated suites, each run in many ways.
  'explain/generated.spec.ts',
  'core/{right-picture,truth,unchanged}/*.spec.ts',
  // Each test starts several runs of its own.
  'core/{emptied-folders,neighbours,nothing-lost,runs}.spec.ts',
  'compare/{baseline,partial-runs}.spec.ts',
  'network/curl.spec.ts',
  'outputs/{merging,partial-runs,pdf,windows}.spec.ts',
  'package/mapping.spec.ts',
  'publishers/*.spec.ts',
  // Huge reports.
  'core/limits.spec.ts',
  'viewer/scale.spec.ts',
  // Playwright as a later version might be. e2e/internals.spec.ts says whether the installed one is like that.
  'core/missing-parts.spec.ts',
];

const e2e = { testDir: 'e2e', use: { viewport: { width: 1400, height: 850 } } };

export default defineConfig({
  globalSetup: './e2e/harness/install.ts',
  fullyParallel: true,
  // One more than the cores, because many tests wait for a timeout.
  workers: Math.min(availableParallelism() + 1, 6),
  forbidOnly: !!process.env.CI,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: [['./dist/src/reporter/index.js', { title: 'Dossier', terminal: { slowest: 10 } }]],
  projects: [
    { name: 'unit', testDir: 'unit', grepInvert: /@huge/ },
    { name: 'e2e', ...e2e, testIgnore: EXTENDED },
    { name: 'extended', ...e2e, testMatch: EXTENDED },
    { name: 'extended', testDir: 'unit', grep: /@huge/ },
  ],
});
