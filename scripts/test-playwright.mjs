// `npm run test:playwright -- next`: runs the core tests on another Playwright. Further arguments choose other tests.
import { join } from 'node:path';
import { installPlaywright, ROOT, run } from './setup.mjs';
import { choosesTests } from './tiers.mjs';

const CORE = ['e2e/internals', 'e2e/core/', 'e2e/failures/', 'e2e/network/', '--project=e2e'];
const [wanted, ...args] = process.argv.slice(2);

if (!/^\w[\w.-]*$/.test(wanted ?? '')) {
  console.error('Name a version or a tag of Playwright, as in: npm run test:playwright -- next');
  process.exit(1);
}
const { cli, version } = installPlaywright(wanted, join(ROOT, '.tmp/playwright', wanted));
console.log(`The tests' projects run on Playwright ${version}.`);
const env = { ...process.env, E2E_PLAYWRIGHT_CLI: cli };
process.exit(run(process.execPath, ['scripts/test.mjs', ...(choosesTests(args) ? [] : CORE), ...args], { env }));
