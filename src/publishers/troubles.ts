import type { Failure } from '../model/detail';
import type { Run } from '../model/run';
import { anyFailed } from '../model/verdict';
import { missingShards } from '../wording/run';

/** Something that keeps a run from passing and is no test's verdict. */
export interface Trouble {
  /** The same in every run, so that it can serve as an identity. */
  title: string;
  /** The run is incomplete, rather than broken. */
  isCutShort: boolean;
  failures: Failure[];
}

function trouble(title: string, isCutShort: boolean, messages: string[]): Trouble {
  const message = messages.join('\n') || `${title}.`;
  return { title, isCutShort, failures: [{ kind: 'error', message, sources: [], steps: [] }] };
}

/** Both services judge a run by its tests alone, so each of these is sent as if it were a test. */
export function troublesOf({ verdict, errors, notes, shards, tests, outcomes }: Run): Trouble[] {
  const troubles: Trouble[] = [];
  if (errors.length > 0) troubles.push({ title: 'Errors outside tests', isCutShort: false, failures: errors });
  if (verdict === 'timed-out') troubles.push(trouble('The run timed out', true, notes));
  const missing = shards && missingShards(shards.total, shards.present);
  if (missing && notes.includes(missing)) troubles.push(trouble('Shards are missing', true, notes));
  else if (verdict === 'interrupted') troubles.push(trouble('The run was interrupted', true, notes));
  const isExplained = troubles.length > 0 || anyFailed(tests, outcomes);
  if (verdict !== 'passed' && !isExplained) {
    const reason = 'No test failed, but Playwright failed the run, as it does under failOnFlakyTests.';
    troubles.push(trouble('The run failed', false, [reason, ...notes]));
  }
  return troubles;
}
