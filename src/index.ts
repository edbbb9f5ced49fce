// The package's entry. It passes on the rest of Playwright's, so that a suite needs to change only its import.
export type * from '@playwright/test';
export {
  _android,
  _baseTest,
  _electron,
  chromium,
  defineConfig,
  devices,
  errors,
  firefox,
  request,
  selectors,
  webkit,
} from '@playwright/test';
export * from '../fixtures';
export { expect, type Logger, mergeExpects, mergeTests, test, test as default } from '../fixtures';
export { readReport } from './outputs/results/read';
export type * from './outputs/results/shape';
export type { SiftOptions, TestPattern, UReportOptions } from './publishers';
export type { ReporterOptions } from './reporter/options';
