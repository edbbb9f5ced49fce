// What a report keeps of a pass from an earlier report: only what comparing reads. Attachments, headers, bodies, the
// values of checks and ordinary log lines stay behind.
import type { Detail, Entry, HttpRequest } from '../format/detail';
import { isError } from './logs';

function carriedEntries(entries: Entry[]): Entry[] {
  return entries.flatMap((entry): Entry | [] => {
    if (entry.type === 'screenshot') return entry.cause === 'attached' ? [] : entry;
    if (entry.type === 'log') return isError(entry) ? { ...entry, data: undefined } : [];
    if (entry.type === 'check') {
      const { type, at, title, verdict, screenshot } = entry;
      return { type, at, title, verdict, screenshot };
    }
    if (entry.type !== 'step') return [];
    const { type, kind, at, duration, title, subtitle, action, mayChangePage, verdict, tolerated, location } = entry;
    const entries = carriedEntries(entry.entries);
    return { type, kind, at, duration, title, subtitle, action, mayChangePage, verdict, tolerated, location, entries };
  });
}

function carriedRequest({ source, at, duration, method, url, status, error, pending }: HttpRequest): HttpRequest {
  return { source, at, duration, method, url, status, error, pending };
}

export function carriedDetail({ setup, body, teardown, requests }: Detail): Detail {
  return {
    setup: carriedEntries(setup),
    body: carriedEntries(body),
    teardown: carriedEntries(teardown),
    failures: [],
    requests: requests?.map(carriedRequest),
  };
}
