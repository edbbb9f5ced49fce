// Lines up the steps of a failed attempt with those of a pass.
//
// Each list of sibling steps is matched like the lines of a diff, in rounds. A round works in the gaps that the round
// before it left: first by title, then by title without its ids, then by the line of code. For example, "Pay order 17"
// and "Pay order 18" match in the second round, and "Sign in as Ada" and "Sign in as Bo" in the third.
//
// One diff of all steps, without their nesting, was rejected: it matches a click with the same click in another step.
import { diffArrays } from 'diff';
import { stepTitle } from '../read/entry';
import { textPattern } from './patterns';
import { lastBefore, type Moment, type Timeline, type TimelineNode, withAncestors } from './timeline';

/** Bounds the time of one diff. Lists that differ in more places are matched only as far as their starts agree. */
const MOST_EDITS = 400;

/** Steps that end within this many milliseconds may have ended in either order. */
const AT_ONCE = 50;

export function titleOfNode({ entry }: TimelineNode): string {
  return entry.type === 'step' ? stepTitle(entry) : entry.title;
}

const byTitle = (node: TimelineNode) => `${node.kind} ${titleOfNode(node)}`;
export const byPattern = (node: TimelineNode) => `${node.kind} ${textPattern(titleOfNode(node))}`;
function byLine(node: TimelineNode): string {
  const location = node.entry.type === 'step' && node.entry.location;
  return location ? `${node.kind} ${location.file}:${location.line}:${location.column}` : byTitle(node);
}

const ROUNDS = [byTitle, byPattern, byLine];

function isHookOrFixture({ kind }: TimelineNode): boolean {
  return kind === 'hook' || kind === 'fixture';
}

/** Two attempts, and which of their steps are the same. */
export class Alignment {
  private readonly counterparts = new Map<TimelineNode, TimelineNode>();
  /** Where steps that are in both began or ended, in the order of the pass. */
  private readonly anchors: { failed: Moment; passed: Moment }[] = [];
  /** How far the pass had got at the place of the failure. What it did later is not missing from the failed attempt. */
  readonly passedUntil: Moment;
  /** A time of the failed attempt. The pass was too short to show what a page does by itself after that. */
  readonly endOfPass: number;

  constructor(
    readonly failed: Timeline,
    readonly passed: Timeline,
  ) {
    for (const [index, nodes] of failed.sections.entries()) this.align(nodes, passed.sections[index] ?? []);
    this.anchors.sort((a, b) => a.passed.order - b.passed.order);
    this.passedUntil = this.findFailureInPass();
    this.endOfPass = this.findEndOfPass();
  }

  /** The same step in the other attempt. */
  counterpartOf(node: TimelineNode | undefined): TimelineNode | undefined {
    return node && this.counterparts.get(node);
  }

  /** False inside a hook or a fixture that only one attempt has, as `beforeAll` runs only in a worker's first test. */
  isInBoth(node: TimelineNode | undefined): boolean {
    return withAncestors(node).every((each) => !isHookOrFixture(each) || this.counterparts.has(each));
  }

  /** When the failed attempt was at the place where the pass was at `time`. */
  failedTimeOf(time: number): number {
    const anchor = lastBefore(this.anchors, ({ passed }) => passed.time <= time);
    return anchor ? anchor.failed.time + time - anchor.passed.time : time;
  }

  /** When the failed attempt had waited at its failure for as long as the whole rest of the pass took. */
  private findEndOfPass(): number {
    const { node } = this.failed.failure;
    const counterpart = this.counterpartOf(node);
    if (!node || !counterpart) return Number.POSITIVE_INFINITY;
    const end = this.passed.sections.flat().reduce((last, each) => Math.max(last, each.end.time), 0);
    return node.start.time + end - counterpart.start.time;
  }

  /** When the failed attempt had done the last step that the pass did before `order`. */
  failedTimeBefore(order: number): number {
    return lastBefore(this.anchors, ({ passed }) => passed.order < order)?.failed.time ?? 0;
  }

  private findFailureInPass(): Moment {
    const { node, order, time } = this.failed.failure;
    if (order === Number.POSITIVE_INFINITY) return this.failed.failure;
    const counterpart = this.counterpartOf(node);
    // What an assertion waited for should have come. What a failed action would have caused could not.
    if (counterpart?.kind === 'assertion' || counterpart?.kind === 'check') return counterpart.end;
    // `waitForResponse` begins before the click that it waits for, and fails after it.
    const overtaken = this.failed.nodes.findLast(
      (each) => each.start.order > order && each.end.time < time - AT_ONCE && this.counterparts.has(each),
    );
    if (counterpart && overtaken) {
      const { end } = this.counterparts.get(overtaken) as TimelineNode;
      return { order: end.order, time: Math.max(end.time, counterpart.end.time) };
    }
    return this.anchors.findLast(({ failed }) => failed.order < order)?.passed ?? { order: 0, time: 0 };
  }

  private pair(failed: TimelineNode, passed: TimelineNode): void {
    this.counterparts.set(failed, passed).set(passed, failed);
    this.anchors.push({ failed: failed.start, passed: passed.start }, { failed: failed.end, passed: passed.end });
    this.align(failed.children, passed.children);
  }

  private align(failed: TimelineNode[], passed: TimelineNode[]): void {
    // Counters make "Order 2, Order 3" of "Order 1, Order 2". A diff by title would match the wrong ones.
    const isAlike = (node: TimelineNode, other?: TimelineNode) =>
      other && (byTitle(node) === byTitle(other) || byPattern(node) === byPattern(other));
    const isCutShort = (failed.at(-1)?.end.order ?? 0) >= this.failed.failure.order;
    if (
      (isCutShort || failed.length === passed.length) &&
      failed.every((node, index) => isAlike(node, passed[index]))
    ) {
      for (const [index, node] of failed.entries()) this.pair(node, passed[index] as TimelineNode);
    } else this.alignInRounds(failed, passed, 0);
  }

  private alignInRounds(failed: TimelineNode[], whole: TimelineNode[], round: number): void {
    if (failed.length === 0 || whole.length === 0) return;
    const keyOf = ROUNDS[round];
    if (!keyOf) {
      this.alignInside(failed, whole);
      return;
    }
    const passed = whole.slice(0, failed.length + MOST_EDITS / 2);
    const [ours, theirs] = [failed.map(keyOf), passed.map(keyOf)];
    const changes = diffArrays(ours, theirs, { maxEditLength: MOST_EDITS });
    if (!changes) {
      for (let at = 0; at < ours.length && ours[at] === theirs[at]; at++)
        this.pair(failed[at] as TimelineNode, passed[at] as TimelineNode);
      return;
    }
    let [at, gap] = [
      { failed: 0, passed: 0 },
      { failed: 0, passed: 0 },
    ];
    const alignGap = () =>
      this.alignInRounds(failed.slice(gap.failed, at.failed), passed.slice(gap.passed, at.passed), round + 1);
    for (const { added, removed, count } of changes) {
      const isCommon = !added && !removed;
      if (isCommon) alignGap();
      for (let index = 0; isCommon && index < count; index++)
        this.pair(failed[at.failed + index] as TimelineNode, passed[at.passed + index] as TimelineNode);
      at = { failed: at.failed + (added ? 0 : count), passed: at.passed + (removed ? 0 : count) };
      if (isCommon) gap = at;
    }
    alignGap();
  }

  /** A step may have been renamed, or put around actions that were there before. */
  private alignInside(failed: TimelineNode[], passed: TimelineNode[]): void {
    const canOpen = ({ kind, children }: TimelineNode) => kind === 'step' && children.length > 0;
    const opened = (nodes: TimelineNode[]) => nodes.flatMap((node) => (canOpen(node) ? node.children : node));
    if (failed.some(canOpen) || passed.some(canOpen)) this.alignInRounds(opened(failed), opened(passed), 0);
  }
}
