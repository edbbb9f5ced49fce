// The public shape of results.json. results.schema.json describes the same, and a test holds the two together.
// A field that is exported as it is stored takes its type and its comment from there.

import type { LikelyCause } from '../../format/likely-cause';
import type { PassComparison } from '../../format/pass-comparison';
import type { Attempt, Run, Tally, Test } from '../../format/run';
import type { BuiltInVerdict, Outcomes } from '../../format/verdict';
import type { Box, Check, Failure, HttpRequest, Measurement, Screenshot, Socket, Step } from '../../read/attempt';

/**
 * A run, as results.json holds it. Text has no colour codes, times are ISO 8601 and durations are milliseconds.
 * @example
 * const { counts, tests }: Results = await readReport('dossier-report/report.html');
 */
export interface Results extends Pick<Run, 'formatVersion' | 'id' | 'title' | 'verdict' | 'duration' | 'shards'> {
  startedAt: string;
  metadata: Record<string, string>;
  /** Tests by verdict: every built-in verdict, and each custom outcome that the run met. */
  counts: Record<BuiltInVerdict, number> & Record<string, number>;
  /** What each custom outcome means. */
  outcomes: Outcomes;
  /** Over the attempt that gave each test its verdict, as are `knownIssues` and `assertions`. */
  checks: Tally;
  knownIssues: number;
  assertions: Tally;
  /** Errors outside any test. */
  errors: ResultsFailure[];
  /** Such as that the run stopped early, or that a shard is missing. */
  notes: string[];
  /** Each failed test is in exactly one. `tests` has their ids, and `notRun` those of the tests that it kept from running. */
  causes: { id: string; summary: string; tests: string[]; notRun?: string[] }[];
  tests: ResultsTest[];
}

/**
 * One test in one project.
 * @example
 * const failed: ResultsTest[] = results.tests.filter((test) => test.verdict === 'failed');
 */
export interface ResultsTest
  extends Pick<Test, 'id' | 'title' | 'declaredTitle' | 'path' | 'line' | 'project' | 'repeat' | 'variant' | 'tags'>,
    Pick<
      Test,
      'verdict' | 'description' | 'uid' | 'owner' | 'components' | 'links' | 'history' | 'triage' | 'knownIssues'
    > {
  /** Relative to the config. */
  file: string;
  /** Of all its attempts. */
  duration: number;
  parameters: Record<string, string>;
  properties: Record<string, string>;
  annotations: { type: string; description: string }[];
  /** What most likely made a failed or flaky test fail, and why that is thought. Absent if the evidence is weak. */
  likelyCause?: Pick<LikelyCause, 'kind' | 'summary' | 'reason' | 'step'>;
  /** The first of the runs in a row in which it has failed. `runs` counts this one too. */
  failingSince?: { startedAt: string; commit?: string; runs: number };
  /** For a failed or flaky test whose last pass is known. */
  comparison?: ResultsComparison;
  /** Oldest first. */
  attempts: ResultsAttempt[];
}

/**
 * How a test's last failed attempt differs from its last pass, up to the first failure.
 * @example
 * const firstDifference = (comparison: ResultsComparison) => comparison.differences[0]?.summary;
 */
export interface ResultsComparison extends Pick<PassComparison, 'against' | 'moreDifferences' | 'notes'> {
  /** The commit is given for a pass from an earlier report. */
  pass: { startedAt: string; commit?: string };
  /** In time order. Empty if the two look alike. `step` is the title of the step that it is in. */
  differences: { kind: 'request' | 'picture' | 'log' | 'step'; summary: string; step?: string }[];
}

/**
 * One try at a test.
 * @example
 * const last: ResultsAttempt | undefined = test.attempts.at(-1);
 */
export interface ResultsAttempt
  extends Pick<Attempt, 'verdict' | 'message' | 'duration' | 'worker' | 'shard' | 'browser' | 'assertions'> {
  startedAt: string;
  /** Calls of `check`, except those that failed under `knownIssue`. */
  checks: Tally;
  /** Checks that failed under `knownIssue`. */
  knownIssues: number;
  /** This attempt's. The test's `annotations` are those of its last attempt. */
  annotations: { type: string; description: string }[];
  failures: ResultsFailure[];
  /** The author's steps of the test's body. */
  steps: ResultsStep[];
  checkResults: ResultsCheck[];
  measurements: ResultsMeasurement[];
  /** In time order, with those of failures. */
  screenshots: ResultsScreenshot[];
  /** API calls, and the requests of pages, in the order in which they started. */
  requests: ResultsRequest[];
  /** The WebSockets of its pages, in the same order. */
  sockets: Pick<Socket, 'url' | 'closeCode' | 'closeReason' | 'error' | 'mocked'>[];
  /** `file` is set, relative to the report, on one that is saved beside it. */
  attachments: { name: string; contentType: string; size?: number; file?: string }[];
}

/**
 * A failed check or assertion, or an exception.
 * @example
 * const place = ({ file, line }: ResultsFailure) => `${file}:${line}`;
 */
export interface ResultsFailure
  extends Pick<
    Failure,
    'kind' | 'expected' | 'actual' | 'diff' | 'locator' | 'causes' | 'serverOutput' | 'note' | 'stack'
  > {
  /** As Playwright or the test wrote it. */
  message: string;
  /** What happened, on one line. It is for people: its wording may change in any release. */
  headline?: string;
  file?: string;
  line?: number;
  /**
   * Why the locator failed, as found on the page. `locator` is source that can follow `page.`, and it matched exactly
   * one element at the failure.
   */
  explanation?: { summary: string; locator?: string };
  context?: Record<string, string>;
  /** The titles of the steps above it, outermost first. */
  path: string[];
}

/**
 * A picture of a page, or an attached PNG file.
 * @example
 * const atFailure = attempt.screenshots.find(({ cause }: ResultsScreenshot) => cause === 'failure');
 */
export interface ResultsScreenshot extends Pick<Screenshot, 'title' | 'url'> {
  /** Why it was taken. The screenshot of a failure has `failure`, or `check` for a check. */
  cause: Screenshot['cause'];
  /** Its PNG file, relative to the JSON file. It is set if `pictures` are written by the same run or command. */
  file?: string;
  /** The element that the call or assertion was about, in the picture's pixels. It is not drawn in the file. */
  outline?: Box;
}

/**
 * One HTTP request. Its headers and bodies are in the report and the logs.
 * @example
 * const refused: ResultsRequest[] = attempt.requests.filter(({ status = 0 }) => status >= 400);
 */
export interface ResultsRequest
  extends Pick<
    HttpRequest,
    'source' | 'method' | 'url' | 'status' | 'error' | 'duration' | 'pending' | 'operation' | 'graphqlError' | 'mocked'
  > {}

/**
 * A step and those inside it.
 * @example
 * const count = (steps: ResultsStep[]): number => steps.reduce((sum, step) => sum + 1 + count(step.steps), 0);
 */
export interface ResultsStep extends Pick<Step, 'title' | 'verdict' | 'number' | 'duration' | 'tolerated' | 'message'> {
  parameters?: Record<string, string>;
  steps: ResultsStep[];
}

/**
 * One call of `check`, with its values as the report shows them.
 * @example
 * const known: ResultsCheck[] = attempt.checkResults.filter((check) => check.verdict === 'known');
 */
export interface ResultsCheck extends Pick<Check, 'title' | 'verdict' | 'expected' | 'actual' | 'knownIssue'> {
  /** The number of the step that it is in. */
  step?: string;
}

/**
 * A measured value with its limits. NaN and the infinities, which JSON lacks, are given by name.
 * @example
 * const volts = attempt.measurements.find((each: ResultsMeasurement) => each.name === 'Supply')?.value;
 */
export interface ResultsMeasurement extends Omit<Measurement, 'value' | 'text' | 'flag'> {
  value: number | string | boolean;
  passed: boolean;
}
