// The name under which an attachment is saved.

import type { Attachment } from '../format/detail';
import { isTextType } from './content-type';

type Named = Pick<Attachment, 'name' | 'contentType' | 'extension'>;

const EXTENSION = /\.(?=\d*[a-z])[a-z\d]{1,10}$/i;
/** The content type of a file, by its extension. */
export const CONTENT_TYPES: Record<string, string> = {
  '.csv': 'text/csv',
  '.curl': 'text/x-curl',
  '.gif': 'image/gif',
  '.har': 'application/json',
  '.htm': 'text/html',
  '.html': 'text/html',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.json': 'application/json',
  '.jsonl': 'application/jsonl',
  '.log': 'text/plain',
  '.md': 'text/markdown',
  '.mp4': 'video/mp4',
  '.pdf': 'application/pdf',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.tsv': 'text/tab-separated-values',
  '.txt': 'text/plain',
  '.webm': 'video/webm',
  '.webp': 'image/webp',
  '.xml': 'application/xml',
  '.yaml': 'application/yaml',
  '.yml': 'application/yaml',
  '.zip': 'application/zip',
};

/** Content types whose extension is not their last word. The first that is a part of the type counts. */
const EXTENSIONS = {
  'spreadsheetml.sheet': 'xlsx',
  'wordprocessingml.document': 'docx',
  'presentationml.presentation': 'pptx',
  'opendocument.spreadsheet': 'ods',
  'opendocument.text': 'odt',
  'ms-excel': 'xls',
  msword: 'doc',
  'octet-stream': 'bin',
  '/plain': 'txt',
  '/markdown': 'md',
  '/jpeg': 'jpg',
  '/svg': 'svg',
  '/gzip': 'gz',
  '/quicktime': 'mov',
  'tab-separated': 'tsv',
  ndjson: 'jsonl',
  javascript: 'js',
  yaml: 'yaml',
  '+json': 'json',
  '+xml': 'xml',
};
/** Files that a browser runs as a page, or that a system runs as a program. */
const EXECUTABLE =
  /\.([sx]?html?|xht|mht(ml)?|svgz?|xml|xslt?|rss|atom|rdf|[cm]?jse?|vb[es]?|ws[fh]|hta|exe|com|scr|pif|ms[cip]|bat|cmd|ps1|sh|command|jar|lnk|url|reg|cpl|desktop)$/i;

/** The extension of a file's name or path, with its dot. The `.2` of `v1.2` is none. */
export function extensionOf(name: string): string | undefined {
  return EXTENSION.exec(name)?.[0];
}

function extensionOfType(contentType: string): string {
  const type = contentType.toLowerCase();
  const known = Object.entries(EXTENSIONS).find(([part]) => type.includes(part))?.[1];
  return `.${known ?? /\/([a-z\d]{1,5})\s*(;|$)/.exec(type)?.[1] ?? (isTextType(type) ? 'txt' : 'bin')}`;
}

/** `Invoice.xlsx`: with the extension of the file that was attached, else of the name, else of the content type. */
export function attachmentFileName({ name, contentType, extension }: Named): string {
  const ending = extension ?? extensionOf(name) ?? extensionOfType(contentType);
  return name.toLowerCase().endsWith(ending.toLowerCase()) ? name : name + ending;
}

/** For a file that a page links to. One that could run when it is opened gets `.txt` or `.bin` added. */
export function nonExecutableFileName(attachment: Named, content: Uint8Array): string {
  const name = attachmentFileName(attachment);
  // A browser that does not know an extension may look at the content, and take it for a page.
  const isMarkup = new TextDecoder().decode(content.subarray(0, 512)).trimStart().startsWith('<');
  const isSafe = !EXECUTABLE.test(name) && (!isMarkup || /\.(txt|bin|csv|json)$/i.test(name));
  return isSafe ? name : name + (isTextType(attachment.contentType) ? '.txt' : '.bin');
}

/** Whether it is one of Playwright's traces. `stacktraces.zip` is not. */
export function isTrace({ name, contentType }: Named): boolean {
  const words =
    name
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[a-z]+/g) ?? [];
  const isNamed = words.some((word, at) => /^traces?$/.test(word) && !/^(stack|back)$/.test(words[at - 1] ?? ''));
  return isNamed && /^application\/zip/i.test(contentType);
}
