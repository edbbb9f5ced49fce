// A stored attempt lists its requests apart from its steps, so that older readers can open it. Here they join them.
import { checkedResponse } from '../failure/checked-response';
import { requestLine } from '../failure/request-line';
import { LIMITS } from '../format/limits';
import { isFailedRequest, isUnanswered } from '../format/request';
import { plural } from '../text/numbers';
import type { Detail, Entry, Failure, HttpRequest, Log, Request, Requests, SocketEvent } from './attempt';
import { socketEvents } from './socket';
import { entriesIn, failuresOf, requestOf, startOf } from './visit';

function hostOf({ url }: HttpRequest): string {
  return /^https?:\/\/[^/]+(?=\/)/.exec(url)?.[0] ?? '';
}

function usualHost(requests: HttpRequest[]): string {
  const counts = new Map<string, number>();
  for (const host of requests.map(hostOf)) counts.set(host, (counts.get(host) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '';
}

export function resolveRequests(requests: HttpRequest[]): Request[] {
  const usual = usualHost(requests);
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
    if (entry.type !== 'request' || entry.source !== 'page' || isFailedRequest(entry) || isUnanswered(entry)) {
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

/** Puts each event into the innermost step that was running, other than a call or an assertion. */
function withSocketEvents(entries: Entry[], events: SocketEvent[]): Entry[] {
  let left = events;
  for (const step of entries) {
    if (left.length === 0) break;
    if (step.type !== 'step' || step.kind === 'call' || step.kind === 'assertion') continue;
    const isInside = ({ at }: SocketEvent) => at >= step.at && at <= step.at + step.duration;
    step.entries = withSocketEvents(step.entries, left.filter(isInside));
    left = left.filter((event) => !isInside(event));
  }
  return left.length > 0 ? interleave(entries, left) : entries;
}

/** Gives the sockets their rows. */
export function addSocketEvents(detail: Detail): void {
  const { sockets = [], requests = [], setup, teardown } = detail;
  if (sockets.length === 0) return;
  const host = usualHost(requests);
  const events = sockets.flatMap((socket) => socketEvents(socket, host)).sort((a, b) => a.at - b.at);
  const setupEnd = setup.reduce(
    (end, entry) => Math.max(end, entry.at + (entry.type === 'step' ? entry.duration : 0)),
    0,
  );
  const partOf = ({ at }: SocketEvent) =>
    at < setupEnd ? 'setup' : at > (teardown[0]?.at ?? Infinity) ? 'teardown' : 'body';
  for (const part of ['setup', 'body', 'teardown'] as const)
    detail[part] = withSocketEvents(
      detail[part],
      events.filter((event) => partOf(event) === part),
    );
}

function checkedRequest(failure: Failure, calls: Request[]): Request | undefined {
  const checked = checkedResponse(failure);
  if (!checked) return undefined;
  const answered = calls.filter(({ status }) => status === checked.status);
  return answered.findLast(({ method, url }) => !checked.url || (method === checked.method && url === checked.url));
}

/** Sets `request` on each failure. */
export function giveLastRequests({ setup, body, teardown, failures }: Detail): void {
  const waiting = new Set(failures);
  const calls: Request[] = [];
  let last: { count: number; isLatestCall?: boolean } = { count: 0 };
  const give = (failure: Failure) => {
    if (!waiting.delete(failure)) return;
    const latest = calls[last.count - 1];
    const checked = checkedRequest(failure, calls.slice(Math.max(0, last.count - LIMITS.recentRequests), last.count));
    if (checked && checked !== latest) Object.assign(failure, { request: checked, isRequestEarlier: true });
    else if (!failure.screenshot || last.isLatestCall) failure.request = latest;
  };
  const follow = (entry: Entry) => {
    const request = requestOf(entry);
    if (request?.source === 'api') last = { count: calls.push(request), isLatestCall: true };
    else if (entry.type === 'step' && !request && (entry.action || entry.kind === 'call')) last = { count: last.count };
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
