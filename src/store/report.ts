import { attachmentsIn, type Detail } from '../format/detail';
import type { Attempt, Run } from '../format/run';
import { resolveDetail } from '../read/resolve';
import { type BlobSource, readJson } from './blobs';

/** A finished run, from the spool or from a report file. It is all that outputs and publishers see. */
export interface Report {
  run: Run;
  blobs: BlobSource;
  /** The folder that the `file` of an oversize attachment is relative to. */
  folder: string;
}

/** An attempt as it is stored, for code that stores it again. */
export function readDetail(report: Pick<Report, 'blobs'>, attempt: Pick<Attempt, 'detail'>): Promise<Detail> {
  return readJson<Detail>(report.blobs, attempt.detail);
}

/** An attempt, or a pass that the report carries, as outputs see it. */
export async function readAttempt(report: Pick<Report, 'blobs'>, attempt: Pick<Attempt, 'detail'>) {
  return resolveDetail(await readDetail(report, attempt));
}

/** The `file` of each oversize attachment, once. */
export async function oversizeNames(report: Report): Promise<string[]> {
  const names = new Set<string>();
  for (const attempt of report.run.tests.flatMap((test) => test.attempts).filter(({ files }) => files)) {
    for (const { file } of attachmentsIn(await readDetail(report, attempt))) if (file) names.add(file);
  }
  return [...names];
}
