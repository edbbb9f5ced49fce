// Publishes one report to one service, for the reporter and the command alike.
import { resolve } from 'node:path';
import { shownPath } from '../outputs/terminal/summary';
import type { Masker } from '../secrets/masker';
import { isReportFile } from '../store/container-reader';
import { writeAtomically } from '../store/files';
import { tryLock } from '../store/lock';
import type { Report } from '../store/report';
import { plural } from '../text/numbers';
import { messageOf } from '../text/text';
import { Delivery, type ResendFlags } from './delivery';
import { publishCommand } from './flags';
import { Journal, journalPath } from './journal';
import type { PublisherLog } from './log';
import type { PublishInput } from './publisher';
import { runProblemsOf } from './run-problems';
import { selectTests } from './selection';
import { Server } from './server';
import type { ResolvedSettings } from './settings';

export interface PublishOptions {
  report: Report;
  reportPath: string;
  /** False if the run could not write its report, so that the file at `reportPath` is not this run's. */
  isWritten: boolean;
  resolved: ResolvedSettings;
  masker: Masker;
  log: PublisherLog;
  /** Given if this is `dossier publish`, and not the run itself. */
  resendFlags?: ResendFlags;
}

/** The report is masked already, but the settings are not. A setting with a `rule` cannot hold a secret. */
function maskedSettings({ resolved, masker }: PublishOptions): PublishInput['settings'] {
  const entries = Object.entries(resolved.settings).map(([key, value]) => {
    const { kind, rule } = resolved.publisher.settings[key] ?? {};
    if ((kind !== 'object' && kind !== 'text') || rule) return [key, value];
    return [key, JSON.parse(JSON.stringify(value), (_, part) => (typeof part === 'string' ? masker.text(part) : part))];
  });
  return Object.fromEntries(entries);
}

async function writePayload(input: PublishInput, { resolved, log }: PublishOptions): Promise<boolean> {
  const { publisher, problems } = resolved;
  const path = input.settings.outputFile;
  if (!path || !publisher.payload || problems.some(({ connection }) => !connection)) return true;
  try {
    if (await isReportFile(path)) throw new Error(`It would overwrite the report ${path}.`);
    await writeAtomically(path, publisher.payload(input));
    log.info(`${publisher.label}: the payload is in ${shownPath(resolve(path))}`);
    return true;
  } catch (error) {
    log.warn(`${publisher.label}: the payload was not written.`, [messageOf(error)]);
    return false;
  }
}

function howToRetry({ resolved, reportPath, isWritten }: PublishOptions, lead = 'To try again', flag = ''): string[] {
  const { command, variables } = publishCommand(resolved, reportPath);
  const first = isWritten ? '' : 'first get the report with "npx playwright-dossier recover", then ';
  return [`${lead}, ${first}with ${new Intl.ListFormat('en-GB').format(variables)} set:`, `  ${command}${flag}`];
}

async function deliver(input: PublishInput, options: PublishOptions, path: string): Promise<boolean> {
  const { resolved, masker, log, resendFlags } = options;
  const { publisher, server: address, token, settings } = resolved;
  const journal = new Journal(path, { startOver: resendFlags?.again });
  const delivery = new Delivery(
    new Server({ address, token, timeout: settings.timeout }, masker),
    journal,
    resendFlags,
  );
  log.info(`${publisher.label}: publishing ${plural(input.tests.length, 'test')} to ${address}`);
  try {
    const where = await publisher.deliver(input, delivery);
    if (delivery.leftOut.length > 0) {
      log.warn(`${publisher.label}: the results arrived, but parts of them were refused.`, [
        ...new Set(delivery.leftOut),
        ...howToRetry(options),
      ]);
    }
    if (delivery.unconfirmed.length === 0) {
      log.info(`${publisher.label}: ${delivery.hasSent ? 'published' : 'already published'} as ${where}`);
      return delivery.leftOut.length === 0;
    }
    log.warn(`${publisher.label}: the delivery is not confirmed.`, [
      ...delivery.unconfirmed.map((what) => `An earlier try stopped at ${what}.`),
      `${publisher.label} cannot say whether that arrived, so it was not sent again.`,
      ...(where ? [`Look at ${where}`] : []),
      ...howToRetry(options, 'To send it even if it then arrives twice', ' --resend'),
    ]);
    return false;
  } finally {
    const risk = 'Publishing this report again may send it a second time.';
    if (journal.writeError)
      log.warn(`${publisher.label}: the list of what was sent could not be saved.`, [journal.writeError, risk]);
  }
}

/** Publishes the report and prints the result. Returns whether it succeeded, and never rejects. */
export async function publishReport(options: PublishOptions): Promise<boolean> {
  const { report, reportPath, resolved, log } = options;
  const { publisher, problems } = resolved;
  let release: (() => void) | undefined;
  try {
    const tests = selectTests(report.run.tests, publisher.name, resolved.settings);
    const input = { report, tests, settings: maskedSettings(options) };
    const hasPayload = await writePayload(input, options);
    if (problems.length > 0) throw new Error(problems.map(({ message }) => message).join('\n'));
    if (tests.length === 0 && runProblemsOf(report.run).length === 0) {
      log.info(`${publisher.label}: no test is selected for it, so nothing was sent.`);
      return hasPayload;
    }
    const path = journalPath(reportPath, report.run.id, publisher.name, resolved.server);
    release = tryLock(path);
    if (!release) throw new Error('Another process is publishing this report to the same server.');
    return (await deliver(input, options, path)) && hasPayload;
  } catch (error) {
    log.warn(`${publisher.label}: the delivery failed.`, [...messageOf(error).split('\n'), ...howToRetry(options)]);
    return false;
  } finally {
    release?.();
  }
}
