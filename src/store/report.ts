import type { Detail } from '../model/detail';
import type { Attempt, Run } from '../model/run';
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
