import { execFile } from 'node:child_process';
import { arch, hostname, release, type, userInfo } from 'node:os';
import type { FullConfig } from '@playwright/test/reporter';
import { type Field, METADATA } from '../model/run';
import { VERSION } from '../version';

type Environment = Record<string, string | undefined>;

const GIT_MILLISECONDS = 3_000;

function git(folder: string, ...args: string[]): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile('git', args, { cwd: folder, timeout: GIT_MILLISECONDS }, (error, out) =>
      resolve(error ? undefined : out.trim()),
    );
  });
}

/** The build's link and branch. CI checks out a commit, so git does not know the branch there. */
function ciFacts(env: Environment): { build?: string; branch?: string } {
  const github =
    env.GITHUB_RUN_ID &&
    `${env.GITHUB_SERVER_URL ?? 'https://github.com'}/${env.GITHUB_REPOSITORY}/actions/runs/${env.GITHUB_RUN_ID}`;
  const azure =
    env.BUILD_BUILDID &&
    `${env.SYSTEM_COLLECTIONURI}${env.SYSTEM_TEAMPROJECT}/_build/results?buildId=${env.BUILD_BUILDID}`;
  return {
    build:
      github ||
      env.CI_JOB_URL ||
      env.CI_PIPELINE_URL ||
      env.BUILD_URL ||
      env.CIRCLE_BUILD_URL ||
      env.BUILDKITE_BUILD_URL ||
      azure,
    branch:
      env.GITHUB_HEAD_REF ||
      env.GITHUB_REF_NAME ||
      env.CI_COMMIT_REF_NAME ||
      env.BRANCH_NAME ||
      env.GIT_BRANCH ||
      env.CIRCLE_BRANCH ||
      env.BUILDKITE_BRANCH ||
      env.BUILD_SOURCEBRANCHNAME,
  };
}

function operator(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a user id that has no name.
    return undefined;
  }
}

function command(): string {
  const quoted = process.argv.slice(2).map((word) => (/^[\w@%+=:,./\\-]+$/.test(word) ? word : `"${word}"`));
  return ['playwright', ...quoted].join(' ');
}

export function asMetadata(values: Record<string, unknown>): Field[] {
  return Object.entries(values).flatMap(([name, value]) =>
    ['string', 'number', 'boolean'].includes(typeof value) && value !== '' ? [{ name, value: String(value) }] : [],
  );
}

/** What can be found out about where and how the run is made, and the plain values of the config's `metadata`. */
export async function detectMetadata(config: FullConfig, folder: string): Promise<Field[]> {
  const [head, remote] = await Promise.all([
    git(folder, 'rev-parse', 'HEAD', '--abbrev-ref', 'HEAD'),
    git(folder, 'config', '--get', 'remote.origin.url'),
  ]);
  const [commit, branch] = head?.split(/\r?\n/) ?? [];
  const ci = ciFacts(process.env);
  const { actualWorkers: _, ...configured } = config.metadata;
  return asMetadata({
    [METADATA.repository]: remote?.replace(/^(https?:\/\/)[^/]*@/, '$1'),
    [METADATA.branch]: ci.branch ?? (branch === 'HEAD' ? undefined : branch),
    [METADATA.commit]: commit,
    [METADATA.build]: ci.build,
    [METADATA.host]: hostname(),
    [METADATA.operator]: operator(),
    [METADATA.system]: `${type()} ${release()} ${arch()}`,
    [METADATA.playwright]: config.version,
    [METADATA.node]: process.versions.node,
    [METADATA.dossier]: VERSION,
    [METADATA.command]: command(),
    ...configured,
  });
}
