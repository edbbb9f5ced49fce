import type { FullConfig, Suite } from '@playwright/test/reporter';
import type { Run } from '../format/run';

/** The settings by which one test's failure affects other tests, or the run. */
export function rulesOf(config: FullConfig, root: Suite): Pick<Run, 'dependents' | 'failsOnFlaky'> {
  const dependents = root.suites.flatMap((suite) => {
    const { name = '', dependencies = [] } = suite.project() ?? {};
    return dependencies.length > 0 ? { project: name, needs: [...dependencies] } : [];
  });
  return {
    dependents: dependents.length > 0 ? dependents : undefined,
    // An older Playwright does not tell reporters the setting.
    failsOnFlaky: config.failOnFlakyTests || process.argv.includes('--fail-on-flaky-tests') || undefined,
  };
}
