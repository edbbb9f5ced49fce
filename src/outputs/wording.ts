// How the terminal and the text files name a test and show users' text.
import type { Failure, Log, Measurement } from '../model/detail';
import { type Field, METADATA, type Run, type Test } from '../model/run';
import { formatCount, formatLimits, formatLocation, formatMeasured, formatTally, stripAnsi } from '../model/text';
import { countChecks, countVerdicts, describeVerdict, VERDICTS, type Verdict } from '../model/verdict';

const CONTROL = /[^\P{Cc}\t\n]/gu;

function pictureOf(control: string): string {
  const code = control.charCodeAt(0);
  return code < 0x20 ? String.fromCharCode(0x2400 + code) : `\\x${code.toString(16)}`;
}

/** Text without colour codes, in which a control character is seen (NUL as `␀`) rather than obeyed. */
export function plain(text: string): string {
  return stripAnsi(text).toWellFormed().replaceAll('\r\n', '\n').replace(CONTROL, pictureOf);
}

/** Plain text on one line. */
export function oneLine(text: string): string {
  return plain(text)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' ');
}

/** Shortens text to about `length` characters. */
export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** What tells a test from its repeats, to follow its title. */
export function repeatOf({ repeat }: Test): string {
  return repeat > 0 ? ` (repeat ${repeat + 1})` : '';
}

/** `Cart › Adds a coupon`. */
export function titleOf(test: Test): string {
  return oneLine([...test.path, test.title].join(' › ')) + repeatOf(test);
}

/** `[chromium] Cart › Adds a coupon`. */
export function nameOf(test: Test): string {
  return (test.project && `[${oneLine(test.project)}] `) + titleOf(test);
}

/** `cart.spec.ts:14 in Pay › Enter the card`, or as much of it as is known. */
export function placeOf({ location, steps }: Pick<Failure, 'location' | 'steps'>): string {
  const parts = [location && `at ${formatLocation(location)}`, steps.length > 0 && `in ${steps.join(' › ')}`];
  return oneLine(parts.filter(Boolean).join(' '));
}

/** A failure in full: its number, message, place and stack. */
export function failureText(failure: Failure, number: number): string {
  const lead = `${number}) `;
  const { message, location, steps } = failure;
  const stack = failure.stack?.replace(/^ +at /gm, 'at ').trimEnd();
  const isInStack = location && stack?.includes(`${formatLocation(location)}:`);
  const text = [message.trim(), placeOf(isInStack ? { steps } : failure), stack].filter(Boolean).join('\n');
  return lead + indented(plain(text), lead.length);
}

/** Indents every line but the first, other than empty ones. */
export function indented(text: string, columns: number): string {
  return text.replace(/\n(?=[^\n])/g, `\n${' '.repeat(columns)}`);
}

/** Console output as it was written, and any other log line after its level. */
export function logText({ source, level, message, data }: Log): string {
  if (source === 'stdout' || source === 'stderr') return message.replace(/\r?\n$/, '');
  return `${source ? `${source} ` : ''}${level}: ${message}${data === undefined ? '' : ` ${data}`}`;
}

/** Whether a verdict that counts as a failure means that the test broke, rather than found something wrong. */
export function isCrash(verdict: Verdict): boolean {
  return verdict === 'error' || verdict === 'timed-out' || verdict === 'unknown';
}

/** `Supply: 3.31 V (3.2 to 3.4 V)`. */
export function measurementLine(measurement: Measurement): string {
  const limits = formatLimits(measurement);
  return oneLine(`${measurement.name}: ${formatMeasured(measurement)}${limits && ` (limits: ${limits})`}`);
}

/** `2 failed` and the like, worst first. A custom outcome keeps its label as it is. */
export function countPhrases({ tests, outcomes }: { tests: Pick<Test, 'verdict'>[] } & Pick<Run, 'outcomes'>) {
  return countVerdicts(tests, outcomes).map(([verdict, count]) => {
    const outcome = describeVerdict(verdict, outcomes);
    const ending = count > 1 && (verdict === 'error' || verdict === 'expected-failure') ? 's' : '';
    const label = Object.hasOwn(VERDICTS, verdict) ? outcome.label.toLowerCase() + ending : oneLine(outcome.label);
    return { outcome, text: `${formatCount(count)} ${label}` };
  });
}

/** `14/16 checks passed` and `3/3 assertions passed`, for those that there were. */
export function tallyPhrases(run: Run): string[] {
  const { checks, assertions } = countChecks(run);
  return [formatTally(checks, 'check'), formatTally(assertions, 'assertion')].filter(Boolean);
}

const LEFT_TO_THE_REPORT: string[] = [
  METADATA.repository,
  METADATA.system,
  METADATA.node,
  METADATA.dossier,
  METADATA.command,
];

/** The metadata that a short summary has room for. */
export function briefMetadata({ metadata }: Run): Field[] {
  return metadata
    .filter(({ name }) => !LEFT_TO_THE_REPORT.includes(name))
    .map(({ name, value }) => ({
      name,
      value: name === METADATA.commit ? value.replace(/^([0-9a-f]{10})[0-9a-f]{30,}$/, '$1') : value,
    }));
}
