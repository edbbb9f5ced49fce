// All that the reporter knows of Playwright beyond its public API. e2e/internals.spec.ts fails if any of it changes.
import type { FullConfig, Reporter, Suite } from '@playwright/test/reporter';

/**
 * The interface of Playwright's own reporters. Unlike the public one, it gives the config before global setup runs,
 * and says which shard `merge-reports` is replaying.
 */
export interface ReporterV2 extends Omit<Reporter, 'onBegin'> {
  version(): 'v2';
  onConfigure(config: FullConfig): void;
  onBegin(suite: Suite): void;
  onReportConfigure(report: { config: FullConfig }): void;
}

export interface Invocation {
  configFolder: string;
  mode: 'test' | 'list' | 'merge';
}

/** Parts what Playwright adds to a reporter's options from what the user wrote. */
export function splitOptions(given: Record<string, unknown>): { invocation: Invocation; options: object } {
  const { configDir, _mode = 'test' } = given;
  const isPlaywrights = (name: string) => /^_|^configDir$/.test(name) || (name === 'onlyFailures' && _mode === 'list');
  return {
    invocation: {
      configFolder: typeof configDir === 'string' ? configDir : process.cwd(),
      mode: _mode as Invocation['mode'],
    },
    options: Object.fromEntries(Object.entries(given).filter(([name]) => !isPlaywrights(name))),
  };
}
