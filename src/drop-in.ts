// What `paths` in a suite's tsconfig.json maps `@playwright/test` to. Its place in dist/ is public: see the README.
//
// It has Playwright's names and types and no others, so the suite compiles as before. The main entry would not do for
// every suite: its `step` or `log` can clash with a name that the suite exports, and its `Logger` is another type.
import playwright from '@playwright/test';
import { type FixtureOptions, mergeExpects, mergeTests, test } from '../fixtures';

// These lines give `tsc` the types, and Node the names that an ES module can import. The values are set below.
export type * from '@playwright/test';
export {
  _android,
  _baseTest,
  _electron,
  chromium,
  default,
  defineConfig,
  devices,
  errors,
  expect,
  firefox,
  mergeExpects,
  mergeTests,
  request,
  selectors,
  test,
  webkit,
} from '@playwright/test';

// So that `use: { dossier }` compiles. The slash escapes the mapping, which would lead back to this file.
declare module '@playwright/test/' {
  interface PlaywrightTestOptions {
    dossier?: FixtureOptions;
  }
}

/** Playwright exports this without a type. */
export const _utilityTest: unknown = undefined;

// As in Playwright, the module is `test` itself, with every export as a property.
const ownTest = test.extend({});
const members = { ...playwright, ...ownTest, test: ownTest, mergeExpects, mergeTests };
// Node would forget the names above if it saw a plain assignment to `module.exports`.
Object.assign(module, { exports: Object.assign(ownTest, members) });
