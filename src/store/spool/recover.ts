import { closeSync, createReadStream, existsSync, fstatSync, openSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { ifPossible } from '../../format/if-possible';
import { FORMAT_VERSION, type Run } from '../../format/run';
import { Masker } from '../../secrets/masker';
import { plural } from '../../text/numbers';
import { blobId, readBlob } from '../blobs';
import { describeFileError, safeFileName } from '../files';
import { isRunning } from '../process-owner';
import type { Report } from '../report';
import { BlobFile } from './blob-file';
import { finishReport } from './finish';
import {
  BLOBS,
  type BlobEvent,
  describeLoss,
  JOURNAL,
  type JournalEvent,
  LOSS,
  type Loss,
  RunBuilder,
  SPOOLS_FOLDER,
  type SpoolHeader,
} from './journal';

export interface FoundSpool {
  folder: string;
  header: SpoolHeader;
  /** The run that writes it has not ended. */
  isLive: boolean;
  /** Where its run would have written the report. */
  reportPath: string;
}

/** The journal's events, with undefined for each line that cannot be parsed. */
async function* events(folder: string): AsyncIterable<JournalEvent | undefined> {
  const input = createReadStream(join(folder, JOURNAL));
  try {
    for await (const line of createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY })) {
      const event: JournalEvent | undefined = ifPossible(() => JSON.parse(line));
      yield typeof event?.type === 'string' ? event : undefined;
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
    if (header?.type !== 'spool') break;
    if (header.formatVersion > FORMAT_VERSION) {
      throw new Error(`The spool ${folder} has the newer format ${header.formatVersion}. Upgrade playwright-dossier.`);
    }
    if (!Array.isArray(header.run?.tests)) break;
    const reports = basename(dirname(folder)) === SPOOLS_FOLDER ? dirname(dirname(folder)) : dirname(folder);
    return {
      folder,
      header,
      isLive: isRunning(header, header.run.startedAt),
      reportPath: join(reports, safeFileName(String(header.report))),
    };
  }
  throw new Error(`The spool ${folder} is damaged: its first line cannot be read.`);
}

/** After a power cut, the journal may list a blob that never reached the disk. */
async function registerIfIntact(blobs: BlobFile, event: BlobEvent, fileSize: number): Promise<boolean> {
  if (!(event.at >= 0 && event.size >= 0 && event.at + event.size <= fileSize)) return false;
  blobs.register(event);
  const content = await readBlob(blobs, event.id).catch(() => undefined);
  if (content && blobId(content, event.contentType) === event.id) return true;
  blobs.forget(event.id);
  return false;
}

/** Applies the events up to the first damaged one, because a gap could give a false verdict. All secrets are read. */
async function replay({ folder, header }: FoundSpool, file: number) {
  const { size } = fstatSync(file);
  const blobs = new BlobFile(file);
  // The run has masked the places already, and it knew the `notSecrets` option.
  const masker = Masker.withoutGuesses();
  const builder = new RunBuilder(header.run);
  let [isIntact, lost] = [true, 0];
  for await (const event of events(folder)) {
    if (!event) isIntact = false;
    else if (event.type === 'secret') masker.addFingerprints(event.prints, event.salt);
    else if (!isIntact) lost += Number(event.type === 'attempt');
    else if (event.type === 'blob') isIntact = await registerIfIntact(blobs, event, size);
    else if (event.type !== 'spool') builder.apply(event);
  }
  if (lost > 0)
    builder.run.notes.push(`Part of the run's data is damaged. The report lacks ${plural(lost, 'later attempt')}.`);
  return { run: builder.run, blobs, masker };
}

function markAsUnfinished(run: Run, loss?: Loss): void {
  const ends = run.tests.flatMap((test) => test.attempts).map(({ startedAt, duration }) => startedAt + duration);
  const ended = `${run.tests.filter((test) => test.attempts.length > 0).length} of ${plural(run.tests.length, 'test')}`;
  run.duration = ends.reduce((latest, end) => Math.max(latest, end - run.startedAt), 0);
  if (!loss) run.notes.push(`Recovered from a run that was killed after ${ended} had ended.`);
}

interface RecoveredReport extends Report {
  /** Knows the run's secrets by their fingerprints. */
  masker: Masker;
  close(): void;
}

/** A report of the tests that had ended, to be written to `reportPath`. Close it once it is written. */
export async function recoverSpool(spool: FoundSpool, reportPath: string): Promise<RecoveredReport> {
  const { folder } = spool;
  let file: number | undefined;
  const close = () => file !== undefined && closeSync(file);
  try {
    file = openSync(join(folder, BLOBS), 'r');
    const found = await replay(spool, file);
    const loss: Loss | undefined = await readFile(join(folder, LOSS), 'utf8')
      .then(JSON.parse)
      .catch(() => undefined);
    if (loss) found.run.notes.push(describeLoss(loss));
    if (found.run.duration === 0) markAsUnfinished(found.run, loss);
    return {
      ...(await finishReport({ ...found, folder, reportPath, isMasked: () => false, lacksBlobs: !!loss })),
      masker: found.masker,
      close,
    };
  } catch (error) {
    close();
    throw new Error(`The spool ${folder} is damaged: ${describeFileError(error)}`, { cause: error });
  }
}
