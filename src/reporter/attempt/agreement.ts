// A record names its step by a count, which worker and reporter each keep. If one has missed a step, the counts point at
// the wrong steps. Trusting them up to the first difference was rejected: in a loop, that may come long after the miss.
import type { TestStep } from '@playwright/test/reporter';
import { UNKNOWN_ORDER, type WorkerRecord } from '../../format/records';

const message =
  "Dossier's fixtures and its reporter did not see the same steps. So screenshots, checks and log lines are listed " +
  'by their time, outside their steps. The verdict and the failures are complete.';

/** Either side may lack the last steps, if the worker died. That is no disagreement. */
function disagrees(record: WorkerRecord, steps: TestStep[]): boolean {
  const step = record.type === 'began' && steps[record.id];
  return !!step && (step.category !== record.kind || (!!record.line && step.location?.line !== record.line));
}

/** What is left of a record if it cannot name a step of Playwright's. Rows have negative ids, which stay true. */
function withoutStep(record: WorkerRecord, steps: TestStep[]): WorkerRecord[] {
  if (record.type === 'step') return record.id < 0 ? [record] : [];
  if ('after' in record)
    return [{ ...record, step: Number(record.step) < 0 ? record.step : undefined, after: UNKNOWN_ORDER }];
  if (!('step' in record) || record.step === undefined) return [record];
  // A password must still be masked in the call that typed it, so it is given to each call that may have.
  const shows = ({ title, params }: TestStep) =>
    record.type !== 'secret' || [title, params?.value, params?.text].join().includes(record.value);
  const calls = steps.flatMap((each, step) => (each.category === 'pw:api' && shows(each) ? { ...record, step } : []));
  return record.type === 'secret' ? [{ ...record, step: undefined }, ...calls] : calls;
}

/** The records as they are, or with a note and without their steps if worker and reporter disagree. */
export function checkedAgainst(steps: TestStep[], records: WorkerRecord[]): WorkerRecord[] {
  if (!records.some((record) => disagrees(record, steps))) return records;
  return [{ type: 'note', after: 0, at: 0, message }, ...records.flatMap((record) => withoutStep(record, steps))];
}
