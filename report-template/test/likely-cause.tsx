import './likely-cause.css';
import { useState } from 'preact/hooks';
import type { Attempt, Test } from '../../src/format/run';
import { likelyCauseOf } from '../../src/read/likely-cause';
import { comparisonLine, comparisonOf } from '../../src/read/pass-comparison';
import { PassDialog } from './pass-dialog';

/** What stands below a failure: its likely cause, and the way to every difference from the last pass. */
export function LikelyCauseCard({ test, attempt }: { test: Test; attempt?: Attempt }) {
  const [isOpen, setOpen] = useState(false);
  const [cause, comparison] = [likelyCauseOf(test, attempt), comparisonOf(test, attempt)];
  if (!cause && !comparison) return null;
  return (
    <section class="card ruled likely-cause" aria-label={cause ? 'Likely cause' : 'Comparison with the last pass'}>
      {cause && (
        <p>
          <span>
            <b>Likely cause</b>
            {cause.step && `, in ${cause.step}`}: {cause.summary}
          </span>{' '}
          <small>{cause.reason}</small>
        </p>
      )}
      {comparison && (
        <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
          <small class="grow">{comparisonLine(comparison)}</small> <span class="button">Compare</span>
        </button>
      )}
      {comparison && isOpen && (
        <PassDialog comparison={comparison} first={cause?.summary} onClose={() => setOpen(false)} />
      )}
    </section>
  );
}
