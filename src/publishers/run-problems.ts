import type { Run } from '../format/run';
import { anyFailed } from '../format/verdict';
import type { Failure } from '../read/attempt';
import { resolveFailures } from '../read/resolve';
import { missingShards } from '../read/run';

/** A reason why a run did not pass, other than a failed test: an error outside tests, a timeout or a missing shard. */
export interface RunProblem {
  /** The same in every run, so that it can serve as an identity. */
  title: string;
  /** Some tests did not run. False if something failed. */
  isIncomplete: boolean;
  failures: Failure[];
}

export function failureFromMessage(message: string): Failure[] {
  return resolveFailures([{ kind: 'error', message }]);
}

function problem(title: string, isIncomplete: boolean, messages: string[]): RunProblem {
  return { title, isIncomplete, failures: failureFromMessage(messages.join('\n') || `${title}.`) };
}

/** Both services judge a run by its tests alone, so each of these is sent as if it were a test. */
export function runProblemsOf({ verdict, errors, notes, shards, tests, outcomes }: Run): RunProblem[] {
  const runProblems: RunProblem[] = [];
  if (errors.length > 0)
    runProblems.push({ title: 'Errors outside tests', isIncomplete: false, failures: resolveFailures(errors) });
  if (verdict === 'timed-out') runProblems.push(problem('The run timed out', true, notes));
  const missing = shards && missingShards(shards.total, shards.present);
  if (missing && notes.includes(missing)) runProblems.push(problem('Shards are missing', true, notes));
  else if (verdict === 'interrupted') runProblems.push(problem('The run was interrupted', true, notes));
  const isExplained = runProblems.length > 0 || anyFailed(tests, outcomes);
  if (verdict !== 'passed' && !isExplained) {
    const reason = 'No test failed, but Playwright failed the run. It does that if failOnFlakyTests is set.';
    runProblems.push(problem('The run failed', false, [reason, ...notes]));
  }
  return runProblems;
}
