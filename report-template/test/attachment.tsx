import { shellWord } from '../../src/text/shell';
import './attachment.css';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { blobPiece } from '../../src/format/container';
import type { Attachment } from '../../src/read/attempt';
import { isTextType } from '../../src/text/content-type';
import { decodeText } from '../../src/text/decode-text';
import { attachmentFileName, isTrace } from '../../src/text/file-names';
import { fileUrl } from '../../src/text/links';
import { formatSize } from '../../src/text/numbers';
import { stripAnsi } from '../../src/text/text';
import { useLoaded } from '../data/loading';
import { dataUrl, readBytes } from '../data/pieces';
import { CopyButton } from '../parts/copy';
import { DownloadButton } from '../parts/download';
import { AnsiText, joinWithDots } from '../parts/text';
import { VirtualList } from '../parts/virtual';
import { formatText } from './formats';
import { Lightbox } from './lightbox';

const LINE_HEIGHT = 18;
/** One endless line would defeat the virtual list. */
const PART_OF_LINE = /.{1,5000}/gsu;

function Lines({ text }: { text: string }) {
  const lines = useMemo(() => text.split(/\r?\n/).flatMap((line) => line.match(PART_OF_LINE) ?? ''), [text]);
  const line = (index: number) => (
    <div>
      <AnsiText text={`${lines[index]}\n`} />
    </div>
  );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <div class="scroller lines" tabIndex={0}>
      <VirtualList count={lines.length} height={LINE_HEIGHT} row={line} />
    </div>
  );
}

/** The sandbox stops scripts and the page's policy stops requests. Neither stops hints such as `preconnect`. */
function Sandboxed({ name, text }: { name: string; text: string }) {
  const page = useMemo(() => {
    const parsed = new DOMParser().parseFromString(text, 'text/html');
    for (const hint of parsed.querySelectorAll('link, meta[http-equiv], base, iframe, frame, noscript, template')) {
      hint.remove();
    }
    for (const link of parsed.querySelectorAll('a, area')) link.setAttribute('href', 'about:srcdoc#');
    return `${parsed.doctype ? '<!doctype html>' : ''}${parsed.documentElement.outerHTML}`;
  }, [text]);
  return <iframe class="attached-page" title={name} sandbox="" srcdoc={page} />;
}

function Video({ attachment, bytes }: { attachment: Attachment; bytes: Uint8Array<ArrayBuffer> }) {
  const src = useMemo(
    () => URL.createObjectURL(new Blob([bytes], { type: attachment.contentType })),
    [attachment, bytes],
  );
  useLayoutEffect(() => () => URL.revokeObjectURL(src), [src]);
  // biome-ignore lint/a11y/useMediaCaption: a test's recording has no sound
  return <video class="attached-media" controls aria-label={attachment.name} src={src} />;
}

function Image({ attachment: { blob = '', name } }: { attachment: { blob?: string; name: string } }) {
  const { value } = useLoaded(blob, () => dataUrl(blobPiece(blob)));
  const [enlarged, setEnlarged] = useState<{ width: number; height: number }>();
  const [isBroken, setBroken] = useState(false);
  const image = useRef<HTMLImageElement>(null);
  const enlarge = () =>
    setEnlarged({ width: image.current?.naturalWidth ?? 0, height: image.current?.naturalHeight ?? 0 });
  if (isBroken) return <p class="empty">This browser cannot show the image. Download it to open it.</p>;
  if (!value) return null;
  return (
    <>
      <button type="button" class="screen" aria-label="Enlarge the image" onClick={enlarge}>
        <img ref={image} class="attached-media" src={value} alt={name} onError={() => setBroken(true)} />
      </button>
      {enlarged && (
        <Lightbox title={name} size={enlarged} onClose={() => setEnlarged(undefined)}>
          <img class="picture" src={value} alt={name} />
        </Lightbox>
      )}
    </>
  );
}

function Trace({ attachment }: { attachment: Attachment }) {
  const path = attachment.file ?? attachmentFileName(attachment);
  const command = `npx playwright show-trace ${shellWord(path)}`;
  return (
    <div class="padded stack">
      <p>{attachment.file ? "In the report's folder" : 'Download the trace, then in its folder'} run:</p>
      <div class="line">
        <pre class="block grow">{command}</pre>
        <CopyButton label="Copy command" text={() => command} />
      </div>
    </div>
  );
}

function kindOf({ name, contentType }: Attachment) {
  if (isTrace({ name, contentType })) return 'trace';
  if (/^image\//i.test(contentType)) return 'image';
  if (/^(video|audio)\//i.test(contentType)) return 'video';
  if (/^text\/html|xhtml/i.test(contentType)) return 'page';
  return isTextType(contentType) ? 'text' : 'other';
}

export function AttachmentView({ attachment }: { attachment: Attachment }) {
  const { name, contentType, size, blob = '', file } = attachment;
  const kind = kindOf(attachment);
  const [isSource, setSource] = useState(false);
  const { value: bytes, error } = useLoaded(blob, async () => (blob ? readBytes(blobPiece(blob)) : undefined));
  const text = useMemo(
    () => bytes && (kind === 'text' || kind === 'page') && formatText(decodeText(bytes, contentType), contentType),
    [bytes, kind, contentType],
  );
  const beside = fileUrl(attachment);
  return (
    <div class="card">
      <div class="caption line">
        <h2>{name}</h2>
        <small class="grow">{joinWithDots(contentType, formatSize(size))}</small>
        {kind === 'page' && text && (
          <button type="button" class="button" aria-pressed={isSource} onClick={() => setSource(!isSource)}>
            Source
          </button>
        )}
        {text && <CopyButton label="Copy" text={() => stripAnsi(text)} />}
        {bytes && <DownloadButton name={attachmentFileName(attachment)} bytes={() => bytes} />}
      </div>
      {error && <p class="empty">The attachment cannot be shown. {error}</p>}
      {file && (
        <p class="padded">
          It is saved beside the report as {beside ? <a href={beside}>{file}</a> : <code>{file}</code>}.
        </p>
      )}
      {kind === 'trace' && <Trace attachment={attachment} />}
      {kind === 'image' && bytes && <Image attachment={attachment} />}
      {kind === 'video' && bytes && <Video attachment={attachment} bytes={bytes} />}
      {kind === 'other' && bytes && <p class="empty">This kind of file has no preview. Download it to open it.</p>}
      {text && (kind === 'page' && !isSource ? <Sandboxed name={name} text={text} /> : <Lines text={text} />)}
    </div>
  );
}
