// What `.ci/run` does: Biome, the type check and both tiers of tests, each whether or not the one before it failed.
import { runWithResults } from './results.mjs';
import { installDependencies, run, setUpTestPrograms } from './setup.mjs';
import { choosesTests } from './tiers.mjs';

const args = process.argv.slice(2);
/** Each command with its environment. `npm test` finds named tests in any tier, and includes those of `test:quick`. */
const TIERS = [
  [['test'], {}],
  ...(choosesTests(args) ? [] : [[['run', 'test:extended'], { DOSSIER_OUTPUT_FILE: 'dossier-report/extended.html' }]]),
];

installDependencies();
setUpTestPrograms({ install: true });
const broken = ['lint', 'typecheck'].filter((script) => run('npm', ['run', script]) !== 0);

const statuses = [];
for (const [command, env] of TIERS) {
  const { exitCode, tests, errors } = runWithResults('npm', [...command, '--', '--forbid-only', ...args], { env });
  statuses.push(...tests.map(({ status }) => status));
  // A run can fail with no test failing: the build broke, or a spec did not load.
  const isExplained = tests.some(({ status }) => status === 'unexpected');
  if (errors.length > 0 || (exitCode !== 0 && !isExplained)) broken.push(command.at(-1));
}

const count = (...wanted) => statuses.filter((status) => wanted.includes(status)).length;
for (const script of broken) console.log(`npm run ${script} failed, which counts as one failure.`);
const failed = count('unexpected') + broken.length;
console.log(`${count('expected', 'flaky')} passed, ${failed} failed, ${count('skipped')} skipped`);
process.exitCode = failed > 0 ? 1 : 0;
