// Playwright's steps and the fixtures' records, joined into one tree that layout.ts then turns into entries.
import type { TestStep } from '@playwright/test/reporter';
import type { Entry, Failure } from '../../format/detail';
import { type Place, type StepId, type StepRecord, UNKNOWN_ORDER, type WorkerRecord } from '../../format/records';
import type { LiveAttempt } from './live';
import type { StepTimes } from './step-times';

export interface TreeNode {
  /** Absent for the body and for rows. */
  source?: TestStep;
  title: string;
  startedAt: number;
  parent?: TreeNode;
  facts: Omit<StepRecord, 'type' | 'id'>;
  items: Item[];
  /** The kinds of the failures that count in it and below it. */
  kinds: Failure['kind'][];
  /** The failures that arose in it, outside any check. */
  failures: number[];
  /** An error that arose in it and does not count. */
  excuse?: string;
  /** It never ended, or it ended after its parent. */
  isCutOff?: boolean;
}

/** `order` places it among its siblings. `retry` marks where a try of `toPass` began. */
export type Item = { order: number } & (
  | { entry: Entry }
  | { node: TreeNode; at: number }
  | { retry: true; at: number }
);

function newNode(title: string, startedAt: number, source?: TestStep): TreeNode {
  return { source, title, startedAt, facts: {}, items: [], kinds: [], failures: [] };
}

export class StepTree {
  readonly body: TreeNode;
  /** Playwright's top-level hooks: the first is the setup, and any others are teardown. */
  readonly hooks: TreeNode[] = [];
  /** Playwright's steps in the order that they began. */
  readonly steps: TreeNode[];
  private readonly byId = new Map<StepId, TreeNode>();

  constructor(
    live: LiveAttempt,
    records: WorkerRecord[],
    readonly times: StepTimes,
    /** The attempt timed out or was interrupted, so a step that ended late was not simply left unawaited. */
    private readonly wasStopped: boolean,
    isBackground: (step: TestStep) => boolean,
  ) {
    this.body = newNode('', times.startedAt);
    this.steps = live.steps.map((step) => newNode(step.title, times.startOf(step), step));
    for (const [id, node] of this.steps.entries()) this.byId.set(id, node);
    for (const record of records) {
      if (record.type === 'row') this.byId.set(record.id, newNode(record.title, record.at));
      else if (record.type === 'step') Object.assign(this.byId.get(record.id)?.facts ?? {}, record);
    }
    const bySource = new Map(this.steps.map((node) => [node.source, node]));
    // playwright-bdd runs a Background in a hook. Its steps belong to the scenario, and the hook is left out.
    const background = new Set(live.steps.filter((step) => step.parent?.category === 'hook' && isBackground(step)));
    const backgroundHooks = new Set([...background].map(({ parent }) => parent));
    for (const [id, node] of this.steps.entries()) {
      const step = node.source as TestStep;
      const parent = backgroundHooks.has(step.parent) ? step.parent?.parent : step.parent;
      const above = node.facts.row === undefined ? bySource.get(parent) : this.byId.get(node.facts.row);
      if (backgroundHooks.has(step)) node.parent = above;
      else if (background.has(step)) this.adopt(this.body, node, id + 0.5);
      else if (!above && step.category === 'hook') this.hooks.push(node);
      // A step comes after the records that were made before it began, and before those made after.
      else this.adopt(above ?? this.body, node, id + 0.5);
    }
    for (const record of records) {
      if (record.type === 'row')
        this.adopt(this.at(record), this.byId.get(record.id) as TreeNode, this.orderOf(record));
    }
    this.findCutOff(live);
  }

  /** The node that a record belongs to. */
  at({ step }: Pick<Place, 'step'>): TreeNode {
    return (step !== undefined && this.byId.get(step)) || this.body;
  }

  /** Milliseconds since the attempt started. */
  since(time: number): number {
    return Math.max(0, time - this.times.startedAt);
  }

  add(place: Place, entry: Entry): void {
    this.at(place).items.push({ order: this.orderOf(place), entry });
  }

  /** Notes a failure that counts on the node and all above it. */
  markFailed(node: TreeNode, kind: Failure['kind']): void {
    for (let step: TreeNode | undefined = node; step && !step.kinds.includes(kind); step = step.parent)
      step.kinds.push(kind);
  }

  /** The titles of the steps, hooks and fixtures above a node. */
  pathTo(node: TreeNode): string[] {
    const path: string[] = [];
    for (let step = node; step.parent; step = step.parent) {
      const category = step.source?.category ?? 'test.step';
      if (['test.step', 'hook', 'fixture'].includes(category) && !step.facts.role) path.unshift(step.title);
    }
    return path;
  }

  /** False in a row of `step.each` that passed and is not kept. */
  isShown(node: TreeNode): boolean {
    for (let step = node; step.parent; step = step.parent) {
      if (step.parent.facts.role === 'rows' && step.source) return false;
    }
    return node.facts.role !== 'rows';
  }

  isInTeardown(node: TreeNode): boolean {
    let top = node;
    while (top.parent) top = top.parent;
    return this.hooks.indexOf(top) > 0;
  }

  /** If the record does not say how many steps had begun, its time does. A step's screenshot comes before the next step. */
  orderOf({ after, at }: Place): number {
    return after === UNKNOWN_ORDER ? this.steps.findLastIndex(({ startedAt }) => startedAt < at) + 1 : after;
  }

  private adopt(parent: TreeNode, node: TreeNode, order: number): void {
    node.parent = parent;
    // Playwright's steps of a row that passed are left out with that row.
    if (parent.facts.role !== 'rows' || !node.source)
      parent.items.push({ order, node, at: this.since(node.startedAt) });
  }

  private findCutOff({ beginnings, endings }: LiveAttempt): void {
    const never = Number.POSITIVE_INFINITY;
    const teardown = this.hooks[1]?.source;
    const bodyEnd = (teardown && beginnings.get(teardown)) ?? never;
    /** When each step, or the first of those above it, ended. */
    const limits = new Map<TestStep, number>();
    for (const node of this.steps) {
      const step = node.source as TestStep;
      const end = endings.get(step) ?? never;
      const limit = step.parent ? (limits.get(step.parent) ?? never) : step.category === 'hook' ? never : bodyEnd;
      limits.set(step, Math.min(end, limit));
      node.isCutOff = step.category !== 'test.attach' && (end === never || (end > limit && this.wasStopped));
    }
  }
}
