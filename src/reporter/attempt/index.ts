import type { TestCase, TestResult, TestStep } from '@playwright/test/reporter';
import { withoutErrorName } from '../../failure/errors';
import type { Detail, Failure, StepVerdict } from '../../format/detail';
import type { FailureRecord, TestRecord, WorkerRecord } from '../../format/records';
import { type AttemptResult, attemptVerdict, type Outcomes } from '../../format/verdict';
import type { AttemptFacts, Spool } from '../../store/spool/spool';
import { detailWithoutSteps } from '../../store/summary';
import { cut, firstLine } from '../../text/text';
import { describeError, toFailure } from '../errors';
import type { Sources } from '../sources';
import type { Attachments } from './attachments';
import { addAttachments, addOutput, addRecords, readScreenshots } from './entries';
import { countFailures, failureOf } from './failures';
import { Layout } from './layout';
import type { LiveAttempt } from './live';
import { addPages } from './pages';
import type { ReceivedRecords } from './records-reader';
import { addRequests, addSockets } from './requests';
import { changedSnapshots } from './snapshots';
import type { StepTimes } from './step-times';
import { StepTree } from './tree';
import { addWords } from './words';

/** An attempt that has ended. `annotations` and `expectedStatus` are taken at that moment, as a retry changes them on the test. */
export interface EndedAttempt {
  test: TestCase;
  result: TestResult;
  annotations: TestCase['annotations'];
  expectedStatus: AttemptResult['expectedStatus'];
  live: LiveAttempt;
  shard?: number;
}

export interface BuiltAttempt {
  facts: AttemptFacts;
  detail: Detail;
  remarks: TestRecord[];
  outcomes: Outcomes;
}

function factsOf(
  ended: EndedAttempt,
  times: Pick<StepTimes, 'startedAt' | 'duration'>,
  failures: Failure[],
  remarks: TestRecord[],
): AttemptFacts {
  const { result, expectedStatus, shard } = ended;
  const outcome = remarks.findLast((remark) => remark.outcome)?.outcome;
  const reason = result.annotations.findLast(
    ({ type, description }) => ['skip', 'fixme', 'fail'].includes(type) && description,
  );
  const said = remarks.findLast(({ message }) => message !== undefined)?.message;
  return {
    verdict: attemptVerdict({
      status: result.status,
      expectedStatus,
      kinds: failures.map(({ kind }) => kind),
      outcome,
    }),
    message: said ?? (outcome ? undefined : reason?.description),
    startedAt: times.startedAt,
    duration: times.duration,
    worker: result.parallelIndex,
    shard,
    browser: remarks.find(({ browser }) => browser)?.browser?.name,
    checks: { passed: 0, failed: 0, known: 0 },
    assertions: { passed: 0, failed: 0 },
  };
}

function outcomesIn(remarks: TestRecord[]): Outcomes {
  const outcomes = remarks.flatMap(({ outcome }) => outcome ?? []);
  return Object.fromEntries(outcomes.map(({ name, ...outcome }) => [name, outcome]));
}

function unexpectedPass({ test, result, expectedStatus }: EndedAttempt, sources: Sources): Failure[] {
  if (result.status !== 'passed' || expectedStatus !== 'failed') return [];
  const message = 'Expected to fail, but passed. If the bug is fixed, remove test.fail().';
  return [toFailure({ kind: 'assertion', message }, sources, { location: test.location })];
}

function cutOffVerdict({ status }: TestResult, failures: Failure[]): StepVerdict {
  if (status === 'skipped') return 'skipped';
  return failures.some(({ kind }) => kind === 'timeout') ? 'timed-out' : 'interrupted';
}

export async function buildAttempt(
  ended: EndedAttempt,
  sent: ReceivedRecords,
  { sources, attachments, spool }: { sources: Sources; attachments: Attachments; spool: Spool },
): Promise<BuiltAttempt> {
  const { test, result, live } = ended;
  const { records, checks } = sent;
  const wasStopped =
    result.status === 'interrupted' || result.errors.some((error) => describeError(error, false).kind === 'timeout');
  const isBackground = ({ category, location }: TestStep) => category === 'test.step' && sources.isBackground(location);
  const tree = new StepTree(live, records, live.times(records), wasStopped, isBackground);
  const { shots, notes } = await readScreenshots(sent, tree);
  const words = await addWords(records, shots, attachments.words);
  const context = { tree, sources, shots, testFile: sources.relative(test.location.file) };
  const { failures, indexes, described, lastOfBody } = countFailures(result, records, context);
  failures.push(...unexpectedPass(ended, sources));
  // A step's picture may also be the picture of a failure in it.
  for (const { screenshot } of failures) if (screenshot?.cause === 'step') screenshot.cause = 'failure';
  const failure = (id: number) => {
    const record = described.get(id);
    return indexes.get(id) ?? (record && failureOf(record, context));
  };
  addRecords(records, tree, { shots, notes, failure });
  await addPages(records, (id) => failures[indexes.get(id) ?? -1], attachments);
  addOutput(live, records, tree);
  const lastPicture = await addAttachments(result, { live, sent, tree, attachments });
  // Playwright takes it before any teardown. An earlier soft failure may have seen another page.
  if (lastOfBody) lastOfBody.screenshot ??= lastPicture;
  const local = live.recordsFile ? sources : undefined;
  const snapshots = await changedSnapshots(records, { tree, attachments, spool, sources: local });

  const remarks = records.filter((record) => record.type === 'test');
  const facts = factsOf(ended, tree.times, failures, remarks);
  const layout = new Layout(tree, sources, {
    verdict: cutOffVerdict(result, failures),
    at: facts.startedAt + facts.duration,
  });
  const detail = { ...layout.sections(), failures, words, snapshots };
  await addRequests(detail, records, { tree, steps: layout.steps, duration: facts.duration }, spool);
  await addSockets(detail, records, tree, spool);
  return {
    facts: { ...facts, checks, assertions: layout.assertions() },
    detail,
    remarks,
    outcomes: outcomesIn(remarks),
  };
}

/** Only the verdict and the errors, for an attempt on which `buildAttempt` threw. */
export function attemptWithoutSteps(
  ended: EndedAttempt,
  records: WorkerRecord[],
  sources: Sources,
  trouble: unknown,
): BuiltAttempt {
  const failures = ended.result.errors.map((error): Failure => {
    const message = cut(withoutErrorName(String(error.message ?? error.value)));
    // Only the fixtures know that an error is a failed check.
    const kind = records.find(
      (each): each is FailureRecord => each.type === 'failure' && firstLine(each.message) === firstLine(message),
    )?.kind;
    try {
      return toFailure({ ...describeError(error, false), ...(kind && { kind }) }, sources, error);
    } catch {
      return { kind: kind ?? 'error', message, sources: [], steps: [] };
    }
  });
  const remarks = records.filter((record) => record.type === 'test');
  const { startTime, duration } = ended.result;
  const facts = factsOf(ended, { startedAt: startTime.getTime(), duration: Math.max(0, duration) }, failures, remarks);
  return { facts, detail: detailWithoutSteps(failures, trouble), remarks, outcomes: outcomesIn(remarks) };
}
