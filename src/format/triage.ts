// What a finished run says about its failures: which belong together, which are new, and which are known.

/**
 * - `new`: it did not fail the last time that it ran, or it never ran.
 * - `changed`: it failed then too, in another way.
 * - `same`: it failed then too, and no difference is known.
 * - `known`: each of its failures matches an entry of the file of known issues.
 */
export type Triage = 'new' | 'changed' | 'same' | 'known';

/** Tests that went wrong for one reason. */
export interface Cause {
  /** Letters and digits, unique in its report. The same evidence has the same id in another run. */
  id: string;
  /** One line: the likely cause that its tests share, or else the headline of the first. */
  summary: string;
  /** The most urgent first. */
  testIds: string[];
  /** The tests that did not run because of it: after a `beforeAll`, in a serial group, or in a project that depends on it. */
  notRunIds?: string[];
  /** That of its first test. Its other tests may be less urgent. */
  triage?: Triage;
}

/** How a test ended the last time that it ran, before this run. */
export interface LastResult {
  /** False too for a test that none of the earlier runs had. */
  failed: boolean;
  /** Its `Test.signature` then. The history of Dossier 0.1 and 0.2 has none. */
  signature?: string;
}

/** The first of the runs in a row in which a test has failed. Runs that did not run the test do not count. */
export interface FailingSince {
  startedAt: number;
  commit?: string;
  /** With this one, so it is 1 for a new failure. */
  runs: number;
  /** The commit of the run before those, in which it did not fail. */
  commitBefore?: string;
}

/** An entry of the file of known issues. */
export interface KnownIssue {
  issue: string;
  /** Text that a failure's headline, or the test's likely cause, contains. */
  failure: string;
  /** A test's id, or text that its titles or its file contain. Without it, the entry is for every test. */
  test?: string;
  /** The last day on which it matches, in UTC: `2027-01-31`. */
  until?: string;
  owner?: string;
  /** Only `http` and `https`. */
  url?: string;
  /** Where it starts in the file. */
  line: number;
}

/**
 * - `matched`: a failure of this run matches it.
 * - `expired`: its `until` is over.
 * - `passing`: its tests ran, and all of them passed.
 * - `unmatched`: anything else. Its tests fail in another way or did not run, or it names no test.
 */
export type KnownIssueState = 'matched' | 'expired' | 'passing' | 'unmatched';

/** The file of known issues, as a run found it. */
export interface KnownIssuesFile {
  /** As the user gave it. */
  name: string;
  /** Those without a mistake. */
  entries: (KnownIssue & { state: KnownIssueState })[];
  /** Whole sentences, each with the file's name and the line. */
  mistakes: string[];
}

const URGENT_FIRST: (Triage | undefined)[] = ['new', undefined, 'changed', 'same', 'known'];

/** For sorting tests or causes: what is new comes first, and what is known last. */
export function byUrgency(a: { triage?: Triage } = {}, b: { triage?: Triage } = {}): number {
  return URGENT_FIRST.indexOf(a.triage) - URGENT_FIRST.indexOf(b.triage);
}
