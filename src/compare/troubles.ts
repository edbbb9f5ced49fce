// What went wrong around a test, as far as one attempt shows it: no pass is needed to see these.
import { isCancelled } from '../failure/recognise';
import { isFailedRequest, isFailedSocket } from '../format/request';
import type { HttpRequest, Log } from '../read/attempt';
import { formatDuration } from '../text/numbers';
import { firstLine } from '../text/text';
import { quoted } from './found';
import { endpointOf, pathPattern, requestName, splitAddress, textPattern } from './patterns';
import type { Timeline } from './timeline';
import { linesOf } from './words';

/** A request that has waited for this many milliseconds counts as unanswered. */
const LONG_WAIT = 1_000;
const LONGEST_ERROR_LINE = 300;
const ERROR_WORDS =
  /\b(error|failed|failure|went wrong|unable to|could ?n[o']t|cannot|can't|denied|declined|rejected|refused|forbidden|unauthori[sz]ed|not (found|authori[sz]ed|allowed|available)|unavailable|expired|invalid|incorrect|timed out|try again)\b/i;

export interface Trouble {
  /** `file`: an image or a font did not load. `notice`: the page shows words such as "failed". */
  sort: 'refused' | 'unanswered' | 'file' | 'socket' | 'exception' | 'logged' | 'notice';
  /** The same for the same trouble in any attempt. */
  key: string;
  summary: string;
  at: number;
  /** When the page could know of it. */
  endedAt: number;
  request?: HttpRequest;
  url?: string;
  /** The message of an error, or the words of a notice. */
  text?: string;
}

export const soundsLikeError = (text: string) => ERROR_WORDS.test(text);

export function isError(log: Log): boolean {
  // Whether a page cancels a request when it is left is a matter of timing.
  if (log.aboutRequest) return log.aboutRequest === 'failed';
  // What is written to stderr has no level of its own, and much of it is warnings of Node.js.
  return log.level === 'error' || (log.source === 'stderr' && /error|exception|fail/i.test(firstLine(log.message)));
}

/** A stack is left out, as a new build moves its lines. So is a host, which may be another in each run. */
export function errorPattern({ message }: Log): string {
  return textPattern(firstLine(message).replace(/\bhttps?:\/\/[^\s/]+/g, ''));
}

/** `answered 503`, `failed with net::ERR_FAILED`, or `answered with the error "No such user"`. */
export function howItEnded({ status, error, graphqlError }: HttpRequest): string {
  if (status !== undefined && status >= 400) return `answered ${status}`;
  if (graphqlError !== undefined) return `answered with the error "${quoted(graphqlError)}"`;
  return error === undefined ? `answered ${status}` : `failed with ${quoted(firstLine(error), 80)}`;
}

function refusal(request: HttpRequest, sort: Trouble['sort'] = 'refused'): Trouble {
  const { at, duration, url, status = 0 } = request;
  const ending = howItEnded(request);
  const key = `${endpointOf(request)} ${status >= 400 ? status : textPattern(ending)}`;
  return { sort, key, summary: `${requestName(request)} ${ending}`, at, endedAt: at + duration, request, url };
}

function requestTroubles(request: HttpRequest, failedAt: number): Trouble[] {
  const { at, duration, url, status, error, pending } = request;
  const isAnswered = at + duration <= failedAt && !(pending && status === undefined);
  const isRefused = isFailedRequest(request) && (Number(status) >= 400 || !isCancelled(error));
  if (isRefused && (isAnswered || failedAt - at < LONG_WAIT)) return [refusal(request)];
  const waited = Math.min(duration, failedAt - at);
  // A request that a pass leaves open, such as a long poll, is a control however short the pass was.
  const isLeftOpen = !isAnswered && failedAt === Number.POSITIVE_INFINITY;
  if (waited < LONG_WAIT && !isLeftOpen) return [];
  const wait = formatDuration(waited);
  const ending = isAnswered && status !== undefined ? `took ${wait}` : `was still pending after ${wait}`;
  const key = `${endpointOf(request)} unanswered`;
  return [
    { sort: 'unanswered', key, summary: `${requestName(request)} ${ending}`, at, endedAt: at + waited, request, url },
  ];
}

/** An image or a font, or any request if requests were not recorded. Only the log has those. */
function loggedRequest({ message, at }: Log, hasRequests: boolean): Trouble[] {
  const [, method, url, status, error] = /([A-Z]+) (\S+) (?:answered (\d+)|failed: (.*))/.exec(message) ?? [];
  if (!method || !url) return [];
  const isFile = hasRequests || /\.(png|jpe?g|gif|svg|webp|avif|ico|woff2?|ttf|map)$/i.test(splitAddress(url).path);
  const request: HttpRequest = {
    source: 'page',
    at,
    duration: 0,
    method,
    url,
    status: Number(status) || undefined,
    error,
  };
  return [refusal(request, isFile ? 'file' : 'refused')];
}

function logTroubles({ logs, detail }: Timeline): Trouble[] {
  return logs.flatMap(({ entry }): Trouble[] => {
    if (!isError(entry) || entry.repeatsRequest) return [];
    if (entry.aboutRequest) return loggedRequest(entry, detail.requests !== undefined);
    const { at, source } = entry;
    const text = quoted(firstLine(entry.message), 240);
    const thrown = source === 'browser' && /^(?:\[[^\]]*\] )?Uncaught (.*)/.exec(text)?.[1];
    const summary = thrown
      ? `The page threw ${thrown}`
      : `An error in ${source === 'browser' ? "the browser's" : 'the'} log: ${text}`;
    return [
      { sort: thrown ? 'exception' : 'logged', key: `log ${errorPattern(entry)}`, summary, at, endedAt: at, text },
    ];
  });
}

export function socketTroubles({ detail }: Timeline): Trouble[] {
  return (detail.sockets ?? []).flatMap((socket): Trouble[] => {
    const { url, error, closeCode, closeReason } = socket;
    const at = socket.errorAt ?? socket.closedAt;
    if (at === undefined || !isFailedSocket(socket)) return [];
    const { path } = splitAddress(url);
    const reason = closeReason ? `, "${quoted(closeReason)}"` : '';
    const ending = error === undefined ? `closed with code ${closeCode}${reason}` : `failed: ${quoted(error)}`;
    const key = `socket ${pathPattern(path)} ${error === undefined ? closeCode : textPattern(error)}`;
    return [{ sort: 'socket', key, summary: `The WebSocket ${quoted(path)} ${ending}`, at, endedAt: at, url }];
  });
}

/** Each is at the first picture that shows it. */
function notices({ detail, screenshots }: Timeline): Trouble[] {
  const [seen, found] = [new Set<string>(), [] as Trouble[]];
  for (const screenshot of [...screenshots.map(({ entry }) => entry), detail.failures[0]?.screenshot]) {
    for (const text of linesOf(detail, screenshot) ?? []) {
      if (
        !screenshot ||
        seen.has(text) ||
        !seen.add(text) ||
        text.length > LONGEST_ERROR_LINE ||
        !soundsLikeError(text)
      )
        continue;
      const { at } = screenshot;
      found.push({
        sort: 'notice',
        key: `notice ${textPattern(text)}`,
        summary: `The page shows "${quoted(text, 200)}"`,
        at,
        endedAt: at,
        text,
      });
    }
  }
  return found;
}

/** Up to the first failure, in time order. */
export function troublesOf(timeline: Timeline): Trouble[] {
  const { detail, failure } = timeline;
  const all = [
    ...(detail.requests ?? []).flatMap((request) => requestTroubles(request, failure.time)),
    ...socketTroubles(timeline),
    ...logTroubles(timeline),
    ...notices(timeline),
  ];
  const shownAt = detail.failures[0]?.screenshot?.at;
  return all
    .filter(({ at, sort }) => at <= failure.time || (sort === 'notice' && at === shownAt))
    .sort((a, b) => a.at - b.at);
}
