// Wording that every output shares, so that they never disagree.
import type { Measurement, Quantity } from './detail';
import { LIMITS } from './limits';
import type { Location, Tally } from './run';

// biome-ignore lint/suspicious/noControlCharactersInRegex: terminal codes start with the escape character
const ANSI = /\u001b(?:\[[0-?]*[ -/]*[@-~]|\][^\u0007\u001b]*(?:\u0007|\u001b\\))/g;

export function stripAnsi(text: string): string {
  return text.includes('\u001b') ? text.replace(ANSI, '') : text;
}

/** What `cut` puts where it cut. */
export const CUT_MARK = '… [cut: ';

/** Shortens text that is over a limit, and says by how much. */
export function cut(text: string, limit: number = LIMITS.text): string {
  if (text.length <= limit) return text;
  return `${text.slice(0, limit)}${CUT_MARK}${formatCount(text.length - limit)} more characters]`;
}

/** Characters that two values may start with in common, and still be told apart on one short line. */
const ALIKE = 56;
const LEAD_IN = 20;

/** Two values that start alike for long, from shortly before they first differ. Nothing for any others. */
export function fromDifference(expected = '', actual = ''): { expected: string; actual: string } | undefined {
  if (expected === actual) return undefined;
  let at = 0;
  while (expected[at] === actual[at]) at++;
  if (at <= ALIKE) return undefined;
  // From the start of a word if one is near: the end of a number would read as another number.
  const space = expected.lastIndexOf(' ', at - LEAD_IN);
  const from = space >= at - 2 * LEAD_IN ? space : at - LEAD_IN;
  const rest = (value: string) => `…${value.slice(from).replace(/^[\udc00-\udfff]/, '')}`;
  return { expected: rest(expected), actual: rest(actual) };
}

/** The lines of a diff that differ, to stand in a list for values that Playwright gives only as a diff. */
export function changedLines(diff = ''): { expected: string; actual: string } | undefined {
  const lines = diff.split('\n');
  const side = (sign: string) => lines.flatMap((line) => (line.startsWith(sign) ? line.slice(2).trim() : [])).join(' ');
  const [expected, actual] = [side('- '), side('+ ')];
  const shown = (text: string) => (text ? `… ${text} …` : '(not there)');
  return expected || actual ? { expected: shown(expected), actual: shown(actual) } : undefined;
}

/** The first line that says something, without colour codes. */
export function headline(message: string): string {
  return (/\S.*/.exec(stripAnsi(message))?.[0] ?? '').trimEnd();
}

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 test`, `1,200 tests`. */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `850ms`, `4.2s`, `2m 5s`, `1h 3m`. */
export function formatDuration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.round(Math.max(0, milliseconds))}ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)}s`;
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 3600) return `${Math.floor(seconds / 60)}m ${seconds % 60}s`;
  return `${Math.floor(seconds / 3600)}h ${Math.floor((seconds % 3600) / 60)}m`;
}

/** `312 B`, `4.1 KB`, `2.3 MB`. */
export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function formatLocation({ file, line }: Location): string {
  return `${file}:${line}`;
}

/** `14/16 checks passed`, or nothing if there were none. */
export function formatTally(tally: Tally & { known?: number }, noun: 'check' | 'assertion'): string {
  const total = tally.passed + tally.failed + (tally.known ?? 0);
  if (total === 0) return '';
  const known = tally.known ? ` (${plural(tally.known, 'known issue')})` : '';
  return `${formatCount(tally.passed)}/${plural(total, noun)} passed${known}`;
}

function withUnit(quantity: Quantity, unit?: string): string {
  return unit ? `${quantity} ${unit}` : String(quantity);
}

/** Six digits of a mean, or as many more as keep it on its own side of the limits. */
function rounded(
  mean: number,
  { min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY }: Measurement,
): number {
  const isWithin = (value: number) => value >= min && value <= max;
  const shorter = [6, 9, 12].map((digits) => Number(mean.toPrecision(digits)));
  return shorter.find((value) => isWithin(value) === isWithin(mean) && Math.abs(value - mean) < 0.5) ?? mean;
}

/** `3.31 V`, or for a series `mean 3.3 V of 20 values (3.1 to 3.4 V)`. */
export function formatMeasured(measurement: Measurement): string {
  const { value, text, flag, unit, series } = measurement;
  if (value === undefined) return JSON.stringify(text ?? flag);
  if (!series) return withUnit(value, unit);
  if (series.count === 0) return 'no values';
  const range = `${series.min} to ${withUnit(series.max, unit)}`;
  const mean = typeof value === 'number' ? rounded(value, measurement) : value;
  return `mean ${withUnit(mean, unit)} of ${plural(series.count, 'value')} (${range})`;
}

/** `3.2 to 3.4 V`, `≤ 200 ms`, `"ready"`, or nothing if there are no limits. */
export function formatLimits({ min, max, equals, unit }: Measurement): string {
  if (equals !== undefined) return typeof equals === 'number' ? withUnit(equals, unit) : JSON.stringify(equals);
  if (min !== undefined && max !== undefined) return `${min} to ${withUnit(max, unit)}`;
  if (min !== undefined) return `≥ ${withUnit(min, unit)}`;
  return max === undefined ? '' : `≤ ${withUnit(max, unit)}`;
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Whether a content type is text, which is masked, compressed and shown inline. */
export function isTextType(contentType: string): boolean {
  return /^text\/|[/+](json|x-ndjson|jsonl|xml|yaml|x-yaml|javascript|x-sh|x-www-form-urlencoded|sql|graphql)\s*(;|$)/i.test(
    contentType,
  );
}

/** `Shards 2, 3 of 4 are missing, …`, for a report that joins shards. */
export function missingShards(total: number, present: number[]): string {
  const missing = Array.from({ length: total }, (_, index) => index + 1).filter((shard) => !present.includes(shard));
  const [noun, verb, whose] = missing.length === 1 ? ['Shard', 'is', 'its'] : ['Shards', 'are', 'their'];
  return `${noun} ${missing.join(', ')} of ${total} ${verb} missing, so ${whose} tests are not in this report.`;
}
