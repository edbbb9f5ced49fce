// The requests and sockets that went wrong in an attempt, in the order in which a reader should see them.
import { isCancelled } from '../failure/recognise';
import { isFailedRequest, isUnanswered } from '../format/request';
import { isFailing } from '../format/verdict';
import type { Detail, Request, SocketEvent } from './attempt';
import { entriesOfType, requestOf, walk } from './visit';

/** A page cancels its requests whenever it is left, and a test may ask for a 404 on purpose. */
function weightOf(entry: Request | SocketEvent): number {
  if (entry.type === 'socket') return 3;
  const { status = 0, error, graphqlError } = entry;
  if (status >= 500 || graphqlError !== undefined || (error && !isCancelled(error))) return 3;
  if (status >= 400) return status === 404 ? 1 : 2;
  return error ? 0 : entry.method === 'GET' ? 1 : 2;
}

/** Those of the part that failed (setup, body or teardown) come first. Then the more serious, then the later. */
export function failedRequests(detail: Detail): (Request | SocketEvent)[] {
  const { setup, body, teardown, requests = [] } = detail;
  const inFailedPart = new Set<unknown>();
  const part = [setup, body, teardown].find((entries) => entries.some(isFailing)) ?? body;
  walk(part, (entry) => inFailedPart.add(requestOf(entry) ?? entry));
  const rank = (entry: Request | SocketEvent) =>
    weightOf(entry) + (inFailedPart.has(entry) && weightOf(entry) > 0 ? 2.5 : 0);
  return [
    ...requests.filter((request) => isFailedRequest(request) || isUnanswered(request)),
    ...entriesOfType(detail, 'socket').filter(({ isFailed }) => isFailed),
  ].sort((a, b) => rank(b) - rank(a) || b.at - a.at);
}
