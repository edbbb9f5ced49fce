// When an attempt and its steps began and ended. Playwright reads these times from the test's own `Date`, which the
// test may have mocked. So each is checked, and an impossible one is replaced by the best time that is known:
// the one that the fixtures recorded, else the time at which the event arrived, else that of the event before it.
import type { TestResult, TestStep } from '@playwright/test/reporter';
import type { StepRecord, WorkerRecord } from '../../format/records';

/** Milliseconds by which the system's clock may be adjusted during a test. */
const TOLERANCE = 250;
/** How late the start of an attempt may arrive in a busy runner. */
const LONGEST_DELAY = 120_000;
/** A blob has no times of arrival. There, the longest time between two events, beyond the test's own duration. */
const LONGEST_GAP = 3_600_000;

export interface StepEvent {
  step: TestStep;
  isEnd: boolean;
  /** Absent if it is replayed from a blob. */
  arrivedAt?: number;
}

export class StepTimes {
  readonly startedAt: number;
  /** Playwright's own figure leaves out beforeAll, worker fixtures and the time that screenshots took. */
  readonly duration: number;
  /** The time of each event. */
  readonly ofEvents: number[] = [];
  private readonly starts = new Map<TestStep, number>();
  private readonly ends = new Map<TestStep, number>();

  constructor(result: TestResult, arrivedAt: number | undefined, events: StepEvent[], records: WorkerRecord[]) {
    const steps = events.flatMap(({ step, isEnd }) => (isEnd ? [] : step));
    const recorded = new Map<TestStep | undefined, Partial<StepRecord>>();
    for (const record of records)
      if (record.type === 'step') recorded.set(steps[record.id], { ...recorded.get(steps[record.id]), ...record });
    const given = recorded.get(steps[0])?.startedAt ?? result.startTime.getTime();
    const isPossible = arrivedAt === undefined || (given <= arrivedAt + TOLERANCE && given > arrivedAt - LONGEST_DELAY);
    this.startedAt = isPossible ? given : arrivedAt;
    let [trusted, latest] = [this.startedAt, this.startedAt];
    for (const { step, isEnd, arrivedAt } of events) {
      const reported = step.startTime.getTime() + (isEnd ? step.duration : 0);
      const time = recorded.get(step)?.[isEnd ? 'endedAt' : 'startedAt'] ?? reported;
      const limit = arrivedAt ?? latest + Math.max(0, result.duration) + LONGEST_GAP;
      const isTrue = time >= trusted - TOLERANCE && time <= limit + TOLERANCE;
      if (isTrue) trusted = time;
      const used = isTrue ? time : (arrivedAt ?? latest);
      latest = Math.max(latest, used);
      this.ofEvents.push(used);
      (isEnd ? this.ends : this.starts).set(step, used);
    }
    this.duration = Math.round(Math.max(latest - this.startedAt, result.duration));
  }

  startOf(step: TestStep): number {
    return this.starts.get(step) ?? this.startedAt;
  }

  /** Nothing for a step that never ended. */
  endOf(step: TestStep): number | undefined {
    return this.ends.get(step);
  }
}
