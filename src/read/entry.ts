// What every output says about a step, a check, a log line or a screenshot.
import type { Check, Log, Mismatch, Screenshot, Step } from './attempt';

export function screenshotAlt({ title }: Pick<Screenshot, 'title'>): string {
  return `Screenshot: ${title}`;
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

/** The pictures of a mismatch, each titled by its part. */
export function comparedPictures(mismatch: Mismatch): Screenshot[] {
  return (['expected', 'actual', 'difference'] as const).flatMap((part) => {
    const shown = mismatch[part];
    return shown?.type === 'screenshot' ? [{ ...shown, title: `${mismatch.name} (${part})` }] : [];
  });
}
