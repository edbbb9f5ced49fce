// An attempt in the form that comparing needs: each step and check with its place in one order, and where it failed.

import { isFailing } from '../format/verdict';
import type { Check, Detail, Entry, Log, Screenshot, Step } from '../read/attempt';
import { failuresOf, filesOf, type Visitor, visit } from '../read/visit';
import type { ComparedAttempt } from './content';

/** A place in an attempt. `order` counts entries depth first, so it is exact where times are equal. */
export interface Moment {
  order: number;
  time: number;
}

/** A step or a check. */
export interface TimelineNode {
  entry: Step | Check;
  kind: Step['kind'] | 'check';
  parent?: TimelineNode;
  children: TimelineNode[];
  start: Moment;
  end: Moment;
  /** The page may look different after it than before it. */
  mayChangePage?: boolean;
}

export interface Ordered<T> {
  entry: T;
  parent?: TimelineNode;
  order: number;
}

export interface Timeline {
  detail: ComparedAttempt;
  /** The outermost nodes of the setup, the body and the teardown. */
  sections: TimelineNode[][];
  /** In the order in which they began. */
  nodes: TimelineNode[];
  logs: Ordered<Log>[];
  screenshots: Ordered<Screenshot>[];
  /** The first failure. `node` is the innermost step or check that failed. An attempt that passed ends at infinity. */
  failure: Moment & { node?: TimelineNode };
}

const NEVER: Moment = { order: Number.POSITIVE_INFINITY, time: Number.POSITIVE_INFINITY };

function findFailure({ failures: [first] }: Detail, nodes: TimelineNode[], bodyEnd: Moment): Timeline['failure'] {
  if (!first) return NEVER;
  let node: TimelineNode | undefined;
  for (const each of nodes) if (isFailing(each.entry) && each.end.order < (node?.end ?? NEVER).order) node = each;
  const ownsFirst = ({ entry }: TimelineNode) => failuresOf(entry).includes(first);
  // The body threw outside any step, and a hook failed after that.
  if (node && node.start.order >= bodyEnd.order && !nodes.some(ownsFirst) && first.steps.length === 0) node = undefined;
  const { order, time } = node?.end ?? bodyEnd;
  // A call that the test's timeout cut off ends only in the teardown.
  return { node, order, time: Math.min(time, first.screenshot?.at ?? time) };
}

/** Without the fixtures, and in reports of Dossier 0.1, it is not known which calls only read. */
function markChanges(nodes: TimelineNode[]): void {
  const calls = nodes.filter(({ kind }) => kind === 'call');
  const isMarked = ({ entry }: TimelineNode) => entry.type === 'step' && !!(entry.action ?? entry.mayChangePage);
  for (const call of calls.some(isMarked) ? calls.filter(isMarked) : calls) call.mayChangePage = true;
}

const notCompared = () => {};

export function timelineOf(detail: ComparedAttempt): Timeline {
  const found = { nodes: [] as TimelineNode[], logs: [] as Ordered<Log>[], screenshots: [] as Ordered<Screenshot>[] };
  let order = 0;
  const read = (entries: Entry[], parent?: TimelineNode): TimelineNode[] => {
    const nodes: TimelineNode[] = [];
    const addNode = (entry: Step | Check, kind: TimelineNode['kind'], inner: Entry[], duration = 0) => {
      const start = { order: ++order, time: entry.at };
      const node: TimelineNode = { entry, kind, parent, children: [], start, end: start };
      nodes.push(node);
      found.nodes.push(node);
      node.children = read(inner, node);
      node.end = { order: ++order, time: entry.at + duration };
    };
    const visitor: Visitor<unknown> = {
      step: (step) => addNode(step, step.kind, step.entries, step.duration),
      check: (check) => addNode(check, 'check', filesOf(check)),
      log: (entry) => found.logs.push({ entry, parent, order: ++order }),
      screenshot: (entry) => entry.cause !== 'attached' && found.screenshots.push({ entry, parent, order: ++order }),
      attachment: notCompared,
      comparison: notCompared,
      note: notCompared,
      // Requests are compared by their times, from `detail.requests`.
      request: notCompared,
      requests: notCompared,
      socket: notCompared,
    };
    for (const entry of entries) visit(entry, visitor);
    return nodes;
  };
  const sections = [read(detail.setup), read(detail.body)];
  const bodyEnd = { order: ++order, time: detail.teardown[0]?.at ?? NEVER.time };
  sections.push(read(detail.teardown));
  markChanges(found.nodes);
  return { detail, sections, ...found, failure: findFailure(detail, found.nodes, bodyEnd) };
}

/** A node and the steps around it, innermost first. */
export function withAncestors(node: TimelineNode | undefined): TimelineNode[] {
  const nodes: TimelineNode[] = [];
  for (let each = node; each; each = each.parent) nodes.push(each);
  return nodes;
}

/** `toPass` and `expect.poll` repeat what is in them as often as they need. */
export function isRepeatable(node: TimelineNode | undefined): boolean {
  return withAncestors(node?.parent).some(({ kind }) => kind === 'assertion');
}

/** The last of `sorted` for which `isBefore` holds. It must hold for all before that one, too. */
export function lastBefore<T>(sorted: T[], isBefore: (item: T) => boolean): T | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(sorted[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return sorted[low - 1];
}

/** The innermost step that was running at a time. */
export function nodeAt({ nodes }: Timeline, time: number): TimelineNode | undefined {
  return withAncestors(lastBefore(nodes, ({ start }) => start.time <= time)).find(({ end }) => end.time >= time);
}

/** The title of the author's innermost step around a node, or else of its hook or fixture. */
export function stepNameOf(node: TimelineNode | undefined): string | undefined {
  const around = withAncestors(node);
  const named =
    around.find(({ kind }) => kind === 'step') ?? around.find(({ kind }) => kind === 'hook' || kind === 'fixture');
  return named?.entry.title;
}
