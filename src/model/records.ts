// What the fixtures tell the reporter. Records travel in batches, as attachments holding deflated JSON, so that
// Playwright's blob reporter carries them between machines. In a record, `at` is in epoch milliseconds.
import type { Check, Failure, Log, Note, Screenshot, StepVerdict } from './detail';
import type { Attempt, Field, Link } from './run';
import type { Outcome } from './verdict';

/** Playwright's reporters hide attachments whose names start with an underscore. */
export const RECORDS_NAME = '_dossier';
export const RECORDS_TYPE = 'application/x-dossier-records';
export const FRAME_TYPE = 'application/x-dossier-frame';

export function frameName(frame: number, exact: boolean): string {
  return `${RECORDS_NAME}-${exact ? 'exact' : 'frame'}-${frame}`;
}

export function parseFrameName(name: string): { frame: number; exact: boolean } {
  const [, quality, frame] = name.split('-');
  return { frame: Number(frame), exact: quality === 'exact' };
}

export interface Batch {
  version: number;
  records: WorkerRecord[];
  /** The attempt's totals so far. */
  checks: Attempt['checks'];
}

/**
 * Playwright's steps are counted from 0 in the order that they begin, which worker and reporter both see.
 * Negative ids are rows of `step.each` that Playwright does not know of.
 */
export type StepId = number;

export interface Place {
  /** Absent at the top of the test's body. */
  step?: StepId;
  /** How many of Playwright's steps had begun, which orders the record among them. */
  after: number;
  at: number;
}

type Placed<T> = Omit<T, 'at'> & Place;

/** A screenshot whose picture follows as an attachment, unless a `frame-note` says why not. */
export type ShotRecord = Placed<Omit<Screenshot, 'picture'>> & { id: number; frame: number };

export type CheckRecord = Placed<Omit<Check, 'screenshot' | 'excused'>> & { shot?: number };

/** Something went wrong. It counts only once a `counted` record says so. */
export type FailureRecord = Place &
  Pick<Failure, 'kind' | 'message' | 'expected' | 'actual' | 'diff' | 'context' | 'stack'> & {
    type: 'failure';
    id: number;
    shot?: number;
  };

export type RowRecord = Place & { type: 'row'; id: StepId; title: string };

/** Adds to what Playwright reports of a step. Later records add to earlier ones. */
export interface StepRecord {
  type: 'step';
  id: StepId;
  /** The row of `step.each` that it ran in. */
  row?: StepId;
  description?: string;
  params?: Field[];
  /** Set if a failure arose in it, whether or not that counts. */
  verdict?: StepVerdict;
  endedAt?: number;
  /** `rows`: it only holds rows, and they take its place. `check`: a check stands for the assertions in it. */
  role?: 'rows' | 'check';
}

export interface TestRecord {
  type: 'test';
  title?: string;
  description?: string;
  message?: string;
  property?: Field;
  link?: Link;
  outcome?: Outcome & { name: string };
  browser?: { name: string; description: string };
  /** The project's `baseURL`, or empty if it has none. Playwright's blobs leave it out, and a merge needs it. */
  baseURL?: string;
}

export type WorkerRecord =
  | CheckRecord
  | Placed<Log>
  | Placed<Note>
  | ShotRecord
  | FailureRecord
  | RowRecord
  | StepRecord
  | TestRecord
  /** What its step held before this belongs to a try of `toPass` or `expect.poll` that is being repeated. */
  | (Place & { type: 'retry' })
  | (Place & { type: 'attachment'; index: number })
  | { type: 'frame-note'; frame: number; message: string }
  /** `testInfo.errors[index]` is this failure. Without `failure`, it only repeats failures that are counted already. */
  | { type: 'counted'; index: number; failure?: number; message: string }
  | { type: 'secret'; value: string };
