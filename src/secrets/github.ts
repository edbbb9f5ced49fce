// GitHub Actions hides a value in its log once a line `::add-mask::value` is printed, as `core.setSecret` does.
import { MASK } from './mark';

const ADD_MASK = /^[ \t]*(?:::add-mask::|##\[add-mask\])(.+?)\r?$/gm;
const LONGEST_LINE = 100_000;

/** Reads the `add-mask` commands of one stream, whose chunks may end in the middle of a line. */
export class AddMaskReader {
  private unfinished = '';

  /** Each whole command, with the value that it declares. */
  read(chunk: string): { line: string; value: string }[] {
    const text = this.unfinished + chunk;
    const lineStart = text.lastIndexOf('\n') + 1;
    this.unfinished = text.length - lineStart < LONGEST_LINE ? text.slice(lineStart) : '';
    if (!text.includes('add-mask')) return [];
    return [...text.slice(0, lineStart).matchAll(ADD_MASK)].flatMap(([line, written = '']) => {
      const value = written.replace(/%(0D|0A|25)/g, (code) => decodeURIComponent(code)).trim();
      // Our own terminal repeats such a line with its value masked.
      return value && value !== MASK ? [{ line: line.trim(), value }] : [];
    });
  }
}
