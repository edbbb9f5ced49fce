import type { Attachment } from '../model/detail';

/** The address as a live link, if its scheme is one that runs nothing. */
export function liveUrl(url: string): string | undefined {
  return /^(https?:\/\/|mailto:)[^\s\p{Cc}][^\p{Cc}]*$/iu.test(url) ? url : undefined;
}

/**
 * The relative link to an oversize attachment. There is none to a file that a browser could run as a page, nor to one
 * outside the report's folder.
 */
export function fileUrl({ file = '' }: Attachment): string | undefined {
  const parts = file.toWellFormed().split('/');
  const isInside = parts.every((part) => part !== '' && part !== '..');
  const isInert = /\.(zip|gz|tar|webm|mp4|png|jpe?g|webp|gif|pdf|txt|log|csv|json|bin)$/i.test(file);
  return isInside && isInert ? parts.map(encodeURIComponent).join('/') : undefined;
}
