// The verdicts that exist. verdict.ts has the rules that choose and rank them.

export type CountsAs = 'pass' | 'fail' | 'skip';

/** How a verdict is shown and counted. `color` is a CSS colour name or `#hex`. */
export interface Outcome {
  label: string;
  code: string;
  color: string;
  countsAs: CountsAs;
}

export type Outcomes = Record<string, Outcome>;

/** Worst first. */
export const VERDICTS = {
  'timed-out': { label: 'Timed out', code: 'T', color: 'red', countsAs: 'fail' },
  error: { label: 'Error', code: 'E', color: 'red', countsAs: 'fail' },
  failed: { label: 'Failed', code: 'F', color: 'red', countsAs: 'fail' },
  unknown: { label: 'Unknown', code: '?', color: 'red', countsAs: 'fail' },
  interrupted: { label: 'Interrupted', code: '!', color: 'yellow', countsAs: 'skip' },
  flaky: { label: 'Flaky', code: '±', color: 'yellow', countsAs: 'pass' },
  'not-run': { label: 'Not run', code: '-', color: 'gray', countsAs: 'skip' },
  skipped: { label: 'Skipped', code: 's', color: 'gray', countsAs: 'skip' },
  'expected-failure': { label: 'Expected failure', code: 'x', color: 'green', countsAs: 'pass' },
  passed: { label: 'Passed', code: '.', color: 'green', countsAs: 'pass' },
} as const satisfies Outcomes;

export type BuiltInVerdict = keyof typeof VERDICTS;

/** A built-in verdict, or the name of a custom outcome. */
export type Verdict = BuiltInVerdict | (string & {});

export type RunVerdict = 'passed' | 'failed' | 'error' | 'timed-out' | 'interrupted';
