import type { Failure } from '../format/detail';
import { differenceLines } from '../text/diff-excerpt';
import { toPlainText } from '../text/text';
import { causeLines, detailsOf, headlineOf, isReworded } from './failure';

interface Line {
  text: string;
  colour?: 'green' | 'red' | 'dim';
}

const DIFF_COLOURS: Record<string, Line['colour']> = { '-': 'green', '+': 'red' };

function linesOf(text: string | undefined, colour?: Line['colour']): Line[] {
  return toPlainText(text ?? '')
    .split('\n')
    .flatMap((line) => (line.trim() ? { text: line, colour } : []));
}

function valueLines({ expected, actual, diff, expectedLabel = 'Expected', actualLabel = 'Actual' }: Failure): Line[] {
  if (diff !== undefined) {
    const lines = linesOf(`- Expected\n+ Actual\n${diff}`);
    return lines.map(({ text }) => ({ text, colour: DIFF_COLOURS[text.charAt(0)] }));
  }
  const width = Math.max(expectedLabel.length, actualLabel.length) + 2;
  const labelled = (label: string, value?: string) => (value === undefined ? '' : `${label}:`.padEnd(width) + value);
  return [...linesOf(labelled(expectedLabel, expected), 'green'), ...linesOf(labelled(actualLabel, actual), 'red')];
}

/** A failure as lines, the most important first, because only the first `shown` are printed. */
export function failureLines(failure: Failure, shown: number): Line[] {
  const { headline, locator, context = [], callLog } = failure;
  const isParsed = headline !== undefined;
  const first = [...linesOf(headlineOf(failure)), ...linesOf(causeLines(failure).join('\n'))];
  const values = isParsed ? valueLines(failure) : [];
  const areValuesCut = first.length + values.length > shown && !isReworded(failure);
  return [
    ...first,
    ...linesOf(differenceLines(failure, areValuesCut).join('\n')),
    ...values,
    ...linesOf(detailsOf(failure)),
    ...linesOf(isParsed ? context.map(({ name, value }) => `${name}: ${value}`).join('\n') : ''),
    ...linesOf(locator && `Locator: ${locator}`),
    ...linesOf(callLog && `Call log:\n${callLog}`, 'dim'),
  ];
}
