import { type ComponentChildren, createContext } from 'preact';
import type { Attachment, Screenshot } from '../../src/read/attempt';

/** The one thing that differs between the static pages and printing: how pictures and attachments are reached. */
export interface Media {
  /** The picture, or nothing if this view leaves it out. */
  screenshot(screenshot: Screenshot): ComponentChildren;
  /** The source of an attached image. */
  image(attachment: Attachment): string | undefined;
  link(attachment: Attachment): string | undefined;
}

export const NO_MEDIA: Media = { screenshot: () => undefined, image: () => undefined, link: () => undefined };

export const MediaContext = createContext(NO_MEDIA);
