import type { FullConfig } from '@playwright/test/reporter';

const ON_THE_TERMINAL = ['list', 'line', 'dot', 'failures', 'github'];

/** `merge-reports` leaves its `--reporter` out of the config. */
function reportersOf({ reporter }: FullConfig): FullConfig['reporter'] {
  const given = process.argv.includes('merge-reports') && /\n--reporter[=\n](.+)/.exec(process.argv.join('\n'))?.[1];
  return given ? given.split(',').map((name) => [name]) : reporter;
}

/** Whether stdout carries data for a program, as Playwright's `json` and `junit` write there if given no file. */
export function stdoutIsTaken(config: FullConfig): boolean {
  return reportersOf(config).some(([name, options]) => {
    if (name !== 'json' && name !== 'junit') return false;
    const named = (kind: string) => process.env[`PLAYWRIGHT_${name.toUpperCase()}_OUTPUT_${kind}`];
    return !(options?.outputFile || named('FILE') || named('NAME'));
  });
}

export function writesBlob(config: FullConfig): boolean {
  return reportersOf(config).some(([name]) => name === 'blob');
}

/** Whether one of Playwright's reporters writes to the terminal. */
export function anotherReporterPrints(config: FullConfig): boolean {
  return stdoutIsTaken(config) || reportersOf(config).some(([name]) => ON_THE_TERMINAL.includes(name));
}
