// From what is stored to what outputs see. Nothing that this file makes is ever stored, and it changes nothing that is.
import { aboutRequestIn, requestLine } from '../failure/request-line';
import type * as stored from '../format/detail';
import { isFailedRequest } from '../format/request';
import type { FailureSummary } from '../format/run';
import { MASK } from '../secrets/mark';
import { stepWording } from '../text/action';
import type { Detail, Entry, Failure, Step } from './attempt';
import { detailsOf, headlineOf, isReworded } from './failure';
import { addSocketEvents, giveLastRequests, resolveRequests, withRequests } from './resolve-requests';
import type { Visitor } from './visit';

function resolveFailure(failure: stored.Failure | FailureSummary, number: number): Failure {
  const parsed = { headline: headlineOf(failure), details: detailsOf(failure), isReworded: isReworded(failure) };
  // With a secret masked in it, the suggested locator is no longer the one that was tried.
  const { explanation: found } = failure;
  const explanation = found?.locator?.includes(MASK) ? { ...found, locator: undefined } : found;
  return { sources: [], steps: [], ...failure, ...parsed, explanation, number };
}

/** Also for the failures that the run's index holds: `run.errors`, and the short ones of `attempt.failures`. */
export function resolveFailures(failures: (stored.Failure | FailureSummary)[] = []): Failure[] {
  return failures.map((failure, index) => resolveFailure(failure, index + 1));
}

/** `above` has the kinds of the steps around it. A call that has a screenshot of its own is always shown. */
function routineOf({ kind, verdict, location, action, entries }: stored.Step, above: Step['kind'][]): Step['routine'] {
  if (verdict !== 'passed') return undefined;
  if (kind === 'hook' || kind === 'fixture') return kind === 'fixture' && !location ? 'built-in' : 'hook';
  if (kind !== 'call' || entries.some((inner) => inner.type === 'screenshot' && inner.cause === 'action'))
    return undefined;
  return above.some((outer) => outer === 'step' || (outer !== 'hook' && !action)) ? 'call' : undefined;
}

const asStored = (entry: Entry) => entry;

function fromLaterVersion({ at }: stored.Entry): Entry {
  return { type: 'note', at, message: 'A later version of Dossier recorded something here that this one cannot show.' };
}

export function resolveDetail(detail: stored.Detail): Detail {
  const failures = resolveFailures(detail.failures);
  const requests = resolveRequests(detail.requests ?? []);
  const inNoStep = new Set(requests);
  const requestLines = new Set(requests.filter(isFailedRequest).map((request) => requestLine(request).message));

  function resolveStep(step: stored.Step, above: Step['kind'][]): Step {
    const { requests: indexes = [], ...rest } = step;
    const own = indexes.flatMap((index) => requests[index] ?? []);
    for (const request of own) inNoStep.delete(request);
    const request = step.kind === 'call' ? own.shift() : undefined;
    const { title: sentence, subtitle: subject } = stepWording(step);
    return {
      ...rest,
      sentence,
      subject,
      request,
      routine: request ? undefined : routineOf(step, above),
      failures: step.failures?.flatMap((index) => failures[index] ?? []) ?? [],
      entries: withRequests(resolveEntries(step.entries, [...above, step.kind]), own),
    };
  }

  function resolveEntries(entries: stored.Entry[], above: Step['kind'][] = []): Entry[] {
    const resolvers: Visitor<Entry, stored.Entry> = {
      step: (step) => resolveStep(step, above),
      check: (check) => ({
        ...check,
        failure: check.failure === undefined ? undefined : failures[check.failure],
        excused: check.excused && resolveFailure(check.excused, 0),
      }),
      log(log) {
        const aboutRequest = log.source === 'browser' && !log.aboutRequest && aboutRequestIn(log.message);
        // Dossier 0.2 stored a failed request as a line too.
        return aboutRequest
          ? { ...log, aboutRequest, repeatsRequest: requestLines.has(log.message) || undefined }
          : log;
      },
      screenshot: asStored,
      attachment: asStored,
      comparison: asStored,
      note: asStored,
    };
    return entries.map((entry) => (resolvers[entry.type] ?? fromLaterVersion)(entry as never));
  }

  const setup = resolveEntries(detail.setup);
  const [body, teardown] = [resolveEntries(detail.body), resolveEntries(detail.teardown)];
  const teardownStart = teardown[0]?.at ?? Number.POSITIVE_INFINITY;
  const loose = (isLate: boolean) => [...inNoStep].filter(({ at }) => at > teardownStart === isLate);
  const resolved = {
    snapshots: detail.snapshots,
    setup,
    body: withRequests(body, loose(false)),
    teardown: withRequests(teardown, loose(true)),
    failures,
    words: detail.words,
    requests: detail.requests && requests,
    sockets: detail.sockets,
  };
  addSocketEvents(resolved);
  giveLastRequests(resolved);
  return resolved;
}
