// Users' text in GitHub's Markdown, where it must stay text.
import { withDirectionMarks } from '../../text/direction';
import { fenced } from '../../text/markdown';
import { clipped, oneLine, toPlainText } from '../../text/text';

const LONGEST_TEXT = 400;
/** In a comment, `@name` would notify a stranger and `#12` would link to an issue. As code they do neither. */
const SPECIAL = /(?<![\w`@#])(@\w[\w/-]*|#\d+\b)|[\\`*_[\]<>|~&#$]|:(?=\/\/|[\w+-]+:)|(?<=www)\./gi;

/** Text on one line, for a heading, a list or a table's cell. */
export function text(value: string): string {
  return withDirectionMarks(clipped(oneLine(value), LONGEST_TEXT))
    .replace(SPECIAL, (match, reference) => (reference ? `<code>${match.replaceAll('_', '\\_')}</code>` : `\\${match}`))
    .replace(/^(\d*)([-+=.)])/, '$1\\$2');
}

export function block(value: string): string {
  return fenced(toPlainText(value), 'text');
}

export function link(label: string, url: string): string {
  const address = url.toWellFormed().replace(/[\s<>\\|]/g, encodeURIComponent);
  return `[${text(label)}](<${address}>)`;
}

export function row(cells: string[]): string {
  return `| ${cells.join(' | ')} |`;
}
