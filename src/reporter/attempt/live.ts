import type { TestResult, TestStep } from '@playwright/test/reporter';
import type { Place, WorkerRecord } from '../../format/records';
import { checkedAgainst } from './agreement';
import type { Attached, Attachments } from './attachments';
import { isDossierAttachment, type ReceivedRecords, RecordsReader } from './records-reader';
import { type StepEvent, StepTimes } from './step-times';

export type Output = Place & { source: 'stdout' | 'stderr'; text: string };

/** What Playwright's events tell about an attempt: the order of its steps, and the step of each piece of output. */
export class LiveAttempt {
  /** In the order that they began, so the index is the step's id. */
  readonly steps: TestStep[] = [];
  /** For each step that has ended, its place in the order of all beginnings and endings. */
  readonly endings = new Map<TestStep, number>();
  readonly beginnings = new Map<TestStep, number>();
  readonly output: Output[] = [];
  private readonly open = new Map<TestStep, number>();
  private readonly events: StepEvent[] = [];
  private readonly arrivedAt?: number;
  /** For each piece of `output`, how many events came before it. */
  private readonly outputAfter: number[] = [];

  /** Set when the attempt ends. */
  attached: Attached[] = [];
  private readonly reader: RecordsReader;

  /** Without `recordsFile`, the events are replayed from a blob, so the current time is not theirs. */
  constructor(
    private readonly result: TestResult,
    private readonly attachments: Attachments,
    readonly recordsFile: string | undefined,
  ) {
    this.arrivedAt = this.now();
    this.reader = new RecordsReader((load, exact) => attachments.encode(load, exact), recordsFile);
  }

  stepBegan(step: TestStep): void {
    this.open.set(step, this.steps.push(step) - 1);
    this.beginnings.set(step, this.events.push({ step, isEnd: false, arrivedAt: this.now() }));
  }

  stepEnded(step: TestStep): void {
    this.open.delete(step);
    this.endings.set(step, this.events.push({ step, isEnd: true, arrivedAt: this.now() }));
    if (step.category !== 'expect') this.reader.update(this.result.attachments);
    for (const attached of step.attachments) this.attachments.keep(attached);
  }

  wrote(source: Output['source'], chunk: string | Buffer): void {
    const [, step] =
      [...this.open].findLast(([{ category }]) => ['test.step', 'hook', 'fixture'].includes(category)) ?? [];
    this.outputAfter.push(this.events.length);
    this.output.push({ source, text: chunk.toString(), step, after: this.steps.length, at: this.now() ?? 0 });
  }

  /** Call it after the attempt has ended. It also gives replayed output the time of the event before it. */
  times(records: WorkerRecord[]): StepTimes {
    const times = new StepTimes(this.result, this.arrivedAt, this.events, records);
    for (const [index, chunk] of this.output.entries())
      chunk.at ||= times.ofEvents[(this.outputAfter[index] ?? 0) - 1] ?? times.startedAt;
    return times;
  }

  private now(): number | undefined {
    return this.recordsFile ? Date.now() : undefined;
  }

  /** Call it as the attempt ends. */
  ended(): void {
    const { result } = this;
    this.attached = result.attachments;
    this.reader.update(this.attached);
    if (!this.attached.some(isDossierAttachment)) return;
    // The blob reporter has taken the file of records once every reporter has heard of the end. Those that write their
    // output at the end of the run, such as junit and html, need not show it.
    queueMicrotask(() => {
      const theirs = (attachments: Attached[]) => attachments.filter((attached) => !isDossierAttachment(attached));
      // In `merge-reports` a step finds its attachments by their indexes in the result, so the steps come first.
      for (const step of this.steps) Object.defineProperty(step, 'attachments', { value: theirs(step.attachments) });
      result.attachments = theirs(result.attachments);
    });
  }

  sent(): ReceivedRecords {
    const sent = this.reader.finish(this.attached);
    return { ...sent, records: checkedAgainst(this.steps, sent.records) };
  }
}
