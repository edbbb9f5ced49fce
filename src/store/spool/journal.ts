// The journal is the spool's log: one JSON line per event. A live run and `dossier recover` build the run from the same events.
import type { Failure } from '../../format/detail';
import type { Fingerprint } from '../../format/fingerprint';
import { keepOwnFields } from '../../format/own-fields';
import type { Attempt, BlobId, Field, Run, Test } from '../../format/run';
import { type Outcomes, testVerdict } from '../../format/verdict';
import { formatCount, plural } from '../../text/numbers';
import type { ProcessOwner } from '../process-owner';

export const SPOOLS_FOLDER = '.dossier-spool';
export const JOURNAL = 'journal.jsonl';
export const BLOBS = 'blobs.bin';
/** Holds a `Loss`, or only spaces. Its room is taken at the start, so that it can be written on a full disk. */
export const LOSS = 'loss.json';

/** What a run could not write to its spool. With no attempts, it is only steps, pictures or facts of the run. */
export interface Loss {
  attempts: number;
  failed: number;
}

export function describeLoss({ attempts, failed }: Loss): string {
  const lost = attempts > 0 ? `${plural(attempts, 'attempt')} (${formatCount(failed)} failed)` : 'some details';
  return `The disk stopped taking the run's data, so the saved data lacks ${lost}.`;
}

export interface SpoolHeader extends ProcessOwner {
  type: 'spool';
  formatVersion: number;
  /** The report's file name, in the folder that holds `SPOOLS_FOLDER`. */
  report: string;
  run: Run;
}

/** Where a blob is in `BLOBS`. */
export interface BlobEvent {
  type: 'blob';
  id: BlobId;
  contentType: string;
  deflated: boolean;
  at: number;
  size: number;
}

export type RunEvent =
  | { type: 'facts'; facts: Partial<Run> }
  | { type: 'metadata'; fields: Field[] }
  | { type: 'planned'; tests: Test[] }
  /** `test` is as this attempt left it, without attempts. */
  | { type: 'attempt'; test: Test; attempt: Attempt; outcomes: Outcomes }
  | { type: 'error'; error: Failure }
  | { type: 'note'; note: string };

export type JournalEvent = SpoolHeader | BlobEvent | RunEvent | { type: 'secret'; salt: string; prints: Fingerprint[] };

/** Builds a run from its events. */
export class RunBuilder {
  private readonly tests = new Map<string, Test>();

  constructor(readonly run: Run) {}

  test(id: string): Test | undefined {
    return this.tests.get(id);
  }

  apply(event: RunEvent): void {
    const { run } = this;
    if (event.type === 'facts') Object.assign(run, event.facts);
    else if (event.type === 'error') run.errors.push(event.error);
    else if (event.type === 'note') run.notes.push(event.note);
    else if (event.type === 'planned') for (const test of event.tests) this.plan(test);
    else if (event.type === 'metadata') {
      const fields = [...run.metadata, ...event.fields].map((field) => [field.name, field] as const);
      run.metadata = [...new Map(fields).values()];
    } else {
      run.outcomes = { ...run.outcomes, ...event.outcomes };
      const test = this.plan(event.test);
      const attempts = [...test.attempts, event.attempt];
      // An attempt that never ran has no runtime details, so those of the earlier attempt are kept.
      const known = event.attempt.verdict === 'not-run' && test.attempts.length > 0 ? {} : event.test;
      const verdict = testVerdict(
        attempts.map((attempt) => attempt.verdict),
        run.outcomes,
      );
      keepOwnFields(test, { ...test, ...known });
      Object.assign(test, known, { attempts, verdict });
    }
  }

  private plan(test: Test): Test {
    const planned = this.tests.get(test.id);
    if (planned) return planned;
    this.tests.set(test.id, test);
    this.run.tests.push(test);
    return test;
  }
}
