// The page's accessibility tree at a failure. Playwright puts it into an attachment of Markdown.
import type { Attachment } from '../format/detail';
import type { BlobId } from '../format/values';

/** The attachment's name. It also repeats the error and the test's source. */
export const ERROR_CONTEXT = 'error-context';

/** The blob of that attachment, if the attempt has one. */
export function errorContextIn(attachments: Attachment[]): BlobId | undefined {
  return attachments.findLast(({ name }) => name === ERROR_CONTEXT)?.blob;
}

/** The tree is the last YAML block. It is under "Page snapshot", or under the assertion that took it. */
export function pageSnapshotIn(errorContext: string): string | undefined {
  const opening = '\n\n```yaml\n';
  const start = errorContext.lastIndexOf(opening);
  return start < 0 ? undefined : errorContext.slice(start + opening.length).split('\n```', 1)[0];
}

/** The source is its last section. */
export function withoutTestSource(errorContext: string): string {
  return errorContext.split('\n# Test source\n', 1)[0] ?? '';
}
