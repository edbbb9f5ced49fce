import { defineConfig } from '@playwright/test';

/** For `npm run test:quick`. A file belongs here if it takes about a second, and loads nothing from `dist/`. */
export default defineConfig({
  testMatch: [
    'unit/{attempt,explain,failure,triage}/*.spec.ts',
    'unit/compare/attempts.spec.ts',
    'unit/network/limits.spec.ts',
    'unit/viewer/{formats,search,text,wording}.spec.ts',
    'unit/core/{action-wording,ci-build,masking,paths,private-parts,recognise,secret-places,wording}.spec.ts',
    'unit/declaring/{about,outcomes,titles}.spec.ts',
  ],
  outputDir: '../test-results',
  workers: 2,
  reporter: 'dot',
});
