// What a test did until it failed, with one line for each step, action, check and log line.
import { allEntries, type Detail, type Entry, type Step, walk } from '../format/detail';
import { isFailing } from '../format/verdict';
import { stepWording } from '../text/action';
import { oneLine } from '../text/text';
import { logText, stepTitle, whyNotCounted } from './entry';

export interface StepLine {
  text: string;
  /** It is one of the author's steps, or it failed. Such lines are the last to be left out. */
  isMain: boolean;
}

/** Playwright's own fixtures only start and close the browser. */
function isBuiltInFixture({ kind, location, verdict }: Step): boolean {
  return kind === 'fixture' && !location && verdict === 'passed';
}

function textOf(entry: Entry): string | undefined {
  if (entry.type === 'log') return entry.source === 'browser' ? undefined : `Log: ${logText(entry)}`;
  if (entry.type !== 'step' && entry.type !== 'check') return undefined;
  const title =
    entry.type === 'step' ? [entry.number, stepTitle(stepWording(entry))].join(' ') : `Check: ${entry.title}`;
  const excuse = entry.type === 'check' ? whyNotCounted(entry) : entry.tolerated && 'tolerated';
  return entry.verdict === 'passed' ? title : `${title} [${excuse || entry.verdict}]`;
}

/** In time order. After a failure in the setup or the body, what follows the last failing line is not listed. */
export function stepLines(detail: Detail): StepLine[] {
  const lines: StepLine[] = [];
  const isBadTeardown = detail.teardown.some(isFailing);
  let end: number | undefined;
  walk(allEntries(isBadTeardown ? detail : { ...detail, teardown: [] }), (entry, above) => {
    const text = textOf(entry);
    if (!text || above.some(isBuiltInFixture) || (entry.type === 'step' && isBuiltInFixture(entry))) return;
    const isStep = entry.type === 'step' && entry.kind === 'step';
    lines.push({ text: '  '.repeat(above.length) + oneLine(text), isMain: isStep || isFailing(entry) });
    // An exception of the test's own code is in no row, so everything before it led to it.
    const own = entry.type === 'check' ? [entry.failure] : entry.type === 'step' ? entry.failures : [];
    const isLeaf = entry.type !== 'step' || entry.kind === 'call' || entry.kind === 'assertion';
    if (own?.includes(detail.failures.length - 1) && isLeaf) end = lines.length;
  });
  return lines.slice(0, end);
}

/** At most `limit` of them. The earliest actions go first, and then the earliest steps. */
export function lastStepLines(lines: StepLine[], limit: number): StepLine[] {
  const lastActions = Math.floor(limit / 2);
  let excess = lines.length - limit;
  return lines
    .filter(({ isMain }, index) => isMain || index >= lines.length - lastActions || excess-- <= 0)
    .slice(-limit);
}
