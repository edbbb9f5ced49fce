// The private parts of Playwright that the reporter uses. e2e/private-parts.ts lists them.
import type { FullConfig, FullResult, Reporter, Suite } from '@playwright/test/reporter';

/**
 * The interface of Playwright's own reporters. Unlike the public one, it gives the config before global setup runs,
 * and says which blob `merge-reports` is replaying (not in 1.56).
 */
export interface ReporterV2 extends Omit<Reporter, 'onBegin'> {
  version(): 'v2';
  onConfigure(config: FullConfig): void;
  /** A Playwright that does not know this interface calls it the public way, with the config first. */
  onBegin(...args: [Suite] | [FullConfig, Suite]): void;
  onReportConfigure(report: { config: FullConfig }): void;
  onReportEnd(report: { result: FullResult }): void;
}

/** The one warning of a run in which the fixtures did not find all the private parts that they use. */
export function missingPartsNote(version: string, parts: string[]): string {
  return (
    `Playwright ${version} lacks private parts that this version of Dossier uses: ${parts.join(', ')}. The verdicts are ` +
    'correct, but screenshots may be missing, and checks and log lines may be outside their steps. ' +
    'Upgrade playwright-dossier, or use an earlier Playwright.'
  );
}

/** Whether `test.only` or `test.describe.only` has chosen the tests. */
export function hasOnly(root: Suite): boolean {
  return !!(root as { _getOnlyItems?(): unknown[] })._getOnlyItems?.().length;
}

export interface Invocation {
  configFolder: string;
  mode: 'test' | 'list' | 'merge';
  /** The run was started from UI mode, watch mode or an editor, by someone who is working on the tests. */
  isInteractive: boolean;
}

/** Playwright gives reporters the same options in these modes as in a normal run, so only the process shows them. */
function isInteractive(): boolean {
  const [command = '', ...args] = process.argv.slice(2);
  // Editors start `test-server`, and coding assistants `run-test-mcp-server`.
  if (command === 'test-server' || command === 'run-test-mcp-server') return true;
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  return !!process.env.PWTEST_WATCH || flags.some((flag) => /^--ui(-host|-port)?(=|$)/.test(flag));
}

/** Separates what Playwright adds to a reporter's options from what the user wrote. */
export function splitOptions(given: Record<string, unknown>): { invocation: Invocation; options: object } {
  const { configDir, _mode = 'test' } = given;
  const isPlaywrights = (name: string) => /^_|^configDir$/.test(name) || (name === 'onlyFailures' && _mode === 'list');
  return {
    invocation: {
      configFolder: typeof configDir === 'string' ? configDir : process.cwd(),
      mode: _mode as Invocation['mode'],
      isInteractive: _mode === 'test' && isInteractive(),
    },
    options: Object.fromEntries(Object.entries(given).filter(([name]) => !isPlaywrights(name))),
  };
}
