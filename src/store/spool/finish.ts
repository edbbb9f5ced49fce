// Turns a spool into a report: secrets that were declared late are masked, and oversize attachments move beside the report.
import { createReadStream } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { parseFailure, parseFailures } from '../../failure/parse';
import { type Attachment, attachmentsIn, type Detail } from '../../format/detail';
import type { Attempt, Run } from '../../format/run';
import type { Masker } from '../../secrets/masker';
import { messageOf } from '../../text/text';
import { putJson, readJson } from '../blobs';
import { safeFileName, writeAtomically } from '../files';
import { maskBlobs, maskStream } from '../masked-text';
import { blobsUsedBy } from '../references';
import { oversizeNames, type Report } from '../report';
import { detailWithoutSteps, summarise } from '../summary';
import { parseOldFailures } from '../upgrade';
import type { BlobFile } from './blob-file';

export interface FinishOptions {
  run: Run;
  blobs: BlobFile;
  masker: Masker;
  /** The spool's folder. Until now, an oversize attachment's `file` is a name in it. */
  folder: string | undefined;
  reportPath: string;
  /** Whether all secrets were known when the attempt was stored. */
  isMasked(attempt: Attempt): boolean;
  /** The disk was full, so an attempt may name blobs that are not there. */
  lacksBlobs?: boolean;
}

const OUR_FILE = /^dossier-[0-9a-f]{16}-/;

/** The name of the folder beside a report that holds its oversize attachments. */
export function filesFolder(reportPath: string): string {
  return `${parse(reportPath).name}-files`;
}

async function moveBesideReport(
  attachment: Attachment,
  { folder = '', reportPath, masker, run }: FinishOptions,
): Promise<void> {
  const spooled = basename(attachment.file ?? '');
  const id = /^[0-9a-f]{16}$/.test(spooled) ? spooled : '0'.repeat(16);
  attachment.file = `${filesFolder(reportPath)}/dossier-${id}-${safeFileName(attachment.name)}`;
  async function* content() {
    yield* maskStream(createReadStream(join(folder, spooled)), attachment.contentType, masker);
  }
  await writeAtomically(join(dirname(reportPath), attachment.file), content()).catch((error) => {
    run.notes.push(`The attachment "${attachment.name}" is lost. ${messageOf(error)}`);
  });
}

async function finishAttempt(attempt: Attempt, options: FinishOptions): Promise<void> {
  const { blobs, masker } = options;
  const detail = await readJson<Detail>(blobs, attempt.detail);
  if (options.lacksBlobs && [...(await blobsUsedBy(detail, blobs))].some((id) => !blobs.has(id)))
    throw new Error('A blob is missing.');
  let changed = masker.model(detail);
  if (changed) parseFailures(detail);
  else changed = parseOldFailures(detail);
  if (await maskBlobs(detail, blobs, options)) changed = true;
  const oversize = attachmentsIn(detail).filter(({ file }) => file !== undefined);
  for (const attachment of oversize) await moveBesideReport(attachment, options);
  if (changed || oversize.length > 0)
    Object.assign(attempt, summarise(detail), { detail: await putJson(blobs, detail) });
}

/** Leaves an attempt its verdict, and its errors as the index has them. */
async function dropSteps(attempt: Attempt, options: FinishOptions, trouble: unknown): Promise<void> {
  const failures = attempt.failures.map((each) => ({ ...each, screenshot: undefined, sources: [], steps: [] }));
  const detail = detailWithoutSteps(failures, options.lacksBlobs ? 'the disk was full' : trouble);
  options.masker.model(detail);
  Object.assign(attempt, summarise(detail), { detail: await putJson(options.blobs, detail) });
}

export async function finishReport(options: FinishOptions): Promise<Report> {
  const { run, blobs, masker, reportPath, isMasked } = options;
  const unfinished = run.tests.flatMap((test) => test.attempts).filter((each) => !isMasked(each) || each.files);
  for (const attempt of unfinished)
    await finishAttempt(attempt, options).catch((error) => dropSteps(attempt, options, error));
  if (unfinished.length > 0) {
    // A blob that nothing names was replaced, or was never masked again.
    const used = await blobsUsedBy(run, blobs);
    for (const id of blobs.ids()) if (!used.has(id)) blobs.forget(id);
  }
  masker.model(run);
  for (const error of run.errors) parseFailure(error);
  return { run, blobs, folder: dirname(reportPath) };
}

/** Removes the oversize attachments of the report that this one has replaced, and nothing else. */
export async function removeEarlierFiles(report: Report, reportPath: string): Promise<void> {
  const folder = join(dirname(reportPath), filesFolder(reportPath));
  const ours = (await readdir(folder).catch(() => [])).filter((name) => OUR_FILE.test(name));
  if (ours.length === 0) return;
  const current = new Set((await oversizeNames(report)).map((file) => basename(file)));
  for (const name of ours) if (!current.has(name)) await rm(join(folder, name)).catch(() => {});
}
