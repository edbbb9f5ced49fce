import './picture.css';
import type { Screenshot } from '../../src/read/attempt';
import { screenshotAlt } from '../../src/read/entry';
import { useLoaded } from '../data/loading';
import { pictureUrl, queuedPictureUrl } from '../data/pictures';

interface ImageProps {
  screenshot: Screenshot;
  /** It has no alt text, so that only the picture on show is found by `Screenshot: `. Its button names it. */
  thumbnail?: boolean;
}

/** A screenshot. Until it is decoded, an empty box of its shape holds its place. */
export function ScreenshotImage({ screenshot, thumbnail }: ImageProps) {
  const { frame, width, height } = screenshot.picture;
  const { value, error } = useLoaded(frame, (wanted) =>
    thumbnail ? queuedPictureUrl(frame, wanted) : pictureUrl(frame),
  );
  if (error) return <small class="empty">{thumbnail ? 'Missing' : `The picture cannot be shown. ${error}`}</small>;
  const kind = thumbnail ? 'picture thumbnail' : 'picture';
  if (!value) return <svg class={kind} width={width} height={height} aria-hidden="true" />;
  return (
    <img class={kind} src={value} width={width} height={height} alt={thumbnail ? '' : screenshotAlt(screenshot)} />
  );
}
