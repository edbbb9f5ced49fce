import type { FullConfig } from '@playwright/test/reporter';

const ON_THE_TERMINAL = ['list', 'line', 'dot', 'failures', 'github'];

/** Whether one of Playwright's reporters writes to the terminal. `json` and `junit` do if they are given no file. */
export function anotherReporterPrints({ reporter }: FullConfig): boolean {
  return reporter.some(([name, options]) => {
    if (name !== 'json' && name !== 'junit') return ON_THE_TERMINAL.includes(name);
    const named = (kind: string) => process.env[`PLAYWRIGHT_${name.toUpperCase()}_OUTPUT_${kind}`];
    return !(options?.outputFile || named('FILE') || named('NAME'));
  });
}
