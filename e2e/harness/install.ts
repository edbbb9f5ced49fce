import { cpSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const ROOT = join(__dirname, '../..');
export const SCRATCH = join(ROOT, '.tmp/e2e');
export const INSTALLED = join(SCRATCH, 'node_modules/playwright-dossier');

/** Puts the build where the tests' projects find it. A copy, because Playwright would transpile a linked package. */
export default function install() {
  rmSync(SCRATCH, { recursive: true, force: true });
  mkdirSync(INSTALLED, { recursive: true });
  for (const name of ['package.json', 'results.schema.json', 'dist']) {
    cpSync(join(ROOT, name), join(INSTALLED, name), { recursive: true });
  }
  // The specs must import the Playwright that runs them.
  if (process.env.E2E_PLAYWRIGHT_CLI) {
    mkdirSync(join(SCRATCH, 'node_modules/@playwright'));
    symlinkSync(dirname(process.env.E2E_PLAYWRIGHT_CLI), join(SCRATCH, 'node_modules/@playwright/test'), 'junction');
  }
}
