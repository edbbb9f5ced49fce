// Sends a tree of steps, each with its final status: parent before child, and each step's measurements and pictures.
import type { Screenshot } from '../../read/attempt';
import type { BlobSource } from '../../store/blobs';
import { safeFileName } from '../../store/files';
import { isoTime } from '../../text/numbers';
import { cutToFit, messageOf } from '../../text/text';
import type { Delivery } from '../delivery';
import { CallError, toStorableText } from '../server';
import { findStep } from './lookup';
import { MeasurementSender } from './measurement-sender';
import type { MetadataSender } from './metadata';
import { errorInfoOf, type SentStep, type SiftStep, type StepContent, siftName, TEXT_LENGTH } from './step';

/** An id, if the server's answer holds one. */
export function idIn(id: unknown): string | undefined {
  return typeof id === 'string' && id !== '' ? id : undefined;
}

export class StepSender {
  constructor(
    private readonly delivery: Delivery,
    private readonly metadataSender: MetadataSender,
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
      const placed = { id, reportId: this.reportId, path, name: siftName(step.name) };
      await new MeasurementSender(this.delivery, placed, content.measurements ?? []).send();
      const distinct = new Map(content.screenshots?.map((each) => [each.picture.frame, each]));
      for (const each of distinct.values()) await this.screenshot(each, placed).catch((error) => this.leaveOut(error));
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
    };
    return this.metadataSender.create({
      key: stepPath,
      what: `step ${stepPath}, "${testStep.name}"${isEmpty ? '' : ', whose content is still to be sent'}`,
      fields: step.metadata ?? [],
      send: (metadata) =>
        server.call('POST /api/v1/test-steps', { testStep: { ...testStep, metadata } }, (answer) =>
          idIn(answer.testStep?.testStepId),
        ),
      find: () => findStep(server, this.reportId, stepPath),
      update(testStepId, metadata) {
        const body = { testStep: { testStepId, metadata }, updateMask: 'metadata' };
        return server.call('PATCH /api/v1/test-steps', body, (answer) => answer.testStep);
      },
    });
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
        delivery.server.call('POST /api/v0/remote-files/upload', body, ({ remoteFile }) =>
          idIn(remoteFile?.remoteFileId),
        ),
    });
  }
}
