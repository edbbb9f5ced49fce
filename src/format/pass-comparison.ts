// A failed attempt beside one that passed.
import type { Box, Detail, Screenshot } from './detail';
import type { BlobId } from './values';

/** How a test's last failed attempt differs from its last pass, up to the first failure. */
export interface PassComparison {
  /** `attempt`: the pass is an attempt in this report. `baseline`: it is from an earlier report. */
  against: 'attempt' | 'baseline';
  /** An index into the test's attempts. */
  failedAttempt: number;
  pass: PassFacts;
  /** In time order. Empty if the two look alike. */
  differences: Difference[];
  /** How many more there are than `LIMITS.differences`. */
  moreDifferences?: number;
  /** The pictures that the differences refer to, in time order. The last pair is the nearest to the failure. */
  pictures: PicturePair[];
  /** What could not be compared, and why. */
  notes?: string[];
}

export interface PassFacts {
  startedAt: number;
  commit?: string;
  /** An index into the test's attempts, if the pass is in this report. */
  attempt?: number;
}

/** A pass from an earlier report. A report carries it, so that it can be the baseline of the next run. */
export interface CarriedPass extends Omit<PassFacts, 'attempt'> {
  /** A JSON blob holding a `Detail`, with only what comparing reads. */
  detail: BlobId;
  /** A JSON blob holding the `Controls` of the run in which it passed. */
  controls?: BlobId;
}

/** What the passing tests of one run had. The keys are hashes, and the values are numbers of tests. */
export interface Controls {
  /** Those that had a trouble, made a call, or showed anything in a place. */
  having: Record<string, number>;
  /** Of those that made a call or showed a place: the ones with another value than a certain pass had. */
  lacking: Record<string, number>;
}

export interface Difference {
  kind: 'request' | 'picture' | 'log' | 'step';
  /** One line, such as `GET /stock answered 503; it was 200`. */
  summary: string;
  /** Milliseconds since the failed attempt started. */
  at: number;
  /** The title of the innermost step of the author, or of the hook, that it is in. */
  step?: string;
  /** An index into `PassComparison.pictures`: the first pair that was taken at or after it. */
  pair?: number;
}

export interface PicturePair {
  failed: Screenshot;
  passed: Screenshot;
  /** Where they differ. Absent if they were not compared. */
  regions?: Region[];
  /** The pass has no picture of this moment, so `passed` is its nearest one. */
  isOtherMoment?: true;
}

export type Region = Box;

/** What the `detail` of a `CarriedPass` holds. It is stored in the form of an attempt's. */
export type CarriedDetail = Detail;
