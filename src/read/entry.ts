// What every output says about a step, a check, a log line or a screenshot.
import type { Check, Comparison, Entry, Log, Screenshot, Step } from '../format/detail';

export function screenshotAlt({ title }: Pick<Screenshot, 'title'>): string {
  return `Screenshot: ${title}`;
}

export function isHookOrFixture(entry: Entry): boolean {
  return entry.type === 'step' && (entry.kind === 'hook' || entry.kind === 'fixture');
}

/**
 * A call that is left out until it is asked for. The author's step says what it was for, or it only prepares a fixture
 * or an assertion. `above` has the kinds of the steps around it. A call that failed or has a screenshot is always shown.
 */
export function isRoutineCall(entry: Entry, above: Step['kind'][]): boolean {
  if (entry.type !== 'step' || entry.kind !== 'call' || entry.verdict !== 'passed') return false;
  // These are the rows of request-rows.ts.
  if ('request' in entry || 'isRequestGroup' in entry) return false;
  if (entry.entries.some((inner) => inner.type === 'screenshot' && inner.cause === 'action')) return false;
  return above.some((kind) => kind === 'step' || (kind !== 'hook' && !entry.action));
}

/** Why a step or a check is not what its verdict alone would suggest. */
export function verdictRemark(entry: Step | Check): string | undefined {
  if (entry.type === 'step' ? entry.tolerated : entry.verdict === 'tolerated') return 'Failed, does not count';
  if (entry.type === 'step' || !entry.knownIssue) return undefined;
  return entry.verdict === 'passed' ? `Perhaps fixed: ${entry.knownIssue}` : `Known issue: ${entry.knownIssue}`;
}

/** Console output as it was written, and any other log line after its level. */
export function logText({ source, level, message, data }: Log): string {
  if (source === 'stdout' || source === 'stderr') return message.replace(/\r?\n$/, '');
  return `${source ? `${source} ` : ''}${level}: ${message}${data === undefined ? '' : ` ${data}`}`;
}

/** A step's title, with the locator or the address that it acted on. */
export function stepTitle({ title, subtitle }: Pick<Step, 'title' | 'subtitle'>): string {
  return subtitle && !title.includes(subtitle) ? `${title} ${subtitle}` : title;
}

/** Why a check that failed does not count. */
export function whyNotCounted({ verdict, knownIssue }: Pick<Check, 'verdict' | 'knownIssue'>): string | undefined {
  if (verdict === 'known') return `known issue ${knownIssue ?? ''}`.trim();
  return verdict === 'tolerated' ? 'tolerated' : undefined;
}

/** The pictures of a failed comparison, each titled by its part. */
export function comparedPictures(comparison: Comparison): Screenshot[] {
  return (['expected', 'actual', 'difference'] as const).flatMap((part) => {
    const shown = comparison[part];
    return shown?.type === 'screenshot' ? [{ ...shown, title: `${comparison.name} (${part})` }] : [];
  });
}
