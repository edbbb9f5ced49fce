// Which snapshots a reader can accept, and why not.
import type { Run, Test } from '../format/run';
import type { ChangedSnapshot, SnapshotSummary } from '../format/snapshots';
import { countsAs, decidingAttempt } from '../format/verdict';
import { MASK } from '../secrets/mark';

export interface OfferedSnapshot extends SnapshotSummary {
  test: Test;
  /** Its place among the snapshots of the test's deciding attempt, from 1. */
  number: number;
}

/** Those of the deciding attempt. If that did not fail, as with `test.fail()`, only missing baselines are wanted. */
export function offeredSnapshots(test: Test, { outcomes }: Pick<Run, 'outcomes'>): OfferedSnapshot[] {
  const attempt = decidingAttempt(test);
  return (attempt?.snapshots ?? [])
    .map((snapshot, index) => ({ ...snapshot, test, number: index + 1 }))
    .filter(({ isMissing }) => isMissing || (attempt && countsAs(attempt.verdict, outcomes) === 'fail'));
}

const OBSTACLES: Record<NonNullable<ChangedSnapshot['obstacle']>, string> = {
  inline: "It is written in the test's own code. Run the test with --update-snapshots.",
  unlocated: "The report does not know the baseline's path. Run the test with Dossier's fixtures.",
  unstable: 'The page kept changing, so Playwright got no stable screenshot.',
  'not-taken': 'Playwright took no screenshot. With updateSnapshots: "none", it takes none for a missing baseline.',
  'too-large': 'The file is larger than maxAttachmentMB, so it is not in the report.',
  unreadable: 'The run could not read the compared files.',
};

/** Why the report alone rules out accepting it. */
export function refusalOf({ obstacle, old, wanted, baselinePath }: ChangedSnapshot): string | undefined {
  if (obstacle) return Object.hasOwn(OBSTACLES, obstacle) ? OBSTACLES[obstacle] : OBSTACLES.unreadable;
  if (!wanted?.sha256 || (old && !old.sha256) || baselinePath?.includes(MASK))
    return 'A secret in it was masked, so the report does not have the exact file. Run the test with --update-snapshots.';
}
