// What a report holds of earlier runs.
import type { RunVerdict, Verdict } from './verdict-table';

export interface PastRun {
  id: string;
  startedAt: number;
  duration: number;
  verdict: RunVerdict;
  commit?: string;
  /** The filters that left tests out, joined with spaces. */
  filters?: string;
  /** Why it lacks results that it was asked for: `stopped early`, `2 of 3 shards`. */
  gap?: string;
  /** Tests by what their verdict counts as. */
  pass: number;
  fail: number;
  skip: number;
  /** Tests by their verdict, worst first. Reports of Dossier 0.1 and 0.2 have none. */
  counts?: { verdict: Verdict; count: number }[];
  measurements: { name: string; unit?: string; min: number; mean: number; max: number }[];
}

export interface TestHistory {
  /** In the earlier runs that had this test, oldest first. */
  verdicts: Verdict[];
  trend?: 'newly-failing' | 'fixed' | 'often-flaky';
}

/** The test has become much slower. */
export interface Slowdown {
  /** The median time of its passes before that. */
  before: number;
  /** The median time since. */
  since: number;
  /** How many passes in a row have been slow, with this one. */
  runs: number;
}

/** Each test's results in the runs of `Run.history`. It is large, so it is a blob that only the History tab reads. */
export interface HistoryGrid {
  verdicts: Verdict[];
  rows: GridRow[];
}

export interface GridRow {
  /** The test's id. */
  id: string;
  /** For each run, an index into `verdicts`. It is -1 if the run did not have the test. */
  results: number[];
  /** For each run, the time of the deciding attempt, to two digits. It is 0 if that is not known. */
  durations: number[];
  /** For each run in which it was flaky: the run's index, and the time of the other attempts. */
  retries?: [number, number][];
}
