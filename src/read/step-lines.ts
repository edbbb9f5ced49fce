// What a test did until it failed, with one line for each step, action, check and log line.

import { isFailing } from '../format/verdict';
import { oneLine } from '../text/text';
import type { Check, Detail, Step } from './attempt';
import { logText, stepTitle, whyNotCounted } from './entry';
import { withMethodRows } from './methods';
import { allEntries, failuresOf, type Visitor, visit, walk } from './visit';

export interface StepLine {
  text: string;
  /** It is one of the author's steps, or it failed. Such lines are the last to be left out. */
  isMain: boolean;
}

function withVerdict(title: string, { verdict }: Step | Check, excuse?: string): string {
  return verdict === 'passed' ? title : `${title} [${excuse ?? verdict}]`;
}

const noLine = () => undefined;
const TEXTS: Visitor<string | undefined> = {
  step: (step) => {
    const title = stepTitle({ title: step.sentence, subtitle: step.subject });
    return withVerdict([step.number, title].join(' '), step, step.tolerated && 'tolerated');
  },
  check: (check) => withVerdict(`Check: ${check.title}`, check, whyNotCounted(check)),
  log: (log) => (log.source === 'browser' ? undefined : `Log: ${logText(log)}`),
  screenshot: noLine,
  attachment: noLine,
  comparison: noLine,
  note: noLine,
  request: noLine,
  requests: noLine,
  socket: noLine,
};

/** In time order. After a failure in the setup or the body, what follows the last failing line is not listed. */
export function stepLines(detail: Detail): StepLine[] {
  const lines: StepLine[] = [];
  const isBadTeardown = detail.teardown.some(isFailing);
  let end: number | undefined;
  walk(allEntries(withMethodRows(isBadTeardown ? detail : { ...detail, teardown: [] })), (entry, above) => {
    const text = visit(entry, TEXTS);
    if (!text || [...above, entry].some((each) => each.type === 'step' && each.routine === 'built-in')) return;
    const isStep = entry.type === 'step' && (entry.kind === 'step' || !!entry.isMethod);
    lines.push({ text: '  '.repeat(above.length) + oneLine(text), isMain: isStep || isFailing(entry) });
    // An exception of the test's own code is in no row, so everything before it led to it.
    const isLeaf = entry.type !== 'step' || entry.kind === 'call' || entry.kind === 'assertion';
    if (isLeaf && failuresOf(entry).some(({ number }) => number === detail.failures.length)) end = lines.length;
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
