import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { PUBLISHER_NAMES } from '../publishers';
import { decodeArguments } from '../publishers/command-line';
import { flagOf, flagsOf, hasFlag, keptSettings, settingsOfFlags } from '../publishers/flags';
import { loadPublisher } from '../publishers/load';
import { PublisherLog } from '../publishers/log';
import { publishReport } from '../publishers/publish';
import type { Publisher, Setting } from '../publishers/publisher';
import { resolveSettings, validateSetting } from '../publishers/settings';
import { maskerFor } from '../secrets/sources';
import { openReport } from '../store/container-reader';
import { messageOf } from '../text/text';
import { atMostOne, type Command, UsageError } from './arguments';
import { withProgress } from './writing';

const OWN_FLAGS = {
  to: { type: 'string', multiple: true },
  resend: { type: 'boolean' },
  again: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

const HELP = `Usage: dossier publish <report> --to ureport|sift [options]

Sends a finished report, or what an earlier try left unsent. A flag overrides its environment variable, and the
variable overrides the run's setting. A token is read only from its variable.

Options:
  --resend   Also send what may have arrived before, when the server cannot say
  --again    Send everything a second time

On Windows, the command that Dossier prints may hold "base64:…". That is an encoded argument.
`;

const PLACEHOLDERS: Partial<Record<Setting['kind'], string>> = {
  server: 'url',
  address: 'url',
  names: 'name',
  patterns: 'text',
  object: 'json',
};

function helpOf({ name, settings }: Publisher): string {
  const lines = Object.entries(settings).flatMap(([key, setting]) => {
    const { kind, variable = '', required } = setting;
    const flag = flagOf(key);
    const usage = kind === 'switch' ? `--[no-]${flag}` : `--${flag} <${PLACEHOLDERS[kind] ?? kind}>`;
    const shown = hasFlag(setting) ? `${usage}${kind === 'patterns' ? `, --${flag}-regexp <pattern>` : ''}` : '';
    return shown || variable ? `  ${shown.padEnd(30)}${variable}${required ? ' (required)' : ''}`.trimEnd() : [];
  });
  return `\nWith --to ${name}:\n${lines.join('\n')}\n`;
}

/** Which flags there are depends on `--to`, so that is read first. Returns undefined for `--help`. */
function publisherIn(args: string[]): Publisher | undefined {
  const { to = [], help } = parseArgs({ args, options: OWN_FLAGS, strict: false }).values;
  if (help) return undefined;
  const name = PUBLISHER_NAMES.find((known) => String(to) === known);
  if (!name) throw new UsageError('Name one publisher: --to ureport or --to sift.');
  return loadPublisher(name);
}

function read(args: string[], publisher: Publisher) {
  try {
    const options = { ...flagsOf(publisher), ...OWN_FLAGS };
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const flags = settingsOfFlags(publisher, values);
    for (const [key, setting] of Object.entries(publisher.settings)) {
      const fault = validateSetting(setting, flags[key]);
      if (fault) throw new Error(`--${flagOf(key)} ${fault}.`);
    }
    return {
      flags,
      resendFlags: { resend: values.resend, again: values.again },
      path: atMostOne(positionals, 'report'),
    };
  } catch (error) {
    const unknown = /^Unknown option '([^']*)'/.exec(messageOf(error))?.[1];
    throw new UsageError(unknown ? `There is no option "${unknown}" for ${publisher.label}.` : messageOf(error));
  }
}

export const publish: Command = async (given) => {
  const args = decodeArguments(given);
  const publisher = publisherIn(args);
  if (!publisher) {
    process.stdout.write(HELP + PUBLISHER_NAMES.map(loadPublisher).map(helpOf).join(''));
    return 0;
  }
  const { path, flags, resendFlags } = read(args, publisher);
  if (!path) throw new UsageError('Name the report to publish.');
  await using report = await withProgress('Reading the report…', () => openReport(path));
  const options = keptSettings(publisher, report.run.publishFlags?.[publisher.name]);
  const resolved = resolveSettings(publisher, { options, flags }, (key) => `--${flagOf(key)}`);
  const masker = maskerFor({ secrets: resolved.secrets }, process.env);
  const log = new PublisherLog(masker, process.stdout);
  const place = { reportPath: resolve(path), isWritten: true };
  return (await publishReport({ report, resolved, masker, log, resendFlags, ...place })) ? 0 : 1;
};
