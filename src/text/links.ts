import type { Attachment } from '../format/detail';

/** The address as a live link, if its scheme is one that runs nothing. */
export function safeLinkUrl(url: string): string | undefined {
  return /^(https?:\/\/|mailto:)[^\s\p{Cc}][^\p{Cc}]*$/iu.test(url) ? url : undefined;
}

const ADDRESS = /\b(?:https?:\/\/|mailto:)[^\s<>"\p{Cc}]+/giu;

/** An address without the punctuation of the sentence around it. A bracket that it opened itself stays. */
function withoutPunctuation(address: string): string {
  const count = (bracket: string) => address.split(bracket).length;
  const unopened: Record<string, number> = { ')': count(')') - count('('), ']': count(']') - count('[') };
  let end = address.length;
  for (let last = address.charAt(end - 1); end > 0; last = address.charAt(--end - 1)) {
    const closings = unopened[last] ?? 0;
    if (closings > 0) unopened[last] = closings - 1;
    else if (!".,;:!?'*".includes(last)) break;
  }
  return address.slice(0, end);
}

/**
 * Text in parts, of which the addresses have a `url`.
 * @example
 * splitAtLinks('see https://a.example.'); // 'see ', the address with its `url`, and '.'
 */
export function splitAtLinks(text: string): { text: string; url?: string }[] {
  const parts: { text: string; url?: string }[] = [];
  let from = 0;
  for (const { 0: found, index } of text.matchAll(ADDRESS)) {
    // An address that is the whole text is as its author meant it.
    const url = safeLinkUrl(found === text ? found : withoutPunctuation(found));
    if (!url) continue;
    parts.push({ text: text.slice(from, index) }, { text: url, url });
    from = index + url.length;
  }
  return [...parts, { text: text.slice(from) }].filter((part) => part.text);
}

/**
 * The relative link to an oversize attachment. There is none to a file that a browser could run as a page, nor to one
 * outside the report's folder.
 */
export function fileUrl({ file = '' }: Attachment): string | undefined {
  const parts = file.toWellFormed().split('/');
  const isInside = parts.every((part) => part !== '' && part !== '..');
  const isInert = /\.(zip|gz|tar|webm|mp4|png|jpe?g|webp|gif|pdf|txt|log|csv|json|bin|har|xlsx?|docx?|pptx?)$/i.test(
    file,
  );
  return isInside && isInert ? parts.map(encodeURIComponent).join('/') : undefined;
}
