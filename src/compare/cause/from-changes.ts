// The evidence for and against each change since the pass. weigh.ts says what the points mean.
import type { Controls } from '../../format/pass-comparison';
import { plural } from '../../text/numbers';
import { countAgreeing } from '../controls';
import type { Change, FoundDifference } from '../found';
import { hasWords } from '../patterns';
import type { Scene } from './scene';
import { AFTER_ACTION, type Evidence, link, type Suspect, TIME_TO_THROW, when } from './suspect';

/** With one point for the pass that did not have it. */
const POINTS: Record<Change['sort'], number> = {
  amount: 5,
  structure: 4,
  choice: 4,
  course: 3,
  number: 2,
  size: 2,
  count: 2,
  prose: 2,
  added: 0,
  generated: 0,
};
const MOST_CHANGES = 200;

/** The texts in a locator's quotes, such as `Save` in `getByRole('button', { name: 'Save' })`. */
function soughtTexts({ failure: { locator = '' } }: Scene): string[] {
  return [...locator.matchAll(/(?:Text\(|Label\(|(?:name|hasText): )(['"/])(.+?)\1/g)].map(([, , text = '']) => text);
}

function ofLine({ now, before }: Change, scene: Scene): Evidence[] {
  const sought = soughtTexts(scene).find((text) => hasWords(before, text) && !hasWords(now, text));
  // A line that is only missing says no more than the failure does.
  return link(now && sought, 3, `The test was looking for "${sought}".`);
}

function ofField({ at, request }: FoundDifference, { sort, name = '', now = '' }: Change, scene: Scene): Evidence[] {
  const { timeline, differences = [], troubles } = scene;
  const isTelling = now.length > 1 && now !== 'true' && now !== 'false';
  const word = scene.wordOfFailure(name);
  const endedAt = at + (request?.duration ?? 0);
  const errors = troubles.filter((each) => (each.sort === 'exception' || each.sort === 'logged') && each.at >= at);
  const isInError = name.length > 2 && errors.some(({ text }) => hasWords(text, name));
  const throwsNext = errors.some((each) => each.sort === 'exception' && each.at <= endedAt + TIME_TO_THROW);
  const isShown = ({ kind, change }: FoundDifference) =>
    kind === 'picture' && change?.now?.includes(now) && hasWords(change.now, now) && !hasWords(change.before, now);
  const isSentOn = timeline.detail.requests?.some(
    ({ at: sentAt, requestBody }) =>
      sentAt > endedAt && [`"${now}"`, now].some((value) => requestBody?.text?.includes(`"${name}":${value}`)),
  );
  // A message is no answer to one action, so it may come at any time after it.
  const follows = scene.follows(request ? at : Math.min(at, scene.lastAction?.start.time ?? at));
  return [
    ...link(
      sort !== 'structure' && scene.found(now),
      isTelling ? 4 : 2,
      'The assertion that failed received this same value.',
    ),
    ...link(word, 2, `The test was looking for "${word}".`),
    ...link(isInError, 3, 'An error that followed names this field.'),
    ...link(sort === 'structure' && throwsNext, 2, 'The page threw an error right after it.'),
    ...link(isTelling && isSentOn, 1, 'The page sent this value in a later request.'),
    // A flag or a role often decides what a page allows.
    ...when(sort === 'choice' && /hidden|disabled|blocked/.test(scene.failure.explanation?.kind ?? ''), 1),
    ...when(isTelling && differences.some(isShown), 1, 'The page shows this value.'),
    ...when(follows === 'load' && !request, 1, 'It came while the test was waiting.'),
    ...when(follows === 'action', sort === 'structure' || sort === 'choice' ? 2 : 1, AFTER_ACTION),
    ...when(request?.source === 'page' && scene.isOtherSite(request.url), -2),
  ];
}

/** Whether a line has what the test found, where the pass had what it expected. */
function isReadByTest({ now, before }: Change, { actual, expected }: Scene): boolean {
  return hasWords(now, actual) && hasWords(before, expected);
}

function isInHeadline(change: Change, scene: Scene): boolean {
  return isReadByTest(change, scene) || hasWords(`${scene.actual} ${scene.failure.explanation?.summary}`, change.now);
}

/** Whether it is an id or a time, or differs between passing tests too. What the test found is never noise. */
export function isNoise({ change, kind }: FoundDifference, scene: Scene | undefined, controls: Controls[]): boolean {
  if (!change) return false;
  const { sort, trait, now = '' } = change;
  if (sort !== 'generated' && (!trait || countAgreeing(controls, trait) !== undefined)) return false;
  return !scene || !(kind === 'picture' ? isReadByTest(change, scene) : now.length > 1 && scene.found(now));
}

export function suspectsFromChanges(scene: Scene, controls: Controls[]): Suspect[] {
  const changes = scene.differences?.filter((each) => each.change && !isNoise(each, scene, controls)) ?? [];
  const isField = ({ kind, change }: FoundDifference) => kind === 'request' && !!change?.trait;
  const fieldCount = changes.filter((each) => isField(each) && each.change?.sort !== 'added').length;
  const weightOf = ({ change }: FoundDifference) => (change ? POINTS[change.sort] : 0);
  const weightiest = changes.sort((a, b) => weightOf(b) - weightOf(a)).slice(0, MOST_CHANGES);
  return weightiest.map((difference): Suspect => {
    const { kind, summary, at, step, request } = difference;
    const change = difference.change as Change;
    const { sort, trait, subject, now } = change;
    // The test's own pass is among those that agree.
    const others = trait ? (countAgreeing(controls, trait) ?? 0) - 1 : 0;
    const evidence = [
      { points: POINTS[sort] },
      ...(isField(difference) ? ofField(difference, change, scene) : []),
      ...(kind === 'picture' ? ofLine(change, scene) : []),
      ...when(sort === 'course' && at >= Number(scene.lastAction?.start.time), 2, 'It came right before the failure.'),
      ...when(others >= 2, 2, `The pass and ${plural(others, 'other passing test')} all had it as it was before.`),
      ...when(others < 2 && isField(difference) && fieldCount === 1, 1, 'No other field has changed since the pass.'),
      ...when(others < 2 && sort === 'amount', 0, 'This amount has changed since the pass.'),
    ];
    return {
      ...{ sort, summary, at, step, evidence },
      kind: kind === 'picture' ? 'text' : change.isMessage ? 'socket' : kind,
      key: sort === 'choice' ? `${subject} ${now}` : subject,
      endedAt: at + (request?.duration ?? 0),
      after: scene.actionBefore(at)?.start.order,
      isInHeadline: kind === 'picture' && isInHeadline(change, scene),
    };
  });
}
