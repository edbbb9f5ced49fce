// What a stranger has: a clone, a tarball and projects of their own, all outside the checkout.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { Project } from '../harness';
import { INSTALLED, ROOT, SCRATCH } from '../harness/install';
import { PUBLISHED_BEFORE } from './versions';

export const newFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'dossier-package-')));

/** Runs a command, and gives `{ exitCode, stdout, output }`. */
export function run(command, args, cwd, env = {}) {
  // A git hook, or the Playwright that runs these tests, must not show through.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(GIT_|PW_?|TEST_|FORCE_COLOR)/.test(name));
  const shell = command === 'npm' && process.platform === 'win32';
  const options = { cwd, shell, maxBuffer: 1e8, env: { ...Object.fromEntries(inherited), ...env } };
  return new Promise((resolve) => {
    execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ exitCode: error ? (error.code ?? 1) : 0, stdout, output: stdout + stderr }),
    );
  });
}

async function succeed(command, args, cwd) {
  const { exitCode, stdout, output } = await run(command, args, cwd);
  if (exitCode !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${exitCode}:\n${output}`);
  return stdout;
}

/** Commits the working tree, as it is now, to a new repository. */
export async function snapshot(folder) {
  const repository = join(folder, 'repository');
  await succeed('git', ['init', repository], folder);
  const git = (...args) => succeed('git', [`--git-dir=${repository}/.git`, `--work-tree=${ROOT}`, ...args], ROOT);
  await git('add', '--all');
  await git('-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '--no-gpg-sign', '-nm', 'Snapshot');
  return repository;
}

/** A fresh clone, without a build. It borrows the checkout's dependencies. */
export async function clone(folder) {
  const target = join(folder, 'clone');
  await succeed('git', ['clone', await snapshot(folder), target], folder);
  symlinkSync(join(ROOT, 'node_modules'), join(target, 'node_modules'), 'junction');
  return target;
}

/** Gives the tarball's path and the files in it. */
export async function pack(source) {
  const [{ filename, files }] = JSON.parse(await succeed('npm', ['pack', '--json'], source));
  return { tarball: join(source, filename), files: files.map(({ path }) => path) };
}

/** A project that finds its packages in `home`. */
export class Consumer extends Project {
  constructor(home, name = '.', manifest = {}) {
    super();
    Object.assign(this, { dir: join(home, name), cli: join(home, 'node_modules/@playwright/test/cli.js') });
    mkdirSync(this.dir, { recursive: true });
    this.write({ 'package.json': JSON.stringify({ private: true, ...manifest }) });
  }

  /** None, so that Playwright starts as it does for a user. */
  shortcuts() {
    return {};
  }

  async install(...packages) {
    await succeed('npm', ['install', '--no-audit', '--no-fund', `--before=${PUBLISHED_BEFORE}`, ...packages], this.dir);
  }
}

/**
 * A project inside the checkout that has these packages of its own, and borrows all others. That is much quicker than
 * a whole install. Without a Playwright among them, it runs the checkout's.
 */
export async function projectWith(...packages) {
  const project = new Consumer(mkdtempSync(join(SCRATCH, 'project-')));
  await project.install('--legacy-peer-deps', ...packages);
  // Dossier must load the Playwright that runs it.
  cpSync(INSTALLED, project.path('node_modules/playwright-dossier'), { recursive: true });
  if (!existsSync(project.cli)) project.cli = new Project().cli;
  return project;
}

/** The path of a program on `PATH`. `npm run test:extended` installs those that the tests need, if it may. */
export function findProgram(name) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, name)).find(existsSync);
}
