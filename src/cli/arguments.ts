import { type ParseArgsConfig, parseArgs } from 'node:util';

/** Takes the arguments after the command's name and returns the exit code. An error is printed, with exit code 1. */
export type Command = (args: string[]) => Promise<number>;

/** A mistake in the command line. It gives the exit code 2. */
export class UsageError extends Error {}

/** Options that each take a value. */
type Options<Name extends string> = Record<Name, { short?: string }>;

interface Parsed<Name extends string> {
  values: Partial<Record<Name, string>>;
  /** The options without a value that were given. */
  switches: Set<string>;
  positionals: string[];
}

/** Parses a command's arguments. For `--help` it prints `help` and returns undefined. */
export function parseArguments<Name extends string>(
  args: string[],
  help: string,
  known: Options<Name>,
  switchNames: string[] = [],
): Parsed<Name> | undefined {
  const options: ParseArgsConfig['options'] = { help: { type: 'boolean', short: 'h' } };
  for (const name in known) options[name] = { type: 'string', ...known[name] };
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  if (values.help) {
    process.stdout.write(help);
    return undefined;
  }
  const seen = new Set<string>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (switchNames.includes(name)) {
      if (inlineValue) throw new UsageError(`${rawName} takes no value.`);
      continue;
    }
    if (!Object.hasOwn(known, name)) throw new UsageError(`There is no option "${rawName}".`);
    if (!value || (!inlineValue && value.startsWith('-'))) throw new UsageError(`${rawName} needs a value.`);
    if (seen.has(name)) throw new UsageError(`${rawName} is given twice.`);
    seen.add(name);
  }
  const switches = new Set(switchNames.filter((name) => values[name]));
  return { values: values as Parsed<Name>['values'], switches, positionals };
}

/** The positional argument, if there is one. Throws if there are more. */
export function atMostOne(positionals: string[], noun: string): string | undefined {
  if (positionals.length > 1) throw new UsageError(`Give one ${noun}, not ${positionals.length}.`);
  return positionals[0];
}
