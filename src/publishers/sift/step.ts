import type { Field } from '../../format/run';
import type { Failure, Screenshot } from '../../read/attempt';
import { failureText, listFailures } from '../../read/failure-text';
import { cutToFit } from '../../text/text';

export type SiftStatus = 'PASSED' | 'FAILED' | 'ERROR' | 'SKIPPED' | 'ABORTED';

/** Sift's limit for a measurement's description. No other limit is known, so other short texts use it too. */
export const TEXT_LENGTH = 2_000;
const NAME_LENGTH = 250;
const ERROR_LENGTH = 10_000;

/** A step in Sift's tree, before it has a path and an id. Times are epoch milliseconds. */
export interface SiftStep {
  name: string;
  type: 'SEQUENCE' | 'GROUP' | 'ACTION';
  status: SiftStatus;
  start: number;
  end: number;
  description?: string;
  metadata?: Field[];
  /** Read when the step's turn comes, so that memory holds one attempt at a time. */
  content(): Promise<StepContent>;
}

/** A step that Sift has. */
export interface SentStep {
  id: string;
  reportId: string;
  path: string;
  name: string;
}

/** In Sift's format, without the ids. It has more fields than the senders need to know. */
export interface SiftMeasurement {
  name: string;
  timestamp: string;
  passed: boolean;
  numericValue?: number | string;
  stringValue?: string;
  description?: string;
  metadata?: object[];
}

export interface StepContent {
  children: SiftStep[];
  measurements?: SiftMeasurement[];
  screenshots?: Screenshot[];
  /** The failures that are shown on this step. */
  failures?: Failure[];
}

/** A container fails with any child, and never as an error. One that is incomplete has not passed. */
export function combinedStatus(children: Pick<SiftStep, 'status'>[]): SiftStatus {
  const has = (wanted: SiftStatus) => children.some(({ status }) => status === wanted);
  if (has('FAILED') || has('ERROR')) return 'FAILED';
  if (has('ABORTED')) return 'ABORTED';
  return has('PASSED') ? 'PASSED' : 'SKIPPED';
}

export function siftName(title: string): string {
  return cutToFit(title, NAME_LENGTH).trim() || '(untitled)';
}

/** An assertion is sent without its stack. Any other error is sent with it. */
export function errorInfoOf(failures: Failure[] = []): object | undefined {
  if (failures.length === 0) return undefined;
  const told = listFailures(failures, (failure) =>
    [failureText(failure), failure.kind !== 'assertion' && failure.stack].filter(Boolean).join('\n'),
  );
  return { errorCode: 1, errorMessage: cutToFit(told, ERROR_LENGTH) || 'An error without a message.' };
}
