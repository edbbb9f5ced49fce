// An attempt as every output sees it. resolve.ts makes it from the stored one: an index becomes the thing that it
// names, requests stand among the steps, and what several outputs would work out is worked out once.

import type * as stored from '../format/detail';
import type { ChangedSnapshot } from '../format/snapshots';

export type {
  Attachment,
  Box,
  HttpBody,
  HttpRequest,
  LogLevel,
  Measurement,
  Mismatch,
  Note,
  Screenshot,
  Socket,
  Source,
} from '../format/detail';

export interface Detail {
  /** Its changed and missing snapshots, for `dossier accept`. */
  snapshots?: ChangedSnapshot[];
  setup: Entry[];
  body: Entry[];
  teardown: Entry[];
  /** Every failure that counts, in order. */
  failures: Failure[];
  /** The same objects as among the entries, in the order in which they started. Absent if they were not recorded. */
  requests?: Request[];
  words?: stored.Detail['words'];
  sockets?: stored.Socket[];
}

/** A kind that is stored as it is shown needs no type here, and is an entry all the same. */
export type Entry =
  Exclude<stored.Entry, { type: 'step' | 'check' | 'log' }> | Step | Check | Log | Request | Requests | SocketEvent;

export interface Step extends Omit<stored.Step, 'entries' | 'failures' | 'requests'> {
  /** It is a call of the suite's own, such as a page object's method. Only `withMethodRows` makes these. */
  isMethod?: true;
  /** What its row says. `title` and `subtitle` are the words of Playwright or of the author. */
  sentence: string;
  /** The locator or the address that it acted on, unless the sentence names that. */
  subject?: string;
  /**
   * Why a reader can do without its row, though not without its entries. A step that did not pass is never routine.
   * `call`: the author's step says what it was for, or it only prepares a fixture or an assertion.
   * `hook`: a hook, or a fixture of the suite. `built-in`: a fixture of Playwright's, which is the same in every test.
   */
  routine?: 'call' | 'hook' | 'built-in';
  /** The request that this API call made. */
  request?: Request;
  /** Those that arose in this very step, other than in a check. */
  failures: Failure[];
  entries: Entry[];
}

export interface Check extends Omit<stored.Check, 'failure' | 'excused'> {
  /** If it failed and that counts. */
  failure?: Failure;
  /** If it is `known` or `tolerated`. */
  excused?: Failure;
}

export interface Log extends stored.Log {
  /** The browser's line about a request that is an entry too. A view that shows the request leaves it out. */
  repeatsRequest?: true;
}

export interface Request extends stored.HttpRequest {
  type: 'request';
  /** `url` without the host that most of the attempt's requests have. */
  address: string;
}

/** Requests of a page that went well, with nothing between them that a reader sees. They are folded. */
export interface Requests {
  type: 'requests';
  at: number;
  duration: number;
  title: string;
  entries: Request[];
}

/** The opening of a WebSocket, its error or its closing. */
export interface SocketEvent {
  type: 'socket';
  at: number;
  socket: stored.Socket;
  /** As that of a request. */
  address: string;
  /** Such as `Closed with 1011, "broker restarted"`. */
  result: string;
  isFailed: boolean;
  /** The socket has no later row. A document lists the messages here. */
  isLast: boolean;
}

export interface Failure extends stored.Failure {
  /** Counted from 1 in its list. It is 0 for a failure that does not count. */
  number: number;
  headline: string;
  /** The headline is in our words. Playwright's own message is then offered beside it. */
  isReworded: boolean;
  /** The API call that it is about, or else the last one before it. With a screenshot, the last one only if no other call came between. */
  request?: Request;
  /** Another API call came after `request`. */
  isRequestEarlier?: boolean;
}
