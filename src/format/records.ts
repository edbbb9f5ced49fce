// What the fixtures tell the reporter. Each attempt has a file of chunks: batches of records as JSON, and pictures as
// PNG. In a record, `at` is in epoch milliseconds.
import type {
  Action,
  Check,
  FailureFacts,
  HttpRequest,
  Invocation,
  Log,
  Note,
  Screenshot,
  Socket,
  StepVerdict,
} from './detail';
import type { Fingerprint } from './fingerprint';
import type { Explanation, PageElements } from './page-elements';
import type { Attempt, Field, Link } from './run';
import type { Shape } from './shape';
import type { Outcome } from './verdict';

/** Tells the workers where the reporter reads their files: its process id, a colon and the folder. */
export const RECORDS_FOLDER_VARIABLE = 'DOSSIER_RECORDS_FOLDER';

/** For the blob reporter, the file is an attachment. Playwright hides names that start with an underscore. */
export const RECORDS_NAME = '_dossier';
/** In the blobs of version 0.1, each batch is an attachment of this type too, with deflated JSON as its body. */
export const RECORDS_TYPE = 'application/x-dossier-records';
/** In the blobs of version 0.1, each picture is an attachment named `_dossier-frame-3` or `_dossier-exact-3`. */
export const FRAME_TYPE = 'application/x-dossier-frame';

export function recordsFileName(testId: string, attempt: { retry: number; workerIndex: number }): string {
  return `${testId}-${attempt.retry}-${attempt.workerIndex}`;
}

const CHUNK_KINDS = ['batch', 'picture', 'exact-picture'] as const;

/** The header of a chunk: one byte for the kind, and four each for the picture's number and the length. */
export interface ChunkHeader {
  /** Absent for a kind that a later version added. */
  kind?: (typeof CHUNK_KINDS)[number];
  frame: number;
  length: number;
}

export const CHUNK_HEADER_LENGTH = 9;

export function chunkHeader({ kind, frame, length }: Required<ChunkHeader>): Uint8Array {
  const view = new DataView(new ArrayBuffer(CHUNK_HEADER_LENGTH));
  view.setUint8(0, CHUNK_KINDS.indexOf(kind));
  view.setUint32(1, frame);
  view.setUint32(5, length);
  return new Uint8Array(view.buffer);
}

export function parseChunkHeader(bytes: Uint8Array): ChunkHeader {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  return { kind: CHUNK_KINDS[view.getUint8(0)], frame: view.getUint32(1), length: view.getUint32(5) };
}

export interface Batch {
  version: number;
  records: WorkerRecord[];
  /** The attempt's totals so far. */
  checks: Attempt['checks'];
  /** The private parts of Playwright that the fixtures looked for and did not find. */
  missingParts?: string[];
}

/**
 * Playwright's steps are counted from 0 in the order that they begin, which worker and reporter both see.
 * Negative ids are rows of `step.each` that Playwright does not know of.
 */
export type StepId = number;

/** The `after` of every record, if Playwright's steps cannot be followed, or if worker and reporter disagree on them. */
export const UNKNOWN_ORDER = -1;

export interface Place {
  /** Absent at the top of the test's body. */
  step?: StepId;
  /** How many of Playwright's steps had begun, which orders the record among them. */
  after: number;
  at: number;
}

type Placed<T> = Omit<T, 'at'> & Place;

/** A screenshot whose picture follows in a chunk of its own, unless a `frame-note` says why not. */
export type ShotRecord = Placed<Omit<Screenshot, 'picture'>> & { id: number; frame: number };

export type CheckRecord = Placed<Omit<Check, 'screenshot' | 'excused'>> & { shot?: number };

/** Something went wrong. It counts only once a `counted` record says so. */
export type FailureRecord = Place &
  FailureFacts & {
    type: 'failure';
    id: number;
    shot?: number;
  };

/** What the page held at the failure with this id. */
export interface PageRecord {
  type: 'page';
  failure: number;
  content: PageElements;
  explanation?: Explanation;
}

/** `answeredAfter` is the time until the status came. */
export type RequestFacts = Partial<Omit<HttpRequest, 'source' | 'at' | 'pending' | 'shape'>> & {
  answeredAfter?: number;
  shape?: Shape;
};

/** A request has started. Until an update gives its `duration`, it is pending. */
export type RequestRecord = Place &
  RequestFacts &
  Pick<HttpRequest, 'source' | 'method' | 'url'> & { type: 'request'; id: number };

/** A later record of a socket adds to the earlier ones. */
export type SocketRecord = Partial<Omit<Socket, 'shape'>> & { type: 'socket'; id: number; shape?: Shape };

export type RowRecord = Place & { type: 'row'; id: StepId; title: string };

/** Adds to what Playwright reports of a step. Later records add to earlier ones. */
export interface StepRecord {
  type: 'step';
  id: StepId;
  /** The row of `step.each` that it ran in. */
  row?: StepId;
  description?: string;
  params?: Field[];
  action?: Action;
  mayChangePage?: true;
  within?: Invocation[];
  /** Set if a failure arose in it, whether or not that counts. */
  verdict?: StepVerdict;
  /** For a step of Playwright's, these two are sent only while the test has mocked `Date`. */
  startedAt?: number;
  endedAt?: number;
  /** `rows`: it only holds rows, which replace it. `check`: a check replaces the assertions in it. */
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
  /** The filters of the run's command. Blobs leave them out too. */
  filters?: string[];
  /** Tells an attempt that made no request from one whose requests were not recorded. */
  recordsRequests?: true;
}

export interface SecretRecord {
  type: 'secret';
  value: string;
  /** Where it was found, if it was not declared: typed into a password field, or shown in a masked element. */
  found?: 'typed' | 'shown';
  /** The call that typed it. */
  step?: StepId;
}

/** The hash is of the text before any masking. */
export interface SentText {
  text: string;
  sha256: string;
}

export type WorkerRecord =
  | CheckRecord
  | (Placed<Log> & { id?: number })
  /** Replaces the message of the log line with this id. */
  | { type: 'log-text'; id: number; message: string }
  | Placed<Note>
  | ShotRecord
  | FailureRecord
  | PageRecord
  | RequestRecord
  /** Adds to the request with this id. */
  | (RequestFacts & { type: 'request-update'; id: number })
  | SocketRecord
  | RowRecord
  | StepRecord
  /** Playwright's category and line for the step with this id. The reporter checks that it has counted the same steps. */
  | { type: 'began'; id: StepId; kind: string; line?: number }
  | TestRecord
  /** The step's earlier records belong to a try of `toPass` or `expect.poll` that is now repeated. */
  | (Place & { type: 'retry' })
  /** `index` counts the attempt's attachments, without the file of records. */
  | (Place & { type: 'attachment'; index: number })
  /** Where the screenshot with the id `shot` shows its element. */
  | ({ type: 'outline'; shot: number } & Pick<Screenshot, 'outline' | 'outOfView'>)
  /** The extension of each attached file, or empty text, in the order of `index`. */
  | { type: 'extensions'; extensions: string[] }
  /** The snapshot assertion in this step compares with this file. */
  | (Place & { type: 'baseline'; baselinePath: string; isMissing: boolean })
  /** An aria snapshot did not match. One that is written in the test has neither text. */
  | (Place & { type: 'aria'; old?: SentText; wanted?: SentText })
  | { type: 'frame-note'; frame: number; message: string }
  /** The lines of text that the page showed. */
  | { type: 'frame-words'; frame: number; words: string[] }
  /** The page had another address by the time that its picture was done. */
  | { type: 'frame-url'; frame: number; url: string }
  /** `testInfo.errors[index]` is this failure. Without `failure`, it only repeats failures that are counted already. */
  | { type: 'counted'; index: number; failure?: number; message: string }
  | SecretRecord
  /** In a blob, these two stand for the secrets. */
  | { type: 'fingerprints'; salt: string; prints: Fingerprint[] }
  | { type: 'typed-fingerprint'; step: StepId; salt: string; print: Fingerprint };
