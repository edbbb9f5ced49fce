// What `dossier init` changes in a project. Nothing is written here.
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { ifPossible } from '../format/if-possible';
import { isInside } from '../store/files';
import { planConfig } from './config';
import { pathFrom, planMapping } from './mapping';
import { type Change, Source } from './source';
import { foldersFrom, tsconfigsFrom } from './tsconfigs';

/** In the order in which Playwright looks for them. */
const CONFIG_NAMES = ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs'].map((extension) => `playwright.config.${extension}`);
const NOT_SEARCHED = /^(\..*|node_modules|dist|build|test-results|playwright-report)$/;

const isTypeScript = (file: string) => /\.tsx?$/.test(file);
const configIn = (folder: string) => CONFIG_NAMES.map((name) => join(folder, name)).find(existsSync);

/** The files in and below a folder that take values from Playwright. A folder with its own config is another project. */
function importersIn(folder: string): string[] {
  return (ifPossible(() => readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return NOT_SEARCHED.test(entry.name) || configIn(path) ? [] : importersIn(path);
    if (!entry.isFile() || !/(?<!\.config|\.d)\.[cm]?[jt]sx?$/.test(entry.name)) return [];
    return /(from |require\()['"]@playwright\/test['"]/.test(readFileSync(path, 'utf8')) ? [path] : [];
  });
}

/** A link is not followed, as the folder behind it changes with each version. */
function installed(name: string, folder: string): string | undefined {
  return foldersFrom(folder)
    .map((each) => join(each, 'node_modules', name))
    .find(existsSync);
}

/** The project's dependencies that are packages of its workspace. Playwright reads their own tsconfig.json. */
function workspacePackages(folder: string): string[] {
  const manifest = ifPossible(() => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))) ?? {};
  return Object.keys({ ...manifest.dependencies, ...manifest.devDependencies })
    .flatMap((name) => (name === 'playwright-dossier' ? [] : (installed(name, folder) ?? [])))
    .map((path) => realpathSync(path))
    .filter((path) => !path.includes(`${sep}node_modules${sep}`));
}

/** The file to edit for `files`, whose nearest one is `found`. One above `root` is for other projects too. */
function tsconfigFor(root: string, found: string | undefined, files: string[]): Source {
  if (found && isInside(found, root)) return new Source(found);
  const name = found ? basename(found) : files.some(isTypeScript) ? 'tsconfig.json' : 'jsconfig.json';
  const needsAllowJs = name === 'tsconfig.json' && !files.every(isTypeScript);
  const content = {
    extends: found && pathFrom(root, found),
    compilerOptions: needsAllowJs ? { allowJs: true } : undefined,
  };
  return new Source(join(root, name), Buffer.from(`${JSON.stringify(content, undefined, 2).replace('{}', '{\n}')}\n`));
}

/** All that the project in `folder` lacks. Throws if it is no Playwright project, or Dossier is not installed in it. */
export async function planInit(folder: string): Promise<Change[]> {
  const configPath = configIn(folder);
  if (!configPath)
    throw new Error('There is no playwright.config.ts here. Run this in the folder that has your config.');
  const dossier = installed('playwright-dossier', folder);
  if (!dossier) throw new Error('There is no node_modules/playwright-dossier here or above. Install Dossier first.');
  const dropIn = join(dossier, 'dist/src/drop-in');
  const { change, tsconfig, testDirs } = await planConfig(configPath);
  const changes = change ? [change] : [];

  const packages = workspacePackages(folder);
  const roots = [...packages, folder, ...testDirs.map((each) => resolve(folder, each))];
  const groups = new Map<string, { root: string; found?: string; files: string[] }>();
  for (const file of new Set(roots.flatMap(importersIn))) {
    const found = tsconfig ? resolve(folder, tsconfig) : tsconfigsFrom(dirname(file))[0];
    const root = tsconfig && found ? dirname(found) : (roots.find((each) => isInside(file, each)) ?? folder);
    const key = found && isInside(found, root) ? found : root;
    groups.set(key, { root, found, files: [...(groups.get(key)?.files ?? []), file] });
  }
  // A suite that has no spec yet.
  if (groups.size === 0) groups.set(folder, { root: folder, found: tsconfigsFrom(folder)[0], files: [configPath] });
  for (const { root, found, files } of groups.values())
    changes.push(...(await planMapping(tsconfigFor(root, found, files), dropIn, !files.every(isTypeScript))));
  return changes;
}
