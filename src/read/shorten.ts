// Cuts an attempt down to what a bounded view holds. It works on the data, so the components know of no limits.

import { isFailedRequest } from '../format/request';
import { isFailing } from '../format/verdict';
import { formatCount } from '../text/numbers';
import { clipped, cut } from '../text/text';
import type { Detail, Entry, Failure, HttpBody, Note, Request, Screenshot, Socket } from './attempt';
import { withMethodRows } from './methods';
import { isRepeat, type Visitor, visit } from './visit';

/** How much of one attempt a view holds. */
export interface Limits {
  failures: number;
  /** This many of each kind: lines that failed, the author's steps, screenshots, log lines, and all others. */
  lines: number;
  /** Pictures among the steps. Those of failures and comparisons are not counted. */
  pictures: number;
  logs: boolean;
  /** Characters of one text in a failure or about the test, and of one text among the steps. */
  characters?: { long: number; short: number };
}

const BODY_CHARACTERS = 2_000;

function note(message: string): Note {
  return { type: 'note', at: 0, message };
}

function leftOutNote(count: number, noun: string): Note[] {
  const phrase = `${formatCount(count)} more ${noun}${count === 1 ? ' is' : 's are'}`;
  return count > 0 ? [note(`${phrase} left out of this view.`)] : [];
}

/** A routine step is replaced by its entries. */
function withoutRoutine(entry: Entry, limits: Limits): Entry[] {
  if (entry.type === 'log' && (!limits.logs || isRepeat(entry))) return [];
  return entry.type === 'step' && entry.routine
    ? entry.entries.flatMap((inner) => withoutRoutine(inner, limits))
    : [entry];
}

/** A row only names its failure. The texts are in the list of failures, which has limits of its own. */
function numberOnly({ kind, number }: Failure): Failure {
  return { kind, number, message: '', headline: '', isReworded: false, sources: [], steps: [] };
}

function withBodiesCut(request: Request, { characters }: Limits): Request {
  // A text that is cut twice would give a wrong count of what it lacks.
  if (characters && characters.short < BODY_CHARACTERS) return request;
  const short = (body?: HttpBody) => (body?.text ? { ...body, text: cut(body.text, BODY_CHARACTERS) } : body);
  return { ...request, requestBody: short(request.requestBody), responseBody: short(request.responseBody) };
}

function lastMessages({ messages }: Socket): Socket['messages'] {
  return messages?.slice(-5).map(({ body, ...message }) => ({
    ...message,
    body: body?.text ? { ...body, text: clipped(body.text, 300) } : body,
  }));
}

/** Each kind of line has room of its own, so that a long log or many checks never push out a failure or a step. */
function kindOfLine(entry: Entry) {
  if (isFailing(entry)) return 'failing';
  if (entry.type === 'log' || entry.type === 'screenshot') return entry.type;
  return entry.type === 'step' && entry.kind === 'step' ? 'step' : 'other';
}

interface Shortened {
  detail: Detail;
  /** On the failures and pictures that it lacks. A note on missing lines is in their place. */
  notes: Note[];
  /** How many its steps hold. */
  pictures: number;
  isShortened: boolean;
}

export function shorten(detail: Detail, limits: Limits): Shortened {
  const lines = { failing: 0, step: 0, screenshot: 0, log: 0, other: 0 };
  const pictures = { kept: 0, leftOut: 0, last: '' };
  const inFailures = new Set(detail.failures.map(({ request }) => request));

  function keepsPicture(): boolean {
    const isKept = pictures.kept < limits.pictures;
    pictures[isKept ? 'kept' : 'leftOut']++;
    return isKept;
  }

  function shortScreenshot(screenshot: Screenshot): Entry[] {
    const { title, picture, outline, outOfView } = screenshot;
    if (picture.frame === pictures.last && !outline && !outOfView)
      return [note(`${title}: the page looked as in the picture before.`)];
    const isKept = keepsPicture();
    pictures.last = isKept ? picture.frame : '';
    return isKept ? [screenshot] : [];
  }

  /** A request keeps its headers and the start of its bodies if it failed or led to a failure, and has them once. */
  function shortRequest(request: Request): Request {
    const { requestHeaders, requestBody, responseHeaders, responseBody, ...line } = request;
    return isFailedRequest(request) && !inFailures.has(request) ? withBodiesCut(request, limits) : line;
  }

  const shortEntry: Visitor<Entry[]> = {
    step: ({ request, ...step }) => [
      {
        ...step,
        ...(request && { request: shortRequest(request), params: undefined }),
        failures: step.failures.map(numberOnly),
        entries: shortList(step.entries),
      },
    ],
    check: ({ screenshot, failure, ...check }) => [
      { ...check, failure: failure && numberOnly(failure) },
      ...(screenshot ? shortScreenshot(screenshot) : []),
    ],
    screenshot: shortScreenshot,
    attachment: (attachment) => {
      if (!/^image\//i.test(attachment.contentType)) return [attachment];
      pictures.last = '';
      return [keepsPicture() ? attachment : { ...attachment, blob: undefined }];
    },
    comparison: (mismatch) => {
      pictures.last = '';
      return [mismatch];
    },
    request: (request) => [shortRequest(request)],
    requests: (requests) => [{ ...requests, entries: [] }],
    socket: (event) => [
      { ...event, socket: { ...event.socket, messages: event.isFailed ? lastMessages(event.socket) : undefined } },
    ],
    log: (log) => [log],
    note: (each) => [each],
  };

  function shortList(entries: Entry[]): Entry[] {
    let leftOut = 0;
    const kept = entries
      .flatMap((entry) => withoutRoutine(entry, limits))
      .flatMap((entry) => {
        if (entry.type === 'comparison' || ++lines[kindOfLine(entry)] <= limits.lines) return visit(entry, shortEntry);
        leftOut++;
        return [];
      });
    return [...kept, ...leftOutNote(leftOut, 'line')];
  }

  const failures = detail.failures
    .slice(0, limits.failures)
    .map((each) => ({ ...each, stack: undefined, request: each.request && withBodiesCut(each.request, limits) }));
  const rows = withMethodRows(detail);
  const [setup, body, teardown] = [shortList(rows.setup), shortList(rows.body), shortList(rows.teardown)];
  const notes = [
    ...leftOutNote(detail.failures.length - failures.length, 'failure'),
    ...leftOutNote(pictures.leftOut, 'picture'),
  ];
  const isShortened = notes.length > 0 || Object.values(lines).some((count) => count > limits.lines);
  return { detail: { setup, body, teardown, failures }, notes, pictures: pictures.kept, isShortened };
}
