import { useContext } from 'preact/hooks';
import type { PassComparison } from '../../src/format/pass-comparison';
import type { Attempt, Test } from '../../src/format/run';
import { likelyCauseLine, likelyCauseOf } from '../../src/read/likely-cause';
import { comparisonLine, comparisonOf, differenceLines } from '../../src/read/pass-comparison';
import { joinWithDots } from '../parts/text';
import { Figure } from './figure';
import { MediaContext } from './media';

const MOST_LISTED = 5;

/** The pass's picture of the moment of the failure, if it has one and this view can show it. */
export function PictureOfPass({ comparison }: { comparison: PassComparison }) {
  const last = comparison.pictures.at(-1);
  const passed = last && !last.isOtherMoment && { ...last.passed, title: `When it passed: ${last.passed.title}` };
  const media = useContext(MediaContext);
  if (!passed || !media.screenshot(passed)) return null;
  return (
    <div class="beside-pass">
      <Figure screenshot={passed} />
    </div>
  );
}

/** The likely cause of a failed attempt, and how it differs from the last pass. */
export function CauseAndDifferences({ test, attempt }: { test: Test; attempt: Attempt }) {
  const [cause, comparison] = [likelyCauseOf(test, attempt), comparisonOf(test, attempt)];
  if (!cause && !comparison) return null;
  return (
    <div class="beside-pass">
      {cause && (
        <p>
          <b>{likelyCauseLine(cause)}</b>
          <br />
          <small>{cause.reason}</small>
        </p>
      )}
      {comparison && (
        <p>
          <small>
            {joinWithDots(comparisonLine(comparison), ...(comparison.notes ?? []))}
            {differenceLines(comparison, MOST_LISTED).map((line) => [<br />, line])}
          </small>
        </p>
      )}
    </div>
  );
}
