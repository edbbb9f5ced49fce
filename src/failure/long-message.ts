// Shortens a message that is over the limit. Cutting off its end could lose the actual value or the place where the
// two values differ, so a matcher's values and diff are shortened around their differences first.
import { LIMITS } from '../format/limits';
import { type Change, formatChanges } from '../text/diff';
import { aroundDifference } from '../text/diff-excerpt';
import { CUT_MARK, cut, stripAnsi } from '../text/text';
import { MATCHER_LINE } from './assertion-message';

const LONGEST_VALUE = 10_000;
const VALUES = /^(Expected(?: string| value)?: +)(.*)\n(Received(?: string| value)?: +)(.*)$/m;
const DIFF_LEGEND = /^- Expected[a-z ]* - +\d+\n\+ Received[a-z ]* \+ +\d+\n\n/m;

function withShortValues(text: string): string {
  return text.replace(VALUES, (whole, expectedLabel, expected, actualLabel, actual) => {
    const quote = /^".*"$/s.test(expected) && /^".*"$/s.test(actual) ? '"' : '';
    const bare = (value: string) => value.slice(quote.length, value.length - quote.length);
    // A backslash at the end of a part would escape the quote after it.
    const parts = aroundDifference(bare(expected), bare(actual), LONGEST_VALUE).map((part) =>
      quote ? `"${part.replace(/^…"/, '…').replace(/\\+…$/, '…')}"` : part,
    );
    return parts[0] === parts[1] ? whole : `${expectedLabel}${parts[0]}\n${actualLabel}${parts[1]}`;
  });
}

function withShortDiff(text: string): string {
  const legend = DIFF_LEGEND.exec(text);
  if (!legend) return text;
  const start = legend.index + legend[0].length;
  const lines = text.slice(start).split('\n');
  const end = lines.findIndex((line) => !/^([-+ ]|@@ |$)/.test(line));
  const changes: Change[] = [];
  for (const line of lines.splice(0, end < 0 ? lines.length : end)) {
    const [added, removed] = [line.startsWith('+'), line.startsWith('-')];
    const last = changes.at(-1);
    const value = line.startsWith('@@ ') ? '…' : line.slice(2);
    if (last?.added === added && last.removed === removed) last.value.push(value);
    else changes.push({ added, removed, value: [value] });
  }
  return [text.slice(0, start) + formatChanges(changes), `  ${CUT_MARK}the diff is shortened]`, '', ...lines].join(
    '\n',
  );
}

export function cutMessage(message: string): string {
  if (message.length <= LIMITS.text) return message;
  const text = stripAnsi(message);
  const isMatcher = text.split('\n', 50).some((line) => MATCHER_LINE.test(line));
  return cut(isMatcher && text.length > LIMITS.text ? withShortDiff(withShortValues(text)) : text);
}
