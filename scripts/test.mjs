// `npm test`: sets everything up and runs the project's own tests. Further arguments go to Playwright.
import { PLAYWRIGHT, run, setUp, setUpTestPrograms } from './setup.mjs';
import { choosesTests } from './tiers.mjs';

const args = process.argv.slice(2);

setUp();
setUpTestPrograms({ install: args.includes('--project=extended') });
// Whoever names a file or a title means it in whichever tier it is.
const projects = choosesTests(args) ? [] : ['--project=unit', '--project=e2e'];
process.exit(run(process.execPath, [PLAYWRIGHT, 'test', ...args, ...projects]));
