// What happened in one attempt. `at` is in milliseconds since the attempt started.
// Messages, stacks and log lines may hold ANSI colour codes.

import type { Explanation } from './page-elements';
import type { ChangedSnapshot } from './snapshots';
import type { Box, Field, Location, MaskedBlobId, Picture } from './values';
import type { StoredWords } from './words';

export type { Box };

export interface Detail {
  /** Its changed and missing snapshots, for `dossier accept`. */
  snapshots?: ChangedSnapshot[];
  /** Hooks and fixtures before the test's body. */
  setup: Entry[];
  body: Entry[];
  /** Hooks and fixtures after it. */
  teardown: Entry[];
  /** Every failure that counts, once, in order. People see them numbered from 1. */
  failures: Failure[];
  /** Absent if they were not recorded. In the order in which they started. They are not entries, as older readers know no other types of entry. */
  requests?: HttpRequest[];
  /** The WebSockets of its pages, in the order in which they started. */
  sockets?: Socket[];
  /** What the pages of its screenshots said. */
  words?: StoredWords;
}

/** Entries are in time order. A step's own screenshot is the last screenshot among its entries. */
export type Entry = Step | Check | Log | Screenshot | Attachment | Mismatch | Note;

export type StepVerdict = 'passed' | 'failed' | 'error' | 'timed-out' | 'skipped' | 'interrupted';

export interface Step {
  type: 'step';
  /** `step` is the author's, `call` one of Playwright's own, and `assertion` an `expect`. */
  kind: 'step' | 'hook' | 'fixture' | 'call' | 'assertion';
  at: number;
  duration: number;
  title: string;
  /** What a call or an assertion acted on: a locator or a URL. */
  subtitle?: string;
  action?: Action;
  /** A call that is not an action but may change a page, such as `evaluate` or an API call. */
  mayChangePage?: true;
  /** The suite's own functions that it was made in, below the step above it. The outermost is first. */
  within?: Invocation[];
  /** Such as `1.2`, on the author's steps in the body. */
  number?: string;
  verdict: StepVerdict;
  /** It failed and that does not count: the error was caught, or another `anyOf` alternative passed. */
  tolerated?: true;
  /** Why it was skipped, or the error that was tolerated. */
  message?: string;
  /** Markdown. */
  description?: string;
  params?: Field[];
  /** What the test added to the step's `annotations`, other than a skip. */
  annotations?: Field[];
  location?: Location;
  /** Indexes into `Detail.failures` of those that arose in this very step, other than in a check. */
  failures?: number[];
  /** Indexes into `Detail.requests` of those that started in this very step. A `call` has only the one that it made. */
  requests?: number[];
  entries: Entry[];
}

/** One run of a function of the suite, such as a page object's method. */
export interface Invocation {
  /** Tells it from other runs of the same function in the attempt. */
  id: number;
  /** `EditorPage.renameNode`, or `logIn` for a function of no class. */
  name: string;
}

/** What a call did to a page, or what an assertion asked of it. Only the fixtures can record it. */
export interface Action {
  /** Playwright's name for it, such as `click`, `keyboardPress` or `to.have.text`. */
  method: string;
  negated?: true;
  locator?: string;
  /** What was typed, pressed, chosen or opened. For an assertion, what was expected, as it is shown. */
  value?: string;
}

export interface Check {
  type: 'check';
  at: number;
  title: string;
  /** `known`: it failed under `knownIssue`. `tolerated`: it failed in an `anyOf` alternative and another passed. */
  verdict: 'passed' | 'failed' | 'known' | 'tolerated';
  /** Values as they are shown: text has its quotes, and a relation its sign, as in `> 5`. */
  actual?: string;
  expected?: string;
  /** On a check that passed, the issue is perhaps fixed. */
  knownIssue?: string;
  measurement?: Measurement;
  within?: Invocation[];
  /** If `failed`, its index in `Detail.failures`. */
  failure?: number;
  /** If `known` or `tolerated`, what went wrong. */
  excused?: Failure;
  screenshot?: Screenshot;
}

/** JSON has no NaN or infinities, so they are stored by name. `Number(quantity)` gives the number. */
export type Quantity = number | 'NaN' | 'Infinity' | '-Infinity';

export interface Measurement {
  name: string;
  description?: string;
  unit?: string;
  /** The number measured, or the mean of a series. Exactly one of `value`, `text` and `flag` is set. */
  value?: Quantity;
  text?: string;
  flag?: boolean;
  /** Inclusive. */
  min?: number;
  max?: number;
  equals?: string | boolean | number;
  series?: {
    /** Which must be within the limits: the mean, or each value. */
    rule: 'mean' | 'all';
    count: number;
    min: Quantity;
    max: Quantity;
    outlierCount: number;
    /** The first `LIMITS.outliers`. */
    outliers: { index: number; value: Quantity }[];
  };
}

export type LogLevel = 'debug' | 'info' | 'warn' | 'error';

export interface Log {
  type: 'log';
  at: number;
  level: LogLevel;
  /** Absent for the author's `log` calls. */
  source?: 'browser' | 'stdout' | 'stderr';
  message: string;
  /** The second argument of `log`, as it is shown. */
  data?: string;
  /** The browser's line about a request that failed: an image, a script, or any under `network: 'off'`. */
  aboutRequest?: 'failed' | 'cancelled';
}

export interface Screenshot {
  type: 'screenshot';
  at: number;
  /** The title of the step, check or snap. */
  title: string;
  cause: 'step' | 'check' | 'failure' | 'action' | 'assertion' | 'snap' | 'end' | 'attached';
  picture: Picture;
  /** The page's address, and the session's name if it is not the test's own page. */
  url?: string;
  session?: string;
  /** The element that the call or the assertion was about, as far as the picture shows it. */
  outline?: Box;
  /** Why the picture does not show that element. `scrolled`: it is hidden in a frame or a box that scrolls. */
  outOfView?: 'above' | 'below' | 'left' | 'right' | 'scrolled';
  /** The page's visible words at that moment: an index into `StoredWords.pages`. */
  wordsIndex?: number;
}

/** Attached PNG pictures become screenshots, and an attachment that could not be read becomes a note. */
export interface Attachment {
  type: 'attachment';
  at: number;
  name: string;
  contentType: string;
  /** Of the file that was attached, with its dot. */
  extension?: string;
  size: number;
  /** Exactly one of `blob` and `file` is set. */
  blob?: MaskedBlobId;
  /** An oversize attachment's path, relative to the report's folder. */
  file?: string;
}

/** What a failed `toHaveScreenshot` or `toMatchSnapshot` compared. */
export interface Mismatch {
  type: 'comparison';
  at: number;
  name: string;
  expected?: Screenshot | Attachment;
  actual?: Screenshot | Attachment;
  /** Playwright's picture of the difference. */
  difference?: Screenshot | Attachment;
  /** For text, in the form of `Failure.diff`. */
  diff?: string;
}

/** Dossier's own remark: a screenshot that could not be taken, rows that were not kept, a limit that was reached. */
export interface Note {
  type: 'note';
  at: number;
  message: string;
}

/** A call on an `APIRequestContext` (`api`), or a request of a page (`page`): a document, XHR, fetch, or a script or a style that failed. */
export interface HttpRequest {
  source: 'api' | 'page';
  /** When it started. */
  at: number;
  /** Until the whole answer had come or it failed. If `pending`: until the status came, or else the attempt ended. */
  duration: number;
  method: string;
  url: string;
  /** Absent if no answer came. */
  status?: number;
  statusText?: string;
  /** Why no answer came, or why it broke off, such as `net::ERR_CONNECTION_REFUSED`. */
  error?: string;
  /** It had not finished when the attempt ended. With a `status`, the answer's body was still coming. */
  pending?: true;
  /** It failed while `browserLog` was on. The log's line about it is not stored: it is written from this. */
  inBrowserLog?: true;
  /** With `inBrowserLog`, the session's name if it is not the test's own page. */
  session?: string;
  /** Where an API call's redirects ended. Each redirect of a page is a request of its own. */
  finalUrl?: string;
  /** The status of each of those redirects. A remote browser does not tell them. */
  redirects?: number[];
  /** Of a page's request: `document`, `xhr`, `fetch`, `script` or `stylesheet`. */
  resourceType?: string;
  /** A route of the test answered it or aborted it. */
  mocked?: true;
  /** The name of its GraphQL operation. A batch has several, with commas between them. */
  operation?: string;
  /** The first message in the `errors` of a GraphQL answer. The request has then failed, whatever its status. */
  graphqlError?: string;
  /** A JSON blob holding the `Shape` of a JSON answer. */
  shape?: MaskedBlobId;
  /** Headers and bodies are kept only as the `network` option says. */
  requestHeaders?: Field[];
  requestBody?: HttpBody;
  responseHeaders?: Field[];
  responseBody?: HttpBody;
}

/** A WebSocket of a page. */
export interface Socket {
  /** When the page asked for it. */
  at: number;
  url: string;
  /** A route of the test stood in for the server. */
  mocked?: true;
  /** Absent if it was open when the test's body ended, or went with its page. */
  closedAt?: number;
  /** Absent if the browser did not tell them. */
  closeCode?: number;
  closeReason?: string;
  /** Such as a handshake that was refused. */
  error?: string;
  errorAt?: number;
  /** How many messages there were, kept or not. */
  sentCount?: number;
  receivedCount?: number;
  /** The first and the last ones, in order. */
  messages?: SocketMessage[];
  /** A JSON blob holding a `Shape`: an array with one part for each of `messages`. */
  shape?: MaskedBlobId;
}

export interface SocketMessage {
  at: number;
  /** The page sent it. Otherwise the page received it. */
  sent?: true;
  /** It is kept as a request's bodies are. */
  body?: HttpBody;
}

/** Exactly one of `text`, `form` and `omitted` is set. */
export interface HttpBody {
  contentType?: string;
  /** Of the whole body, in bytes, if that is known. */
  size?: number;
  text?: string;
  /** How `text` gives the body's bytes, if not as UTF-8. `other`: it does not give them. */
  encoding?: 'utf-8-bom' | 'latin1' | 'other';
  /** `text` is only the start of the body, and ends with an ellipsis. */
  cut?: true;
  /** The parts of a multipart form. A file has its name as `value`, and its content is not kept. */
  form?: (Field & { upload?: { contentType?: string; size?: number } })[];
  /** `limit`: it is too large, or the attempt has too many bodies. `unavailable`: it could no longer be read. */
  omitted?: 'binary' | 'limit' | 'unavailable';
}

/** What `parseFailure` reads from a failure's message and stack. Outputs show these, and never take a message apart. */
export interface ParsedFailure {
  /** What happened, on one line and without colour codes. If that is not certain, the message's first line. */
  headline: string;
  /** Playwright's words for the two values, such as `Expected substring` and `Received string`. */
  expectedLabel?: string;
  actualLabel?: string;
  /** The element, as Playwright writes it: `getByRole('button')`. */
  locator?: string;
  /** Milliseconds that an assertion waited. */
  timeout?: number;
  /** The lines of the message that no other field holds. */
  details?: string;
  /** Playwright's log of what it tried. */
  callLog?: string;
  /** The messages of the error's `cause`, of that one's `cause`, and so on. */
  causes?: string[];
  /** Failures at one location that have the same key are listed under one cause. */
  groupKey?: string;
}

/** The parsed fields are filled in when the failure is stored, or when an older report is opened. */
export interface Failure extends Partial<ParsedFailure> {
  /** `outcome` is a custom outcome that counts as a failure, and `unknown` a name that is not configured. */
  kind: 'assertion' | 'error' | 'timeout' | 'outcome' | 'unknown';
  /** Whole and unchanged, with the values and the diff that other fields repeat. */
  message: string;
  expected?: string;
  actual?: string;
  /** Lines that start with `- ` (expected), `+ ` (actual) or two spaces. */
  diff?: string;
  context?: Field[];
  /** Of a check: the parts of the message that are neither its values nor its context. */
  checkTitle?: string;
  checkReason?: string;
  /** The values are the check's own, so its title and reason are not searched for a message of Playwright's. */
  hasOwnValues?: true;
  /** The last lines that a web server printed, if it could not start. */
  serverOutput?: string;
  /** What Dossier says about its own part, such as that it held an action shortly before. */
  note?: string;
  location?: Location;
  /** The user's frames, innermost first: a helper's line, then its caller's. */
  sources: Source[];
  /** The `at …` lines and any causes, without the message. */
  stack?: string;
  /** The titles of the author's steps, hooks and fixtures above it, outermost first. */
  steps: string[];
  /** The page at that moment. */
  screenshot?: Screenshot;
  /** Why its locator failed. */
  explanation?: Explanation;
  /** A JSON blob holding the `PageElements` of that moment. It may be there without a screenshot or an explanation. */
  elements?: MaskedBlobId;
}

/** What is known of a failure where it arises. */
export type FailureFacts = Pick<
  Failure,
  | 'kind'
  | 'message'
  | 'expected'
  | 'actual'
  | 'diff'
  | 'context'
  | 'checkTitle'
  | 'checkReason'
  | 'hasOwnValues'
  | 'note'
  | 'stack'
>;

/** A place in the user's code with the lines around it. `lines` is empty if the file could not be read. */
export interface Source extends Location {
  firstLine: number;
  lines: string[];
}

/** Goes through stored or resolved entries depth first, in time order, with the steps above each. */
export function walk<Each extends { type: string; entries?: Each[] }>(
  entries: Each[],
  meet: (entry: Each, above: Extract<Each, { type: 'step' }>[]) => void,
  above: Each[] = [],
): void {
  for (const entry of entries) {
    meet(entry, above as never);
    if (entry.entries) walk(entry.entries, meet, entry.type === 'step' ? [...above, entry] : above);
  }
}

/** Setup, body and teardown as one list. */
export function allEntries<Each>({ setup, body, teardown }: Record<'setup' | 'body' | 'teardown', Each[]>): Each[] {
  return setup.concat(body, teardown);
}

/** The author's steps among these entries, also those inside a hook, a fixture or `toPass`. */
export function authorSteps(entries: Entry[]): Step[] {
  return entries.flatMap((entry) => {
    if (entry.type !== 'step') return [];
    return entry.kind === 'step' ? [entry] : authorSteps(entry.entries);
  });
}

/** Every attachment of an attempt, those in comparisons too. */
export function attachmentsIn(detail: Detail): Attachment[] {
  const found: Attachment[] = [];
  walk(allEntries(detail), (entry) => {
    const candidates = entry.type === 'comparison' ? [entry.expected, entry.actual, entry.difference] : [entry];
    for (const candidate of candidates) if (candidate?.type === 'attachment') found.push(candidate);
  });
  return found;
}
