import { type Attachment, attachmentsIn, type Detail } from '../format/detail';

const TRACE_NOTE =
  'This report holds a trace. Secrets are not masked in traces, which keep every request and all that was typed.';
const VIDEO_NOTE = 'This report holds a video. Secrets are not masked in videos, which show all that was on the page.';

function noteOn({ name, contentType }: Attachment): string | undefined {
  if (contentType.startsWith('video/')) return VIDEO_NOTE;
  return /trace/i.test(name) && contentType.includes('zip') ? TRACE_NOTE : undefined;
}

/** What a reader must know before handing on a report with this attempt in it. */
export function notesOnUnmaskedFiles(detail: Detail): string[] {
  return [...new Set(attachmentsIn(detail).flatMap((attachment) => noteOn(attachment) ?? []))];
}
