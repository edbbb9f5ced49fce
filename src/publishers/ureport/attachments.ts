// Pictures and texts in the forms that UReport shows, as many as fit in one record.

import type { Picture } from '../../format/run';
import type { Attachment } from '../../read/attempt';
import { type BlobSource, readBlob } from '../../store/blobs';
import { readPicture, readPng } from '../../store/frames/decoder';
import { openImage } from '../../store/frames/images';
import { loadSharp } from '../../store/frames/sharp';
import { isTextType } from '../../text/content-type';
import { cutToFit, firstLine, messageOf } from '../../text/text';
import { toJson } from '../server';

const TEXT_LENGTH = 1_000_000;
const JPEG_QUALITY = 80;
/** With less room than this, a picture is not encoded, because it would not fit. */
const LEAST_ROOM_FOR_A_PICTURE = 100_000;

interface UReportAttachment {
  screenshot?: string;
  content?: string;
  'content-type'?: string;
}

export interface UReportStep {
  timestamp: string;
  status: 'PASS' | 'FAIL';
  detail: string;
  attachment?: UReportAttachment;
  steps?: UReportStep[];
}

/** What a step gets as its attachment, if the record has room for it: one of `picture`, `attachment` and `text`. */
export interface PendingAttachment {
  step: UReportStep;
  isOfFailure: boolean;
  picture?: Picture;
  attachment?: Attachment;
  text?: string;
}

export function isSendable({ blob, contentType }: Attachment): boolean {
  return blob !== undefined && (isTextType(contentType) || /^image\/(png|jpeg|webp|gif|avif)\b/i.test(contentType));
}

function formatOf(contentType: string): string {
  return /[/+](json|xml|x-curl)\s*(;|$)/i.exec(contentType)?.[1]?.toLowerCase().replace('x-', '') ?? 'text';
}

/** A failure's picture is exact if there is room for that. The others are JPEG, at a fraction of the size. */
async function encodePicture(blobs: BlobSource, picture: Picture, isExact: boolean, room: number): Promise<Buffer> {
  if (!loadSharp()) return readPng(blobs, picture);
  const image = await readPicture(blobs, picture);
  const exact = isExact && (await image.clone().png().toBuffer());
  if (exact && (exact.length * 4) / 3 < room) return exact;
  return image.flatten({ background: 'white' }).jpeg({ quality: JPEG_QUALITY }).toBuffer();
}

async function contentOf(item: PendingAttachment, blobs: BlobSource, room: number): Promise<UReportAttachment> {
  const { picture, attachment, text = '', isOfFailure } = item;
  if (picture) return { screenshot: (await encodePicture(blobs, picture, isOfFailure, room)).toString('base64') };
  if (!attachment?.blob) return { content: cutToFit(text, TEXT_LENGTH), 'content-type': 'text' };
  const { blob, contentType } = attachment;
  const bytes = await readBlob(blobs, blob);
  if (isTextType(contentType)) {
    const whole = bytes.toString();
    // What is cut is no longer JSON or XML.
    const format = whole.length > TEXT_LENGTH ? 'text' : formatOf(contentType);
    return { content: cutToFit(whole, TEXT_LENGTH), 'content-type': format };
  }
  const shown = /^image\/(png|jpeg)/i.test(contentType) ? bytes : await openImage(bytes).png().toBuffer();
  return { screenshot: shown.toString('base64') };
}

/** Attaches what fits in `bytes`: failures first, then the author's attachments. Returns how many did not fit. */
export async function attachWithin(bytes: number, pending: PendingAttachment[], blobs: BlobSource): Promise<number> {
  const rank = ({ isOfFailure, attachment }: PendingAttachment) => (isOfFailure ? 0 : attachment ? 1 : 2);
  let [room, unattached] = [bytes, 0];
  for (const item of pending.toSorted((a, b) => rank(a) - rank(b))) {
    const { step } = item;
    try {
      const content = item.picture && room < LEAST_ROOM_FOR_A_PICTURE ? undefined : await contentOf(item, blobs, room);
      const size = content ? Buffer.byteLength(toJson({ attachment: content })) : Infinity;
      if (size > room) unattached++;
      else {
        step.attachment = { ...step.attachment, ...content };
        room -= size;
      }
    } catch (error) {
      step.detail += ` (its attachment cannot be read: ${cutToFit(firstLine(messageOf(error)), 100)})`;
    }
  }
  return unattached;
}
