// Compares a failed attempt with one that passed. It reads nothing itself: the pixels come through `findRegions`.

import { groupBy } from '../format/group-by';
import { LIMITS } from '../format/limits';
import type { PassComparison, PicturePair } from '../format/pass-comparison';
import { Alignment } from './alignment';
import type { ComparedAttempt } from './content';
import { fieldDifferences } from './fields';
import { type Change, type FoundDifference, quoted } from './found';
import { logDifferences } from './logs';
import { picturePairs, type TimedPair } from './picture-pairs';
import { markRegions, pictureDifferences, type RegionFinder } from './pictures';
import { requestDifferences } from './requests';
import { socketDifferences } from './sockets';
import { stepDifferences } from './steps';
import { timelineOf } from './timeline';
import { soundsLikeError } from './troubles';
import { wordDifferences } from './words';

type Differences = Pick<PassComparison, 'differences' | 'moreDifferences' | 'pictures' | 'notes'>;

/** How many milliseconds the estimated time of a missing request may be too early. */
const ESTIMATE_ERROR = 500;
/** At equal times: a step makes a request, whose answer is logged and then shown. */
const KINDS: FoundDifference['kind'][] = ['step', 'request', 'log', 'picture'];

const MOST_OF_EACH = 4;
const TELLING: Change['sort'][] = [
  'amount',
  'structure',
  'choice',
  'number',
  'count',
  'size',
  'prose',
  'course',
  'added',
];

function inTimeOrder(found: FoundDifference[]): FoundDifference[] {
  const seen = found.filter(({ kind, isAbsence }) => kind !== 'picture' && !isAbsence);
  // A script that throws does not send its request. The error was seen, so it comes before the estimate.
  const settled = (each: FoundDifference) => {
    const near = seen.find(({ at }) => at >= each.at && at <= each.at + ESTIMATE_ERROR);
    return near ? { ...each, at: near.at } : each;
  };
  const rank = ({ kind, isAbsence }: FoundDifference) => (isAbsence ? KINDS.indexOf('log') + 0.5 : KINDS.indexOf(kind));
  return found.map((each) => (each.isAbsence ? settled(each) : each)).sort((a, b) => a.at - b.at || rank(a) - rank(b));
}

/** A few changed words are often a clock or an order number. They come first only if nothing else differs. */
function withoutSmallLead(found: FoundDifference[]): FoundDifference[] {
  return found.slice(
    Math.max(
      0,
      found.findIndex(({ isSmall }) => !isSmall),
    ),
  );
}

/** One new page, or one answer of another form, would fill the list. Its weightiest changes stand for the rest. */
function fewOfEach(found: FoundDifference[]): FoundDifference[] {
  const rank = ({ change }: FoundDifference) =>
    change?.now && soundsLikeError(change.now) ? 0 : TELLING.indexOf(change?.sort ?? 'added');
  const groups = groupBy(found, (each) => (each.change ? (each.shownIn ?? each.request ?? each.at) : each));
  return [...groups.values()].flatMap((group) => {
    const kept = new Set(group.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_OF_EACH));
    return group.filter((each) => kept.has(each));
  });
}

/** The first pairs show where a change began, and the last ones what led to the failure. */
function withinLimit(pairs: TimedPair[], notes: string[]): TimedPair[] {
  const half = LIMITS.comparedPictures / 2;
  if (pairs.length <= 2 * half) return pairs;
  notes.push(`Only the first ${half} and the last ${half} pictures before the failure are compared.`);
  return [...pairs.slice(0, half), ...pairs.slice(-half)];
}

/** Keeps only the pictures that the differences refer to, and the last pair. */
function listed(found: FoundDifference[], pairs: TimedPair[]): Omit<Differences, 'notes'> {
  const kept = found.slice(0, LIMITS.differences);
  const last = pairs.at(-1)?.pair;
  const pairOf = ({ shownIn, at }: FoundDifference) => shownIn ?? pairs.find((each) => each.at >= at)?.pair ?? last;
  const used = new Set([...kept.map(pairOf), last]);
  const pictures = pairs.map(({ pair }) => pair).filter((pair) => used.has(pair));
  const differences = kept.map((each) => ({
    kind: each.kind,
    summary: each.summary,
    at: Math.round(each.at),
    step: each.step && quoted(each.step),
    pair: last && pictures.indexOf(pairOf(each) as PicturePair),
  }));
  return { differences, moreDifferences: found.length - kept.length || undefined, pictures };
}

/**
 * What differs between two attempts of one test, up to the first failure of `failed`. If that has no failure, the
 * whole attempts are compared.
 * @example
 * const { differences } = await new Comparison(failed, passed).list(regionFinder(report.blobs));
 */
export class Comparison {
  readonly alignment: Alignment;
  /** All that differs, other than pixels. Some of it may be noise, which only other passes can tell. */
  readonly found: FoundDifference[];
  private readonly notes: string[] = [];
  private readonly pairs: TimedPair[];

  constructor(failed: ComparedAttempt, passed: ComparedAttempt) {
    const alignment = new Alignment(timelineOf(failed), timelineOf(passed));
    const { notes } = this;
    const hasRequests = failed.requests !== undefined && passed.requests !== undefined;
    if (!hasRequests && (failed.requests ?? passed.requests)?.length)
      notes.push(
        `Requests are not compared, because ${failed.requests ? 'the pass' : 'this attempt'} did not record them.`,
      );
    if (!failed.requests && !passed.requests && alignment.failed.nodes.some(({ kind }) => kind === 'call'))
      notes.push(
        "Requests are not compared, because they were not recorded. That needs Dossier's fixtures, and network must not be 'off'.",
      );
    this.alignment = alignment;
    this.pairs = withinLimit(picturePairs(alignment), notes);
    this.found = [
      ...stepDifferences(alignment),
      ...(hasRequests ? requestDifferences(alignment) : []),
      ...fieldDifferences(alignment),
      ...socketDifferences(alignment),
      ...logDifferences(alignment, hasRequests),
      ...wordDifferences(this.pairs, alignment),
    ];
  }

  /** The differences as they are stored, with those of pixels and without `noise`. */
  async list(findRegions: RegionFinder, noise: Set<FoundDifference>): Promise<Differences> {
    const { pairs } = this;
    const notes = [
      ...this.notes,
      ...(await markRegions(
        pairs.map(({ pair }) => pair),
        findRegions,
      )),
    ];
    const kept = fewOfEach(this.found.filter((each) => !noise.has(each)));
    const picturesOf = (all: FoundDifference[]) => new Set(all.map(({ shownIn }) => shownIn));
    const found = [...kept, ...pictureDifferences(pairs, { told: picturesOf(kept), noisy: picturesOf([...noise]) })];
    return { ...listed(withoutSmallLead(inTimeOrder(found)), pairs), notes: notes.length > 0 ? notes : undefined };
  }
}
