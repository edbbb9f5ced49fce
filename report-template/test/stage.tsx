// The panel beside the steps: the screenshot and the details of the selected row.
import './stage.css';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Attachment, Entry, Failure, Screenshot } from '../../src/read/attempt';
import type { ElementNode } from '../../src/read/page-elements';
import { requestOf } from '../../src/read/visit';
import { formatCount, formatDuration } from '../../src/text/numbers';
import { useElements } from '../data/elements';
import { PageInspector } from '../elements/page-inspector';
import { PointerLayer } from '../elements/pointer-layer';
import { useKeys } from '../navigation/keys';
import { navigate } from '../navigation/route';
import { PictureDownload } from '../parts/download';
import { ElementOutline, hasOutline, OutOfViewNote } from '../parts/element-outline';
import { Icon, IconButton } from '../parts/icon';
import { ScreenshotImage } from '../parts/picture';
import { isTall, LossMark } from '../parts/picture-facts';
import { joinWithDots } from '../parts/text';
import { AttachmentView } from './attachment';
import type { EntryList } from './entry-list';
import { Filmstrip } from './filmstrip';
import { Inspector } from './inspector';
import { Lightbox } from './lightbox';
import { MismatchView } from './mismatch';
import { RequestView } from './request-view';
import type { Selection } from './selection';
import { selectItem } from './tree';

/** The choice is a class on the document, so that it holds for every test and for printing. */
function OutlineSwitch() {
  const { classList } = document.documentElement;
  const [isOff, setOff] = useState(classList.contains('without-outlines'));
  return (
    <label class="verdict">
      <input type="checkbox" checked={!isOff} onChange={() => setOff(classList.toggle('without-outlines'))} />
      <small>Outline</small>
    </label>
  );
}

function ScreenshotFigure({
  screenshot,
  failure,
  remark,
  enlarge,
  tool,
  children,
}: {
  screenshot: Screenshot;
  /** The failure that it shows. */
  failure?: Failure;
  remark?: string;
  enlarge(): void;
  tool?: ComponentChildren;
  /** Lies over the picture. */
  children?: ComponentChildren;
}) {
  const { title, at, url, session, picture } = screenshot;
  const { explanation } = failure ?? {};
  const outline = screenshot.outline ?? explanation?.marks?.find((mark) => mark.outline)?.outline;
  const pane = useRef<HTMLDivElement>(null);
  // A tall picture scrolls, and opens at its element.
  useLayoutEffect(() => {
    const { scrollHeight = 0, clientHeight = 0 } = pane.current ?? {};
    if (outline) pane.current?.scrollTo(0, (outline.y / picture.height) * scrollHeight - clientHeight / 3);
  }, [screenshot]);
  return (
    <figure>
      <figcaption class="caption">
        <b class="clipped">{title}</b>
        <small class="grow clipped" title={url}>
          {joinWithDots(session, url)}
        </small>
        {isTall(picture) && <small class="figure">{`${formatCount(picture.height)} px tall, scrolls`}</small>}
        <LossMark picture={picture} />
        <small class="figure">+{formatDuration(at)}</small>
        {hasOutline(screenshot, explanation) && <OutlineSwitch />}
        {tool}
        {screenshot.cause === 'attached' && <PictureDownload screenshot={screenshot} />}
      </figcaption>
      {remark && <p class="caption">{remark}</p>}
      <OutOfViewNote screenshot={screenshot} />
      <div ref={pane} class={isTall(picture) ? 'tall' : undefined}>
        <button type="button" class="screen" aria-label="Enlarge the screenshot" onClick={enlarge}>
          <ScreenshotImage screenshot={screenshot} />
          <ElementOutline screenshot={screenshot} explanation={explanation} />
          {children}
        </button>
      </div>
    </figure>
  );
}

/** If a test has no screenshot, its last attached image is shown instead. */
function lastImage({ film, items }: EntryList): Attachment | undefined {
  const isImage = (entry: Entry) => entry.type === 'attachment' && /^image\//i.test(entry.contentType);
  const found = film.length === 0 ? items.findLast(({ entry }) => isImage(entry))?.entry : undefined;
  return found?.type === 'attachment' ? found : undefined;
}

/** `isChosen`: the reader picked a row. On a narrow screen the panel is then shown over the steps. */
export function SelectionPanel({
  entryList,
  selection,
  isChosen,
}: {
  entryList: EntryList;
  selection: Selection;
  isChosen: boolean;
}) {
  const { item, screenshot, remark, mismatch, still, pictured } = selection;
  const { film } = entryList;
  const attachment =
    item?.entry.type === 'attachment' ? item.entry : isChosen || mismatch ? undefined : lastImage(entryList);
  const chosenRequest = isChosen ? requestOf(item?.entry) : undefined;
  const request = chosenRequest ?? selection.failures[0]?.request;
  const shown = attachment || mismatch || chosenRequest || item?.entry.type === 'socket' ? undefined : screenshot;
  const [isEnlarged, setEnlarged] = useState(false);
  const inspected = (shown && pictured) || selection.failures.find((failure) => !failure.screenshot);
  const tree = useElements(inspected);
  const canInspect = !!tree?.all.length;
  const isInspectable = canInspect && inspected === pictured;
  const [inspection, setInspection] = useState<{ first?: ElementNode }>();
  const inspect = (first?: ElementNode) => canInspect && setInspection({ first });
  const inspectButton = (
    <button type="button" class="button" title="Inspect the page's elements (i)" onClick={() => inspect()}>
      <Icon name="pointer" /> Inspect
    </button>
  );
  const stage = useRef<HTMLElement>(null);
  const turn = (by: number) => selectItem(film[still + by]?.item);
  const turnInspected = (by: number) => {
    if (!film[still + by]) return;
    setInspection(undefined);
    setEnlarged(true);
    turn(by);
  };
  useKeys({
    i: () => inspect(),
    ']': () => turn(1),
    '[': () => turn(-1),
    Enter: ({ target }) => !!shown && !(target as Element).closest('a, button, summary') && setEnlarged(true),
  });
  useLayoutEffect(() => void stage.current?.scrollTo(0, 0), [selection]);
  const isBare = entryList.items.length > 0 && !item && !screenshot && !attachment && selection.failures.length === 0;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <section ref={stage} class={isChosen ? 'stack stage chosen' : 'stack stage'} aria-label="Selection" tabIndex={0}>
      <span class="sheet-close">
        <IconButton icon="close" label="Close the selection" onClick={() => navigate({ at: undefined }, 'replace')} />
      </span>
      {attachment && <AttachmentView key={item?.index} attachment={attachment} />}
      {mismatch && <MismatchView key={item?.index} mismatch={mismatch} />}
      {(shown || (mismatch && film.length > 0)) && (
        <div class="card film">
          {shown && (
            <ScreenshotFigure
              screenshot={shown}
              failure={pictured}
              remark={remark}
              enlarge={() => setEnlarged(true)}
              tool={isInspectable && inspectButton}
            >
              {isInspectable && <PointerLayer tree={tree} picture={shown.picture} onPick={inspect} />}
            </ScreenshotFigure>
          )}
          {(film.length > 1 || !shown) && (
            <Filmstrip film={film} still={still} isChosen={isChosen} enlarge={() => setEnlarged(true)} />
          )}
        </div>
      )}
      {canInspect && !isInspectable && (
        <p class="card padded line">
          <span class="grow">The page's elements at this failure are recorded.</span> {inspectButton}
        </p>
      )}
      {!canInspect && tree?.note && <p class="notice">{tree.note}</p>}
      {request && (
        <RequestView key={item?.index} request={request} isChosen={!!chosenRequest} failure={selection.failures[0]} />
      )}
      <Inspector selection={selection} />
      {isBare && (
        <p class="card empty">This test has no screenshots. Choose a step, check, request or attachment to see more.</p>
      )}
      {inspection && inspected && canInspect && (
        <PageInspector
          {...inspection}
          failure={inspected}
          tree={tree}
          turn={turnInspected}
          onClose={() => setInspection(undefined)}
        />
      )}
      {isEnlarged && shown && (
        <Lightbox title={shown.title} size={shown.picture} turn={turn} onClose={() => setEnlarged(false)}>
          <ScreenshotImage screenshot={shown} />
          <ElementOutline screenshot={shown} explanation={pictured?.explanation} />
        </Lightbox>
      )}
    </section>
  );
}
