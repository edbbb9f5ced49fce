import { createReadStream } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { addComparisons } from '../compare';
import { type Baseline, carryPasses } from '../compare/baseline';
import { attachmentsIn } from '../format/detail';
import type { Attempt, BlobId } from '../format/run';
import { oversizePath } from '../outputs/oversize';
import { joinBlobs, MemoryBlobs, putJson } from '../store/blobs';
import { writeAtomically } from '../store/files';
import { type Report, readDetail } from '../store/report';
import { filesFolder } from '../store/spool/finish';
import { messageOf } from '../text/text';
import { carriedDetails, dropNeedlessPasses } from './carried-passes';
import { mergeRuns, sourceRunIds } from './run';

/** Leaves out a report whose runs are all in another. */
function distinct(reports: Report[]): Report[] {
  const covered = new Set<string>();
  return reports
    .toSorted((a, b) => sourceRunIds(b.run).length - sourceRunIds(a.run).length)
    .filter(({ run }) => {
      const isNew = sourceRunIds(run).some((id) => !covered.has(id));
      for (const id of sourceRunIds(run)) covered.add(id);
      return isNew;
    });
}

/** Copies an attempt's oversize attachments beside the new report. Returns its new detail, and notes what is lost. */
async function copyOversizeFiles(attempt: Attempt, from: Report, reportPath: string, notes: string[]) {
  const detail = await readDetail(from, attempt);
  for (const attachment of attachmentsIn(detail)) {
    if (attachment.file === undefined) continue;
    const source = await oversizePath(from, attachment.file);
    const lost = (why: string) => notes.push(`The attachment "${attachment.name}" is lost. ${why}`);
    if (!source) {
      lost(`${attachment.file} was not beside its report.`);
      continue;
    }
    attachment.file = `${filesFolder(reportPath)}/${basename(source)}`;
    const target = join(dirname(reportPath), attachment.file);
    async function* content(path: string) {
      yield* createReadStream(path);
    }
    if (target !== source) await writeAtomically(target, content(source)).catch((error) => lost(messageOf(error)));
  }
  return detail;
}

/** One report from several, to be written to `reportPath`. They must stay open until it is. */
export async function mergeReports(given: Report[], reportPath: string, baseline?: Baseline): Promise<Report> {
  if (given.some(({ run }) => run.copy))
    throw new Error('A copy that has only some tests of its run cannot be merged. Give the whole report.');
  const reports = distinct(given);
  const carried = reports.flatMap((report) => carriedDetails(report.run));
  const run = mergeRuns(reports.map((report) => report.run));
  const kept = new Set(run.tests.flatMap((test) => test.attempts));
  const rewritten = new MemoryBlobs();
  const replaced = new Set<BlobId>();
  for (const report of reports) {
    for (const attempt of report.run.tests.flatMap((test) => test.attempts).filter(({ files }) => files)) {
      replaced.add(attempt.detail);
      if (kept.has(attempt))
        attempt.detail = await putJson(rewritten, await copyOversizeFiles(attempt, report, reportPath, run.notes));
    }
  }
  for (const { detail } of kept) replaced.delete(detail);
  if (baseline) await carryPasses(run, baseline, rewritten);
  const sources = [...reports.map(({ blobs }) => blobs), rewritten];
  for (const id of await dropNeedlessPasses(run, carried, joinBlobs(sources, replaced))) replaced.add(id);
  const report = { run, blobs: joinBlobs(sources, replaced), folder: dirname(reportPath) };
  await addComparisons(report);
  run.notes = [...new Set(run.notes)];
  return report;
}
