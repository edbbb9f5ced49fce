// `npm test`: sets everything up and runs the project's own tests. Further arguments go to Playwright.
import { PLAYWRIGHT, run, setUp, setUpTestPrograms } from './setup.mjs';

const args = process.argv.slice(2);
// Whoever names a file or a title means it in whichever tier it is.
const choosesTests = args.some((arg) => /^(--project|--grep=|--last-failed|[^-\d])/.test(arg));

setUp();
setUpTestPrograms();
const projects = choosesTests ? [] : ['--project=unit', '--project=e2e'];
process.exit(run(process.execPath, [PLAYWRIGHT, 'test', ...args, ...projects]));
