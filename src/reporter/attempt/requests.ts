// Puts the records of each request together, and hangs the request on its step. The same for sockets, which have no step.
import { allEntries, type Detail, type HttpRequest, type Socket, type Step, walk } from '../../format/detail';
import type { RequestRecord, SocketRecord, WorkerRecord } from '../../format/records';
import type { Shape } from '../../format/shape';
import { putMasked } from '../../store/masked-text';
import { recordsOfType } from './records-reader';
import type { StepTree, TreeNode } from './tree';

function joinRecords(records: WorkerRecord[]): RequestRecord[] {
  const byId = new Map(recordsOfType(records, 'request').map((record) => [record.id, { ...record }]));
  for (const { type, id, ...facts } of recordsOfType(records, 'request-update'))
    Object.assign(byId.get(id) ?? {}, facts);
  return [...byId.values()].sort((a, b) => a.at - b.at || a.id - b.id);
}

function requestOf(
  { type, id, step, after, answeredAfter, shape, ...facts }: RequestRecord,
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

type Store = Parameters<typeof putMasked>[0];

async function putShape(store: Store, shape?: Shape) {
  return shape && (await putMasked(store, 'shape', Buffer.from(JSON.stringify(shape)), 'application/json')).id;
}

export async function addSockets(detail: Detail, records: WorkerRecord[], tree: StepTree, store: Store): Promise<void> {
  const byId = new Map<number, SocketRecord>();
  for (const record of recordsOfType(records, 'socket')) byId.set(record.id, { ...byId.get(record.id), ...record });
  const since = (time?: number) => (time === undefined ? undefined : tree.since(time));
  const sockets: Socket[] = [];
  for (const { type, id, at = 0, url = '', shape, ...facts } of byId.values()) {
    const times = { at: tree.since(at), closedAt: since(facts.closedAt), errorAt: since(facts.errorAt) };
    const messages = facts.messages?.map((message) => ({ ...message, at: tree.since(message.at) }));
    sockets.push({ url, ...facts, ...times, messages, shape: await putShape(store, shape) });
  }
  if (sockets.length > 0) detail.sockets = sockets.sort((a, b) => a.at - b.at);
}

export async function addRequests(
  detail: Detail,
  records: WorkerRecord[],
  { tree, steps, duration }: Laid,
  store: Store,
): Promise<void> {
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
  for (const [index, request] of detail.requests.entries()) request.shape = await putShape(store, joined[index]?.shape);
}
