import { useContext } from 'preact/hooks';
import { drawingOrder } from '../../src/format/drawing-list';
import type { Explanation } from '../../src/format/page-elements';
import type { Screenshot } from '../../src/read/attempt';
import { screenshotAlt } from '../../src/read/entry';
import { formatDuration } from '../../src/text/numbers';
import { ElementOutline, hasOutline, OutOfViewNote } from '../parts/element-outline';
import { isTall, LossMark } from '../parts/picture-facts';
import { joinWithDots } from '../parts/text';
import { MediaContext } from './media';
import type { PictureParts } from './types';

/** A phone's screen or one element. On paper it can be read at less than half of a page's height. */
const NARROW = 700;

function sizeClass({ picture }: Screenshot): string {
  if (isTall(picture)) return 'shot very-tall';
  return picture.width <= NARROW && picture.height <= 1.5 * NARROW ? 'shot narrow' : 'shot';
}

/** A screenshot with its caption. The caption names the step, as a page may end between the two. */
export function Figure({ screenshot, explanation }: { screenshot: Screenshot; explanation?: Explanation }) {
  const { title, at, session, url, picture } = screenshot;
  const image = useContext(MediaContext).screenshot(screenshot);
  if (!image) return <p class="quiet">{screenshotAlt(screenshot)} (left out of this view)</p>;
  return (
    <figure class={sizeClass(screenshot)}>
      <div class="outlined">
        {image}
        <ElementOutline screenshot={screenshot} explanation={explanation} />
      </div>
      <figcaption>
        <small>{joinWithDots(title, session, url, `+${formatDuration(at)}`)}</small> <LossMark picture={picture} />{' '}
        {hasOutline(screenshot, explanation) && (
          <label class="outline-switch">
            <input type="checkbox" checked /> <small>Outline</small>
          </label>
        )}
        <OutOfViewNote screenshot={screenshot} />
      </figcaption>
    </figure>
  );
}

/** A picture put together by SVG, which needs no script, no canvas and no sharp. When scaled it may show faint seams. */
export function SvgPicture({ screenshot, list, addresses }: { screenshot: Screenshot } & PictureParts) {
  const { width, height } = list;
  // Ids are shared by the whole page. The same drawing list shown twice has the same ids for the same things.
  const idOf = (name: string | number) => `svg-${screenshot.picture.frame}-${name}`;
  return (
    <svg role="img" aria-label={screenshotAlt(screenshot)} viewBox={`0 0 ${width} ${height}`} width={width}>
      <defs>
        {[...addresses].map(([image, address]) => (
          <image id={idOf(image)} href={address} />
        ))}
      </defs>
      {drawingOrder(list).map(({ image, copy = [0, 0, width, height, 0, 0] }, index) => {
        const [x, y, w, h, toX, toY] = copy;
        return (
          <g transform={`translate(${toX - x} ${toY - y})`}>
            <clipPath id={idOf(index)}>
              <rect x={x} y={y} width={w} height={h} shape-rendering="crispEdges" />
            </clipPath>
            <use href={`#${idOf(image)}`} clip-path={`url(#${idOf(index)})`} />
          </g>
        );
      })}
    </svg>
  );
}
