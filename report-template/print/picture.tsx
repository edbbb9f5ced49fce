// A browser prints as soon as `beforeprint` returns, which leaves no time for a canvas. So on paper a frame is drawn as
// SVG, whose images the browser waits for itself.
import { useId } from 'preact/hooks';
import { blobPiece } from '../../src/model/container';
import type { Screenshot } from '../../src/model/detail';
import type { Frame, Layer } from '../../src/model/frame';
import { screenshotAlt } from '../../src/model/presentation';
import { dataUrlNow, readJsonNow } from '../data/pieces';
import { guarded } from './guarded';

/** The rectangles of a layer as paths, by how far they are moved. */
function clipsOf({ copies = [] }: Layer): [string, string][] {
  const clips = new Map<string, string>();
  for (const [x, y, width, height, toX, toY] of copies) {
    const move = `translate(${toX - x} ${toY - y})`;
    clips.set(move, `${clips.get(move) ?? ''}M${x} ${y}h${width}v${height}h${-width}z`);
  }
  return [...clips];
}

function drawn(screenshot: Screenshot, id: string) {
  const { width, height, layers } = readJsonNow<Frame>(blobPiece(screenshot.picture.frame));
  return (
    <svg role="img" aria-label={screenshotAlt(screenshot)} viewBox={`0 0 ${width} ${height}`} width={width}>
      {layers.map((layer, index) => {
        const name = `${id}-${index}`;
        const image = <image id={name} href={dataUrlNow(blobPiece(layer.image))} />;
        if (!layer.copies) return image;
        return [
          <defs>{image}</defs>,
          clipsOf(layer).map(([move, path], at) => (
            <g transform={move}>
              <clipPath id={`${name}-${at}`}>
                <path d={path} />
              </clipPath>
              <use href={`#${name}`} clip-path={`url(#${name}-${at})`} />
            </g>
          )),
        ];
      })}
    </svg>
  );
}

export function PrintedPicture({ screenshot }: { screenshot: Screenshot }) {
  const id = useId();
  return (
    <figure class="printed-picture">
      {guarded(() => drawn(screenshot, id))}
      <figcaption>
        <small>{screenshot.title}</small>
      </figcaption>
    </figure>
  );
}
