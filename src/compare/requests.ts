// Requests that got another answer, or that are new, missing or still pending.
//
// Requests with one method and one path, without its ids, form a group. Within a group, those that ended alike cancel
// out, in whatever order they came. So parallel requests may swap places, and a page may poll more or less often.

import { isCancelled } from '../failure/recognise';
import { groupBy } from '../format/group-by';
import { isFailedRequest } from '../format/request';
import type { HttpRequest } from '../read/attempt';
import { formatDuration } from '../text/numbers';
import type { Alignment } from './alignment';
import type { FoundDifference } from './found';
import { endpointOf, requestName, splitAddress, textPattern, withOneMoreId } from './patterns';
import { isRepeatable, lastBefore, nodeAt, stepNameOf, type Timeline, type TimelineNode } from './timeline';
import { howItEnded } from './troubles';

/** A request that is sent more often than this is taken for polling, and its number is not compared. */
const MOST_COUNTED = 4;
/** A request is missing only if the failed attempt went on for this many milliseconds after it was due. */
const TIME_TO_START = 100;
/** A request that starts this many milliseconds after the pass had ended may still follow from the last action. */
const TIME_TO_REACT = 500;

const TWICE = 'was sent twice; it was sent once';

interface ComparedRequest {
  request: HttpRequest;
  node?: TimelineNode;
  /** The action before it, as a step of the failed attempt. */
  after?: TimelineNode;
  /** A status, `errors` of GraphQL, `failed`, `pending` or `cancelled`. */
  outcome: string;
  /** It started before the failure, or before that place in the pass. */
  isInTime: boolean;
}

function outcomeOf({ at, duration, status, error, pending, graphqlError }: HttpRequest, failedAt: number): string {
  if (graphqlError !== undefined && Number(status) < 400) return 'errors';
  // Once the headers have come, the status counts. A stream never ends, and a body that nobody reads is dropped.
  const isLate = at < failedAt && at + duration > failedAt + TIME_TO_START;
  if (status !== undefined && (pending || !isLate || status >= 400)) return String(status === 304 ? 200 : status);
  if (pending || isLate) return 'pending';
  return isCancelled(error) ? 'cancelled' : 'failed';
}

function groupsOf(timeline: Timeline, alignment: Alignment): Map<string, ComparedRequest[]> {
  const isFailed = timeline === alignment.failed;
  const until = isFailed ? timeline.failure.time : alignment.passedUntil.time;
  const requests = timeline.detail.requests ?? [];
  const actions = timeline.nodes.filter((node) => node.mayChangePage && alignment.counterpartOf(node));
  const compared = requests.map((request): ComparedRequest => {
    const node = nodeAt(timeline, request.at);
    const action = lastBefore(actions, ({ start }) => start.time <= request.at);
    return {
      request,
      node,
      after: isFailed ? action : alignment.counterpartOf(action),
      outcome: outcomeOf(request, timeline.failure.time),
      isInTime: request.at <= until && alignment.isInBoth(node),
    };
  });
  return groupBy(compared, ({ request }) => endpointOf(request));
}

function isUnfinished({ outcome }: ComparedRequest): boolean {
  return outcome === 'pending' || outcome === 'cancelled';
}

function isRefused({ outcome }: ComparedRequest): boolean {
  return outcome === 'failed' || outcome === 'errors' || Number(outcome) >= 400;
}

function whatHappened({ request, outcome }: ComparedRequest, failedAt: number): string {
  if (outcome !== 'pending')
    return outcome === 'failed' || outcome === 'errors' ? howItEnded(request) : `answered ${request.status}`;
  return `was still pending after ${formatDuration(Math.min(request.duration, failedAt - request.at))}`;
}

/** Says how a request differs from its counterpart. Gives nothing if timing alone can explain it. */
function change(sent: ComparedRequest, passed: ComparedRequest, failedAt: number): string | undefined {
  if (sent.outcome === passed.outcome || sent.outcome === 'cancelled') return undefined;
  if (isUnfinished(passed)) return isRefused(sent) ? whatHappened(sent, failedAt) : undefined;
  const { status, duration } = passed.request;
  const before = passed.outcome === 'errors' || !status ? 'had failed' : `answered ${status}`;
  if (sent.outcome === 'errors')
    return `${whatHappened(sent, failedAt)}; it ${Number(status) < 400 ? 'had no error' : before}`;
  if (sent.outcome !== 'pending')
    return `${whatHappened(sent, failedAt)}; it ${Number(passed.outcome) && sent.outcome !== 'failed' ? `was ${status}` : before}`;
  const waited = Math.min(sent.request.duration, failedAt - sent.request.at);
  return waited > duration ? `${whatHappened(sent, failedAt)}; it ${before} in ${formatDuration(duration)}` : undefined;
}

/** Takes the pairs that have the same key out of both sets, the earliest first. */
function takePairs(
  failed: Set<ComparedRequest>,
  passed: Set<ComparedRequest>,
  keyOf: (sent: ComparedRequest) => string,
  isLater = false,
) {
  const candidates = [...passed].filter(({ isInTime }) => isInTime !== isLater);
  const waiting = groupBy(candidates.reverse(), keyOf);
  return [...failed].flatMap((sent): [ComparedRequest, ComparedRequest][] => {
    const other = waiting.get(keyOf(sent))?.pop();
    return other && failed.delete(sent) && passed.delete(other) ? [[sent, other]] : [];
  });
}

/** Pairs the requests of one group: the surest pairs first. */
function pairUp(failed: ComparedRequest[], passed: ComparedRequest[]) {
  const [unpaired, unmet] = [new Set(failed.filter(({ isInTime }) => isInTime)), new Set(passed)];
  const place = ({ after }: ComparedRequest) => String(after?.start.order);
  const address = ({ request }: ComparedRequest) =>
    splitAddress(request.url).path + textPattern(splitAddress(request.url).query);
  // If both asked for the same ids, an id names the same thing in both. Two answers that swapped do not cancel out.
  const asked = (all: ComparedRequest[]) =>
    all
      .flatMap((sent) => (sent.isInTime ? address(sent) : []))
      .sort()
      .join('\n');
  const hasSameIds = asked(failed) === asked(passed);
  const keys: ((sent: ComparedRequest) => string)[] = [
    (sent) => `${place(sent)} ${sent.outcome} ${address(sent)}`,
    ...(hasSameIds ? [(sent: ComparedRequest) => `${sent.outcome} ${address(sent)}`, address] : []),
    (sent) => `${place(sent)} ${sent.outcome}`,
    (sent) => sent.outcome,
    (sent) => `${place(sent)} ${address(sent)}`,
    place,
    () => '',
  ];
  const pairs = [false, true].flatMap((isLater) => keys.flatMap((key) => takePairs(unpaired, unmet, key, isLater)));
  return { pairs, unpaired: [...unpaired], unmet: [...unmet].filter(({ isInTime }) => isInTime) };
}

/** Whether each of these requests follows from an action of its own, so that their number means something. */
function isCountable(group: ComparedRequest[]): boolean {
  const isOwn = ({ request, node }: ComparedRequest) =>
    (request.source === 'api' || request.method !== 'GET') && !isRepeatable(node);
  return (
    group.length <= MOST_COUNTED && group.every(isOwn) && new Set(group.map(({ after }) => after)).size === group.length
  );
}

/** A failed attempt waits for seconds. In that time a page may send a heartbeat that a quick pass never gets to. */
function isNew(sent: ComparedRequest, { endOfPass }: Alignment): boolean {
  const { source, at } = sent.request;
  return sent.outcome !== 'cancelled' && (source === 'api' || isRefused(sent) || at <= endOfPass + TIME_TO_REACT);
}

function compareGroup(failed: ComparedRequest[], passed: ComparedRequest[], alignment: Alignment): FoundDifference[] {
  const failedAt = alignment.failed.failure.time;
  const { pairs, unpaired, unmet } = pairUp(failed, passed);
  const found: FoundDifference[] = [];
  const add = ({ request, node }: ComparedRequest, what?: string, other?: ComparedRequest) => {
    const summary = `${requestName(request)} ${what}`;
    // What went wrong is weighed as a trouble. This is the rest, such as a redirect or a second submit.
    const isCourse =
      (other || what === TWICE) && request.status && !isFailedRequest(request) && !what?.includes('pending');
    const change = isCourse
      ? ({ sort: 'course', subject: `${endpointOf(request)} ${other ? request.status : TWICE}` } as const)
      : undefined;
    if (what)
      found.push({
        kind: 'request',
        at: request.at,
        step: stepNameOf(node),
        summary,
        request,
        counterpart: other?.request,
        change,
      });
  };
  for (const [sent, other] of pairs) add(sent, change(sent, other, failedAt), other);
  const outcomes = new Set(passed.map(({ outcome }) => outcome));
  for (const sent of unpaired) {
    const last = passed.at(-1);
    if (!last) add(sent, isNew(sent, alignment) ? `is new, and ${whatHappened(sent, failedAt)}` : undefined);
    else if (isRefused(sent) && !outcomes.has(sent.outcome)) add(sent, change(sent, last, failedAt), last);
    else if (
      sent.request.method !== 'GET' &&
      passed.length === 1 &&
      failed.length === 2 &&
      failed[0]?.after === failed[1]?.after
    )
      add(sent, TWICE);
  }
  const mayBeMissing = failed.length === 0 || (failed.length < passed.length && isCountable(passed));
  for (const sent of mayBeMissing ? unmet : []) {
    const { request, node } = sent;
    const at = alignment.failedTimeOf(request.at);
    if (isUnfinished(sent) || (request.source === 'page' && at + TIME_TO_START > failedAt)) continue;
    const step = stepNameOf(alignment.counterpartOf(node) ?? node);
    const summary = `${requestName(request)} is missing; it ${request.status ? `answered ${request.status}` : 'had failed'}`;
    found.push({ kind: 'request', at: Math.min(at, failedAt), step, summary, request, isAbsence: true });
  }
  // A page that asks again and again gets one line.
  found.sort((a, b) => a.at - b.at);
  return [...groupBy(found, ({ summary }) => textPattern(summary)).values()].flatMap((alike) => alike.slice(0, 1));
}

/** A random id may happen to have no digit. Its group joins the one that only the other attempt has, with an id there. */
function joinIdsOfLetters(groups: Map<string, ComparedRequest[]>, others: Map<string, ComparedRequest[]>): void {
  for (const [key, group] of [...groups].filter(([each]) => !others.has(each))) {
    const joined = withOneMoreId(key).find((each) => others.has(each) && !groups.has(each));
    if (joined && groups.delete(key)) groups.set(joined, group);
  }
}

export function requestDifferences(alignment: Alignment): FoundDifference[] {
  const [failed, passed] = [groupsOf(alignment.failed, alignment), groupsOf(alignment.passed, alignment)];
  joinIdsOfLetters(failed, passed);
  joinIdsOfLetters(passed, failed);
  return [...new Set([...failed.keys(), ...passed.keys()])].flatMap((key) =>
    compareGroup(failed.get(key) ?? [], passed.get(key) ?? [], alignment),
  );
}
