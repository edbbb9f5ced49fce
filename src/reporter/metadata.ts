import { execFile } from 'node:child_process';
import { arch, hostname, release, type, userInfo } from 'node:os';
import type { FullConfig } from '@playwright/test/reporter';
import { fieldType } from '../format/fields';
import { ifPossible } from '../format/if-possible';
import { type Field, METADATA } from '../format/run';
import { VERSION } from '../version';
import { buildBranch, buildLink } from './ci-build';

export const GIT_MILLISECONDS = 3_000;

function git(folder: string, ...args: string[]): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile('git', args, { cwd: folder, timeout: GIT_MILLISECONDS }, (error, out) =>
      resolve(error ? undefined : out.trim()),
    );
  });
}

function operator(): string | undefined {
  // A container may run under a user id that has no name.
  return ifPossible(() => userInfo().username);
}

function command(): string {
  const quoted = process.argv.slice(2).map((word) => (/^[\w@%+=:,./\\-]+$/.test(word) ? word : `"${word}"`));
  return ['playwright', ...quoted].join(' ');
}

export function asMetadata(values: Record<string, unknown>): Field[] {
  return Object.entries(values).flatMap(([name, value]) =>
    ['string', 'number', 'boolean'].includes(typeof value) && value !== ''
      ? [{ name, value: String(value), ...fieldType(value) }]
      : [],
  );
}

/** What can be found out about where and how the run is made. */
export async function detectMetadata(config: FullConfig, folder: string): Promise<Field[]> {
  const [head, remote] = await Promise.all([
    git(folder, 'rev-parse', 'HEAD', '--abbrev-ref', 'HEAD'),
    git(folder, 'config', '--get', 'remote.origin.url'),
  ]);
  const [commit, branch] = head?.split(/\r?\n/) ?? [];
  return asMetadata({
    [METADATA.repository]: remote?.replace(/^(https?:\/\/)[^/]*@/, '$1'),
    [METADATA.branch]: buildBranch(process.env) ?? (branch === 'HEAD' ? undefined : branch),
    [METADATA.commit]: commit,
    [METADATA.build]: buildLink(process.env),
    [METADATA.host]: hostname(),
    [METADATA.operator]: operator(),
    [METADATA.system]: `${type()} ${release()} ${arch()}`,
    [METADATA.playwright]: config.version,
    [METADATA.node]: process.versions.node,
    [METADATA.dossier]: VERSION,
    [METADATA.command]: command(),
  });
}
