// What in a `playwright test` command leaves tests out. The reporter reads it, and for a blob the fixtures do.

export const LAST_FAILED = '--last-failed';

const FILTER = /^--(grep(-invert)?|project|only-changed|test-list(-invert)?|last-failed|no-deps)$/;
const WITHOUT_VALUE =
  /^(-x|--(fail-on-flaky-tests|forbid-only|fully-parallel|headed|ignore-snapshots|last-failed|no-deps|pass-with-no-tests|quiet))$/;
const LONG_NAMES: Record<string, string> = { '-g': '--grep', '-G': '--grep-invert' };

/** One text for each flag and one for all the files, the same however the command spells and orders them. */
export function filtersIn(argv: string[]): string[] {
  const words = argv.slice(3, argv.includes('--') ? argv.indexOf('--') : undefined);
  const values = new Map<string, string[]>();
  const add = (name: string, value?: string) => values.set(name, (values.get(name) ?? []).concat(value ?? []));
  let awaiting = '';
  for (const word of words) {
    const [, flag, value] = /^(--[^=]+|-\w)=?(.+)?$/s.exec(word) ?? [];
    const name = flag ? (LONG_NAMES[flag] ?? flag) : awaiting;
    if (!name || FILTER.test(name)) add(name, flag ? value : word);
    if (flag) awaiting = value || WITHOUT_VALUE.test(name) ? '' : name;
    else if (name !== '--project') awaiting = '';
  }
  return [...values].map(([name, all]) => [name, all.sort().join(' ')].filter(Boolean).join('=')).sort();
}
