// Publishing one report to one service, for the reporter and the command alike.
import { resolve } from 'node:path';
import { shownPath } from '../outputs/terminal/summary';
import type { Masker } from '../secrets/masker';
import { isReportFile } from '../store/container-reader';
import { writeAtomically } from '../store/files';
import type { Report } from '../store/report';
import { claim } from '../store/spool/claim';
import { plural } from '../wording/format';
import { messageOf } from '../wording/text';
import { Delivery, type Later } from './delivery';
import { publishCommand } from './flags';
import { Journal, journalPath } from './journal';
import type { Shipment } from './publisher';
import { selectTests } from './selection';
import { Server } from './server';
import type { Resolved } from './settings';
import { troublesOf } from './troubles';
import type { Voice } from './voice';

export interface Publishing {
  report: Report;
  reportPath: string;
  /** False if the run could not write its report, so that the file at `reportPath` is not this run's. */
  isWritten: boolean;
  resolved: Resolved;
  masker: Masker;
  voice: Voice;
  /** Given if this is `dossier publish`, and not the run itself. */
  later?: Later;
}

/** The report is masked already, but the settings are not. One with a rule of its own is a number or a known name. */
function maskedSettings({ resolved, masker }: Publishing): Shipment['settings'] {
  const entries = Object.entries(resolved.settings).map(([key, value]) => {
    const { kind, rule } = resolved.publisher.settings[key] ?? {};
    if ((kind !== 'object' && kind !== 'text') || rule) return [key, value];
    return [key, JSON.parse(JSON.stringify(value), (_, part) => (typeof part === 'string' ? masker.text(part) : part))];
  });
  return Object.fromEntries(entries);
}

async function writePayload(shipment: Shipment, { resolved, voice }: Publishing): Promise<boolean> {
  const { publisher, problems } = resolved;
  const path = shipment.settings.outputFile;
  if (!path || !publisher.payload || problems.some(({ connection }) => !connection)) return true;
  try {
    if (await isReportFile(path).catch(() => false)) throw new Error(`It would overwrite the report ${path}.`);
    await writeAtomically(path, publisher.payload(shipment));
    voice.say(`${publisher.label}: the payload is in ${shownPath(resolve(path))}`);
    return true;
  } catch (error) {
    voice.warn(`${publisher.label}: the payload was not written.`, [messageOf(error)]);
    return false;
  }
}

function howToRetry({ resolved, reportPath, isWritten }: Publishing, lead = 'To try again', flag = ''): string[] {
  const { command, variables } = publishCommand(resolved, reportPath);
  const first = isWritten ? '' : 'first get the report with "npx dossier recover", then ';
  return [`${lead}, ${first}with ${new Intl.ListFormat('en-GB').format(variables)} set:`, `  ${command}${flag}`];
}

async function deliver(shipment: Shipment, publishing: Publishing, path: string): Promise<boolean> {
  const { resolved, masker, voice, later } = publishing;
  const { publisher, server: address, token, settings } = resolved;
  const journal = new Journal(path, { startOver: later?.again });
  const delivery = new Delivery(new Server({ address, token, timeout: settings.timeout }, masker), journal, later);
  voice.say(`${publisher.label}: publishing ${plural(shipment.tests.length, 'test')} to ${address}`);
  try {
    const where = await publisher.deliver(shipment, delivery);
    if (delivery.leftOut.length > 0) {
      voice.warn(`${publisher.label}: the results arrived, but parts of them were turned down.`, [
        ...new Set(delivery.leftOut),
        ...howToRetry(publishing),
      ]);
    }
    if (delivery.unconfirmed.length === 0) {
      voice.say(`${publisher.label}: ${delivery.hasSent ? 'published' : 'already published'} as ${where}`);
      return delivery.leftOut.length === 0;
    }
    voice.warn(`${publisher.label}: the delivery is not confirmed.`, [
      ...delivery.unconfirmed.map((what) => `An earlier try broke off at ${what}.`),
      `${publisher.label} cannot say whether that arrived, so it was not sent again.`,
      ...(where ? [`Look at ${where}`] : []),
      ...howToRetry(publishing, 'To send it at the risk of having it twice', ' --resend'),
    ]);
    return false;
  } finally {
    const risk = 'Publishing this report again may send it a second time.';
    if (journal.trouble) voice.warn(`${publisher.label}: what was sent is not on record.`, [journal.trouble, risk]);
  }
}

/** Says whether all went well, and tells the user either way. It never rejects. */
export async function publishReport(publishing: Publishing): Promise<boolean> {
  const { report, reportPath, resolved, voice } = publishing;
  const { publisher, problems } = resolved;
  let release: (() => void) | undefined;
  try {
    const tests = selectTests(report.run.tests, publisher.name, resolved.settings);
    const shipment = { report, tests, settings: maskedSettings(publishing) };
    const hasPayload = await writePayload(shipment, publishing);
    if (problems.length > 0) throw new Error(problems.map(({ message }) => message).join('\n'));
    if (tests.length === 0 && troublesOf(report.run).length === 0) {
      voice.say(`${publisher.label}: no test is chosen for it, so nothing was sent.`);
      return hasPayload;
    }
    const path = journalPath(reportPath, report.run.id, publisher.name, resolved.server);
    release = claim(path);
    if (!release) throw new Error('Another process is publishing this report to the same server.');
    return (await deliver(shipment, publishing, path)) && hasPayload;
  } catch (error) {
    voice.warn(`${publisher.label}: the delivery failed.`, [
      ...messageOf(error).split('\n'),
      ...howToRetry(publishing),
    ]);
    return false;
  } finally {
    release?.();
  }
}
