// Sends a step's measurements in batches. A batch that Sift refuses is halved until the invalid measurement is alone.
import type { Delivery } from '../delivery';
import { CallError, isInvalidRequest, toJson } from '../server';
import { listMeasurements } from './lookup';
import type { SentStep, SiftMeasurement } from './step';

const BATCH_SIZE = 100;

interface Item {
  key: string;
  body: SiftMeasurement;
}

/** Sift's answers leave out default values, and may write a time with more digits. */
function identityOf({ name, timestamp, numericValue = 0, stringValue = '' }: Partial<SiftMeasurement>): string {
  return toJson([name, Date.parse(timestamp ?? ''), String(numericValue), stringValue]);
}

export class MeasurementSender {
  private readonly items: Item[];

  constructor(
    private readonly delivery: Delivery,
    private readonly step: SentStep,
    measurements: SiftMeasurement[],
  ) {
    const ids = { testStepId: step.id, testReportId: step.reportId };
    this.items = measurements.map((each, index) => ({ key: `${step.path} m${index}`, body: { ...each, ...ids } }));
  }

  async send(): Promise<void> {
    for (let from = 0; from < this.items.length; from += BATCH_SIZE)
      await this.sendBatch(this.items.slice(from, from + BATCH_SIZE));
  }

  private async sendBatch(items: Item[]): Promise<void> {
    const { delivery, step } = this;
    const place = `step ${step.path}, "${step.name}"`;
    try {
      await delivery.create({
        what: `measurements of ${place}`,
        items,
        send: (batch) => this.call(batch),
        find: () => this.findStored(),
      });
    } catch (error) {
      if (!isInvalidRequest(error)) throw error;
      const [first, ...others] = items as [Item, ...Item[]];
      if (others.length > 0) {
        // Sift may have stored the valid ones. With this state, it is asked before they are sent again.
        const refused = items.filter(({ key }) => delivery.journal.get(key)?.state === 'refused');
        delivery.journal.note(
          refused.map(({ key }) => key),
          { state: 'failed' },
        );
        const half = Math.ceil(items.length / 2);
        await this.sendBatch(items.slice(0, half));
        await this.sendBatch(items.slice(half));
      } else if (first.body.metadata) {
        await this.sendBatch([{ ...first, body: { ...first.body, metadata: undefined } }]);
        if (delivery.journal.isSent(first.key))
          delivery.leftOut.push(`The metadata of a measurement: ${error.message}`);
      } else delivery.leftOut.push(`The measurement "${first.body.name}" of ${place}: ${error.message}`);
    }
  }

  private async call(batch: Item[]): Promise<string> {
    const stored = await this.delivery.server.call(
      'POST /api/v1/test-measurements:batch',
      { testMeasurements: batch.map(({ body }) => body) },
      ({ measurementsCreatedCount: count, error }) => (error ? undefined : Number(count ?? 0)),
    );
    if (stored === batch.length) return '';
    const message = `Sift stored ${stored} of ${batch.length}.`;
    throw new CallError(message, batch.length === 1 ? 'refused' : 'unknown', { status: 400 });
  }

  /** Of several equal measurements, those that are known to be sent are counted first. */
  private async findStored(): Promise<(item: Item) => string | undefined> {
    const { server, journal } = this.delivery;
    const counts = new Map<string, number>();
    const count = (measurement: Partial<SiftMeasurement>, change: number) => {
      const identity = identityOf(measurement);
      const total = (counts.get(identity) ?? 0) + change;
      counts.set(identity, total);
      return total;
    };
    for (const measurement of await listMeasurements(server, this.step.id)) count(measurement, 1);
    for (const { key, body } of this.items) if (journal.isSent(key)) count(body, -1);
    return ({ body }) => (count(body, -1) >= 0 ? '' : undefined);
  }
}
