import './mismatch.css';
import { useState } from 'preact/hooks';
import { blobPiece } from '../../src/format/container';
import type { Attachment, Mismatch, Screenshot } from '../../src/read/attempt';
import { useLoaded } from '../data/loading';
import { dataUrl } from '../data/pieces';
import { Diff } from '../parts/failure';
import { ScreenshotImage } from '../parts/picture';
import { isTall } from '../parts/picture-facts';
import { AttachmentView } from './attachment';
import { Lightbox } from './lightbox';
import { Slider, type SliderSide } from './slider';

type Part = Screenshot | Attachment;

function isImage(part?: Part): part is Part {
  return part?.type === 'screenshot' || (!!part?.blob && part.contentType.startsWith('image/'));
}

function PartImage({ part }: { part: Part }) {
  const blob = (part.type === 'attachment' && part.blob) || '';
  const { value } = useLoaded(blob, async () => blob && dataUrl(blobPiece(blob)));
  if (part.type === 'screenshot') return <ScreenshotImage screenshot={part} />;
  return value ? <img class="picture" src={value} alt={part.name} /> : null;
}

function Labelled({ label, part }: { label: string; part: Part }) {
  const [isEnlarged, setEnlarged] = useState(false);
  if (part.type === 'attachment') return <AttachmentView attachment={part} />;
  return (
    <figure>
      <figcaption>
        <small>{`${label} · ${part.picture.width} × ${part.picture.height}`}</small>
      </figcaption>
      <button type="button" class="screen" aria-label={`Enlarge: ${label}`} onClick={() => setEnlarged(true)}>
        <ScreenshotImage screenshot={part} />
      </button>
      {isEnlarged && (
        <Lightbox title={part.title} size={part.picture} onClose={() => setEnlarged(false)}>
          <ScreenshotImage screenshot={part} />
        </Lightbox>
      )}
    </figure>
  );
}

function sideOf(label: string, part: Part): SliderSide {
  return { label, size: part.type === 'screenshot' ? part.picture : undefined, content: <PartImage part={part} /> };
}

function viewsOf({ expected, actual, difference, diff }: Mismatch) {
  const areImages = isImage(expected) && isImage(actual);
  const views = {
    'Side by side': areImages && (
      <div class="side-by-side">
        <Labelled label="Expected" part={expected} />
        <Labelled label="Actual" part={actual} />
      </div>
    ),
    Slider: areImages && <Slider left={sideOf('Expected', expected)} right={sideOf('Actual', actual)} />,
    Difference: diff ? <Diff diff={diff} /> : difference && <Labelled label="Difference" part={difference} />,
    Expected: expected && <Labelled label="Expected" part={expected} />,
    Actual: actual && <Labelled label="Actual" part={actual} />,
  };
  return Object.entries(views).filter(([, view]) => view);
}

/** What a snapshot assertion compared. */
export function MismatchView({ mismatch }: { mismatch: Mismatch }) {
  const views = viewsOf(mismatch);
  const [chosen, choose] = useState(0);
  // Both sides scroll as one.
  const scrolls = [mismatch.expected, mismatch.actual].some(
    (part) => part?.type === 'screenshot' && isTall(part.picture),
  );
  return (
    <div class="card mismatch">
      <div class="caption line">
        <h2 class="grow">{mismatch.name}</h2>
        {views.map(([name], index) => (
          <button type="button" class="button" aria-pressed={index === chosen} onClick={() => choose(index)}>
            {name}
          </button>
        ))}
      </div>
      <div class={scrolls ? 'padded tall' : 'padded'} key={chosen}>
        {views[chosen]?.[1] ?? <p class="empty">None of the compared files could be kept.</p>}
      </div>
    </div>
  );
}
