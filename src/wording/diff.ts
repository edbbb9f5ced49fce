import { diffArrays } from 'diff';
import { plural } from './format';
import { cut } from './text';

const CONTEXT = 5;
const PATIENCE_MILLISECONDS = 500;

/** A diff in the form of `Failure.diff`. Nothing if the texts are equal, or differ too much to align quickly. */
export function lineDiff(expected: string, actual: string): string | undefined {
  if (expected === actual) return undefined;
  // A carriage return would otherwise be a difference that nobody can see.
  const linesOf = (text: string) => text.replaceAll('\r', '␍').split('\n');
  const changes = diffArrays(linesOf(expected), linesOf(actual), { timeout: PATIENCE_MILLISECONDS });
  const lines = changes?.flatMap(({ added, removed, value }, index) => {
    if (added || removed) return value.map((line) => (added ? '+ ' : '- ') + line);
    const [head, tail] = [index === 0 ? 0 : CONTEXT, index === changes.length - 1 ? 0 : CONTEXT];
    const hidden = value.length - head - tail;
    const shown = hidden > 1 ? value.toSpliced(head, hidden, `… ${plural(hidden, 'equal line')}`) : value;
    return shown.map((line) => `  ${line}`);
  });
  return lines && cut(lines.join('\n'));
}
