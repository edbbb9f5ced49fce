// The public shape of results.json. results.schema.json describes the same, and a test holds the two together.

import type { LikelyCause } from '../../format/likely-cause';
import type { Link, Tally, TestHistory } from '../../format/run';
import type { BuiltInVerdict, Outcomes, RunVerdict, Verdict } from '../../format/verdict';
import type { Box, Failure, Measurement, Screenshot, StepVerdict } from '../../read/attempt';

/**
 * A run, as results.json holds it. Text has no colour codes, times are ISO 8601 and durations are milliseconds.
 * @example
 * const { counts, tests }: Results = await readReport('dossier-report/report.html');
 */
export interface Results {
  formatVersion: number;
  id: string;
  title: string;
  verdict: RunVerdict;
  startedAt: string;
  duration: number;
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
  shards?: { total: number; present: number[] };
  tests: ResultsTest[];
}

/**
 * One test in one project.
 * @example
 * const failed: ResultsTest[] = results.tests.filter((test) => test.verdict === 'failed');
 */
export interface ResultsTest {
  id: string;
  title: string;
  /** The title given to `test()`, which `--grep` matches. */
  declaredTitle: string;
  /** The titles of the `describe` blocks around it. */
  path: string[];
  /** Relative to the config. */
  file: string;
  line: number;
  project: string;
  repeat: number;
  /** Names its suite or target, if a merged report has the same test from another one too. */
  variant?: string;
  tags: string[];
  verdict: Verdict;
  /** Of all its attempts. */
  duration: number;
  description?: string;
  uid?: string;
  owner?: string;
  components: string[];
  links: Link[];
  parameters: Record<string, string>;
  properties: Record<string, string>;
  annotations: { type: string; description: string }[];
  history?: TestHistory;
  /** What most likely made a failed or flaky test fail, and why that is thought. Absent if the evidence is weak. */
  likelyCause?: Pick<LikelyCause, 'kind' | 'summary' | 'reason' | 'step'>;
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
export interface ResultsComparison {
  /** `attempt`: the pass is an attempt in this report. `baseline`: it is from an earlier report. */
  against: 'attempt' | 'baseline';
  /** The commit is given for a pass from an earlier report. */
  pass: { startedAt: string; commit?: string };
  /** In time order. Empty if the two look alike. `step` is the title of the step that it is in. */
  differences: { kind: 'request' | 'picture' | 'log' | 'step'; summary: string; step?: string }[];
  /** How many later differences are not listed. */
  moreDifferences?: number;
  /** What could not be compared, and why. */
  notes?: string[];
}

/**
 * One try at a test.
 * @example
 * const last: ResultsAttempt | undefined = test.attempts.at(-1);
 */
export interface ResultsAttempt {
  verdict: Verdict;
  message?: string;
  startedAt: string;
  duration: number;
  worker: number;
  shard?: number;
  browser?: string;
  /** Calls of `check`, except those that failed under `knownIssue`. */
  checks: Tally;
  /** Checks that failed under `knownIssue`. */
  knownIssues: number;
  /** Calls of `expect`. */
  assertions: Tally;
  /** This attempt's. The test's `annotations` are those of its last attempt. */
  annotations: { type: string; description: string }[];
  failures: ResultsFailure[];
  /** The author's steps of the test's body. */
  steps: ResultsStep[];
  checkResults: ResultsCheck[];
  measurements: ResultsMeasurement[];
  /** In time order, with those of failures. */
  screenshots: ResultsScreenshot[];
  /** API calls, and the document, XHR and fetch requests of pages, in the order in which they started. */
  requests: ResultsRequest[];
  /** `file` is set, relative to the report, on one that is too large to be inside it. */
  attachments: { name: string; contentType: string; size?: number; file?: string }[];
}

/**
 * A failed check or assertion, or an exception.
 * @example
 * const place = ({ file, line }: ResultsFailure) => `${file}:${line}`;
 */
export interface ResultsFailure {
  kind: Failure['kind'];
  /** As Playwright or the test wrote it. */
  message: string;
  /** What happened, on one line. It is for people: its wording may change in any release. */
  headline?: string;
  file?: string;
  line?: number;
  expected?: string;
  actual?: string;
  diff?: string;
  /** The element, as Playwright writes it. */
  locator?: string;
  /**
   * Why the locator failed, as found on the page. `locator` is source that can follow `page.`, and it matched exactly
   * one element at the failure.
   */
  explanation?: { summary: string; locator?: string };
  /** The messages of the error's `cause`, of that one's `cause`, and so on. */
  causes?: string[];
  /** The last lines that a web server printed, if it could not start. */
  serverOutput?: string;
  /** What Dossier says about its own part, such as that it held an action shortly before. */
  note?: string;
  context?: Record<string, string>;
  stack?: string;
  /** The titles of the steps above it, outermost first. */
  path: string[];
}

/**
 * A picture of a page, or an attached PNG file.
 * @example
 * const atFailure = attempt.screenshots.find(({ cause }: ResultsScreenshot) => cause === 'failure');
 */
export interface ResultsScreenshot {
  /** Of the step, action, assertion, check or snap. */
  title: string;
  /** Why it was taken. The screenshot of a failure has `failure`, or `check` for a check. */
  cause: Screenshot['cause'];
  /** The page's address. */
  url?: string;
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
export interface ResultsRequest {
  /** `api` for a call on an `APIRequestContext`. */
  source: 'api' | 'page';
  method: string;
  url: string;
  /** Absent if no response came. */
  status?: number;
  /** Why no response came, or why it broke off. */
  error?: string;
  duration: number;
  /** It had not finished when the attempt ended. */
  pending?: true;
}

/**
 * A step and those inside it.
 * @example
 * const count = (steps: ResultsStep[]): number => steps.reduce((sum, step) => sum + 1 + count(step.steps), 0);
 */
export interface ResultsStep {
  title: string;
  verdict: StepVerdict;
  /** Such as `1.2`. */
  number?: string;
  duration: number;
  /** It failed and that does not count: the error was caught, or another `anyOf` alternative passed. */
  tolerated?: true;
  message?: string;
  parameters?: Record<string, string>;
  steps: ResultsStep[];
}

/**
 * One call of `check`, with its values as the report shows them.
 * @example
 * const known: ResultsCheck[] = attempt.checkResults.filter((check) => check.verdict === 'known');
 */
export interface ResultsCheck {
  title: string;
  verdict: 'passed' | 'failed' | 'known' | 'tolerated';
  expected?: string;
  actual?: string;
  knownIssue?: string;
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
