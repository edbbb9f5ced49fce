// `npm test`: sets everything up and runs the project's own tests. Further arguments go to Playwright.
import { PLAYWRIGHT, run, setUp, setUpTestPrograms } from './setup.mjs';

setUp();
setUpTestPrograms();
process.exit(run(process.execPath, [PLAYWRIGHT, 'test', ...process.argv.slice(2)]));
