// A stored attempt lists its requests apart from its steps, so that older readers can open it. Here they join them.
import { requestLine } from '../failure/request-line';
import { isFailedRequest } from '../format/request';
import { plural } from '../text/numbers';
import type { Detail, Entry, Failure, HttpRequest, Log, Request, Requests } from './attempt';
import { entriesIn, failuresOf, requestOf, startOf } from './visit';

function hostOf({ url }: HttpRequest): string {
  return /^https?:\/\/[^/]+(?=\/)/.exec(url)?.[0] ?? '';
}

export function resolveRequests(requests: HttpRequest[]): Request[] {
  const counts = new Map<string, number>();
  for (const host of requests.map(hostOf)) counts.set(host, (counts.get(host) ?? 0) + 1);
  const usual = [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '';
  return requests.map((request) => {
    const address = request.url.slice(hostOf(request) === usual ? usual.length : 0);
    return { ...request, type: 'request', address };
  });
}

/** Both lists are in time order. The entries keep theirs. */
function interleave(entries: Entry[], requests: Entry[]): Entry[] {
  const joined: Entry[] = [];
  let next = 0;
  for (const entry of entries) {
    for (let request = requests[next]; request && request.at < startOf(entry); request = requests[++next])
      joined.push(request);
    joined.push(entry);
  }
  return joined.concat(requests.slice(next));
}

/** Only the line names a session, so then it says more than the request. */
function logLineOf(request: Request): Log {
  const { at, duration, session } = request;
  const line: Log = { type: 'log', at: at + duration, source: 'browser', ...requestLine(request) };
  return session ? { ...line, message: `[${session}] ${line.message}` } : { ...line, repeatsRequest: true };
}

/** A page's requests that went well share a group until something happens that the reader sees. */
export function withRequests(entries: Entry[], requests: Request[]): Entry[] {
  if (requests.length === 0) return entries;
  let group: Requests | undefined;
  const lines = requests.filter(({ inBrowserLog }) => inBrowserLog).map(logLineOf);
  const added = [...requests, ...lines].sort((a, b) => a.at - b.at);
  return interleave(entries, added).flatMap((entry): Entry[] => {
    if (entry.type !== 'request' || entry.source !== 'page' || isFailedRequest(entry)) {
      if (entry.type !== 'log' && !(entry.type === 'step' && entry.routine === 'call')) group = undefined;
      return [entry];
    }
    const isFirst = !group;
    const { at, duration } = entry;
    group ??= { type: 'requests', at, duration, title: '', entries: [] };
    group.title = plural(group.entries.push(entry), 'page request');
    group.duration = Math.max(group.duration, at + duration - group.at);
    return isFirst ? [group] : [];
  });
}

/** Sets `request` on each failure. */
export function giveLastRequests({ setup, body, teardown, failures }: Detail): void {
  const waiting = new Set(failures);
  let last: { request?: Request; isLatestCall?: boolean } = {};
  const give = (failure: Failure) => {
    if (waiting.delete(failure) && (!failure.screenshot || last.isLatestCall)) failure.request = last.request;
  };
  const follow = (entry: Entry) => {
    const request = requestOf(entry);
    if (request?.source === 'api') last = { request, isLatestCall: true };
    else if (entry.type === 'step' && !request && (entry.action || entry.kind === 'call'))
      last = { request: last.request };
    entriesIn(entry).forEach(follow);
    failuresOf(entry).forEach(give);
  };
  if (waiting.size === 0) return;
  setup.concat(body).forEach(follow);
  const atEndOfBody = last;
  teardown.forEach(follow);
  // An error that is in no step was thrown by the test's own code.
  last = atEndOfBody;
  waiting.forEach(give);
}
