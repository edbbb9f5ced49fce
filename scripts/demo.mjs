// `npm run demo`: runs the suite in examples/. It succeeds when the tests that fail are those of the planted bugs.
import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runWithResults } from './results.mjs';
import { freePort, installInto, PLAYWRIGHT, ROOT, setUp } from './setup.mjs';

const examples = join(ROOT, 'examples');
const report = resolve(examples, process.env.DOSSIER_OUTPUT_FILE ?? 'dossier-report/report.html');
const args = process.argv.slice(2);

setUp();
await installInto(examples);
const startedAt = Date.now();
const options = { cwd: examples, env: { SHOP_PORT: await freePort() } };
const { exitCode, tests, errors } = runWithResults(process.execPath, [PLAYWRIGHT, 'test', ...args], options);
if (tests.length === 0 || errors.length > 0 || exitCode > 1 || args.includes('--list')) process.exit(exitCode);

const isPlanted = ({ tags }) => tags.includes('planted-bug');
const problems = tests
  .filter((test) => isPlanted(test) !== (test.status === 'unexpected'))
  .map((test) => `"${test.title}" should ${isPlanted(test) ? '' : 'not '}have failed.`);
if (!existsSync(report) || statSync(report).mtimeMs < startedAt) problems.push('No report was written.');
if (problems.length > 0) {
  console.error(`\nThe demo went wrong:\n${problems.map((problem) => `  ${problem}`).join('\n')}`);
  process.exit(1);
}
const planted = tests.filter(isPlanted).length;
if (planted > 0) console.log(`\nThe tests that failed (${planted}) were meant to: the shop has planted bugs.`);
console.log(`Open the report: ${report}`);
