import './picture.css';
import type { Screenshot } from '../../src/model/detail';
import { screenshotAlt } from '../../src/wording/entry';
import { useLoaded } from '../data/loading';
import { pictureUrl, pictureUrlInTurn } from '../data/pictures';

interface PictureProps {
  screenshot: Screenshot;
  thumbnail?: boolean;
  /** The same picture is on screen already, with its name. */
  repeated?: boolean;
}

/** Taller than any phone's screen: fitted to a window's height, it would be a sliver that nobody can read. */
export function isTall({ width, height }: { width: number; height: number }): boolean {
  return height > 2.4 * width;
}

/** A screenshot. Until it is decoded, an empty box of its shape holds its place. */
export function Picture({ screenshot, thumbnail, repeated }: PictureProps) {
  const { frame, width, height } = screenshot.picture;
  const { value, error } = useLoaded(frame, (wanted) =>
    thumbnail ? pictureUrlInTurn(frame, wanted) : pictureUrl(frame),
  );
  if (error) return <small class="empty">{thumbnail ? 'Missing' : `The picture cannot be shown. ${error}`}</small>;
  const kind = thumbnail ? 'picture thumbnail' : 'picture';
  if (!value) return <svg class={kind} width={width} height={height} aria-hidden="true" />;
  return <img class={kind} src={value} width={width} height={height} alt={repeated ? '' : screenshotAlt(screenshot)} />;
}
