// Turns a spool into a report: secrets that were declared late are masked, and oversize attachments move beside the report.
import { createReadStream } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { parseFailure, parseFailures } from '../../failure/parse';
import { type Attachment, attachmentsIn, type Detail } from '../../format/detail';
import type { Attempt, BlobId, Run } from '../../format/run';
import type { Masker } from '../../secrets/masker';
import { isTextType } from '../../text/content-type';
import { messageOf } from '../../text/text';
import { putJson, readBlob, readJson } from '../blobs';
import { safeFileName, writeAtomically } from '../files';
import { maskAttachment, maskStream, mayBeText } from '../masked-text';
import { oversizeNames, type Report } from '../report';
import { summarise } from '../summary';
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
    const bytes = createReadStream(join(folder, spooled));
    yield* isTextType(attachment.contentType) ? maskStream(bytes, masker) : bytes;
  }
  await writeAtomically(join(dirname(reportPath), attachment.file), content()).catch((error) => {
    run.notes.push(`The attachment "${attachment.name}" is lost. ${messageOf(error)}`);
  });
}

async function finishAttempt(attempt: Attempt, options: FinishOptions, replaced: Set<BlobId>): Promise<void> {
  const { blobs, masker } = options;
  const detail = await readJson<Detail>(blobs, attempt.detail);
  let changed = masker.model(detail);
  if (changed) parseFailures(detail);
  else changed = parseOldFailures(detail);
  for (const attachment of attachmentsIn(detail)) {
    if (attachment.file !== undefined) {
      await moveBesideReport(attachment, options);
      changed = true;
    } else if (attachment.blob && mayBeText(attachment.contentType)) {
      const text = await readBlob(blobs, attachment.blob);
      const masked = maskAttachment(text, attachment.contentType, masker);
      if (masked === text) continue;
      replaced.add(attachment.blob);
      Object.assign(attachment, { blob: await blobs.put(masked, attachment.contentType), size: masked.length });
      changed = true;
    }
  }
  if (!changed) return;
  replaced.add(attempt.detail);
  Object.assign(attempt, summarise(detail), { detail: await putJson(blobs, detail) });
}

export async function finishReport(options: FinishOptions): Promise<Report> {
  const { run, blobs, masker, reportPath, isMasked } = options;
  const replaced = new Set<BlobId>();
  const attempts = run.tests.flatMap((test) => test.attempts);
  for (const attempt of attempts) {
    if (!isMasked(attempt) || attempt.files) await finishAttempt(attempt, options, replaced);
  }
  for (const id of replaced) blobs.forget(id);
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
