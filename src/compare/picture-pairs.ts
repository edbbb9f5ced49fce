// Which picture of the pass shows the same moment as a picture of the failed attempt.
//
// The end of a step is the same moment in both. A failure has no such twin, as the pass went on. So its picture is
// compared only with one that the pass took after the same action and before the next.

import { groupBy } from '../format/group-by';
import type { PicturePair } from '../format/pass-comparison';
import type { Screenshot } from '../read/attempt';
import type { Alignment } from './alignment';
import { textPattern } from './patterns';
import { lastBefore, type Ordered, stepNameOf, type Timeline, type TimelineNode } from './timeline';

export interface TimedPair {
  pair: PicturePair;
  /** After everything that the failed attempt's picture can show. */
  at: number;
  step?: string;
  /** The failed attempt's last action before it. */
  after?: TimelineNode;
}

/** Returns a function that gives the last action that had begun before a place in the timeline. */
function actionFinder({ nodes }: Timeline): (order: number) => TimelineNode | undefined {
  const actions = nodes.filter(({ mayChangePage }) => mayChangePage);
  return (order) => lastBefore(actions, ({ start }) => start.order < order);
}

function pairsBeforeFailure(alignment: Alignment): TimedPair[] {
  const { failed, passed } = alignment;
  const keyOf = ({ cause, title, session }: Screenshot, parent?: TimelineNode) =>
    JSON.stringify([parent?.start.order, cause, session, cause === 'snap' || !parent ? textPattern(title) : '']);
  const waiting = groupBy(passed.screenshots.toReversed(), ({ entry, parent }) => keyOf(entry, parent));
  const actionBefore = actionFinder(failed);
  return failed.screenshots.flatMap(({ entry, parent, order }) => {
    const counterpart = alignment.counterpartOf(parent);
    const isBefore = (parent && entry.cause !== 'snap' ? parent.end.order : order) < failed.failure.order;
    const twin = isBefore && (counterpart || !parent) && waiting.get(keyOf(entry, counterpart))?.pop()?.entry;
    if (!twin) return [];
    const at = Math.min(failed.failure.time, entry.cause === 'step' && parent ? parent.end.time : entry.at);
    return { pair: { failed: entry, passed: twin }, at, step: stepNameOf(parent), after: actionBefore(order) };
  });
}

function pairAtFailure(alignment: Alignment): TimedPair | undefined {
  const { failed, passed, passedUntil } = alignment;
  const { node, order, time } = failed.failure;
  const screenshot = failed.detail.failures[0]?.screenshot;
  const ofSession = passed.screenshots.filter(({ entry }) => entry.session === screenshot?.session);
  // An action that failed has not happened.
  const after = actionFinder(failed)(node?.mayChangePage ? node.start.order : order);
  const [wanted, actionBefore] = [alignment.counterpartOf(after), actionFinder(passed)];
  const alike = wanted
    ? ofSession.filter((each) => each.entry.cause !== 'snap' && actionBefore(each.order) === wanted)
    : [];
  const since = alignment.counterpartOf(node?.children.length ? undefined : node)?.start ?? passedUntil;
  const nearest = (among: Ordered<Screenshot>[]) => among.find((each) => each.order >= since.order) ?? among.at(-1);
  const twin = nearest(alike) ?? nearest(ofSession);
  if (!screenshot || !twin) return undefined;
  const pair: PicturePair = { failed: screenshot, passed: twin.entry, isOtherMoment: alike.length === 0 || undefined };
  return { pair, at: Math.min(time, screenshot.at), step: stepNameOf(node), after };
}

/** The pairs up to the failure, in time order. The last is that of the failure, if it has a picture. */
export function picturePairs(alignment: Alignment): TimedPair[] {
  const atFailure = pairAtFailure(alignment);
  return [...pairsBeforeFailure(alignment), ...(atFailure ? [atFailure] : [])];
}
