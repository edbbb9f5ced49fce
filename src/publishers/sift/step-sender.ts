// Sends a tree of steps, each with its final status: parent before child, and each step's measurements and pictures.
import type { Screenshot } from '../../model/detail';
import type { BlobSource } from '../../store/blobs';
import { safeFileName } from '../../store/files';
import { isoTime } from '../../wording/format';
import { cutToFit, messageOf } from '../../wording/text';
import type { Delivery } from '../delivery';
import { CallError, toStorableText } from '../server';
import { countMeasurements, findStep } from './lookup';
import { errorInfoOf, metadataOf, type SiftStep, type StepContent, siftName, TEXT_LENGTH } from './step';

const BATCH_SIZE = 100;

/** A step that Sift has. */
interface SentStep {
  id: string;
  path: string;
  name: string;
}

/** An id, if the server's answer holds one. */
export function idIn(id: unknown): string | undefined {
  return typeof id === 'string' && id !== '' ? id : undefined;
}

export class StepSender {
  constructor(
    private readonly delivery: Delivery,
    private readonly reportId: string,
    /** Without these, no screenshots are sent. */
    private readonly blobs?: BlobSource,
  ) {}

  async send(nodes: SiftStep[], parent?: SentStep): Promise<void> {
    for (const [index, step] of nodes.entries()) {
      const path = parent ? `${parent.path}.${index + 1}` : String(index + 1);
      const content = await step.content();
      const id = await this.step(step, content, path, parent);
      // The step is unconfirmed, so it has no id that its content could refer to.
      if (id === undefined) continue;
      const placed = { id, path, name: siftName(step.name) };
      await this.measurements(content.measurements ?? [], placed).catch((error) => {
        // Sift may not take every value, such as NaN, and would turn it down on each try.
        if (!(error instanceof CallError && error.details.status === 400)) throw error;
        this.delivery.leftOut.push(`Measurements of step ${path}, "${placed.name}": ${error.message}`);
      });
      const distinct = new Map(content.screenshots?.map((shot) => [shot.picture.frame, shot]));
      for (const shot of distinct.values()) await this.screenshot(shot, placed).catch((error) => this.leaveOut(error));
      await this.send(content.children, placed);
    }
  }

  private step(step: SiftStep, content: StepContent, stepPath: string, parent?: SentStep): Promise<string | undefined> {
    const { server } = this.delivery;
    const { failures, children, measurements = [], screenshots = [] } = content;
    const isEmpty = children.length + measurements.length + screenshots.length === 0;
    const testStep = {
      testReportId: this.reportId,
      parentStepId: parent?.id,
      name: siftName(step.name),
      description: step.description ? cutToFit(step.description, TEXT_LENGTH) : undefined,
      stepType: `TEST_STEP_TYPE_${step.type}`,
      stepPath,
      status: `TEST_STATUS_${step.status}`,
      startTime: isoTime(step.start),
      endTime: isoTime(step.end),
      errorInfo: step.status === 'PASSED' ? undefined : errorInfoOf(failures),
      metadata: metadataOf(step.metadata),
    };
    return this.delivery.create({
      what: `step ${stepPath}, "${testStep.name}"${isEmpty ? '' : ', whose content is still to be sent'}`,
      items: [{ key: stepPath }],
      send: () =>
        server.call({
          method: 'POST',
          path: '/api/v1/test-steps',
          body: { testStep },
          read: (answer) => idIn(answer.testStep?.testStepId),
        }),
      find: async () => {
        const id = await findStep(server, this.reportId, stepPath);
        return () => id;
      },
    });
  }

  private async measurements(measurements: object[], step: SentStep): Promise<void> {
    const { server } = this.delivery;
    for (let from = 0; from < measurements.length; from += BATCH_SIZE) {
      const items = measurements.slice(from, from + BATCH_SIZE).map((measurement, offset) => ({
        key: `${step.path} m${from + offset}`,
        place: from + offset,
        body: { ...measurement, testStepId: step.id, testReportId: this.reportId },
      }));
      await this.delivery.create({
        what: `measurements of step ${step.path}, "${step.name}"`,
        items,
        send: (batch) =>
          server.call({
            method: 'POST',
            path: '/api/v1/test-measurements:batch',
            body: { testMeasurements: batch.map(({ body }) => body) },
            read: (answer) => (Number(answer.measurementsCreatedCount) === batch.length ? '' : undefined),
          }),
        // They are sent in order, so those that arrived are the first so many.
        find: async () => {
          const count = await countMeasurements(server, step.id);
          return ({ place }) => (place < count ? '' : undefined);
        },
      });
    }
  }

  /** If Sift refuses a picture, the results are still sent. If it does not answer, the delivery ends. */
  private leaveOut(error: unknown): void {
    if (error instanceof CallError && error.outcome === 'unknown') throw error;
    this.delivery.leftOut.push(`Screenshots: ${messageOf(error)}`);
  }

  private async screenshot({ picture, title }: Screenshot, step: SentStep): Promise<void> {
    const { blobs, delivery } = this;
    const key = `${step.path} ${picture.frame}`;
    if (!blobs || delivery.journal.isSent(key)) return;
    const { readPng }: typeof import('../../store/frames/decoder') = require('../../store/frames/decoder');
    const png = await readPng(blobs, picture);
    const body = new FormData();
    body.set('entityId', step.id);
    body.set('entityType', 'test_steps');
    body.set('description', toStorableText(siftName(title)));
    body.set('file', new Blob([new Uint8Array(png)], { type: 'image/png' }), safeFileName(`${siftName(title)}.png`));
    await delivery.create({
      what: `a screenshot of step ${step.path}, "${step.name}"`,
      items: [{ key }],
      send: () =>
        delivery.server.call({
          method: 'POST',
          path: '/api/v0/remote-files/upload',
          body,
          read: (answer) => idIn(answer.remoteFile?.remoteFileId),
        }),
    });
  }
}
