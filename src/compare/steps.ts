// Steps that are missing, that ended in another way, or that were far slower.
import type { HttpRequest } from '../read/attempt';
import { stepTitle } from '../read/entry';
import { formatDuration } from '../text/numbers';
import { type Alignment, byPattern, titleOfNode } from './alignment';
import { type FoundDifference, quoted } from './found';
import { requestName, textPattern } from './patterns';
import { isRepeatable, stepNameOf, type TimelineNode, withAncestors } from './timeline';

/** A step is far slower if it took this many times as long, and this many milliseconds more. */
const SLOWER = { times: 4, by: 1_000 };

const NOUNS = {
  step: 'step',
  call: 'action',
  assertion: 'assertion',
  hook: 'hook',
  fixture: 'fixture',
  check: 'check',
};

function describeNode(node: TimelineNode): string {
  const { entry } = node;
  const title = entry.type === 'step' ? stepTitle({ title: entry.sentence, subtitle: entry.subject }) : entry.title;
  return `The ${NOUNS[node.kind]} "${quoted(title)}"`;
}

function durationOf({ start, end }: TimelineNode): number {
  return end.time - start.time;
}

/** Playwright's own calls, such as launching the browser, have no place in the user's code. */
function isAuthors({ kind, entry }: TimelineNode): boolean {
  return kind === 'step' || (entry.type === 'step' && entry.location !== undefined);
}

/** The test did something else than in the pass. */
function otherCourse(facts: Pick<FoundDifference, 'at' | 'step' | 'summary'>): FoundDifference {
  return { kind: 'step', ...facts, change: { sort: 'course', subject: textPattern(facts.summary) } };
}

function missingAmong(siblings: TimelineNode[], alignment: Alignment): FoundDifference[] {
  const isFound = (node: TimelineNode): boolean => !!alignment.counterpartOf(node) || node.children.some(isFound);
  // A loop that waits for something runs its actions more often in one attempt than in another.
  const keyOf = (node: TimelineNode) => (node.kind === 'step' ? titleOfNode(node) : byPattern(node));
  let repeated: Set<string> | undefined;
  return siblings.flatMap((node): FoundDifference[] => {
    if (node.start.order >= alignment.passedUntil.order || node.kind === 'assertion') return [];
    if (isFound(node)) return missingAmong(node.children, alignment);
    const hasRun = node.entry.verdict === 'passed';
    if (!hasRun || !isAuthors(node) || (node.kind !== 'step' && node.kind !== 'call')) return [];
    repeated ??= new Set(siblings.filter(isFound).map(keyOf));
    if (repeated.has(keyOf(node))) return [];
    const at = alignment.failedTimeBefore(node.start.order);
    const step = stepNameOf(alignment.counterpartOf(node.parent) ?? node.parent);
    return [otherCourse({ at, step, summary: `${describeNode(node)} is missing` })];
  });
}

/** A step that was skipped, or that failed without failing the test, as an alternative of `anyOf` does. */
function endedOtherwise(node: TimelineNode, passed: TimelineNode): FoundDifference[] {
  const { entry } = node;
  if (entry.type !== 'step' || entry.kind !== 'step' || passed.entry.verdict !== 'passed') return [];
  if (entry.verdict !== 'skipped' && !entry.tolerated) return [];
  const [at, what] = entry.tolerated ? [node.end.time, 'failed, which was tolerated'] : [entry.at, 'was skipped'];
  return [otherCourse({ at, step: stepNameOf(node.parent), summary: `${describeNode(node)} ${what}; it had passed` })];
}

/** The request that took most of a step's time. */
function longestRequestIn(node: TimelineNode, requests: HttpRequest[] = []): HttpRequest | undefined {
  const overlap = ({ at, duration }: HttpRequest) =>
    Math.min(node.end.time, at + duration) - Math.max(node.start.time, at);
  return requests.find((request) => !request.pending && overlap(request) > durationOf(node) * 0.75);
}

/** How much slower the usual step was, as on a busy machine. */
function usualSlowdown(pairs: [TimelineNode, TimelineNode][]): number {
  const ratios = pairs
    .filter(([node, passed]) => node.kind === 'call' && durationOf(passed) >= 10)
    .map(([node, passed]) => durationOf(node) / durationOf(passed))
    .sort((a, b) => a - b);
  return ratios.length < 5 ? 1 : Math.max(1, ratios[ratios.length >> 1] ?? 1);
}

/** Names the innermost step that explains the lost time. */
function slowerSteps(pairs: [TimelineNode, TimelineNode][], { failed }: Alignment): FoundDifference[] {
  const slowdown = usualSlowdown(pairs);
  const explained = new Map<TimelineNode, number>();
  return pairs.toReversed().flatMap(([node, passed]): FoundDifference[] => {
    const [now, before] = [durationOf(node), durationOf(passed)];
    const own = now - (explained.get(node) ?? 0);
    const isSlower = own >= before * slowdown * SLOWER.times && own - before * slowdown >= SLOWER.by;
    const isJudged = isAuthors(node) && node.kind !== 'fixture' && node.entry.verdict === 'passed';
    if (!isSlower || !isJudged || passed.entry.verdict !== 'passed') return [];
    for (const above of withAncestors(node.parent)) explained.set(above, (explained.get(above) ?? 0) + own - before);
    const request = longestRequestIn(node, failed.detail.requests);
    const isNamed = request?.source === 'api' && node.kind === 'call';
    const during = request && !isNamed ? ` (${requestName(request)} took ${formatDuration(request.duration)})` : '';
    const summary = `${describeNode(node)} took ${formatDuration(now)}; it was ${formatDuration(before)}${during}`;
    return [{ kind: 'step', at: node.end.time, step: stepNameOf(node.parent), summary }];
  });
}

/** The step that failed is not a difference, and neither is the time that it waited. */
export function stepDifferences(alignment: Alignment): FoundDifference[] {
  const { failed, passed } = alignment;
  const pairs = failed.nodes.flatMap((node): [TimelineNode, TimelineNode][] => {
    const counterpart = node.kind !== 'check' && node.end.order < failed.failure.order && alignment.counterpartOf(node);
    return counterpart && !isRepeatable(node) ? [[node, counterpart]] : [];
  });
  return [
    ...passed.sections.flatMap((nodes) => missingAmong(nodes, alignment)),
    ...pairs.flatMap(([node, counterpart]) => endedOtherwise(node, counterpart)),
    ...slowerSteps(pairs, alignment),
  ];
}
