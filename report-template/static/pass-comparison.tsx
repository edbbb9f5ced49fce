import { useContext } from 'preact/hooks';
import type { PassComparison } from '../../src/model/pass-comparison';
import {
  comparedWithLine,
  differenceLine,
  firstDifferenceLine,
  furtherDifferences,
} from '../../src/wording/pass-comparison';
import { dotted } from '../parts/text';
import { Figure } from './figure';
import { MediaContext } from './media';

const MOST_LISTED = 5;

/** How a failed attempt differs from the last pass, and the pass's picture of the moment of the failure. */
export function BesideLastPass({ comparison }: { comparison: PassComparison }) {
  const { differences, pictures, notes = [] } = comparison;
  const last = pictures.at(-1);
  const passed = last && !last.isOtherMoment && { ...last.passed, title: `When it passed: ${last.passed.title}` };
  const media = useContext(MediaContext);
  return (
    <div class="beside-pass">
      <p>
        <b>{firstDifferenceLine(comparison)}</b>
      </p>
      {differences.slice(1, MOST_LISTED).map((difference) => (
        <p>{differenceLine('Later', difference)}</p>
      ))}
      <p>
        <small>{dotted(comparedWithLine(comparison), furtherDifferences(comparison, MOST_LISTED), ...notes)}</small>
      </p>
      {passed && media.screenshot(passed) && <Figure screenshot={passed} />}
    </div>
  );
}
