import { withoutErrorName } from '../../failure/errors';
import { saysTestSkipped } from '../../failure/recognise';
import type { Detail, Entry, Step, StepVerdict } from '../../format/detail';
import { LIMITS } from '../../format/limits';
import type { Field, Tally } from '../../format/run';
import { verdictOfKinds } from '../../format/verdict';
import { cut } from '../../text/text';
import type { Sources } from '../sources';
import type { Item, StepTree, TreeNode } from './tree';

const KINDS: Record<string, Step['kind']> = {
  'test.step': 'step',
  hook: 'hook',
  fixture: 'fixture',
  expect: 'assertion',
};
const PARAM_LENGTH = 2_000;

function kindOf({ source }: TreeNode): Step['kind'] {
  return source ? (KINDS[source.category] ?? 'call') : 'step';
}

function paramsOf({ source, facts }: TreeNode): Field[] | undefined {
  const given = Object.entries(source?.params ?? {}).filter(
    ([name]) => source?.category === 'test.step' || !source?.subtitle || !['locator', 'url'].includes(name),
  );
  const fields = given.map(([name, value]) => ({
    name,
    value: cut(typeof value === 'string' ? value : JSON.stringify(value), PARAM_LENGTH),
  }));
  return facts.params ?? (fields.length > 0 ? fields : undefined);
}

function annotationsOf({ source }: TreeNode): Field[] | undefined {
  const shown = source?.annotations?.filter(({ type }) => type !== 'skip' && !String(type).startsWith('_')) ?? [];
  const fields = shown.map(({ type, description }) => ({
    name: cut(String(type)),
    value: cut(String(description ?? '')),
  }));
  return fields.length > 0 ? fields : undefined;
}

function timeOf(item: Item): number {
  return 'entry' in item ? item.entry.at : item.at;
}

/**
 * Turns the tree into entries: ordered, numbered, with verdicts, and without the nodes that were only needed to build
 * it.
 */
export class Layout {
  /** The step that each node became. */
  readonly steps = new Map<TreeNode, Step>();

  constructor(
    private readonly tree: StepTree,
    private readonly sources: Sources,
    /** How a step that was cut off has ended, and when. */
    private readonly cutOff: { verdict: StepVerdict; at: number },
  ) {}

  sections(): Omit<Detail, 'failures'> {
    const [setup, ...teardown] = this.tree.hooks.map((hook) => this.entries(hook, 0));
    const body = this.entries(this.tree.body, 0);
    number(body, '', { count: 0 });
    return { setup: setup ?? [], body, teardown: teardown.flat() };
  }

  /** Counts the author's calls of `expect`. Those inside another assertion or inside `check.that` are not counted. */
  assertions(): Tally {
    const tally = { passed: 0, failed: 0 };
    const inner = new Set<TreeNode | undefined>();
    for (const node of this.tree.steps) {
      const isAssertion = kindOf(node) === 'assertion';
      const isInner = inner.has(node.parent) || (node.facts.row !== undefined && inner.has(node.parent?.parent));
      if (isAssertion || isInner || node.facts.role === 'check') inner.add(node);
      if (!isAssertion || isInner) continue;
      if (node.kinds.length > 0) tally.failed++;
      else if (!node.source?.error && !node.isCutOff) tally.passed++;
    }
    return tally;
  }

  private entries(node: TreeNode, depth: number): Entry[] {
    if (depth >= LIMITS.stepDepth - 1) return this.flattened(node);
    const entries: Entry[] = [];
    for (const item of this.itemsOf(node)) {
      if ('entry' in item) entries.push(item.entry);
      else if ('node' in item)
        for (const entry of this.contribution(item.node, this.entries(item.node, depth + 1))) entries.push(entry);
    }
    return entries;
  }

  /** The last level holds everything below it, side by side. A loop, as the nesting may be deeper than the stack. */
  private flattened(node: TreeNode): Entry[] {
    const entries: Entry[] = [];
    const waiting = this.itemsOf(node).toReversed();
    let isDeeper = false;
    for (let item = waiting.pop(); item; item = waiting.pop()) {
      if ('entry' in item) entries.push(item.entry);
      if (!('node' in item)) continue;
      isDeeper ||= item.node.parent !== node;
      entries.push(...this.contribution(item.node, []));
      for (const inner of this.itemsOf(item.node).toReversed()) waiting.push(inner);
    }
    const message = `Steps are nested more than ${LIMITS.stepDepth} deep here. The deeper ones are listed side by side.`;
    return isDeeper ? [{ type: 'note', at: this.tree.since(node.startedAt), message }, ...entries] : entries;
  }

  /** A node's items in order. Of the tries of `toPass` or `expect.poll` that were repeated, only log lines stay. */
  private itemsOf(node: TreeNode): Item[] {
    const items = node.items.sort((a, b) => a.order - b.order || timeOf(a) - timeOf(b));
    const lastTry = items.findLastIndex((item) => 'retry' in item);
    if (lastTry < 0) return items;
    const stays = (item: Item) =>
      'entry' in item ? item.entry.type === 'log' : 'node' in item && item.node.kinds.length > 0;
    const message = `Tried ${items.filter((item) => 'retry' in item).length + 1} times. This is the last try.`;
    const note: Item = { order: 0, entry: { type: 'note', at: this.tree.since(node.startedAt), message } };
    return [...items.slice(0, lastTry).filter(stays), note, ...items.slice(lastTry)];
  }

  /** What a node adds to its parent's entries: as a rule, one step. */
  private contribution(node: TreeNode, entries: Entry[]): Entry[] {
    if (node.facts.role === 'rows' || node.source?.category === 'test.attach') return entries;
    if (node.facts.role === 'check' && node.kinds.length === 0 && !node.isCutOff)
      return entries.flatMap(besidesAssertions);
    const step = this.step(node, entries);
    this.steps.set(node, step);
    const hasPassedInTheEnd = step.kind === 'assertion' && step.verdict === 'passed';
    if (hasPassedInTheEnd) step.entries = entries.filter((entry) => entry.type !== 'step' || !entry.tolerated);
    return [step];
  }

  private step(node: TreeNode, entries: Entry[]): Step {
    const { source, facts, kinds } = node;
    const endedAt = source ? this.tree.times.endOf(source) : facts.endedAt;
    const skip = source?.annotations?.find(({ type }) => type === 'skip');
    const step: Step = {
      type: 'step',
      kind: kindOf(node),
      at: this.tree.since(node.startedAt),
      duration: Math.max(0, (endedAt || this.cutOff.at) - node.startedAt),
      title: cut(node.title),
      subtitle: source?.subtitle,
      action: facts.action,
      mayChangePage: facts.mayChangePage,
      within: facts.within,
      verdict: skip ? 'skipped' : 'passed',
      message: skip?.description,
      description: facts.description,
      params: paramsOf(node),
      annotations: annotationsOf(node),
      location: this.sources.location(source?.location),
      failures: node.failures.length > 0 ? node.failures : undefined,
      entries,
    };
    const worst = verdictOfKinds(kinds);
    const thrown = source?.error && cut(withoutErrorName(source.error.message ?? source.error.value ?? ''));
    if (node.isCutOff && this.cutOff.verdict === 'timed-out') return { ...step, verdict: 'timed-out' };
    if (kinds.length > 0) return { ...step, verdict: !worst || worst === 'unknown' ? 'failed' : worst };
    if (node.isCutOff) return { ...step, verdict: this.cutOff.verdict };
    // `test.skip()` ends the steps around it by throwing.
    if (saysTestSkipped(thrown)) return { ...step, verdict: 'skipped' };
    if (thrown === undefined && !facts.verdict) return step;
    const isSaidBelow = entries.some((entry) => entry.type === 'step' && entry.tolerated);
    return {
      ...step,
      verdict: facts.verdict ?? 'failed',
      tolerated: true,
      message: node.excuse ?? (isSaidBelow ? undefined : thrown),
    };
  }
}

/** `check.that` replaces the assertions and checks in it. What they attached or logged stays. */
function besidesAssertions(entry: Entry): Entry[] {
  if (entry.type === 'check') return [];
  return entry.type === 'step' && entry.kind === 'assertion' ? entry.entries.flatMap(besidesAssertions) : [entry];
}

function number(entries: Entry[], prefix: string, siblings: { count: number }): void {
  for (const entry of entries) {
    if (entry.type !== 'step') continue;
    if (entry.kind !== 'step') number(entry.entries, prefix, siblings);
    else {
      entry.number = `${prefix}${++siblings.count}`;
      number(entry.entries, `${entry.number}.`, { count: 0 });
    }
  }
}
