// The ways through an attempt's entries.
import { allEntries, walk } from '../format/detail';
import type { Attachment, Detail, Entry, Failure, Request, Screenshot } from './attempt';

export { allEntries, walk };

/** A function for each kind of entry. A new kind is a type error in every visitor until it is handled there. */
export type Visitor<Result, Kinds extends { type: string } = Entry> = {
  [Kind in Kinds as Kind['type']]: (entry: Kind) => Result;
};

/**
 * Whatever shows entries goes through this, and names the kinds that it leaves out too.
 * @example
 * visit(entry, { step: ({ sentence }) => sentence, check: ({ title }) => title, log: () => undefined, … });
 */
export function visit<Result>(entry: Entry, visitor: Visitor<Result>): Result {
  return (visitor[entry.type] as (entry: Entry) => Result)(entry);
}

export function entriesIn(entry: Entry): Entry[] {
  return 'entries' in entry ? entry.entries : [];
}

/** An attempt's entries of one kind, at any depth, in time order. */
export function entriesOfType<Type extends Entry['type']>(detail: Detail, type: Type) {
  const found: Entry[] = [];
  walk(allEntries(detail), (entry) => entry.type === type && found.push(entry));
  return found as Extract<Entry, { type: Type }>[];
}

/** The request that an entry is, or that it made. */
export function requestOf(entry?: Entry): Request | undefined {
  return entry?.type === 'request' ? entry : entry?.type === 'step' ? entry.request : undefined;
}

/** The row of an API call has the time of its request. */
export function startOf(entry: Entry): number {
  return (requestOf(entry) ?? entry).at;
}

/** A view that has rows for requests leaves out the browser's log lines about them. */
export function isRepeat(entry: Entry): boolean {
  return entry.type === 'log' && !!entry.repeatsRequest;
}

/** The failures that count and arose in this very entry. */
export function failuresOf(entry: Entry): Failure[] {
  if (entry.type === 'step') return entry.failures;
  return entry.type === 'check' && entry.failure ? [entry.failure] : [];
}

/** The screenshots and the attachments that an entry is or holds, other than in its own entries. */
export function filesOf(entry: Entry): (Screenshot | Attachment)[] {
  return visit(entry, FILES);
}

const none = () => [];
const FILES: Visitor<(Screenshot | Attachment)[]> = {
  screenshot: (screenshot) => [screenshot],
  attachment: (attachment) => [attachment],
  check: ({ screenshot }) => (screenshot ? [screenshot] : []),
  comparison: ({ expected, actual, difference }) => [expected, actual, difference].flatMap((part) => part ?? []),
  step: none,
  log: none,
  note: none,
  request: none,
  requests: none,
  socket: none,
};

function filesIn(detail: Detail): (Screenshot | Attachment)[] {
  const found: (Screenshot | Attachment)[] = [];
  walk(allEntries(detail), (entry) => found.push(...filesOf(entry)));
  return found;
}

/** Every attachment of an attempt, those of mismatches too. */
export function attachmentsIn(detail: Detail): Attachment[] {
  return filesIn(detail).filter((file) => file.type === 'attachment');
}

/** A check or a step may hold the same screenshot as a failure. After JSON they are two objects. */
function screenshotKey({ at, title, cause, picture }: Screenshot): string {
  return `${at} ${cause} ${picture.frame} ${title}`;
}

/**
 * Every screenshot of an attempt, once, in time order: those of steps, checks, mismatches and failures.
 * That of a failure has the cause `failure` or `check`, even if it was taken at the test's end.
 */
export function screenshotsIn(detail: Detail): Screenshot[] {
  const found = filesIn(detail).filter((file) => file.type === 'screenshot');
  const failures = [...detail.failures, ...entriesOfType(detail, 'check').flatMap(({ excused }) => excused ?? [])];
  const ofFailures = new Map(
    failures.flatMap(({ screenshot }) => (screenshot ? [[screenshotKey(screenshot), screenshot]] : [])),
  );
  const listed = new Set(found.map(screenshotKey));
  for (const [key, screenshot] of ofFailures) if (!listed.has(key)) found.push(screenshot);
  return found
    .map(
      (each): Screenshot =>
        each.cause !== 'check' && ofFailures.has(screenshotKey(each)) ? { ...each, cause: 'failure' } : each,
    )
    .sort((a, b) => a.at - b.at);
}
