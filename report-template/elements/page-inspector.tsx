// The page at a failure: its screenshot beside its elements. The page's texts are only ever shown as text.
import './page-inspector.css';
import { useMemo, useState } from 'preact/hooks';
import type { Failure } from '../../src/read/attempt';
import { type ElementLocator, locatorOf } from '../../src/read/element-locator';
import type { ElementNode, ElementTree } from '../../src/read/page-elements';
import { CopyButton } from '../parts/copy';
import { Dialog } from '../parts/dialog';
import { ElementOutline } from '../parts/element-outline';
import { ScreenshotImage } from '../parts/picture';
import { Fields } from '../parts/text';
import { Lightbox } from '../test/lightbox';
import { ElementList } from './element-list';
import { PointerLayer } from './pointer-layer';

function Facts({ node, locator: { source, doubt } }: { node: ElementNode; locator: ElementLocator }) {
  const { role, name, text, value, tag, states, box, attributes = [], styles = [] } = node;
  const facts = {
    Role: role,
    Name: name,
    Text: text === name ? undefined : text,
    Value: value,
    State: states?.join(', '),
    Tag: tag,
    Size: box && `${box.width} × ${box.height}`,
  };
  const fields = Object.entries(facts).flatMap(([name, value]) => (value ? { name, value } : []));
  return (
    <>
      <div class="line explanation">
        <code class="grow locator" aria-live="polite">{`page.${source}`}</code>
        <CopyButton key={source} label="Copy locator" text={() => `page.${source}`} />
      </div>
      {doubt && <small class="notice">{doubt}</small>}
      <Fields fields={[...fields, ...attributes, ...styles]} />
    </>
  );
}

interface InspectorProps {
  failure: Failure;
  tree: ElementTree;
  /** The element that the reader pointed at. */
  first?: ElementNode;
  turn(by: number): void;
  onClose(): void;
}

export function PageInspector({ failure: { screenshot, explanation }, tree, first, turn, onClose }: InspectorProps) {
  const marks = explanation?.marks ?? [];
  const suggested = tree.all[marks.find(({ kind }) => kind === 'suggested')?.element ?? -1];
  const [selected, select] = useState(
    first ?? suggested ?? tree.all[marks.find(({ outline }) => outline)?.element ?? -1] ?? tree.near[0],
  );
  // The suggested locator was tried on the page itself.
  const tried = selected === suggested && explanation?.locator;
  const locator = useMemo(() => selected && (tried ? { source: tried } : locatorOf(selected, tree)), [selected]);
  const aside = (
    <div class="elements">
      <ElementList tree={tree} selected={selected} select={select} />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <section class="stack element-facts" aria-label="Selected element" tabIndex={0}>
        {selected && locator ? (
          <Facts node={selected} locator={locator} />
        ) : (
          <p class="empty">Choose an element to see its locator.</p>
        )}
        {tree.note && <small>{tree.note}</small>}
      </section>
    </div>
  );
  const title = 'Inspect the page';
  if (!screenshot) {
    return (
      <Dialog title={title} full onClose={onClose}>
        {aside}
      </Dialog>
    );
  }
  const { picture } = screenshot;
  return (
    <Lightbox title={title} size={picture} aside={aside} reveal={selected?.box} turn={turn} onClose={onClose}>
      <ScreenshotImage screenshot={screenshot} />
      <ElementOutline screenshot={screenshot} explanation={explanation} />
      <PointerLayer tree={tree} picture={picture} selected={selected} onPick={select} />
    </Lightbox>
  );
}
