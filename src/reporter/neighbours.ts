import type { FullConfig } from '@playwright/test/reporter';

const ON_THE_TERMINAL = ['list', 'line', 'dot', 'failures', 'github'];

/** Whether stdout carries data for a program, as Playwright's `json` and `junit` write there if given no file. */
export function stdoutIsTaken({ reporter }: FullConfig): boolean {
  return reporter.some(([name, options]) => {
    if (name !== 'json' && name !== 'junit') return false;
    const named = (kind: string) => process.env[`PLAYWRIGHT_${name.toUpperCase()}_OUTPUT_${kind}`];
    return !(options?.outputFile || named('FILE') || named('NAME'));
  });
}

/** Whether one of Playwright's reporters writes to the terminal. */
export function anotherReporterPrints(config: FullConfig): boolean {
  return stdoutIsTaken(config) || config.reporter.some(([name]) => ON_THE_TERMINAL.includes(name));
}
