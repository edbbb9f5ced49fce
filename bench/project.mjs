// The project that the contenders run in. It is under .tmp, so the peers never become the product's dependencies.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { installInto, PLAYWRIGHT, ROOT, run } from '../scripts/setup.mjs';

export const PACKAGES = {
  allure: '3.18.0',
  'allure-playwright': '3.15.0',
  'monocart-reporter': '2.15.1',
  'startbootstrap-creative': '7.0.7',
  'startbootstrap-sb-admin-2': '4.1.4',
};

export const inProject = (...path) => join(ROOT, '.tmp/bench', ...path);

/** Loads a dependency or a part of the build. Neither may exist when the benchmark starts. */
export const load = createRequire(join(ROOT, 'package.json'));

/** Makes `folder` a project that has these packages and our build. */
export async function installPackages(folder, packages) {
  const isInstalled = ([name, version]) => {
    const manifest = join(folder, 'node_modules', name, 'package.json');
    return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === version;
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies: packages }));
  if (!Object.entries(packages).every(isInstalled)) {
    // Without their peer dependencies, they all find the one Playwright in the repository's node_modules.
    const flags = ['--legacy-peer-deps', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    if (run('npm', ['install', ...flags], { cwd: folder, stdio: ['ignore', 2, 2] }) !== 0)
      throw new Error(`${Object.keys(packages).join(', ')} could not be installed.`);
  }
  await installInto(folder);
}

export async function prepareProject() {
  await installPackages(inProject(), PACKAGES);
  cpSync(join(ROOT, 'bench/suite'), inProject(), { recursive: true });
}

export function remove(...paths) {
  for (const path of paths) rmSync(inProject(path), { recursive: true, force: true });
}

/** Runs Node in the project, and gives the milliseconds that it took. */
export function timeNode(args) {
  // These would redirect a report, or add a reporter to the run.
  const env = Object.entries(process.env).filter(([name]) => !/^(DOSSIER_OUTPUT|PLAYWRIGHT_HTML|PW_TEST)/.test(name));
  const options = { cwd: inProject(), env: Object.fromEntries(env), encoding: 'utf8', maxBuffer: 2 ** 28 };
  const startedAt = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${`${stdout}${stderr}`.slice(-4000)}`);
  return performance.now() - startedAt;
}

/** Runs the suite with these settings. Gives what the probe saw, and `time` for the whole process. */
export function runSuite(settings, expectedTests) {
  const outputDir = `test-results/${settings.specs.join('-')}`;
  remove(outputDir, 'probe.json');
  writeFileSync(inProject('settings.json'), JSON.stringify({ ...settings, outputDir }));
  const time = timeNode([PLAYWRIGHT, 'test']);
  const seen = JSON.parse(readFileSync(inProject('probe.json'), 'utf8'));
  if (seen.passed !== expectedTests) throw new Error(`${seen.passed} tests passed, not ${expectedTests}.`);
  return { ...seen, time };
}
