// The index of a run: what lists and summaries need. An attempt's steps are in a blob of their own (detail.ts).
// Times are epoch milliseconds, durations milliseconds, and files are relative to the config, with forward slashes.
import type { Failure, Measurement } from './detail';
import type { PastRun, Slowdown, TestHistory } from './history';
import type { LikelyCause } from './likely-cause';
import type { CarriedPass, PassComparison } from './pass-comparison';
import type { SnapshotSummary } from './snapshots';
import type { Cause, FailingSince, KnownIssue, KnownIssuesFile, LastResult, Triage } from './triage';
import type { BlobId, Field, Link, Location } from './values';
import type { Outcomes, RunVerdict, Verdict } from './verdict-table';

export type * from './values';

/** The version of everything that Dossier stores: report, spool, history and results.json. */
export const FORMAT_VERSION = 1;

export interface Tally {
  passed: number;
  failed: number;
}

export interface Run {
  formatVersion: number;
  id: string;
  title: string;
  logo?: BlobId;
  verdict: RunVerdict;
  startedAt: number;
  duration: number;
  /** What was detected (`METADATA` has the names), then the user's. */
  metadata: Field[];
  /** Errors outside any test. */
  errors: Failure[];
  /** What a reader should know about the run as a whole: it was recovered, it stopped early, a shard is missing. */
  notes: string[];
  outcomes: Outcomes;
  /** The shards that this report covers, counted from 1. */
  shards?: { total: number; present: number[] };
  /** Which tests the run was asked for. Missing if that is not known, as in reports of Dossier 0.1 and 0.2. */
  selection?: Selection;
  /** The ids of the runs that were joined to make this one. */
  mergedFrom?: string[];
  /** The settings of each publisher that the run had, as flags of `dossier publish`. No address and no token. */
  publishFlags?: Partial<Record<PublisherName, string[]>>;
  /** The suites and targets that the tests belong to. Reports of Dossier 0.1 have none. */
  origins?: Origin[];
  /** The projects that depend on others. */
  dependents?: { project: string; needs: string[] }[];
  /** `failOnFlakyTests` was set. */
  failsOnFlaky?: true;
  /** It is a copy that has only some of the `totalTests` tests of its run. */
  copy?: {
    totalTests: number;
    /** The first line of the whole run. */
    sentence?: string;
    /** What the other tests add to the run's counts. */
    others?: { counts: { verdict: Verdict; count: number }[]; checks: Attempt['checks']; assertions: Tally };
  };
  tests: Test[];
  /** Each failed test is in exactly one. The most urgent is first, and then the largest. A finished report has them. */
  causes?: Cause[];
  /** The same for the flaky tests. */
  flakyCauses?: Cause[];
  knownIssues?: KnownIssuesFile;
  /** Earlier runs, oldest first. */
  history?: PastRun[];
  /** A JSON blob holding the `HistoryGrid` of those runs. */
  grid?: BlobId;
  /** For a partial run with a baseline: a JSON blob holding a `LeftOut`. */
  leftOut?: BlobId;
  /** The report that it replaces is its baseline. `dossier recover` needs to know that. */
  replacesBaseline?: true;
}

/** What the baseline knew of the tests that a partial run does not have. Only the next run reads it. */
export interface LeftOut {
  origins: Origin[];
  tests: (Pick<Test, 'id' | 'project' | 'file' | 'tags' | 'verdict' | 'attempts'> & Partial<Test>)[];
}

export interface Selection {
  /** Why the run is partial, sorted: `--grep=@smoke`, `--last-failed`, `cart.spec.ts:12`, `test.only`. Empty if it is whole. */
  filters: string[];
  /** How many tests all its shards have together, before `--last-failed`. An older Playwright does not say. */
  testCount?: number;
}

/** The names of the metadata that Dossier detects. */
export const METADATA = {
  repository: 'Repository',
  branch: 'Branch',
  commit: 'Commit',
  build: 'CI build',
  host: 'Host',
  operator: 'Operator',
  system: 'System',
  browser: 'Browser',
  playwright: 'Playwright',
  node: 'Node',
  dossier: 'Dossier',
  command: 'Command',
} as const;

/**
 * Which suite a result is from, and which target it was run against. identity.ts compares these.
 * A missing field is not known. An empty field is known to have no value.
 */
export interface Origin {
  /** The config's `tag`, sorted and joined with spaces. */
  configTags?: string;
  /** The metadata called Environment, Env or Stage. */
  environment?: string;
  /** The host and path of the project's `baseURL`, or the reporter's option `target`. */
  target?: string;
  browser?: string;
  /** The name in the nearest package.json. */
  packageName?: string;
  /** The last part of the git remote's address. */
  repository?: string;
  /** The config's folder, relative to the root of its git repository. */
  folderInRepository?: string;
  /** The config's folder, relative to the nearest package.json. */
  folderInPackage?: string;
  /** The config's file name, without its extension. */
  configName?: string;
  /** Relative to the config. */
  testDir?: string;
  /** The report's title. */
  title?: string;
}

export type PublisherName = 'ureport' | 'sift';

export interface Test extends Location {
  /** Unique in its report. It is Playwright's id, with a suffix if a merge found that id in several suites or targets. */
  id: string;
  /** The title that people read. */
  title: string;
  /** The title given to `test()`, which `--grep` matches. */
  declaredTitle: string;
  /** The titles of the `describe` blocks around it, outermost first. */
  path: string[];
  /** Playwright's titles above it: the file inside `testDir`, then each `describe`. Reports of Dossier 0.1 have none. */
  declaredPath?: string[];
  /** Empty where the config names no project. */
  project: string;
  /** Where Playwright finds the test, if `file` is a `.feature` file that playwright-bdd made a spec from. */
  generatedSpec?: Location;
  /** The spec that Playwright loads, if it calls a function in `file` that declares the test. */
  specFile?: string;
  /** Playwright's `repeatEachIndex`. */
  repeat: number;
  /** Its place in the run's `origins`. By default the first. */
  origin?: number;
  /** Names its suite or target, such as `@staging`, if the report has the same test from another one too. */
  variant?: string;
  /** Each with its `@`. */
  tags: string[];
  /** Markdown. */
  description?: string;
  uid?: string;
  owner?: string;
  components: string[];
  links: Link[];
  /** The row of `test.each`. */
  parameters: Field[];
  properties: Field[];
  annotations: Field[];
  /** From `about({ publish })`: every publisher, none, or those named. */
  publish?: boolean | PublisherName[];
  verdict: Verdict;
  /** It failed in one run, and a merge with a later run made it flaky. */
  passedInRerun?: true;
  /** Oldest first. Empty if the run ended before the test. */
  attempts: Attempt[];
  history?: TestHistory;
  slower?: Slowdown;
  /** For a failed test: a short digest of the way in which it failed. Compare two with `failsAlike`. */
  signature?: string;
  /** From the history, or else the baseline. For a test that failed now, or that failed then and did not run now. */
  lastResult?: LastResult;
  /** For the same tests. */
  failingSince?: FailingSince;
  /** For a failed test that is known, or that has a `lastResult`. */
  triage?: Triage;
  /** The entries that its failures match. It may have some and still not be known. */
  knownIssues?: Pick<KnownIssue, 'issue' | 'owner' | 'until' | 'url'>[];
  /** For a failed or flaky test, if the evidence is strong enough. */
  likelyCause?: LikelyCause;
  /** For a failed or flaky test without `lastPass`: a JSON blob holding the `Controls` of the baseline. */
  controls?: BlobId;
  /** For a failed or flaky test whose last pass is known. */
  comparison?: PassComparison;
  /** For a test that failed or did not get to run, and has no attempt that passed. */
  lastPass?: CarriedPass;
}

export interface Attempt {
  verdict: Verdict;
  /** From `report.message` or `report.outcome`, or the reason for a skip. */
  message?: string;
  startedAt: number;
  duration: number;
  /** The lane that it ran in (Playwright's `parallelIndex`); -1 if it never reached a worker. */
  worker: number;
  shard?: number;
  /** The browser's name, such as `chromium`, if the fixtures opened one. */
  browser?: string;
  /** Calls of `check`. A failure that is a known issue counts as `known` alone. */
  checks: Tally & { known: number };
  /** Calls of Playwright's `expect`. */
  assertions: Tally;
  failureCount: number;
  /** The first `LIMITS.indexedFailures` failures, in short. The detail has them all. */
  failures: FailureSummary[];
  /** The first `LIMITS.indexedMeasurements` measurements. The detail has them all. */
  measurements: IndexedMeasurement[];
  measurementCount: number;
  /** Up to three of the author's innermost steps. */
  slowestSteps: { title: string; duration: number }[];
  /** How many of its attachments are oversize, and so are files beside the report. */
  files?: number;
  /** Its changed and missing snapshots, in the order of `Detail.snapshots`. */
  snapshots?: SnapshotSummary[];
  /** How many of its checks passed under `knownIssue`. */
  perhapsFixed?: number;
  /** The first `LIMITS.indexedFailures` names given as `knownIssue`, passing or not. */
  knownIssues?: string[];
  /** What this attempt said of its test, if the test now has what another attempt said. Read it with `testInAttempt`. */
  own?: Pick<Test, 'annotations' | 'properties' | 'links'>;
  /** A JSON blob holding a `Detail`. */
  detail: BlobId;
}

export interface IndexedMeasurement extends Measurement {
  passed: boolean;
  /** It failed and that does not count: it is a known issue, or another `anyOf` alternative passed. */
  excused?: true;
}

/** A failure with its texts cut short and free of colour codes. */
export type FailureSummary = Pick<
  Failure,
  | 'kind'
  | 'message'
  | 'headline'
  | 'expected'
  | 'actual'
  | 'locator'
  | 'details'
  | 'causes'
  | 'groupKey'
  | 'explanation'
  | 'location'
  | 'screenshot'
>;
