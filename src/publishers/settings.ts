// One table for each publisher says what its options, variables and flags are, so that the three cannot drift apart.

import { ifPossible } from '../format/if-possible';
import type { Publisher, Rule, Setting, Settings } from './publisher';

type Values = Record<string, unknown>;

/** The settings in effect. */
export interface ResolvedSettings {
  publisher: Publisher;
  settings: Settings;
  server: string;
  token: string;
  /** Every token that was given, also one that another overrides. */
  secrets: string[];
  /** Whether the server's address came from the environment, as the token does. */
  isServerFromVariable: boolean;
  /** Each missing or unusable setting, by name. `connection`: it is not needed to write a payload file. */
  problems: { message: string; connection: boolean }[];
}

const isText = (value: unknown): value is string => typeof value === 'string';

function isAddress(value: unknown): boolean {
  if (!isText(value) || !URL.canParse(value)) return false;
  const { protocol, username, password, search, hash } = new URL(value);
  return /^https?:$/.test(protocol) && !(username || password || search || hash);
}

const isJsonObject = (value: unknown) => !!ifPossible(() => JSON.stringify(value).startsWith('{'));

const address = { expected: 'an http or https address without a password or a query', accepts: isAddress };

const KINDS = {
  server: address,
  address,
  token: { expected: 'ASCII text without spaces', accepts: (value) => isText(value) && /^[!-~]+$/.test(value) },
  text: { expected: 'text', accepts: isText },
  path: { expected: 'a path', accepts: isText },
  switch: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  number: { expected: 'a number', accepts: Number.isFinite },
  names: { expected: 'a list of names', accepts: (value) => Array.isArray(value) && value.every(isText) },
  patterns: {
    expected: 'text, a regular expression or a list of those',
    accepts: (value) => [value].flat().every((pattern) => isText(pattern) || pattern instanceof RegExp),
  },
  object: { expected: 'an object that JSON can hold', accepts: isJsonObject },
} satisfies Record<Setting['kind'], Rule>;

/** A rule for a whole number in a range. */
export function wholeNumberBetween(least: number, most: number): Rule {
  return {
    expected: `a whole number from ${least} to ${most}`,
    accepts: (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most,
  };
}

/** The settings that every publisher has. */
export const DELIVERY_SETTINGS = {
  include: { kind: 'patterns' },
  exclude: { kind: 'patterns' },
  includeScreenshots: { kind: 'switch' },
  timeout: { kind: 'number', rule: wholeNumberBetween(1, 300_000) },
} satisfies Record<string, Setting>;

/** Blank text counts as not given, because CI services pass an unset variable as blank text. */
function normalised(setting: Setting, value: unknown): unknown {
  if (!isText(value)) return value;
  const text = value.trim();
  return text === '' ? undefined : (setting.normalise?.(text) ?? text);
}

/** What is wrong with a value, as in `must be a number`. It never quotes the value, which may be a secret. */
export function validateSetting(setting: Setting, given: unknown): string | undefined {
  const value = normalised(setting, given);
  const rule = setting.rule ?? KINDS[setting.kind];
  return value === undefined || rule.accepts(value) ? undefined : `must be ${rule.expected}`;
}

/** Names each unknown or ill-typed option. */
export function optionProblems({ name, settings }: Publisher, options: unknown): string[] {
  if (typeof options !== 'object' || Array.isArray(options)) return [`"${name}" must be false or an object.`];
  const known = Object.keys(settings).filter((key) => !settings[key]?.onlyVariable);
  return Object.entries(options ?? {}).flatMap(([key, value]) => {
    const setting = Object.hasOwn(settings, key) ? settings[key] : undefined;
    if (!setting) return `"${name}.${key}" is not an option. The options are: ${known.join(', ')}.`;
    if (setting.onlyVariable) return `"${name}.${key}" is not an option. Set ${setting.variable} in the environment.`;
    const fault = validateSetting(setting, value);
    return fault ? `"${name}.${key}" ${fault}.` : [];
  });
}

/**
 * Flags win over the environment, and the environment over options.
 * `otherWay` names a setting as an option or as a flag.
 */
export function resolveSettings(
  publisher: Publisher,
  { options = {}, flags = {} }: { options?: object; flags?: object },
  otherWay: (key: string) => string,
): ResolvedSettings {
  const settings: Values = {};
  const resolved: ResolvedSettings = {
    publisher,
    settings,
    server: '',
    token: '',
    secrets: [],
    isServerFromVariable: false,
    problems: [],
  };
  for (const [key, setting] of Object.entries(publisher.settings)) {
    const { kind, variable } = setting;
    const sources = [(flags as Values)[key], variable && process.env[variable], (options as Values)[key]];
    const [flag, inEnvironment, option] = sources.map((value) => normalised(setting, value));
    const value = flag ?? inEnvironment ?? option;
    const fault = validateSetting(setting, value);
    const complain = (message: string) =>
      resolved.problems.push({ message, connection: kind === 'server' || kind === 'token' });
    if (kind === 'token') resolved.secrets.push(...[inEnvironment, option].filter(isText));
    if (kind === 'server') resolved.isServerFromVariable = flag === undefined && inEnvironment !== undefined;
    const other = setting.onlyVariable ? undefined : otherWay(key);
    if (fault) complain(`${value === inEnvironment ? variable : other} ${fault}.`);
    else if (value === undefined) {
      if (setting.required) complain(`${variable} is not set${other ? `, nor is ${other}` : ''}.`);
    } else if (kind === 'token') resolved.token = String(value);
    else settings[key] = value;
    if (kind === 'server') resolved.server = String(settings[key] ?? '').replace(/\/+$/, '');
  }
  return resolved;
}
