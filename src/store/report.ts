import { attachmentsIn, type Detail } from '../format/detail';
import type { Attempt, Run } from '../format/run';
import { type BlobSource, readJson } from './blobs';

/** A finished run, from the spool or from a report file. It is all that outputs and publishers see. */
export interface Report {
  run: Run;
  blobs: BlobSource;
  /** The folder that the `file` of an oversize attachment is relative to. */
  folder: string;
}

export function readDetail(report: Pick<Report, 'blobs'>, attempt: Attempt): Promise<Detail> {
  return readJson<Detail>(report.blobs, attempt.detail);
}

/** The `file` of each oversize attachment, once. */
export async function oversizeNames(report: Report): Promise<string[]> {
  const names = new Set<string>();
  for (const attempt of report.run.tests.flatMap((test) => test.attempts).filter(({ files }) => files)) {
    for (const { file } of attachmentsIn(await readDetail(report, attempt))) if (file) names.add(file);
  }
  return [...names];
}
