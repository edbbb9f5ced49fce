// Each attempt as one of UReport's test records.
import type { Failure } from '../../model/detail';
import type { Attempt, Run, Test } from '../../model/run';
import { countsAs, describeVerdict } from '../../model/verdict';
import { readDetail } from '../../store/report';
import { listFailures } from '../../wording/failure';
import { formatLocation, isoTime } from '../../wording/format';
import { cutToFit } from '../../wording/text';
import type { UReportOptions } from '../options';
import type { Shipment } from '../publisher';
import { toJson } from '../server';
import type { Trouble } from '../troubles';
import type { Build } from './builds';
import { infoOf, relationOf } from './info';
import { stepsOf } from './steps';

/** One record is one MongoDB document, of at most 16 MiB. BSON is a little larger than JSON. */
const RECORD_BYTES = 14 * 2 ** 20;
const MESSAGE_LENGTH = 100_000;
const NAME_LENGTH = 1_000;
const STATUS = { pass: 'PASS', fail: 'FAIL', skip: 'SKIP' } as const;

/** The fields by which a stored record is recognised. */
export interface Heading {
  uid: string;
  status: string;
  is_rerun: boolean;
  start_time: string;
}

/** A record whose steps and pictures are read only when it is about to be sent. */
export interface PlannedRecord {
  /** Distinct within the run. */
  id: string;
  heading: Heading;
  load(): Promise<object>;
}

function failureOf(failures: Failure[]): object | undefined {
  if (failures.length === 0) return undefined;
  const location = failures.find((failure) => failure.location)?.location;
  const traces = failures.map(({ message, stack }) => ({ message: stack ? `${message}\n${stack}` : message }));
  return {
    error_message: cutToFit(listFailures(failures), MESSAGE_LENGTH),
    stack_trace: cutToFit(listFailures(traces), MESSAGE_LENGTH),
    token: location && formatLocation(location),
  };
}

function unexplained(message: string): Failure[] {
  return [{ kind: 'error', message, sources: [], steps: [] }];
}

/** The server goes by a test's last record, so a rerun that was cut off or skipped must not turn a failure into a skip. */
function statusOf({ outcomes }: Run, test: Test, attempt: Attempt, isRerun: boolean): string {
  const status = STATUS[countsAs(attempt.verdict, outcomes)];
  if (status === 'SKIP' && isRerun && countsAs(test.verdict, outcomes) === 'fail') return 'FAIL';
  return status === 'PASS' && isRerun ? 'RERUN_PASS' : status;
}

async function loadAttempt(shipment: Shipment<UReportOptions>, attempt: Attempt, status: string, known: object) {
  const { report, settings } = shipment;
  const detail = await readDetail(report, attempt);
  const hasPassed = status.endsWith('PASS');
  const { label } = describeVerdict(attempt.verdict, report.run.outcomes);
  const isSilent = status === 'FAIL' && detail.failures.length === 0;
  const failures = isSilent ? unexplained(attempt.message ?? label) : detail.failures;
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

function recordsOfTest(shipment: Shipment<UReportOptions>, test: Test, uid: string): PlannedRecord[] {
  const { run } = shipment.report;
  const name = cutToFit(test.title, NAME_LENGTH).trim() || uid;
  const info = (attempt?: Attempt) => infoOf(run, test, attempt, shipment.settings);
  const attempts = test.attempts.filter(({ verdict }) => verdict !== 'not-run');
  if (attempts.length === 0) {
    const heading = { uid, status: 'SKIP', is_rerun: false, start_time: isoTime(run.startedAt + run.duration) };
    const load = async () => ({ ...heading, name, end_time: heading.start_time, info: info() });
    return [{ id: test.id, heading, load }];
  }
  return attempts.map((attempt, index) => {
    const status = statusOf(run, test, attempt, index > 0);
    const heading = { uid, status, is_rerun: index > 0, start_time: isoTime(attempt.startedAt) };
    const known = () => ({
      ...heading,
      name,
      end_time: isoTime(attempt.startedAt + attempt.duration),
      info: info(attempt),
    });
    return { id: `${test.id}#${index}`, heading, load: () => loadAttempt(shipment, attempt, status, known()) };
  });
}

function recordOfTrouble({ startedAt, duration }: Run, { title, failures }: Trouble): PlannedRecord {
  const heading = { uid: `(run) ${title}`, status: 'FAIL', is_rerun: false, start_time: isoTime(startedAt) };
  const record = { ...heading, name: title, end_time: isoTime(startedAt + duration), failure: failureOf(failures) };
  return { id: title, heading, load: async () => ({ ...record, info: { file: '', path: '' } }) };
}

/** The run's troubles come first, so that a delivery that breaks has not shown a clean build. */
export function recordsOf(shipment: Shipment<UReportOptions>, { tests, troubles }: Build): PlannedRecord[] {
  return [
    ...troubles.map((trouble) => recordOfTrouble(shipment.report.run, trouble)),
    ...tests.flatMap(({ test, uid }) => recordsOfTest(shipment, test, uid)),
  ];
}

/** One relation for each uid, unless they are switched off. */
export function relationsOf({ settings }: Shipment<UReportOptions>, builds: Build[]): Map<string, object> {
  const tests = settings.saveRelations === false ? [] : builds.flatMap((build) => build.tests);
  return new Map(tests.map(({ test, uid }) => [uid, relationOf(test, uid, settings)]));
}
