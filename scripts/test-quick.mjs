// `npm run test:quick`: the tests that need neither the build nor a browser. Further arguments go to Playwright.
import { installDependencies, PLAYWRIGHT, run } from './setup.mjs';

installDependencies();
process.exit(run(process.execPath, [PLAYWRIGHT, 'test', '--config=unit/quick.config.ts', ...process.argv.slice(2)]));
