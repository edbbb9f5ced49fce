// Puts the records of each request together, and hangs the request on its step.
import { allEntries, type Detail, type HttpRequest, type Step, walk } from '../../format/detail';
import type { RequestRecord, WorkerRecord } from '../../format/records';
import { recordsOfType } from './records-reader';
import type { StepTree, TreeNode } from './tree';

function joinRecords(records: WorkerRecord[]): RequestRecord[] {
  const byId = new Map(recordsOfType(records, 'request').map((record) => [record.id, { ...record }]));
  for (const { type, id, ...facts } of recordsOfType(records, 'request-update'))
    Object.assign(byId.get(id) ?? {}, facts);
  return [...byId.values()].sort((a, b) => a.id - b.id);
}

function requestOf(
  { type, id, step, after, answeredAfter, ...facts }: RequestRecord,
  tree: StepTree,
  attemptDuration: number,
): HttpRequest {
  const at = tree.since(facts.at);
  const duration = facts.duration ?? answeredAfter ?? Math.max(0, attemptDuration - at);
  const pending = facts.duration === undefined || undefined;
  return { ...facts, at, duration, pending, statusText: facts.statusText || undefined };
}

interface Laid {
  tree: StepTree;
  /** The step that each node became. Not all of them are in the detail: a repeated try of `toPass` is left out. */
  steps: Map<TreeNode, Step>;
  duration: number;
}

export function addRequests(detail: Detail, records: WorkerRecord[], { tree, steps, duration }: Laid): void {
  const joined = joinRecords(records);
  if (joined.length === 0 && !records.some((record) => record.type === 'test' && record.recordsRequests)) return;
  const shown = new Set<unknown>();
  walk(allEntries(detail), (entry) => entry.type === 'step' && shown.add(entry));
  detail.requests = joined.map((record, index) => {
    const own = tree.at(record);
    for (let node: TreeNode | undefined = own; node; node = node.parent) {
      const step = steps.get(node);
      const isOthersCall = step?.kind === 'call' && (node !== own || record.source !== 'api' || step.requests);
      if (!step || !shown.has(step) || isOthersCall) continue;
      step.requests ??= [];
      step.requests.push(index);
      break;
    }
    return requestOf(record, tree, duration);
  });
}
