import { ERROR_CONTEXT } from '../../failure/page-snapshot';
import { hasFailed } from '../../format/verdict';
import type { Attachment, Check, Detail, Entry, Screenshot, Step } from '../../read/attempt';
import { comparedPictures, stepTitle, whyNotCounted } from '../../read/entry';
import { listFailures } from '../../read/failure-text';
import { type Visitor, visit } from '../../read/visit';
import type { BlobSource } from '../../store/blobs';
import { formatSize, isoTime, plural } from '../../text/numbers';
import { cutToFit, firstLine } from '../../text/text';
import { toJson } from '../server';
import { attachWithin, isSendable, type PendingAttachment, type UReportStep } from './attachments';

/** MongoDB nests 100 levels, and each level of steps takes two. */
const DEEPEST = 40;
const TITLE_LENGTH = 1_000;
/** The share of a record that passing steps may take. Failing ones may take twice that. The rest is for attachments. */
const SHARE_OF_STEPS = 0.25;

export interface StepOptions {
  blobs: BlobSource;
  startedAt: number;
  /** Nothing in an attempt that counts as a pass is sent as a failure. */
  hasPassed: boolean;
  withScreenshots: boolean;
  /** How large the steps may be, as JSON. */
  bytes: number;
}

function valuesOf({ actual, expected }: Check): string {
  const values = [actual && `actual ${actual}`, expected && `expected ${expected}`].filter(Boolean).join(', ');
  return values && `: ${values}`;
}

const notSent = () => [];

class StepWriter {
  readonly pending: PendingAttachment[] = [];
  bytes = 0;
  omitted = 0;
  private readonly shown = new Set<string>();

  constructor(
    private readonly detail: Detail,
    private readonly options: StepOptions,
  ) {}

  /** `isExcused`: a failure here does not count. */
  write(entries: Entry[], depth: number, isExcused: boolean): UReportStep[] {
    const visitor: Visitor<UReportStep[]> = {
      step: (step) => this.step(step, depth, isExcused || !!step.tolerated),
      check: (check) => this.check(check, isExcused),
      screenshot: (screenshot) => this.screenshot(screenshot),
      comparison: (mismatch) => comparedPictures(mismatch).flatMap((part) => this.screenshot(part, true)),
      attachment: (attachment) => (attachment.name === ERROR_CONTEXT ? [] : this.attachment(attachment)),
      log: notSent,
      note: notSent,
      request: notSent,
      requests: notSent,
      socket: notSent,
    };
    return entries.flatMap((entry) => visit(entry, visitor));
  }

  /** The pictures of failures that no entry holds. */
  remainingScreenshots(): UReportStep[] {
    return this.detail.failures.flatMap(({ screenshot }) =>
      screenshot && !this.shown.has(screenshot.picture.frame) ? this.screenshot(screenshot) : [],
    );
  }

  private line(at: number, title: string, isFailure = false): UReportStep | undefined {
    const step: UReportStep = {
      timestamp: isoTime(this.options.startedAt + at),
      status: isFailure ? 'FAIL' : 'PASS',
      detail: cutToFit(title, TITLE_LENGTH),
    };
    if (this.bytes > this.options.bytes * SHARE_OF_STEPS * (isFailure ? 2 : 1)) {
      this.omitted++;
      return undefined;
    }
    this.bytes += Buffer.byteLength(toJson(step)) + ',"steps":[]'.length;
    return step;
  }

  private step(entry: Step, depth: number, isExcused: boolean): UReportStep[] {
    const reason = entry.message ? `: ${firstLine(entry.message)}` : '';
    const isFailure = hasFailed(entry) && !isExcused;
    const state =
      hasFailed(entry) && isExcused
        ? `${entry.verdict}, ${entry.tolerated ? 'tolerated' : 'not counted'}`
        : entry.verdict;
    const remark = state === 'passed' || state === 'failed' ? '' : ` (${state}${reason})`;
    const step = this.line(entry.at, stepTitle(entry) + remark, isFailure);
    const own = entry.entries.findLast((inner) => inner.type === 'screenshot' && /^(step|failure)$/.test(inner.cause));
    const others = entry.entries.filter((inner) => inner !== own);
    const inner = this.write(others, depth + 1, isExcused);
    if (!step) return inner;
    if (own?.type === 'screenshot') this.addPicture(step, own);
    if (entry.failures.length > 0) this.pending.push({ step, isOfFailure: true, text: listFailures(entry.failures) });
    // Playwright's own fixtures are the same in every test, so they are left out.
    if (entry.kind === 'fixture' && !entry.location && !hasFailed(entry)) return inner;
    if (depth >= DEEPEST) return [step, ...inner];
    if (inner.length > 0) step.steps = inner;
    return [step];
  }

  private check(check: Check, isExcused: boolean): UReportStep[] {
    const excuse = whyNotCounted(check) ?? (check.verdict === 'failed' && isExcused ? 'not counted' : undefined);
    const title = `${check.title}${excuse ? ` (failed, ${excuse})` : ''}${valuesOf(check)}`;
    const step = this.line(check.at, title, check.verdict === 'failed' && !isExcused);
    if (!step) return [];
    const failure = check.excused ?? check.failure;
    if (failure) this.pending.push({ step, isOfFailure: true, text: failure.message });
    if (check.screenshot) this.addPicture(step, check.screenshot, !!failure);
    return [step];
  }

  private screenshot(screenshot: Screenshot, isOfFailure?: boolean): UReportStep[] {
    const step = this.options.withScreenshots && this.line(screenshot.at, `Screenshot: ${screenshot.title}`);
    if (!step) return [];
    this.addPicture(step, screenshot, isOfFailure);
    return [step];
  }

  private attachment(attachment: Attachment): UReportStep[] {
    const { at, name, contentType, size } = attachment;
    const isWanted = this.options.withScreenshots || !contentType.startsWith('image/');
    const isSent = isWanted && isSendable(attachment);
    const step = this.line(at, isSent ? name : `${name} (${contentType}, ${formatSize(size)}, not sent)`);
    if (step && isSent) this.pending.push({ step, isOfFailure: false, attachment });
    return step ? [step] : [];
  }

  private addPicture(step: UReportStep, { picture }: Screenshot, isOfFailure = false): void {
    if (!this.options.withScreenshots) return;
    this.shown.add(picture.frame);
    isOfFailure ||= this.detail.failures.some(({ screenshot }) => screenshot?.picture.frame === picture.frame);
    this.pending.push({ step, isOfFailure, picture });
  }
}

/** The steps of an attempt, within the size that one record may have. Empty sections are left out. */
export async function stepsOf(detail: Detail, options: StepOptions): Promise<Record<string, UReportStep[]>> {
  const writer = new StepWriter(detail, options);
  const write = (entries: Entry[]) => writer.write(entries, 1, options.hasPassed);
  const sections = { setup: write(detail.setup), body: write(detail.body), teardown: write(detail.teardown) };
  sections.body.push(...writer.remainingScreenshots());
  const unattached = await attachWithin(options.bytes - writer.bytes, writer.pending, options.blobs);
  const left = [writer.omitted && plural(writer.omitted, 'step'), unattached && plural(unattached, 'attachment')];
  if (left.some(Boolean)) {
    const what = left.filter(Boolean).join(' and ');
    const note = `Left out, to fit UReport's limit for one test: ${what}. The Dossier report has everything.`;
    sections.body.push({ timestamp: isoTime(options.startedAt), status: 'PASS', detail: note });
  }
  return Object.fromEntries(Object.entries(sections).filter(([, steps]) => steps.length > 0));
}
