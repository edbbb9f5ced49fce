import { inflateRawSync } from 'node:zlib';
import type { TestResult, TestStep } from '@playwright/test/reporter';
import { type Batch, FRAME_TYPE, type Place, RECORDS_TYPE, type WorkerRecord } from '../../model/records';
import { FORMAT_VERSION } from '../../model/run';
import { messageOf } from '../../wording/text';
import type { Attached, Attachments } from './attachments';

export type Output = Place & { source: 'stdout' | 'stderr'; text: string };

/** What is known of an attempt from its events alone: the order of its steps, and where its output fell. */
export class LiveAttempt {
  /** In the order that they began, so the index is the step's id. */
  readonly steps: TestStep[] = [];
  /** For each step that has ended, its place in the order of all beginnings and endings. */
  readonly endings = new Map<TestStep, number>();
  readonly beginnings = new Map<TestStep, number>();
  readonly output: Output[] = [];
  private readonly open = new Map<TestStep, number>();
  private events = 0;
  private started = 0;
  private lastEventAt: number;

  constructor(
    private readonly result: TestResult,
    private readonly attachments: Attachments,
    /** The events are replayed from a blob, so the clock says nothing. */
    private readonly isReplay: boolean,
  ) {
    this.lastEventAt = result.startTime.getTime();
  }

  stepBegan(step: TestStep): void {
    this.open.set(step, this.steps.push(step) - 1);
    this.beginnings.set(step, this.events++);
    this.lastEventAt = step.startTime.getTime();
    this.startOnFrames();
  }

  stepEnded(step: TestStep): void {
    this.open.delete(step);
    this.endings.set(step, this.events++);
    this.lastEventAt = endOf(step);
    this.startOnFrames();
    // A picture that a hook attaches may be of a failure, and so must be exact. That is known only at the end.
    if (!isInHook(step)) for (const attached of step.attachments) this.attachments.prepare(attached);
  }

  wrote(source: Output['source'], chunk: string | Buffer): void {
    const [, step] =
      [...this.open].findLast(([{ category }]) => ['test.step', 'hook', 'fixture'].includes(category)) ?? [];
    const at = this.isReplay ? this.lastEventAt : Date.now();
    this.output.push({ source, text: chunk.toString(), step, after: this.steps.length, at });
  }

  /** Playwright's own figure leaves out beforeAll, worker fixtures and the time that screenshots took. */
  duration(): number {
    const { startTime, duration } = this.result;
    const ends = this.steps.map((step) => endOf(step) - startTime.getTime());
    return Math.round(ends.reduce((a, b) => Math.max(a, b), Math.max(0, duration)));
  }

  /** Encodes pictures while the test goes on. */
  startOnFrames(): void {
    for (const attached of this.result.attachments.slice(this.started)) {
      if (attached.contentType === FRAME_TYPE) this.attachments.prepare(attached);
    }
    this.started = this.result.attachments.length;
  }
}

export function endOf({ startTime, duration }: TestStep): number {
  return startTime.getTime() + Math.max(0, duration);
}

function isInHook(step: TestStep): boolean {
  let top = step;
  while (top.parent) top = top.parent;
  return top.category === 'hook';
}

/** What the fixtures sent. A batch that cannot be read becomes a note. */
export function readRecords(attachments: Attached[], at: number): { records: WorkerRecord[]; checks: Batch['checks'] } {
  const records: WorkerRecord[] = [];
  let checks = { passed: 0, failed: 0, known: 0 };
  for (const { contentType, body } of attachments) {
    if (contentType !== RECORDS_TYPE) continue;
    try {
      const batch: Batch = JSON.parse(inflateRawSync(body ?? '').toString());
      if (batch.version > FORMAT_VERSION) throw new Error('they are from a newer playwright-dossier');
      for (const record of batch.records) records.push(record);
      checks = batch.checks;
    } catch (error) {
      records.push({
        type: 'note',
        after: 0,
        at,
        message: `Some of this test's records cannot be read: ${messageOf(error)}.`,
      });
    }
  }
  return { records, checks };
}
