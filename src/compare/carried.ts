// What a report keeps of a pass from an earlier report: only what comparing reads. Attachments, headers, bodies, the
// values of checks and ordinary log lines stay behind.
import type { CarriedDetail } from '../format/pass-comparison';
import { pick } from '../format/pick';
import type { Detail, Entry } from '../read/attempt';
import { type Visitor, visit } from '../read/visit';
import { isError } from './troubles';

const OF_REQUEST = [
  ...(['source', 'at', 'duration', 'method', 'url', 'status', 'error', 'pending'] as const),
  ...(['resourceType', 'operation', 'graphqlError', 'shape'] as const),
];

const none = () => [];
const CARRIED: Visitor<CarriedDetail['body']> = {
  step(step) {
    const { type, kind, at, duration, title, subtitle, action, mayChangePage, verdict, tolerated, location } = step;
    const entries = carriedEntries(step.entries);
    return [
      { type, kind, at, duration, title, subtitle, action, mayChangePage, verdict, tolerated, location, entries },
    ];
  },
  check: ({ type, at, title, verdict, screenshot }) => [{ type, at, title, verdict, screenshot }],
  log: (log) => (isError(log) ? [pick(log, 'type', 'at', 'level', 'source', 'message', 'aboutRequest')] : []),
  screenshot: (screenshot) => (screenshot.cause === 'attached' ? [] : [screenshot]),
  attachment: none,
  comparison: none,
  note: none,
  request: none,
  requests: none,
  socket: none,
};

function carriedEntries(entries: Entry[]): CarriedDetail['body'] {
  return entries.flatMap((entry) => visit(entry, CARRIED));
}

export function carriedDetail({ setup, body, teardown, requests, sockets, words }: Detail): CarriedDetail {
  return {
    setup: carriedEntries(setup),
    body: carriedEntries(body),
    teardown: carriedEntries(teardown),
    failures: [],
    requests: requests?.map((each) => pick(each, ...OF_REQUEST)),
    sockets: sockets?.map((each) => ({
      ...pick(each, 'at', 'url', 'closedAt', 'closeCode', 'error', 'errorAt', 'shape'),
      messages: each.messages?.map((message) => pick(message, 'at', 'sent')),
    })),
    words,
  };
}
