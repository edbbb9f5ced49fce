// Finds out which suite a config belongs to, in terms that stay the same in another checkout.

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import type { FullConfig, FullProject } from '@playwright/test/reporter';
import type { Origin } from '../format/run';
import { environmentIn, targetOfUrl } from '../merge/identity';
import { metadataFields } from './config-metadata';
import { GIT_MILLISECONDS } from './metadata';
import { relativePath } from './sources';

function packageOf(configFolder: string): Origin {
  for (let folder = configFolder; ; folder = dirname(folder)) {
    const file = join(folder, 'package.json');
    if (existsSync(file)) {
      const folderInPackage = relativePath(folder, configFolder) || '.';
      try {
        return { packageName: String(JSON.parse(readFileSync(file, 'utf8').trim()).name ?? ''), folderInPackage };
      } catch {
        return { folderInPackage };
      }
    }
    if (folder === dirname(folder)) return { packageName: '' };
  }
}

/** Only for a config that git tracks. A copy that merely lies inside some repository is not part of it. */
function folderInRepository(folder: string, configName: string): string | undefined {
  const args = ['--literal-pathspecs', 'ls-files', '--full-name', '-z', '--', configName];
  const { stdout } = spawnSync('git', args, { cwd: folder, encoding: 'utf8', timeout: GIT_MILLISECONDS });
  return stdout ? posix.dirname(stdout.split('\0')[0] ?? '') : undefined;
}

/** What a config tells of its suite. It may be a blob's config, whose folders are on another machine. */
export function suiteOrigin({ configFile, rootDir, tags }: FullConfig): Origin {
  // Playwright 1.56 has no tags in its config.
  const configTags = [...new Set(tags ?? [])].sort().join(' ');
  if (!configFile) return { configTags, configName: '', ...(existsSync(rootDir) && packageOf(realpathSync(rootDir))) };
  // In a blob, `configFile` is relative to `rootDir`.
  const root = rootDir.replaceAll('\\', '/');
  const given = configFile.replaceAll('\\', '/');
  const file = /^(\/|[A-Za-z]:)/.test(given) ? given : posix.join(root, given);
  const { dir, base, name } = posix.parse(file);
  const origin = { configTags, configName: name, testDir: posix.relative(`/${dir}`, `/${root}`) || '.' };
  if (!existsSync(file)) return origin;
  const folder = realpathSync(dir);
  return { ...origin, ...packageOf(folder), folderInRepository: folderInRepository(folder, base) };
}

/** The reporter's option `target` wins over a `baseURL`. */
export function targetOf(option: string | undefined, baseURL: string | undefined): string | undefined {
  return option || (baseURL && targetOfUrl(baseURL));
}

/** The environment in a project's own metadata, if it is not the config's. */
export function projectEnvironment(project: FullProject | undefined, config: FullConfig | undefined): Origin {
  const [own, shared] = [project, config].map((owner) => environmentIn(metadataFields(owner?.metadata)));
  return own && own !== shared ? { environment: own } : {};
}
