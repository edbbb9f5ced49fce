// Playwright's list of errors decides what counts. The fixtures' records add where each arose and what was seen.

import type { TestError, TestResult } from '@playwright/test/reporter';
import { causesInStack } from '../../failure/errors';
import { isCutOffBy, saysPageClosed } from '../../failure/recognise';
import type { Failure, Screenshot } from '../../format/detail';
import { type FailureRecord, UNKNOWN_ORDER, type WorkerRecord } from '../../format/records';
import { describeError, toFailure } from '../errors';
import type { Sources } from '../sources';
import { assertionWithoutBaseline } from './missing-baseline';
import type { StepTree, TreeNode } from './tree';

interface Context {
  tree: StepTree;
  sources: Sources;
  testFile: string;
  shots: Map<number, Screenshot>;
}

/** One of Playwright's errors, a record of the fixtures, or both. `isSummary`: it only repeats others. */
interface Found {
  error?: TestError;
  record?: FailureRecord;
  isSummary?: boolean;
}

const textOf = (error: TestError) => error.message ?? error.value ?? '';
const textAndStackOf = (error: TestError) => `${textOf(error)}\n${error.stack}`;

function pairUp(result: TestResult, records: WorkerRecord[], described: Map<number, FailureRecord>): Found[] {
  const found: Found[] = result.errors.map((error) => ({ error }));
  const paired = new Set<Found>();
  const startOf = ({ error = {} }: Found) => textOf(error).slice(0, 200);
  // For errors that are not at their index. Each list has its first error last.
  const byStart = new Map<string, Found[]>(found.map((each) => [startOf(each), []]));
  for (const each of found.toReversed()) byStart.get(startOf(each))?.push(each);
  const earlier: Found[] = [];
  const later: Found[] = [];
  for (const counted of records) {
    if (counted.type !== 'counted') continue;
    const alike = byStart.get(counted.message) ?? [];
    let match = found[counted.index];
    if (!match || startOf(match) !== counted.message) match = alike.pop();
    while (match && paired.has(match)) match = alike.pop();
    const record = counted.failure === undefined ? undefined : described.get(counted.failure);
    if (match) paired.add(Object.assign(match, { record, isSummary: counted.failure === undefined }));
    else if (record) (paired.size > 0 ? later : earlier).push({ record });
  }
  // When a worker dies or a run is stopped, Playwright forgets the errors that came before.
  // After a timeout, an error may come too late for its list.
  const all = result.status === 'passed' || result.status === 'skipped' ? found : [...earlier, ...found, ...later];
  return all.every(({ isSummary }) => isSummary) ? all.map(({ error }) => ({ error })) : all;
}

/** Without the fixtures, all that is left of a dead worker's soft failures is the assertions that failed. */
function leftByDeadWorker(result: TestResult, records: WorkerRecord[], tree: StepTree): Found[] {
  const hasDied = result.status === 'failed' && tree.hooks.length === 1;
  if (!hasDied || records.length > 0) return [];
  const isRetried = (node?: TreeNode): boolean =>
    !!node && (node.source?.category === 'expect' || isRetried(node.parent));
  return tree.steps.flatMap(({ source, parent }) =>
    source?.category === 'expect' && source.error && !isRetried(parent) ? [{ error: source.error }] : [],
  );
}

/** For each error, the innermost steps that ended with it. */
function stepsByError({ steps }: StepTree, identityOf: (error: TestError) => string): Map<string, TreeNode[]> {
  const byError = new Map<string, TreeNode[]>();
  for (const node of steps) {
    const error = node.source?.error;
    if (!error) continue;
    const identity = identityOf(error);
    if (node.source?.steps.some((inner) => inner.error && identityOf(inner.error) === identity)) continue;
    byError.set(identity, byError.get(identity) ?? []);
    byError.get(identity)?.push(node);
  }
  return byError;
}

/** The step of each error that the fixtures did not see. If several steps had the same error, the last one counts. */
function findOrigins(found: Found[], tree: StepTree): Map<Found, TreeNode> {
  const isPlaced = ({ record }: Found) => record && (record.after !== UNKNOWN_ORDER || record.step !== undefined);
  const unplaced = found.filter((each) => each.error && !isPlaced(each)).reverse();
  // Fixtures that cannot follow the steps take their own lines out of a stack only after its step has ended.
  const identityOf = unplaced.some(({ record }) => record) ? textOf : textAndStackOf;
  const byError = unplaced.length > 0 ? stepsByError(tree, identityOf) : new Map<string, TreeNode[]>();
  const running = tree.steps.findLast(({ isCutOff }) => isCutOff);
  return new Map(
    unplaced.map((each) => {
      const error = each.error as TestError;
      const steps = byError.get(identityOf(error)) ?? [];
      // A step that began after the failure has only had an equal error.
      while (each.record && Number(steps.at(-1)?.startedAt) > each.record.at) steps.pop();
      const thrownIn = steps.pop();
      // A timeout or a dead worker is no step's own error, and belongs to the step that was running.
      const isFromOutside =
        describeError(error, false).kind === 'timeout' || (!thrownIn && !error.stack && !error.value);
      return [each, (isFromOutside && running) || thrownIn || tree.body];
    }),
  );
}

export function failureOf(record: FailureRecord, context: Context, error?: TestError): Failure {
  const { tree, sources, testFile, shots } = context;
  const { type, id, step, after, at, shot, ...facts } = record;
  if (error?.stack) {
    // Playwright's stack differs from the error's own in a boxed step.
    // The record has more causes, because Playwright keeps only a cause that is an `Error`.
    const causes = causesInStack(facts.stack);
    const { stack } = describeError(causes ? { ...error, cause: undefined } : error, false);
    facts.stack = [stack, causes].filter(Boolean).join('\n');
  }
  const screenshot = shot === undefined ? undefined : shots.get(shot);
  return { ...toFailure(facts, sources, error, testFile), steps: tree.pathTo(tree.at(record)), screenshot };
}

/** A call that is running at a timeout fails too, with the timeout's message. The two are one failure. */
function foldIntoTimeout(failure: Failure, { steps }: StepTree, timeout?: Failure): boolean {
  if (!timeout || failure.kind === 'timeout') return false;
  // A page that the suite has opened itself is closed without the timeout as the reason.
  const isClosed =
    saysPageClosed(failure.message) &&
    steps.some(
      ({ isCutOff, source }) => isCutOff && !!source?.location && source.location.line === failure.location?.line,
    );
  if (!isClosed && !isCutOffBy(timeout.message, failure.message)) return false;
  timeout.message += `\n\n${failure.message}`;
  if (failure.location)
    Object.assign(timeout, { location: failure.location, sources: failure.sources, stack: failure.stack });
  return true;
}

function placeAtStep(failure: Failure, node: TreeNode, sources: Sources): void {
  for (let step: TreeNode | undefined = node; step && !failure.location; step = step.parent) {
    failure.location = sources.location(step.source?.location);
    if (failure.location) failure.sources = [sources.excerpt(failure.location, true)];
  }
}

/** The failures that count, marked on the tree. `indexes` gives each record's place among them. */
export function countFailures(result: TestResult, records: WorkerRecord[], context: Context) {
  const { tree, sources, testFile } = context;
  const described = new Map(
    records.flatMap((record) => (record.type === 'failure' ? [[record.id, record] as const] : [])),
  );
  const ofChecks = new Set(records.flatMap((record) => (record.type === 'check' ? (record.failure ?? []) : [])));
  const found = [...leftByDeadWorker(result, records, tree), ...pairUp(result, records, described)];
  const origins = findOrigins(found, tree);
  const failures: Failure[] = [];
  const indexes = new Map<number, number>();
  /** Absent if the fixtures tried to photograph it. Its page may be closed, and then any other picture is of another. */
  let lastOfBody: Failure | undefined;
  let timeout: Failure | undefined;
  for (const each of found) {
    const { error = {}, record } = each;
    const node = assertionWithoutBaseline(error, tree) ?? origins.get(each) ?? tree.at(record ?? {});
    if (each.isSummary) {
      if (node.kinds.length === 0) tree.markFailed(node, 'assertion');
      continue;
    }
    const failure = record
      ? failureOf(record, context, error)
      : toFailure(describeError(error, node.source?.category === 'expect'), sources, error, testFile);
    failure.steps = tree.pathTo(node);
    if (foldIntoTimeout(failure, tree, timeout)) continue;
    placeAtStep(failure, node, sources);
    tree.markFailed(node, failure.kind);
    if (record) indexes.set(record.id, failures.length);
    if (!record || !ofChecks.has(record.id)) node.failures.push(failures.length);
    failures.push(failure);
    if (failure.kind === 'timeout') timeout = failure;
    if (!tree.isInTeardown(node)) lastOfBody = record?.shot === undefined ? failure : undefined;
  }
  for (const record of described.values()) {
    if (!indexes.has(record.id) && !ofChecks.has(record.id)) tree.at(record).excuse = record.message;
  }
  return { failures, indexes, described, lastOfBody };
}
