// A failure beside its last pass: every difference, and the two pictures of the one that is chosen.
import './pass-dialog.css';
import { useState } from 'preact/hooks';
import type { Difference, PassComparison, PicturePair, Region } from '../../src/format/pass-comparison';
import type { Screenshot } from '../../src/read/attempt';
import { comparedWithLine, countedDifferences, DIFFERENCE_KINDS, remarkOnPair } from '../../src/read/pass-comparison';
import { formatDuration, plural } from '../../src/text/numbers';
import { Dialog } from '../parts/dialog';
import { boxAround, overlayOf } from '../parts/element-outline';
import { ScreenshotImage } from '../parts/picture';
import { LossMark } from '../parts/picture-facts';
import { joinWithDots } from '../parts/text';
import { Lightbox } from './lightbox';
import { Slider } from './slider';

/** Pixels between a changed region and the line around it. The line must not cover the word that a changed digit is in. */
const MARGIN = { least: 6, width: 88 };

function MarkedPicture({ screenshot, regions }: { screenshot: Screenshot; regions: Region[] }) {
  const around = (region: Region) =>
    boxAround(region, screenshot.picture, Math.max(MARGIN.least, (MARGIN.width - region.width) / 2), MARGIN.least);
  return (
    <>
      <ScreenshotImage screenshot={screenshot} />
      {regions.length > 0 && (
        <svg
          class="regions"
          role="img"
          aria-label={plural(regions.length, 'changed region')}
          {...overlayOf(screenshot.picture)}
        >
          {regions.map((region) => (
            <rect rx={4} {...around(region)} />
          ))}
        </svg>
      )}
    </>
  );
}

function Pictures({ pair, asSlider, isMarked }: { pair: PicturePair; asSlider: boolean; isMarked: boolean }) {
  const [enlarged, enlarge] = useState<string>();
  const side = (label: string, screenshot: Screenshot) => {
    const marked = <MarkedPicture screenshot={screenshot} regions={(isMarked && pair.regions) || []} />;
    return { label, screenshot, size: screenshot.picture, marked, content: <div class="marked-picture">{marked}</div> };
  };
  const [passed, failed] = [side('Passed', pair.passed), side('Failed', pair.failed)];
  const [shown, other] = enlarged === passed.label ? [passed, failed] : [failed, passed];
  if (asSlider) return <Slider left={passed} right={failed} />;
  return (
    <div class="side-by-side">
      {[passed, failed].map(({ label, screenshot, size, content }) => (
        <figure style={{ maxWidth: `${size.width}px` }}>
          <figcaption>
            <b class={screenshot === pair.passed ? 'pill pass' : 'pill fail'}>{label}</b>
            <small class="grow clipped" title={screenshot.url}>
              {joinWithDots(screenshot.title, screenshot.session, screenshot.url)}
            </small>
            <LossMark picture={screenshot.picture} />
          </figcaption>
          <button
            type="button"
            class="screen"
            aria-label={`Enlarge the picture: ${label}`}
            onClick={() => enlarge(label)}
          >
            {content}
          </button>
        </figure>
      ))}
      {enlarged && (
        <Lightbox
          title={`${shown.label}: ${shown.screenshot.title}`}
          size={shown.size}
          turn={() => enlarge(other.label)}
          onClose={() => enlarge(undefined)}
        >
          {shown.marked}
        </Lightbox>
      )}
    </div>
  );
}

interface Line extends Pick<Difference, 'summary' | 'step' | 'at' | 'pair'> {
  label: string;
}

/** The differences, and then the last pair of pictures if none of them shows it. */
function linesOf({ differences, pictures }: PassComparison): Line[] {
  const lines: Line[] = differences.map((each) => ({ ...each, label: DIFFERENCE_KINDS[each.kind] ?? each.kind }));
  const pair = pictures.length - 1;
  const last = pictures[pair]?.failed;
  if (!last || lines.length === 0 || lines.some((line) => line.pair === pair)) return lines;
  return [...lines, { label: 'End', summary: 'The last picture up to the failure', at: last.at, pair }];
}

/** It opens on the difference whose summary is `first`. */
export function PassDialog({
  comparison,
  first,
  onClose,
}: {
  comparison: PassComparison;
  first?: string;
  onClose(): void;
}) {
  const { pictures, moreDifferences, notes = [] } = comparison;
  const lines = linesOf(comparison);
  const [chosen, choose] = useState(
    Math.max(
      0,
      lines.findIndex(({ summary }) => summary === first),
    ),
  );
  const [asSlider, setSlider] = useState(false);
  const [isMarked, setMarked] = useState(true);
  const pair = pictures[lines[chosen]?.pair ?? pictures.length - 1];
  const toggle = (label: string, isPressed: boolean, onClick: () => void) => (
    <button type="button" class="button" aria-pressed={isPressed} onClick={onClick}>
      {label}
    </button>
  );
  return (
    <Dialog title={comparedWithLine(comparison)} full onClose={onClose}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <div class="stack padded pass-comparison" tabIndex={0}>
        {lines.length === 0 && <p>{countedDifferences(comparison)}.</p>}
        {lines.length > 0 && (
          <ol class="card ruled differences" aria-label="Differences">
            {lines.map(({ label, summary, step, at }, index) => (
              <li>
                <button type="button" aria-current={index === chosen} onClick={() => choose(index)}>
                  <span class="pill wide-only">{label}</span>{' '}
                  <span class="grow">
                    {summary} {step && <small>{`· in ${step}`}</small>}
                  </span>{' '}
                  <small class="figure">+{formatDuration(at)}</small>
                </button>
              </li>
            ))}
          </ol>
        )}
        {moreDifferences && <small>Not listed: {plural(moreDifferences, 'later difference')}.</small>}
        {notes.map((note) => (
          <p class="notice">{note}</p>
        ))}
        {pair ? (
          <>
            <div class="line">
              <small class="grow pair-remark">{remarkOnPair(pair)}</small>
              {toggle('Side by side', !asSlider, () => setSlider(false))}
              {toggle('Slider', asSlider, () => setSlider(true))}
              {!!pair.regions?.length && toggle('Mark changes', isMarked, () => setMarked(!isMarked))}
            </div>
            <Pictures pair={pair} asSlider={asSlider} isMarked={isMarked} />
          </>
        ) : (
          <p class="empty">There are no pictures to compare.</p>
        )}
      </div>
    </Dialog>
  );
}
