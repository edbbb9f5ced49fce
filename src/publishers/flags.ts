// Settings as flags of `dossier publish`, in both directions, so that what we print and store is what we read.
import { type ParseArgsConfig, parseArgs } from 'node:util';
import { ifPossible } from '../format/if-possible';
import { shownPath } from '../outputs/terminal/summary';
import { commandLine } from './command-line';
import type { TestPattern } from './options';
import type { Publisher, Setting } from './publisher';
import type { ResolvedSettings } from './settings';

type Flags = NonNullable<ParseArgsConfig['options']>;
type Parsed = Record<string, unknown>;
type SettingFilter = (setting: Setting) => boolean;

/** A token has no flag, as a command line is seen by other users and kept in logs. */
export const hasFlag: SettingFilter = ({ kind, onlyInRun }) => kind !== 'token' && !onlyInRun;
/** A report may come from anyone. So it must not choose the server that gets the token, or a file to write. */
const isKeptInReport: SettingFilter = (setting) =>
  hasFlag(setting) && !['server', 'address', 'path'].includes(setting.kind);

/** `batchSize` is `batch-size`. */
export function flagOf(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function chosen({ settings }: Publisher, choice: SettingFilter): [key: string, Setting][] {
  return Object.entries(settings).filter(([, setting]) => choice(setting));
}

/** A publisher's flags, for `parseArgs`. */
export function flagsOf(publisher: Publisher): Flags {
  const flags: Flags = {};
  for (const [key, { kind }] of chosen(publisher, hasFlag)) {
    const flag = flagOf(key);
    flags[flag] = { type: kind === 'switch' ? 'boolean' : 'string', multiple: kind === 'names' || kind === 'patterns' };
    if (kind === 'switch') flags[`no-${flag}`] = { type: 'boolean' };
    if (kind === 'patterns') flags[`${flag}-regexp`] = { type: 'string', multiple: true };
  }
  return flags;
}

function regExpOf(flag: string, text: string): RegExp {
  const [, source = text, modifiers] = /^\/(.*)\/([a-z]*)$/s.exec(text) ?? [];
  try {
    return new RegExp(source, modifiers);
  } catch {
    throw new Error(`--${flag}-regexp must be a regular expression, such as /checkout/i.`);
  }
}

function valueOfFlag(flag: string, { kind }: Setting, parsed: Parsed): unknown {
  const given = parsed[flag];
  if (kind === 'switch') return parsed[`no-${flag}`] ? false : given;
  if (kind === 'patterns') {
    const patterns = (parsed[`${flag}-regexp`] as string[] | undefined)?.map((text) => regExpOf(flag, text));
    return patterns ? [...((given as string[] | undefined) ?? []), ...patterns] : given;
  }
  if (typeof given !== 'string') return given;
  if (kind === 'number') return Number(given);
  const json = kind === 'object' ? ifPossible(() => JSON.parse(given)) : undefined;
  return json === undefined ? given : json;
}

/** The settings that parsed flags give, not yet validated. */
export function settingsOfFlags(publisher: Publisher, parsed: Parsed, choice = hasFlag): Parsed {
  return Object.fromEntries(
    chosen(publisher, choice).map(([key, setting]) => [key, valueOfFlag(flagOf(key), setting, parsed)]),
  );
}

function wordsOf({ publisher, settings }: ResolvedSettings, choice: SettingFilter): string[] {
  const pair = (flag: string, text: string) => (text.startsWith('-') ? [`--${flag}=${text}`] : [`--${flag}`, text]);
  return chosen(publisher, choice).flatMap(([key, { kind }]) => {
    const [flag, value] = [flagOf(key), (settings as Parsed)[key]];
    if (value === undefined) return [];
    if (kind === 'switch') return value ? `--${flag}` : `--no-${flag}`;
    if (kind === 'object') return pair(flag, JSON.stringify(value));
    const values = [value].flat() as TestPattern[];
    // An empty list matches no test. The empty pattern does the same, and can be written as a flag.
    if (kind === 'patterns' && values.length === 0) return pair(flag, '');
    return values.flatMap((each) => pair(each instanceof RegExp ? `${flag}-regexp` : flag, String(each)));
  });
}

/** The settings of a run, as its report keeps them. */
export function flagsToKeep(resolved: ResolvedSettings): string[] {
  return wordsOf(resolved, isKeptInReport);
}

/** Reads what `flagsToKeep` gave. A flag that this version does not know is ignored. */
export function keptSettings(publisher: Publisher, args: string[] = []): Parsed {
  const { values } = parseArgs({ args, options: flagsOf(publisher), strict: false });
  return settingsOfFlags(publisher, values, isKeptInReport);
}

/** The command that sends a report with the same settings, and the variables that it needs. */
export function publishCommand(
  resolved: ResolvedSettings,
  reportPath: string,
): { command: string; variables: string[] } {
  const { publisher, settings, isServerFromVariable } = resolved;
  const isLeftToVariable: SettingFilter = ({ kind }) => kind === 'token' || (kind === 'server' && isServerFromVariable);
  const flags = wordsOf(resolved, (each) => hasFlag(each) && each.kind !== 'path' && !isLeftToVariable(each));
  const variables = Object.entries(publisher.settings).flatMap(([key, setting]) =>
    isLeftToVariable(setting) || (setting.required && !(key in settings)) ? (setting.variable ?? []) : [],
  );
  const path = shownPath(reportPath).replace(/^-/, './-');
  return {
    command: `npx playwright-dossier publish ${commandLine([path, '--to', publisher.name, ...flags])}`,
    variables,
  };
}
