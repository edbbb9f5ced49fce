import { type ParseArgsConfig, parseArgs } from 'node:util';

/** Takes the arguments after the command's name and returns the exit code. An error is printed, with exit code 1. */
export type Command = (args: string[]) => Promise<number>;

/** A mistake in the command line. It gives the exit code 2. */
export class UsageError extends Error {}

interface Syntax<Name extends string> {
  help: string;
  /** Options that each take a value. `--output` is also `-o`. */
  options?: readonly Name[];
  /** Options without a value. */
  switches?: string[];
  /** Options that take a value, and may be given several times. */
  lists?: string[];
}

/** Makes a command that answers `--help` and refuses a wrong option. `run` gets the rest. */
export function command<Name extends string = never>(
  { help, options: known = [], switches = [], lists = [] }: Syntax<Name>,
  run: (
    positionals: string[],
    values: Partial<Record<Name, string>>,
    switches: string[],
    lists: Partial<Record<string, string[]>>,
  ) => Promise<number>,
): Command {
  const options: ParseArgsConfig['options'] = { help: { type: 'boolean', short: 'h' } };
  for (const name of known) options[name] = { type: 'string', ...(name === 'output' && { short: 'o' }) };
  for (const name of lists) options[name] = { type: 'string', multiple: true };
  return async (args) => {
    const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
    if (values.help) {
      process.stdout.write(help);
      return 0;
    }
    const seen = new Set<string>();
    for (const { name, rawName, value, inlineValue } of tokens.filter((token) => token.kind === 'option')) {
      if (switches.includes(name)) {
        if (inlineValue) throw new UsageError(`${rawName} takes no value.`);
        continue;
      }
      if (![...known, ...lists].includes(name)) throw new UsageError(`There is no option "${rawName}".`);
      if (!value || (!inlineValue && value.startsWith('-'))) throw new UsageError(`${rawName} needs a value.`);
      if (seen.has(name)) throw new UsageError(`${rawName} is given twice.`);
      if (!lists.includes(name)) seen.add(name);
    }
    const given = switches.filter((name) => values[name]);
    const only = (names: readonly string[]) =>
      Object.fromEntries(Object.entries(values).filter(([name]) => names.includes(name))) as never;
    return run(positionals, only(known), given, only(lists));
  };
}

/** The positional argument, if there is one. Throws if there are more. */
export function atMostOne(positionals: string[], noun: string): string | undefined {
  if (positionals.length > 1) throw new UsageError(`Give one ${noun}, not ${positionals.length}.`);
  return positionals[0];
}
