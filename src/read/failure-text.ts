// The one text form of a failure. Outputs differ only in the parts that they ask for, and in where they cut.
import { differenceLines } from '../text/diff-excerpt';
import { formatLocation } from '../text/numbers';
import { indented, toPlainText } from '../text/text';
import type { Failure } from './attempt';
import { explanationLines } from './explanation';
import { formatFailureLocation, SERVER_OUTPUT } from './failure';

interface Form {
  /** `parsed`: the headline, then the fields. `thrown`: the message as it was. `both`: that, after our headline. */
  message: 'parsed' | 'thrown' | 'both';
  /** Points out a difference between the values that is hard to see. */
  difference?: boolean;
  /** How many lines will be printed. If the values go beyond them, their difference is pointed out. */
  room?: number;
  /** Ends with the location, the steps and the stack. */
  location?: boolean;
}

interface Part {
  text: string;
  colour?: 'green' | 'red' | 'cyan' | 'dim';
}

const DIFF_COLOURS: Record<string, Part['colour']> = { '-': 'green', '+': 'red' };

function part(text: string | undefined, colour?: Part['colour']): Part[] {
  return text ? [{ text, colour }] : [];
}

function linesOf(parts: Part[]): Part[] {
  return parts.flatMap(({ text, colour }) =>
    toPlainText(text)
      .split('\n')
      .flatMap((line) => (line.trim() ? { text: line, colour } : [])),
  );
}

/** What explains a failure but is not in its message: the error's causes, a web server's output, and our note. */
export function causeLines({ causes = [], serverOutput, note }: Failure): string[] {
  const output = serverOutput ? [`${SERVER_OUTPUT}:\n${serverOutput}`] : [];
  return [...causes.map((cause) => `Caused by: ${cause}`), ...output, ...(note ? [note] : [])];
}

function valueParts({ expected, actual, diff, expectedLabel = 'Expected', actualLabel = 'Actual' }: Failure): Part[] {
  if (diff !== undefined) {
    const lines = linesOf(part(`- Expected\n+ Actual\n${diff}`));
    return lines.map(({ text }) => ({ text, colour: DIFF_COLOURS[text.charAt(0)] }));
  }
  const width = Math.max(expectedLabel.length, actualLabel.length) + 2;
  const labelled = (label: string, value?: string) => (value === undefined ? '' : `${label}:`.padEnd(width) + value);
  return [...part(labelled(expectedLabel, expected), 'green'), ...part(labelled(actualLabel, actual), 'red')];
}

function fieldParts({ details, context = [], locator, callLog }: Failure): Part[] {
  return [
    ...part(details),
    ...context.map(({ name, value }) => ({ text: `${name}: ${value}` })),
    ...part(locator && `Locator: ${locator}`),
    ...part(callLog && `Call log:\n${callLog}`, 'dim'),
  ];
}

function locationParts({ location, steps, stack }: Failure): Part[] {
  const isInStack = location && stack?.includes(`${formatLocation(location)}:`);
  const where = formatFailureLocation(isInStack ? { steps } : { location, steps });
  return [...part(where), ...part(stack?.replace(/^ +at /gm, 'at '))];
}

/** The most important come first, because an output may print only the first lines. */
function partsOf(failure: Failure, { message, difference, room = Infinity, location }: Form): Part[] {
  const isParsed = message === 'parsed';
  const explanation = part(explanationLines(failure.explanation).join('\n'), 'cyan');
  const hasHeadline = isParsed || (message === 'both' && (failure.isReworded || !!failure.explanation));
  const thrown = part(isParsed ? '' : failure.message);
  const first = [
    ...(hasHeadline ? [...part(failure.headline), ...explanation, ...thrown] : [...thrown, ...explanation]),
    ...part(causeLines(failure).join('\n')),
  ];
  const values = isParsed ? valueParts(failure) : [];
  const areValuesCut = isParsed && !failure.isReworded && linesOf([...first, ...values]).length > room;
  return [
    ...first,
    ...part(difference ? differenceLines(failure, areValuesCut).join('\n') : ''),
    ...values,
    ...(isParsed ? fieldParts(failure) : []),
    ...(location ? locationParts(failure) : []),
  ];
}

/** Without empty lines, and with our colours in place of the message's own. */
export function failureLines(failure: Failure, form: Form): Part[] {
  return linesOf(partsOf(failure, form));
}

export function failureText(failure: Failure, form: Form = { message: 'thrown' }): string {
  return partsOf(failure, form).reduce((text, next) => (text ? `${text.trimEnd()}\n${next.text}` : next.text), '');
}

/** A failure in full, as an item of a numbered list in plain text. */
export function numberedFailure(failure: Failure): string {
  const lead = `${failure.number}) `;
  const message = failure.explanation ? 'both' : 'thrown';
  const text = failureText(failure, { message, difference: true, location: true });
  return lead + indented(toPlainText(text.trim()), lead.length);
}

/** The text of one failure, or those of several as a numbered list. */
export function listFailures(failures: Failure[], textOf = (failure: Failure) => failureText(failure)): string {
  return failures.map((failure, index) => (failures.length > 1 ? `${index + 1}) ` : '') + textOf(failure)).join('\n\n');
}
