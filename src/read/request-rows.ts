// A stored attempt lists its requests apart from its steps, so that older readers can open it. For showing, they
// become steps among the others. Nothing that this file makes is ever stored.
import { allEntries, type Detail, type Entry, type Failure, type HttpRequest, type Step, walk } from '../format/detail';
import { browserLogLine, isFailedRequest } from '../format/request';
import { plural } from '../text/numbers';
import { isRoutineCall } from './entry';
import { isRoutineRequest } from './request';

/** For an API call, this is the call's own step. Its `subtitle` is the address without the attempt's usual host. */
export type RequestStep = Step & { request: HttpRequest };

/** The request of a row, or the API call that led to a failure. */
export function requestOf(part: Entry | Failure | undefined): HttpRequest | undefined {
  return (part as Partial<RequestStep> | undefined)?.request;
}

/** Whether a step holds a run of routine requests. */
export function isRequestGroup(entry: Entry): boolean {
  return 'isRequestGroup' in entry;
}

function originOf({ url }: HttpRequest): string {
  return /^https?:\/\/[^/]+(?=\/)/.exec(url)?.[0] ?? '';
}

function usualOrigin(requests: HttpRequest[]): string {
  const counts = new Map<string, number>();
  for (const origin of requests.map(originOf)) counts.set(origin, (counts.get(origin) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '';
}

/** Both lists are in time order. The entries keep theirs. */
function interleave(entries: Entry[], rows: Entry[]): Entry[] {
  const joined: Entry[] = [];
  let next = 0;
  for (const entry of entries) {
    for (let row = rows[next]; row && row.at < entry.at; row = rows[++next]) joined.push(row);
    joined.push(entry);
  }
  return joined.concat(rows.slice(next));
}

/** Routine requests share a group until something happens that the reader sees. */
function groupRoutine(entries: Entry[], above: Step['kind'][]): Entry[] {
  let group: (Step & { isRequestGroup: true }) | undefined;
  return entries.flatMap((entry) => {
    const request = requestOf(entry);
    if (!request || !isRoutineRequest(request)) {
      if (entry.type !== 'log' && !isRoutineCall(entry, above)) group = undefined;
      return [entry];
    }
    const isFirst = !group;
    const { at, duration } = request;
    group ??= {
      type: 'step',
      kind: 'call',
      at,
      duration,
      title: '',
      verdict: 'passed',
      entries: [],
      isRequestGroup: true,
    };
    group.title = plural(group.entries.push(entry), 'page request');
    group.duration = Math.max(group.duration, at + duration - group.at);
    return isFirst ? [group] : [];
  });
}

/** A failure has the last API call before it. If it has a screenshot, only if no other call came between. */
function withLastRequests(detail: Detail): Failure[] {
  const failures: (Failure & { request?: HttpRequest })[] = [...detail.failures];
  const unplaced = new Set(failures.keys());
  const last: { request?: HttpRequest; isLatestCall?: boolean } = {};
  const give = (index: number) => {
    const failure = failures[index];
    if (!unplaced.delete(index) || !failure || (failure.screenshot && !last.isLatestCall)) return;
    failures[index] = { ...failure, request: last.request };
  };
  const visit = (entry: Entry) => {
    if (entry.type === 'check' && entry.failure !== undefined) give(entry.failure);
    if (entry.type !== 'step') return;
    const request = requestOf(entry);
    if (request?.source === 'api') Object.assign(last, { request, isLatestCall: true });
    else if (entry.action || (entry.kind === 'call' && !request && !isRequestGroup(entry))) last.isLatestCall = false;
    entry.entries.forEach(visit);
    entry.failures?.forEach(give);
  };
  detail.setup.concat(detail.body).forEach(visit);
  const atEndOfBody = { ...last };
  detail.teardown.forEach(visit);
  // An error that is in no step was thrown by the test's own code.
  Object.assign(last, { request: undefined }, atEndOfBody);
  [...unplaced].forEach(give);
  return failures;
}

function requestsInNoStep(detail: Detail, requests: HttpRequest[]): HttpRequest[] {
  const inSteps = new Set<number>();
  walk(allEntries(detail), (entry) => {
    if (entry.type === 'step') for (const index of entry.requests ?? []) inSteps.add(index);
  });
  return requests.filter((_, index) => !inSteps.has(index));
}

/** The attempt with its requests as rows. A row replaces the line of the browser's log that says the same. */
export function withRequestRows(detail: Detail, { keepsLogLines = false } = {}): Detail {
  const { requests, ...rest } = detail;
  if (!requests) return detail;
  const origin = usualOrigin(requests);
  const repeated = new Set(keepsLogLines ? [] : requests.filter(isFailedRequest).map(browserLogLine));
  const isRepeated = (entry: Entry) =>
    entry.type === 'log' && entry.source === 'browser' && repeated.has(entry.message);

  function rowOf(request: HttpRequest, call?: Step): RequestStep {
    const { at, duration, method, url } = request;
    const subtitle = originOf(request) === origin ? url.slice(origin.length) : url;
    const own = { at, duration, title: `${method} ${url}`, subtitle, params: undefined, action: undefined, request };
    return { type: 'step', kind: 'call', verdict: 'passed', entries: [], ...call, ...own };
  }

  function withRows(entries: Entry[], own: HttpRequest[], above: Step['kind'][]): Entry[] {
    const kept = entries.flatMap((entry): Entry[] => {
      if (entry.type !== 'step') return isRepeated(entry) ? [] : [entry];
      const inStep = entry.requests?.flatMap((index) => requests?.[index] ?? []) ?? [];
      const made = entry.kind === 'call' ? inStep.shift() : undefined;
      const step = { ...entry, entries: withRows(entry.entries, inStep, [...above, entry.kind]) };
      return [made ? rowOf(made, step) : step];
    });
    const rows = own.map((request) => rowOf(request));
    return rows.length > 0 ? groupRoutine(interleave(kept, rows), above) : kept;
  }

  const loose = requestsInNoStep(detail, requests);
  const teardownStart = detail.teardown[0]?.at ?? Number.POSITIVE_INFINITY;
  const [inBody, inTeardown] = [
    loose.filter(({ at }) => at <= teardownStart),
    loose.filter(({ at }) => at > teardownStart),
  ];
  const shown = {
    ...rest,
    setup: withRows(detail.setup, [], []),
    body: withRows(detail.body, inBody, []),
    teardown: withRows(detail.teardown, inTeardown, []),
  };
  return { ...shown, failures: withLastRequests(shown) };
}
