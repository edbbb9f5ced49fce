// Chooses one likely cause for each failed test, or none. It reads nothing: all that it knows is given to it.
//
// Each suspect has points for its kind, for its links to the failure, and for or against it from the passing tests. For
// example, a request that answers 500 has 4, and 2 more if it followed the last action. It needs 5. If passing tests get
// that answer too, it loses 5. Of the suspects that have enough, the one that led to the others is chosen.
//
// Naming the first difference in time was rejected: on a real page that is a tip of the day, or a call that often fails.
import { groupBy } from '../../format/group-by';
import type { LikelyCause } from '../../format/likely-cause';
import type { Controls } from '../../format/pass-comparison';
import { namesCause } from '../../read/page-elements';
import { entriesOfType } from '../../read/visit';
import { formatCount, plural } from '../../text/numbers';
import { quoted } from '../found';
import { suspectsFromChanges } from './from-changes';
import { suspectsFromTroubles } from './from-troubles';
import type { Scene } from './scene';
import { type Evidence, type Suspect, TIME_TO_THROW, when } from './suspect';

const NEEDED = {
  usually: 5,
  /** A picture mostly differs for a reason that is not recorded, such as a style. */
  forPicture: 6,
  /** An element may be hidden or covered because a request failed. */
  besideExplanation: 7,
};
/** The suspects of one test that are kept until all tests are known. */
const MOST_SUSPECTS = 30;
const MOST_REASONS = 3;

/** The suspects of one failed test, and the points that one of them needs. */
export interface Case {
  suspects: Suspect[];
  needed: number;
}

const pointsOf = ({ evidence }: Suspect) => evidence.reduce((sum, { points }) => sum + points, 0);
const isLinked = ({ evidence }: Suspect) => evidence.some(({ isLink }) => isLink);
/** A field of an answer or of a message. */
const isField = ({ kind, inPasses }: Suspect) => !inPasses && (kind === 'request' || kind === 'socket');

function neededFor({ failure: { explanation }, timeline }: Scene): number {
  if (!explanation || !namesCause(explanation))
    return entriesOfType(timeline.detail, 'comparison').length > 0 ? NEEDED.forPicture : NEEDED.usually;
  return ['hidden', 'covered', 'blocked'].includes(explanation.kind)
    ? NEEDED.besideExplanation
    : Number.POSITIVE_INFINITY;
}

export function caseOf(scene: Scene, controls: Controls[]): Case {
  const needed = neededFor(scene);
  const suspects = [...suspectsFromTroubles(scene, controls), ...suspectsFromChanges(scene, controls)]
    // The headline or the explanation has said what the page shows.
    .filter(({ kind, isInHeadline }) => kind !== 'text' || (!isInHeadline && needed < NEEDED.besideExplanation));
  return { suspects: suspects.sort((a, b) => pointsOf(b) - pointsOf(a)).slice(0, MOST_SUSPECTS), needed };
}

function whoHasIt(sharing: number, failing: number, { count, of } = { count: 0, of: 0 }): string | undefined {
  if (sharing < 2) return count === 0 && of > 1 ? `None of ${formatCount(of)} passing tests had it.` : undefined;
  const all = failing === 2 ? 'Both' : `All ${formatCount(failing)}`;
  const some = sharing === failing ? all : `${formatCount(sharing)} of the ${formatCount(failing)}`;
  const passing =
    of > 0 ? `, and ${count > 0 ? `only ${formatCount(count)}` : 'none'} of ${plural(of, 'passing test')}` : '';
  return `${some} tests that fail have it${passing}.`;
}

/** What the other tests say: those that pass, and the `sharing` of the `failing` ones that have it too. */
function fromOtherTests({ inPasses, sort }: Suspect, sharing: number, failing: number): Evidence[] {
  const { count = 0, of = 0 } = inPasses ?? {};
  const why = whoHasIt(sharing, failing, inPasses);
  const isShared = sharing >= 3 && sharing >= failing / 2;
  if (count === 0) return [{ points: Number(of >= 3) + Number(isShared && of > 0), why }];
  if (count * 2 >= of) return [{ points: -7 }];
  // A test that ends quickly leaves an ordinary request open.
  if (sort === 'unanswered') return [{ points: -1 }];
  return [{ points: -5 }, ...when(isShared && sharing >= failing * 0.8 && count * 3 <= of, 5, why)];
}

/** Whether `later` is what one would expect to see after `earlier`. */
function leadsTo(earlier: Suspect, later: Suspect): boolean {
  if (earlier === later || earlier.at > later.at) return false;
  if (later.sort === 'notice') return earlier.sort !== 'notice';
  if (earlier.kind === 'text' || earlier.kind === 'step') return false;
  if (later.kind === 'text' || later.kind === 'step') return earlier.after === later.after || isLinked(earlier);
  if (isField(later)) return earlier.endedAt < later.at && isLinked(earlier);
  if (later.kind !== 'log' || earlier.kind === 'log') return false;
  return isField(earlier)
    ? isLinked(earlier)
    : earlier.after === later.after && later.at <= earlier.endedAt + TIME_TO_THROW;
}

function choose(suspects: Suspect[], needed: number): Suspect | undefined {
  const strong = suspects
    .filter((each) => pointsOf(each) >= needed)
    .sort((a, b) => pointsOf(b) - pointsOf(a) || a.at - b.at);
  const chain = new Set(strong.slice(0, 1));
  for (const later of chain) {
    const earlier = strong.find((each) => leadsTo(each, later));
    if (earlier) chain.add(earlier);
  }
  const chosen = [...chain].at(-1);
  if (!chosen || chosen.isInHeadline) return undefined;
  // Fields of two answers have changed, and nothing tells which of them matters.
  const tied = strong.filter((each) => isField(each) && !isLinked(each) && pointsOf(each) === pointsOf(chosen));
  return tied.includes(chosen) && tied.some(({ at }) => at !== chosen.at) ? undefined : chosen;
}

function reasonOf({ evidence, inPasses }: Suspect): string {
  const sentences = evidence.flatMap(({ why }) => why ?? []);
  // The last is about the other tests.
  sentences.splice(MOST_REASONS - 1, Math.max(0, sentences.length - MOST_REASONS));
  const alone = inPasses?.count ? '' : ', and no passing test is known to have it';
  return sentences.join(' ') || `It came before the failure${alone}.`;
}

/**
 * The likely cause of each case, in their order. The cases are all the failed and flaky tests of one run.
 * @example
 * const [cause] = likelyCauses([caseOf(scene, controls)]);
 */
export function likelyCauses(cases: Case[]): (Omit<LikelyCause, 'attempt'> | undefined)[] {
  const keys = cases.flatMap(({ suspects }) => [...new Set(suspects.map(({ key }) => key))]);
  const sharing = groupBy(keys, (key) => key);
  return cases.map(({ suspects, needed }) => {
    const weighed = suspects.map((suspect) => {
      const others = fromOtherTests(suspect, sharing.get(suspect.key)?.length ?? 1, cases.length);
      return { ...suspect, evidence: [...suspect.evidence, ...others] };
    });
    const chosen = choose(weighed, needed);
    if (!chosen) return undefined;
    const { kind, summary, key, at, step } = chosen;
    return { kind, summary, reason: reasonOf(chosen), key, at: Math.round(at), step: step && quoted(step) };
  });
}
