// Traces and videos cannot be masked, so the reader is told of them, and of how to send a report without them.
import { type Attachment, attachmentsIn, type Detail } from '../format/detail';
import { isTrace } from '../text/file-names';

const REMEDY =
  "To keep them out, set the reporter's option traces to 'beside' or 'omit'. To send this run without them: " +
  'npx playwright-dossier export <report> --html copy.html --traces omit';
const NOTES = {
  trace: `This report holds a trace. Secrets are not masked in traces, which keep every request and all that was typed. ${REMEDY}`,
  video: `This report holds a video. Secrets are not masked in videos, which show all that was on the page. ${REMEDY}`,
  beside:
    'Traces or videos are in the folder beside this report, and in its zip. Secrets are not masked in them. Send only the HTML file.',
};

export function isUnmasked(attachment: Pick<Attachment, 'name' | 'contentType'>): boolean {
  return attachment.contentType.startsWith('video/') || isTrace(attachment);
}

/** What a reader must know before handing on a report with this attempt in it. */
export function notesOnUnmaskedFiles(detail: Detail): string[] {
  const kinds = attachmentsIn(detail)
    .filter(isUnmasked)
    .map((each) => (each.file ? 'beside' : isTrace(each) ? 'trace' : 'video'));
  return [...new Set(kinds)].map((kind) => NOTES[kind]);
}

/** Also as an earlier release worded it. */
export function isNoteOnUnmaskedFiles(note: string): boolean {
  return note === NOTES.beside || /^This report holds a (trace|video)\./.test(note);
}
