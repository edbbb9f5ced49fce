// How the components become HTML text in Node.
import type { ComponentChildren } from 'preact';
import { renderToString } from 'preact-render-to-string';
import type { Run } from '../../src/format/run';
import type { Detail, Screenshot } from '../../src/read/attempt';
import { screenshotAlt } from '../../src/read/entry';
import { type Limits, shorten } from '../../src/read/shorten';
import { cut, stripAnsi } from '../../src/text/text';
import { RunContext } from '../data/run';
import { SvgPicture } from './figure';
import { type Media, MediaContext, NO_MEDIA } from './media';
import type { Addresses, LoadedAttempt } from './types';

/**
 * The data with its texts cut, and without terminal colours: they would need `style` attributes, which Jenkins
 * refuses. Only the parts that change are copied.
 */
export function plainData<T>(value: T, longest = Number.POSITIVE_INFINITY): T {
  if (typeof value === 'string') return cut(stripAnsi(value), longest) as T;
  if (typeof value !== 'object' || value === null) return value;
  let copy: T | undefined;
  for (const key of Object.keys(value) as (keyof T)[]) {
    const plain = plainData(value[key], longest);
    if (plain === value[key]) continue;
    copy ??= (Array.isArray(value) ? [...value] : { ...value }) as T;
    copy[key] = plain;
  }
  return copy ?? value;
}

export function mediaAt(addresses: Addresses): Media {
  const screenshot = (shown: Screenshot) => {
    const source = addresses.picture(shown.picture);
    if (typeof source !== 'string') return source && <SvgPicture screenshot={shown} {...source} />;
    const { width, height } = shown.picture;
    const image = { width, loading: 'lazy', src: source } as const;
    // Jenkins blocks a data address. With a height, the broken image would be a large empty box.
    if (source.startsWith('data:')) return <img alt={screenshotAlt(shown)} {...image} />;
    return (
      <a href={source}>
        <img alt={screenshotAlt(shown)} height={height} {...image} />
      </a>
    );
  };
  return {
    screenshot,
    link: addresses.attachment,
    image: (attachment) =>
      attachment.blob && /^image\/(png|jpeg|webp|gif|avif)/i.test(attachment.contentType)
        ? addresses.attachment(attachment)
        : undefined,
  };
}

export function toHtml(content: ComponentChildren, run?: Run, media = NO_MEDIA): string {
  const html = renderToString(
    <RunContext.Provider value={run as Run}>
      <MediaContext.Provider value={media}>{content}</MediaContext.Provider>
    </RunContext.Provider>,
  );
  // Jenkins lets no link open a new tab. Quotes in users' text are escaped, so this matches only our attribute.
  return html.replaceAll(' target="_blank"', '').replaceAll('\0', '␀').toWellFormed();
}

/** The attempt within the limits, as plain data. */
export function boundedAttempt(attempt: LoadedAttempt, limits: Limits) {
  if (!attempt.detail) return { ...attempt, isShortened: false };
  const { long, short } = limits.characters ?? {};
  const { detail: whole, notes, isShortened } = shorten(attempt.detail, limits);
  const { failures, ...rest } = plainData(whole);
  const kept = { rest: plainData(rest, short), failures: plainData(failures, long) };
  const detail: Detail = { ...kept.rest, failures: kept.failures };
  return { ...attempt, detail, notes, isShortened: isShortened || kept.rest !== rest || kept.failures !== failures };
}
