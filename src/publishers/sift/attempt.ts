// An attempt as Sift's steps and measurements. Each step costs a call to Sift. So Playwright's own calls, and hooks and
// fixtures without checks or steps, are sent only if they failed.

import { fieldsOf } from '../../format/fields';
import { hasFailed } from '../../format/verdict';
import type { Check, Detail, Entry, Failure, Step } from '../../read/attempt';
import { comparedPictures, stepTitle, whyNotCounted } from '../../read/entry';
import { allEntries, type Visitor, visit } from '../../read/visit';
import { measurementOfAssertion, measurementOfCheck } from './measurements';
import type { SiftStatus, StepContent } from './step';

type Collected = Required<StepContent>;

const STATUS: Record<Step['verdict'], SiftStatus> = {
  passed: 'PASSED',
  failed: 'FAILED',
  error: 'ERROR',
  'timed-out': 'ERROR',
  skipped: 'SKIPPED',
  interrupted: 'ABORTED',
};

const notSent = () => {};

function emptyContent(): Collected {
  return { children: [], measurements: [], screenshots: [], failures: [] };
}

/** In Sift, any step that is neither passed nor skipped fails all above it. So a failure that does not count is a skip. */
class StepCollector {
  /** The failures that are already assigned to a step. */
  readonly placed = new Set<Failure>();

  constructor(private readonly startedAt: number) {}

  /** `excuse` says why a failure among these entries does not count. */
  collect(entries: Entry[], into: Collected, excuse?: string): Collected {
    const visitor: Visitor<unknown> = {
      step: (step) => this.step(step, into, step.tolerated ? (excuse ?? 'tolerated') : excuse),
      check: (check) => this.check(check, into, excuse),
      comparison: (mismatch) => into.screenshots.push(...comparedPictures(mismatch)),
      screenshot: notSent,
      attachment: notSent,
      log: notSent,
      note: notSent,
      request: notSent,
      requests: notSent,
      socket: notSent,
    };
    for (const entry of entries) visit(entry, visitor);
    return into;
  }

  private place(failures: Failure[], into: Collected): void {
    for (const failure of failures) {
      this.placed.add(failure);
      into.failures.push(failure);
      if (failure.screenshot) into.screenshots.push(failure.screenshot);
    }
  }

  private step(step: Step, into: Collected, excuse?: string): void {
    const isExcused = hasFailed(step) && excuse !== undefined;
    const isMeasurement = step.kind === 'assertion' && (step.verdict === 'passed' || step.verdict === 'failed');
    const content = isMeasurement && !isExcused ? into : emptyContent();
    if (isMeasurement) content.measurements.push(measurementOfAssertion(step, this.startedAt));
    this.place(step.failures, content);
    this.collect(step.entries, content, excuse);
    if (content === into) return;
    const isEmpty = content.children.length + content.measurements.length === 0;
    if (step.kind !== 'step' && !hasFailed(step) && isEmpty) return;
    const start = this.startedAt + step.at;
    const remark = isExcused ? `Ended as ${step.verdict}, which does not count: ${excuse}.` : undefined;
    into.children.push({
      name: stepTitle(step),
      type: 'ACTION',
      status: isExcused ? 'SKIPPED' : STATUS[step.verdict],
      start,
      end: start + step.duration,
      description: [remark, step.message, step.description].filter(Boolean).join('\n\n'),
      metadata: [...(step.params ?? []), ...fieldsOf({ verdict: hasFailed(step) ? step.verdict : undefined })],
      content: async () => content,
    });
  }

  private check(check: Check, into: Collected, excuseAbove?: string): void {
    const failure = check.excused ?? check.failure;
    const excuse = whyNotCounted(check) ?? (check.verdict === 'failed' ? excuseAbove : undefined);
    const content = excuse ? emptyContent() : into;
    content.measurements.push(measurementOfCheck(check, this.startedAt, failure));
    if (failure) this.place([failure], content);
    if (failure && !failure.screenshot && check.screenshot) content.screenshots.push(check.screenshot);
    if (!excuse) return;
    // The measurement stays failed. It goes under its own skipped step, so that it does not fail the steps above.
    const at = this.startedAt + check.at;
    into.children.push({
      name: `${check.title} (failed, ${excuse})`,
      type: 'ACTION',
      status: 'SKIPPED',
      start: at,
      end: at,
      metadata: fieldsOf({ verdict: 'failed', known_issue: check.knownIssue }),
      content: async () => content,
    });
  }
}

/** `excuse` says why the attempt's failures do not count, if they do not. */
export function contentOfAttempt(detail: Detail, startedAt: number, excuse?: string): StepContent {
  const collector = new StepCollector(startedAt);
  const content = collector.collect(allEntries(detail), emptyContent(), excuse);
  const unplaced = detail.failures.filter((failure) => !collector.placed.has(failure));
  const screenshots = [...content.screenshots, ...unplaced.flatMap(({ screenshot }) => screenshot ?? [])];
  return { ...content, screenshots, failures: detail.failures };
}
