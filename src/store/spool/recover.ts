import { closeSync, createReadStream, existsSync, fstatSync, openSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { FORMAT_VERSION } from '../../model/run';
import { plural } from '../../model/text';
import { safeFileName } from '../files';
import type { Report } from '../report';
import { BlobFile } from './blob-file';
import { isRunning } from './claim';
import { FingerprintMasker } from './fingerprints';
import { finishReport } from './finish';
import { BLOBS, type Header, JOURNAL, type JournalEvent, RunSoFar, SPOOLS_FOLDER } from './journal';

export interface FoundSpool {
  folder: string;
  header: Header;
  /** The run that writes it has not ended. */
  isLive: boolean;
  /** Where its run would have written the report. */
  reportPath: string;
}

/** The journal's events, up to the first line that is torn. */
async function* events(folder: string): AsyncIterable<JournalEvent> {
  const input = createReadStream(join(folder, JOURNAL));
  try {
    for await (const line of createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY })) {
      let event: JournalEvent | undefined;
      try {
        event = JSON.parse(line);
      } catch {}
      if (typeof event?.type !== 'string') return;
      yield event;
    }
  } finally {
    input.destroy();
  }
}

/** The spool folders in a report's folder, oldest first. `folder` may also be the folder of spools, or one spool. */
export function spoolFolders(folder: string): string[] {
  if (existsSync(join(folder, JOURNAL))) return [folder];
  const spools = basename(folder) === SPOOLS_FOLDER ? folder : join(folder, SPOOLS_FOLDER);
  const names = existsSync(spools) ? readdirSync(spools).sort() : [];
  return names.map((name) => join(spools, name)).filter((spool) => existsSync(join(spool, JOURNAL)));
}

/** Reads a spool's first line. Rejects, saying why, if it is no spool that this version can read. */
export async function inspectSpool(folder: string): Promise<FoundSpool> {
  for await (const header of events(folder)) {
    if (header.type !== 'spool') break;
    if (header.formatVersion > FORMAT_VERSION) {
      throw new Error(`The spool ${folder} has the newer format ${header.formatVersion}. Upgrade playwright-dossier.`);
    }
    if (!Array.isArray(header.run?.tests)) break;
    const reports = basename(dirname(folder)) === SPOOLS_FOLDER ? dirname(dirname(folder)) : dirname(folder);
    return {
      folder,
      header,
      isLive: isRunning(header),
      reportPath: join(reports, safeFileName(String(header.report))),
    };
  }
  throw new Error(`The spool ${folder} is damaged: its first line cannot be read.`);
}

/** A report of the tests that had ended, to be written to `reportPath`. Close it once it is written. */
export async function recoverSpool(
  { folder, header }: FoundSpool,
  reportPath: string,
): Promise<Report & { close(): void }> {
  const file = openSync(join(folder, BLOBS), 'r');
  try {
    const { size } = fstatSync(file);
    const blobs = new BlobFile(file);
    const masker = new FingerprintMasker();
    const soFar = new RunSoFar(header.run);
    for await (const event of events(folder)) {
      if (event.type === 'secret') masker.expect(event.prints, event.salt);
      else if (event.type === 'blob') {
        // The journal reached the disk and the blob did not, so nothing from here on can be trusted.
        if (!(event.at >= 0 && event.size >= 0 && event.at + event.size <= size)) break;
        blobs.register(event);
      } else if (event.type !== 'spool') soFar.apply(event);
    }
    const { run } = soFar;
    if (run.duration === 0) {
      const attempts = run.tests.flatMap((test) => test.attempts);
      const ended = run.tests.filter((test) => test.attempts.length > 0).length;
      run.duration = attempts.reduce(
        (end, { startedAt, duration }) => Math.max(end, startedAt + duration - run.startedAt),
        0,
      );
      run.notes.push(
        `Recovered from a run that was killed after ${ended} of ${plural(run.tests.length, 'test')} had ended.`,
      );
    }
    const report = await finishReport({ run, blobs, masker, folder, reportPath, isMasked: () => false });
    return { ...report, close: () => closeSync(file) };
  } catch (error) {
    closeSync(file);
    throw new Error(`The spool ${folder} is damaged: ${(error as Error).message}`, { cause: error });
  }
}
