// Sends a tree of steps, each with its final status: parent before child, and each step's measurements and pictures.
import type { Screenshot } from '../../model/detail';
import type { BlobSource } from '../../store/blobs';
import { safeFileName } from '../../store/files';
import { isoTime } from '../../wording/format';
import { cutToFit, messageOf } from '../../wording/text';
import type { Delivery } from '../delivery';
import { CallError, storable } from '../server';
import { countMeasurements, findStep } from './lookup';
import { type Content, errorInfoOf, metadataOf, type Node, nameOf, TEXT_LENGTH } from './node';

const BATCH_SIZE = 100;

/** A step that Sift has. */
interface Placed {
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

  async send(nodes: Node[], parent?: Placed): Promise<void> {
    for (const [index, node] of nodes.entries()) {
      const path = parent ? `${parent.path}.${index + 1}` : String(index + 1);
      const content = await node.content();
      const id = await this.step(node, content, path, parent);
      // Unconfirmed, so there is nothing to hang its content on.
      if (id === undefined) continue;
      const placed = { id, path, name: nameOf(node.name) };
      await this.measurements(content.measurements ?? [], placed).catch((error) => {
        // Sift may not take every value, such as NaN, and would turn it down on each try.
        if (!(error instanceof CallError && error.more.status === 400)) throw error;
        this.delivery.leftOut.push(`Measurements of step ${path}, "${placed.name}": ${error.message}`);
      });
      const distinct = new Map(content.screenshots?.map((shot) => [shot.picture.frame, shot]));
      for (const shot of distinct.values()) await this.screenshot(shot, placed).catch((error) => this.leaveOut(error));
      await this.send(content.children, placed);
    }
  }

  private step(node: Node, content: Content, stepPath: string, parent?: Placed): Promise<string | undefined> {
    const { server } = this.delivery;
    const { failures, children, measurements = [], screenshots = [] } = content;
    const isEmpty = children.length + measurements.length + screenshots.length === 0;
    const testStep = {
      testReportId: this.reportId,
      parentStepId: parent?.id,
      name: nameOf(node.name),
      description: node.description ? cutToFit(node.description, TEXT_LENGTH) : undefined,
      stepType: `TEST_STEP_TYPE_${node.type}`,
      stepPath,
      status: `TEST_STATUS_${node.status}`,
      startTime: isoTime(node.start),
      endTime: isoTime(node.end),
      errorInfo: node.status === 'PASSED' ? undefined : errorInfoOf(failures),
      metadata: metadataOf(node.metadata),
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

  private async measurements(measurements: object[], step: Placed): Promise<void> {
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

  /** A picture that Sift will not take must not hold back the results. A server that is silent ends the delivery. */
  private leaveOut(error: unknown): void {
    if (error instanceof CallError && error.fate === 'unknown') throw error;
    this.delivery.leftOut.push(`Screenshots: ${messageOf(error)}`);
  }

  private async screenshot({ picture, title }: Screenshot, step: Placed): Promise<void> {
    const { blobs, delivery } = this;
    const key = `${step.path} ${picture.frame}`;
    if (!blobs || delivery.journal.isSent(key)) return;
    const { readPicture }: typeof import('../../store/frames/decoder') = require('../../store/frames/decoder');
    const png = await (await readPicture(blobs, picture)).png().toBuffer();
    const body = new FormData();
    body.set('entityId', step.id);
    body.set('entityType', 'test_steps');
    body.set('description', storable(nameOf(title)));
    body.set('file', new Blob([new Uint8Array(png)], { type: 'image/png' }), safeFileName(`${nameOf(title)}.png`));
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
