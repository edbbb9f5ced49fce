// Makes a fresh clone ready to run: dependencies, the build and a browser. Nothing here may import a dependency at the
// top, as there may be none yet.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { provideBrowser, provideTestPrograms } from './browser.mjs';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const PLAYWRIGHT = join(ROOT, 'node_modules/@playwright/test/cli.js');

export const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));

/** Runs a command in the foreground, and gives its exit code. */
export function run(command, args, options) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = command === 'npm' && process.platform === 'win32';
  return spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', shell, ...options }).status ?? 1;
}

const MACHINE = {
  isRoot: process.getuid?.() === 0,
  hasApt: existsSync('/usr/bin/apt-get'),
  hasProgram: (name) => (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, name))),
  apt: (...args) => run('apt-get', args, { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } }) === 0,
  say: console.log,
};

function stop(message) {
  console.error(message);
  process.exit(1);
}

function isInstalled() {
  return Object.entries(readJson('package-lock.json').packages).every(([path, { version, optional }]) => {
    if (path === '') return true;
    const manifest = join(path, 'package.json');
    return existsSync(join(ROOT, manifest)) ? readJson(manifest).version === version : optional;
  });
}

/** Installs what the lock file names, unless that is what is there. */
export function installDependencies() {
  if (isInstalled()) return;
  console.log('Installing dependencies…');
  // No dependency needs its install script, and ours would build a second time.
  if (run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']) !== 0) stop('npm ci failed.');
}

/** Installs, builds and finds a browser. One that is not Playwright's build goes into `DOSSIER_BROWSER_PATH`. */
export function setUp() {
  installDependencies();
  if (run(process.execPath, ['scripts/build.mjs']) !== 0) stop('The build failed.');
  const require = createRequire(import.meta.url);
  const { findBrowser, hasPlaywrightBuild } = require('../dist/fixtures/browser/discovery.js');
  const { path, problem } = provideBrowser({
    ...MACHINE,
    named: process.env.DOSSIER_BROWSER_PATH,
    hasBuild: () => hasPlaywrightBuild(require('@playwright/test').chromium.executablePath(), true),
    find: () => findBrowser(true),
    playwright: (...args) => run(process.execPath, [PLAYWRIGHT, ...args]) === 0,
  });
  if (problem) stop(problem);
  if (path) process.env.DOSSIER_BROWSER_PATH = path;
}

/** Names the missing programs that only the project's own tests need. With `install`, it gets them if it may. */
export function setUpTestPrograms({ install }) {
  provideTestPrograms({ ...MACHINE, isRoot: install && MACHINE.isRoot });
}

/** Copies the build into a project's node_modules. A link would not do: Playwright transpiles linked packages. */
export async function installInto(project) {
  const target = join(project, 'node_modules/playwright-dossier');
  await rm(target, { recursive: true, force: true });
  mkdirSync(target, { recursive: true });
  for (const name of ['package.json', ...readJson('package.json').files]) {
    if (existsSync(join(ROOT, name))) await cp(join(ROOT, name), join(target, name), { recursive: true });
  }
}

/** Installs a version or a tag of Playwright in `folder`, and gives the path of its command and its exact version. */
export function installPlaywright(wanted, folder) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  const args = ['install', '--no-audit', '--no-fund', '--no-package-lock', `@playwright/test@${wanted}`];
  if (run('npm', args, { cwd: folder }) !== 0) stop(`Playwright ${wanted} could not be installed.`);
  const home = join(folder, 'node_modules/@playwright/test');
  return { cli: join(home, 'cli.js'), version: JSON.parse(readFileSync(join(home, 'package.json'), 'utf8')).version };
}

/** A port for the demo's shop. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return String(port);
}
