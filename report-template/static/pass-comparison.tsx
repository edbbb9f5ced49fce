import { useContext } from 'preact/hooks';
import type { PassComparison } from '../../src/format/pass-comparison';
import {
  comparedWithLine,
  differenceLine,
  firstDifferenceLine,
  furtherDifferences,
} from '../../src/read/pass-comparison';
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

/** How a failed attempt differs from the last pass. */
export function Differences({ comparison }: { comparison: PassComparison }) {
  const { differences, notes = [] } = comparison;
  return (
    <div class="beside-pass">
      <p>
        <b>{firstDifferenceLine(comparison)}</b>
      </p>
      {differences.slice(1, MOST_LISTED).map((difference) => (
        <p>{differenceLine('Later', difference)}</p>
      ))}
      <p>
        <small>
          {joinWithDots(comparedWithLine(comparison), furtherDifferences(comparison, MOST_LISTED), ...notes)}
        </small>
      </p>
    </div>
  );
}
