// A browser prints as soon as `beforeprint` and its microtasks are done. Chromium loads a data address within those, so
// there a frame is painted into one image. Elsewhere it stays SVG, which needs no waiting but may show faint seams.
import { useId, useLayoutEffect, useState } from 'preact/hooks';
import { blobPiece } from '../../src/model/container';
import type { Attachment, Screenshot } from '../../src/model/detail';
import type { Frame, Layer } from '../../src/model/frame';
import { soleImage } from '../../src/model/frame';
import { screenshotAlt } from '../../src/wording/entry';
import { pngNow } from '../data/canvas';
import { dataUrlNow, readJsonNow } from '../data/pieces';
import { isTall } from '../parts/picture-facts';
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

async function painted(frame: Frame): Promise<string | undefined> {
  const images = frame.layers.map(({ image }) => Object.assign(new Image(), { src: dataUrlNow(blobPiece(image)) }));
  await Promise.resolve();
  if (!images.every(({ complete, naturalWidth }) => complete && naturalWidth > 0)) return undefined;
  return pngNow(frame, new Map(frame.layers.map(({ image }, at) => [image, images[at] as HTMLImageElement])));
}

function drawn({ width, height, layers }: Frame, label: string, id: string) {
  return (
    <svg role="img" aria-label={label} viewBox={`0 0 ${width} ${height}`} width={width}>
      {layers.map((layer, index) => {
        const name = `${id}-${index}`;
        const image = <image id={name} href={dataUrlNow(blobPiece(layer.image))} />;
        if (!layer.copies) return image;
        return [
          <defs>{image}</defs>,
          clipsOf(layer).map(([move, path], at) => (
            <g transform={move}>
              <clipPath id={`${name}-${at}`}>
                <path d={path} shape-rendering="crispEdges" />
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
  const [source, setSource] = useState<string>();
  const read = () => readJsonNow<Frame>(blobPiece(screenshot.picture.frame));
  useLayoutEffect(() => {
    const load = async () => {
      const sole = soleImage(read());
      setSource(sole ? dataUrlNow(blobPiece(sole)) : await painted(read()));
    };
    // What is wrong is told in the picture's place.
    load().catch(() => {});
  }, []);
  const label = screenshotAlt(screenshot);
  return (
    <figure class={isTall(screenshot.picture) ? 'printed-picture page-high' : 'printed-picture'}>
      {source ? <img src={source} alt={label} /> : guarded(() => drawn(read(), label, id))}
      <figcaption>
        <small>{screenshot.title}</small>
      </figcaption>
    </figure>
  );
}

/** An attached picture that is not a PNG, and so is no screenshot. */
export function PrintedImage({ attachment: { blob = '', name } }: { attachment: Attachment }) {
  return (
    <figure class="printed-picture">
      {guarded(() => (
        <img src={dataUrlNow(blobPiece(blob))} alt={name} />
      ))}
      <figcaption>
        <small>{name}</small>
      </figcaption>
    </figure>
  );
}
