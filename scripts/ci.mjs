// What `.ci/run` does: Biome, the type check and the tests, each whether or not the one before it failed.
import { runWithResults } from './results.mjs';
import { installDependencies, run } from './setup.mjs';

installDependencies();
const broken = ['lint', 'typecheck'].filter((script) => run('npm', ['run', script]) !== 0);
const { exitCode, tests, errors } = runWithResults('npm', ['test', '--', '--forbid-only', ...process.argv.slice(2)]);

const count = (...statuses) => tests.filter(({ status }) => statuses.includes(status)).length;
// A run can fail with no test failing: the build broke, or a spec did not load.
if (errors.length > 0 || (exitCode !== 0 && count('unexpected') === 0)) broken.push('test');
for (const script of broken) console.log(`npm run ${script} failed, which counts as one failure.`);
const failed = count('unexpected') + broken.length;
console.log(`${count('expected', 'flaky')} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
