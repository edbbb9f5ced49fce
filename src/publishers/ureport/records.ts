// Each attempt as one of UReport's test records.

import { testInAttempt } from '../../format/own-fields';
import type { Attempt, Run, Test } from '../../format/run';
import { countsAs, describeVerdict } from '../../format/verdict';
import type { Failure } from '../../read/attempt';
import { listFailures } from '../../read/failure-text';
import { readAttempt } from '../../store/report';
import { formatLocation, isoTime } from '../../text/numbers';
import { cutToFit } from '../../text/text';
import type { UReportOptions } from '../options';
import type { PublishInput } from '../publisher';
import { failureFromMessage, type RunProblem } from '../run-problems';
import { toJson } from '../server';
import type { Build } from './builds';
import { infoOf, relationOf } from './info';
import { stepsOf } from './steps';

/** One record is one MongoDB document, of at most 16 MiB. BSON is a little larger than JSON. */
const RECORD_BYTES = 14 * 2 ** 20;
const MESSAGE_LENGTH = 100_000;
const NAME_LENGTH = 1_000;
const STATUS = { pass: 'PASS', fail: 'FAIL', skip: 'SKIP' } as const;

/** The fields by which a stored record is recognised. */
export interface RecordHeader {
  uid: string;
  status: string;
  is_rerun: boolean;
  start_time: string;
}

/** A record whose steps and pictures are read only when it is about to be sent. */
export interface PlannedRecord {
  /** Distinct within the run. */
  id: string;
  header: RecordHeader;
  load(): Promise<object>;
}

function failureOf(failures: Failure[]): object | undefined {
  if (failures.length === 0) return undefined;
  const location = failures.find((failure) => failure.location)?.location;
  const traces = listFailures(failures, ({ message, stack }) => (stack ? `${message}\n${stack}` : message));
  return {
    error_message: cutToFit(listFailures(failures), MESSAGE_LENGTH),
    stack_trace: cutToFit(traces, MESSAGE_LENGTH),
    token: location && formatLocation(location),
  };
}

/** The server uses a test's last record. So an interrupted or skipped rerun must not turn a failure into a skip. */
function statusOf({ outcomes }: Run, test: Test, attempt: Attempt, isRerun: boolean): string {
  const status = STATUS[countsAs(attempt.verdict, outcomes)];
  if (status === 'SKIP' && isRerun && countsAs(test.verdict, outcomes) === 'fail') return 'FAIL';
  return status === 'PASS' && isRerun ? 'RERUN_PASS' : status;
}

async function loadAttempt(input: PublishInput<UReportOptions>, attempt: Attempt, status: string, known: object) {
  const { report, settings } = input;
  const detail = await readAttempt(report, attempt);
  const hasPassed = status.endsWith('PASS');
  const { label } = describeVerdict(attempt.verdict, report.run.outcomes);
  const isSilent = status === 'FAIL' && detail.failures.length === 0;
  const failures = isSilent ? failureFromMessage(attempt.message ?? label) : detail.failures;
  const record = { ...known, failure: hasPassed ? undefined : failureOf(failures) };
  if (settings.includeSteps === false) return record;
  const steps = await stepsOf(detail, {
    blobs: report.blobs,
    startedAt: attempt.startedAt,
    hasPassed,
    withScreenshots: settings.includeScreenshots !== false,
    bytes: RECORD_BYTES - Buffer.byteLength(toJson(record)),
  });
  return { ...record, ...steps };
}

function recordsOfTest(input: PublishInput<UReportOptions>, test: Test, uid: string): PlannedRecord[] {
  const { run } = input.report;
  const name = cutToFit(test.title, NAME_LENGTH).trim() || uid;
  const info = (attempt?: Attempt) => infoOf(run, testInAttempt(test, attempt), attempt, input.settings);
  const attempts = test.attempts.filter(({ verdict }) => verdict !== 'not-run');
  if (attempts.length === 0) {
    const header = { uid, status: 'SKIP', is_rerun: false, start_time: isoTime(run.startedAt + run.duration) };
    const load = async () => ({ ...header, name, end_time: header.start_time, info: info() });
    return [{ id: test.id, header, load }];
  }
  return attempts.map((attempt, index) => {
    const status = statusOf(run, test, attempt, index > 0);
    const header = { uid, status, is_rerun: index > 0, start_time: isoTime(attempt.startedAt) };
    const known = () => ({
      ...header,
      name,
      end_time: isoTime(attempt.startedAt + attempt.duration),
      info: info(attempt),
    });
    return { id: `${test.id}#${index}`, header, load: () => loadAttempt(input, attempt, status, known()) };
  });
}

function recordOfProblem({ startedAt, duration }: Run, { title, failures }: RunProblem): PlannedRecord {
  const header = { uid: `(run) ${title}`, status: 'FAIL', is_rerun: false, start_time: isoTime(startedAt) };
  const record = { ...header, name: title, end_time: isoTime(startedAt + duration), failure: failureOf(failures) };
  return { id: title, header, load: async () => ({ ...record, info: { file: '', path: '' } }) };
}

/** The run's problems are sent first. Otherwise a delivery that stops halfway could look like a passed build. */
export function recordsOf(input: PublishInput<UReportOptions>, { tests, runProblems }: Build): PlannedRecord[] {
  return [
    ...runProblems.map((problem) => recordOfProblem(input.report.run, problem)),
    ...tests.flatMap(({ test, uid }) => recordsOfTest(input, test, uid)),
  ];
}

/** One relation for each uid, unless they are switched off. */
export function relationsOf({ settings }: PublishInput<UReportOptions>, builds: Build[]): Map<string, object> {
  const tests = settings.saveRelations === false ? [] : builds.flatMap((build) => build.tests);
  return new Map(tests.map(({ test, uid }) => [uid, relationOf(test, uid, settings)]));
}
