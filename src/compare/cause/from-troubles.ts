// The evidence for and against each trouble of a failed attempt. weigh.ts says what the points mean.
import { groupBy } from '../../format/group-by';
import type { Controls } from '../../format/pass-comparison';
import { isFailedRequest } from '../../format/request';
import type { HttpRequest } from '../../read/attempt';
import { plural } from '../../text/numbers';
import { callOf, countHaving, HAS } from '../controls';
import { endpointOf, hasWords, splitAddress, wordsIn } from '../patterns';
import { nodeAt, stepNameOf } from '../timeline';
import { type Trouble, troublesOf } from '../troubles';
import { linesOf } from '../words';
import type { Scene } from './scene';
import { AFTER_ACTION, type Evidence, link, type Suspect, when } from './suspect';

const SORTS: Record<Trouble['sort'], { kind: Suspect['kind']; points: number; afterAction: number }> = {
  refused: { kind: 'request', points: 4, afterAction: 2 },
  unanswered: { kind: 'request', points: 3, afterAction: 2 },
  socket: { kind: 'socket', points: 4, afterAction: 2 },
  exception: { kind: 'log', points: 4, afterAction: 3 },
  logged: { kind: 'log', points: 1, afterAction: 3 },
  notice: { kind: 'text', points: 2, afterAction: 3 },
  file: { kind: 'request', points: 1, afterAction: 1 },
};
/** A page that fails again and again in one way is looked at this often. */
const MOST_TROUBLES = 200;

/** What pages do beside their work. */
const BACKGROUND =
  /^(analytics|telemetry|tracker|tracking|track|beacon|collect|metrics|rum|sentry|gtm|gtag|pixel|ads|heartbeat|ping|favicon|hmr|deprecated|deprecation|warning|observer)$/;
const WAITS_ON_PURPOSE = /poll|event|stream|subscri|watch|listen|socket/i;

function isBackground({ sort, url = '', text = '' }: Trouble): boolean {
  if (sort === 'unanswered' && WAITS_ON_PURPOSE.test(url)) return true;
  const { host, path } = splitAddress(url);
  return sort !== 'notice' && wordsIn(`${host} ${path} ${text}`).some((word) => BACKGROUND.test(word));
}

/** Whether the test found the words of a refusal, such as `the disk is full`, or the page shows them. */
function isAnswerShown({ responseBody, graphqlError = '' }: HttpRequest, scene: Scene): boolean {
  const body = responseBody?.text?.slice(0, 1_000) ?? '';
  const texts = [graphqlError, ...(/^\s*[[{]/.test(body) ? (body.match(/"[^"]*"/g) ?? []) : [body])];
  const shown = [scene.actual, ...(linesOf(scene.timeline.detail, scene.failure.screenshot) ?? [])].join('\n');
  return texts.some((text) => text.length > 12 && wordsIn(text).length > 1 && hasWords(shown, text));
}

const wentWell = (request?: HttpRequest) => request?.status !== undefined && !isFailedRequest(request);

/** Whether the same request was sent again before the failure, and went well. */
function hasRecovered(request: HttpRequest, { timeline: { detail, failure } }: Scene): boolean {
  const isBetween = ({ at, duration }: HttpRequest) => at > request.at && at + duration < failure.time;
  const isSame = (other: HttpRequest) => other.url === request.url && endpointOf(other) === endpointOf(request);
  return !!detail.requests?.some((other) => isBetween(other) && isSame(other) && wentWell(other));
}

const isWaitedFor = ({ sort, endedAt }: Trouble, { timeline }: Scene) =>
  sort === 'unanswered' && endedAt >= timeline.failure.time - 1;

function ofRequest(trouble: Trouble, request: HttpRequest, scene: Scene, counterpart?: HttpRequest): Evidence[] {
  const { sort, endedAt } = trouble;
  const { source, method, status = 0, url, duration, mocked, resourceType = '' } = request;
  const { timeline, failure, pass, differences = [] } = scene;
  const missing = counterpart ? scene.missingAfter(counterpart) : 0;
  const isCode = /script|style/.test(resourceType);
  // A pass does not list the scripts and the images that it loaded.
  const isNewCall = pass?.detail.requests && !counterpart && sort !== 'file' && !isCode;
  const replacesCall = differences.some((each) => each.isAbsence && each.request?.method === method);
  const usedUpTime = failure.kind === 'timeout' && duration > timeline.failure.time / 3;
  const word = scene.wordOfFailure(`${splitAddress(url).path} ${request.operation ?? ''}`);
  const hasStatus = status >= 400 && scene.found(String(status));
  return [
    ...when(status === 404, -1),
    ...when(isCode || resourceType === 'document', 1),
    // The answer did come, so it explains only a test that ran out of time.
    ...when(sort === 'unanswered' && !isWaitedFor(trouble, scene), usedUpTime ? 1 : -5),
    ...when(wentWell(counterpart), 1),
    ...when(isNewCall && !replacesCall, -2),
    ...when(source === 'page' && scene.isOtherSite(url), -2),
    ...when(hasRecovered(request, scene), -4),
    // The test has asked for it, or has accepted it.
    ...when(!counterpart && mocked, -1),
    ...when(!counterpart && status >= 400 && status < 500 && scene.expectsError && !hasStatus, -3),
    ...when(!counterpart && source === 'api' && scene.passedAssertionSince(endedAt) && !hasStatus, -3),
    ...link(missing > 1, 4, `${plural(missing, 'request')} that followed it in the pass were not sent.`),
    ...link(hasStatus, 4, 'The assertion that failed received this same status code.'),
    ...link(sort === 'refused' && isAnswerShown(request, scene), 2, 'The page shows the error message of this answer.'),
    ...link(word, 1, `The test was looking for "${word}".`),
  ];
}

function timing(trouble: Trouble, scene: Scene): Evidence[] {
  const { sort, at } = trouble;
  const actedAt = scene.lastAction?.start.time ?? Number.POSITIVE_INFINITY;
  // A notice is seen only when a picture is taken, and what a socket does is no answer to one action.
  const follows = scene.follows(sort === 'notice' || sort === 'socket' ? Math.min(at, actedAt) : at);
  return [
    ...link(follows === 'action', SORTS[sort].afterAction, AFTER_ACTION),
    ...when(follows === 'load', 1, 'It came while the page was loading, and no action followed.'),
    ...when(follows !== 'action' && isWaitedFor(trouble, scene), 1, 'The page was still waiting for it.'),
  ];
}

/** Whether it is known that the page does not always show a notice. */
function hasAppeared({ at }: Trouble, { timeline, pass }: Scene): boolean {
  const isEarlier = timeline.screenshots.some(({ entry }) => entry.at < at && linesOf(timeline.detail, entry));
  return isEarlier || !!pass?.detail.content?.pages.length;
}

function isInHeadline({ sort, request, text }: Trouble, { failure, actual }: Scene): boolean {
  const said = `${failure.headline} ${failure.explanation?.summary ?? ''}`;
  if (text) {
    const start = wordsIn(text.replace(/^Uncaught (\w*Error: )?/, ''))
      .slice(0, 8)
      .join(' ');
    return hasWords(said, start) || (sort === 'notice' && (hasWords(actual, start) || hasWords(text, actual)));
  }
  if (!request || !said.includes(splitAddress(request.url).path)) return false;
  if (request.status && sort !== 'unanswered') return hasWords(said, request.graphqlError ?? String(request.status));
  return request.source === 'api' || request.resourceType === 'document';
}

/** The passing tests that made the same call, or else those in which such a trouble would have been recorded. */
function couldHaveHad({ sort, request }: Trouble, controls: Controls[]): number {
  const calls = request ? countHaving(controls, callOf(request)) : 0;
  if (calls > 0 || request?.source === 'api' || sort === 'unanswered') return calls;
  return countHaving(controls, sort === 'socket' ? HAS.socket : sort === 'notice' ? HAS.words : HAS.page);
}

export function suspectsFromTroubles(scene: Scene, controls: Controls[]): Suspect[] {
  const { timeline, pass, differences = [] } = scene;
  const inOwnPass = new Set(pass && troublesOf(pass).map(({ key }) => key));
  const changed = new Map(differences.filter(({ counterpart }) => counterpart).map((each) => [each.request, each]));
  const groups = [...groupBy(scene.troubles, ({ key }) => key)].slice(-MOST_TROUBLES);
  return groups.flatMap(([key, alike]): Suspect | [] => {
    // A test may provoke a refusal, and later get the same one unasked.
    const unexpected = alike.find(({ request }) => changed.has(request));
    if (!unexpected && inOwnPass.has(key)) return [];
    const checked = alike.find(({ request }) => request && request === scene.failure.request);
    const trouble = unexpected ?? checked ?? (alike[0] as Trouble);
    const { sort, at, endedAt, request, text = '' } = trouble;
    const { summary = trouble.summary, counterpart } = changed.get(request) ?? {};
    const count = countHaving(controls, key);
    const word = sort !== 'notice' && scene.wordOfFailure(text);
    const evidence = [
      { points: SORTS[sort].points },
      ...when(isBackground(trouble), -3),
      ...when(sort === 'notice' && (scene.expectsError || !hasAppeared(trouble, scene)), -3),
      ...timing(trouble, scene),
      ...(request ? ofRequest(trouble, request, scene, counterpart) : []),
      ...link(word, 1, `The test was looking for "${word}".`),
      ...when(pass, 1),
    ];
    return {
      ...{ kind: SORTS[sort].kind, sort, key, summary, at, endedAt, evidence },
      step: stepNameOf(nodeAt(timeline, at)),
      after: scene.actionBefore(at)?.start.order,
      inPasses: { count, of: Math.max(count, couldHaveHad(trouble, controls)) },
      isInHeadline: isInHeadline(trouble, scene),
    };
  });
}
