// Lies over a failure's screenshot, and names the element under the pointer.
import './pointer-layer.css';
import { useMemo, useState } from 'preact/hooks';
import type { Screenshot } from '../../src/read/attempt';
import { elementSelector, elementTitle } from '../../src/read/element-text';
import type { ElementNode, ElementTree } from '../../src/read/page-elements';
import { Outline, overlayOf } from '../parts/element-outline';
import { hitTest } from './hit';

interface LayerProps {
  tree: ElementTree;
  picture: Screenshot['picture'];
  selected?: ElementNode;
  onPick(node: ElementNode): void;
}

export function PointerLayer({ tree, picture, selected, onPick }: LayerProps) {
  const elementsAt = useMemo(() => hitTest(tree), [tree]);
  const [pointed, setPointed] = useState<{ node?: ElementNode; x: number; y: number }>();
  const under = ({ clientX, clientY, currentTarget }: MouseEvent) => {
    const toPicture = (currentTarget as SVGSVGElement).getScreenCTM()?.inverse();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toPicture);
    return x >= 0 && y >= 0 && x < picture.width && y < picture.height ? elementsAt(x, y) : [];
  };
  // A second click at the same place goes on to the element around or beneath.
  const pick = (event: MouseEvent) => {
    const found = under(event);
    const isAgain = selected && Math.hypot(event.clientX - clicked.x, event.clientY - clicked.y) < 4;
    const node = (isAgain && found[found.indexOf(selected) + 1]) || found[0];
    Object.assign(clicked, { x: event.clientX, y: event.clientY });
    if (!node) return;
    event.stopPropagation();
    setPointed(undefined);
    onPick(node);
  };
  const [clicked] = useState({ x: -9, y: -9 });
  const { node, x = 0, y = 0 } = pointed ?? {};
  return (
    <>
      <svg
        class="pointer-layer"
        {...overlayOf(picture)}
        aria-hidden="true"
        onPointerMove={(event) =>
          event.pointerType !== 'touch' && setPointed({ node: under(event)[0], x: event.clientX, y: event.clientY })
        }
        onPointerLeave={() => setPointed(undefined)}
        onClick={pick}
      >
        {node?.box && <rect class="pointed" {...node.box} />}
        {selected?.box && <Outline box={selected.box} picture={picture} kind="selected" />}
      </svg>
      {node && (
        <span
          class="card pointer-label"
          role="tooltip"
          style={{
            ...(x < innerWidth - 340 ? { left: `${x + 12}px` } : { right: `${innerWidth - x}px` }),
            ...(y < innerHeight - 90 ? { top: `${y + 20}px` } : { bottom: `${innerHeight - y + 12}px` }),
          }}
        >
          <b class="clipped">{elementTitle(node)}</b>
          <code class="clipped quiet">{elementSelector(node)}</code>
          <small class="clipped">{node.states?.join(', ')}</small>
        </span>
      )}
    </>
  );
}
