import './first-difference.css';
import { useState } from 'preact/hooks';
import type { PassComparison } from '../../src/format/pass-comparison';
import { comparisonLines, furtherDifferences } from '../../src/read/pass-comparison';
import { joinWithDots } from '../parts/text';
import { PassDialog } from './pass-dialog';

/** The line above a failure that says how it differs from the last pass. It opens the whole comparison. */
export function FirstDifference({ comparison }: { comparison: PassComparison }) {
  const [isOpen, setOpen] = useState(false);
  const [first, ...others] = comparisonLines(comparison);
  const comparedWith = others.pop();
  return (
    <section aria-label="Comparison with the last pass">
      <button type="button" class="card first-difference" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <span class="grow">
          <span>{first}</span> {others.length > 0 && <span>{others[0]}</span>}{' '}
          <small>{joinWithDots(comparedWith, furtherDifferences(comparison, 1 + others.length))}</small>
        </span>{' '}
        <span class="button">Compare</span>
      </button>
      {isOpen && <PassDialog comparison={comparison} onClose={() => setOpen(false)} />}
    </section>
  );
}
