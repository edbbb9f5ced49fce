// The report is created as in progress and gets its status last. So a delivery that breaks never looks like a pass.
import { randomUUID } from 'node:crypto';
import { isoTime } from '../../text/numbers';
import { type Delivery, ignoreUnsupportedQuery } from '../delivery';
import { digest, JOURNALS_FOLDER } from '../journal';
import type { SiftOptions } from '../options';
import type { PublishInput } from '../publisher';
import type { Server } from '../server';
import { findReport } from './lookup';
import { MetadataSender } from './metadata';
import { DELIVERY_KEY, linkTo, reportFields, reportMetadata } from './report';
import { idIn, StepSender } from './step-sender';
import { treeOf } from './tree';

/**
 * The name by which this delivery's report is found in Sift. Step paths depend on the selected tests, so a report that
 * has begun can only be finished with the same selection.
 */
function deliveryIdOf({ report, tests }: PublishInput, { journal, resendFlags }: Delivery): string {
  const choice = digest([report.run.id, ...tests.map(({ id }) => id)].join());
  const isBegun = (journal.get('report')?.state ?? 'refused') !== 'refused';
  if (!isBegun)
    journal.note(['delivery'], { state: 'sent', id: resendFlags?.again ? `${choice}-${randomUUID()}` : choice });
  const id = journal.get('delivery')?.id;
  if (id?.startsWith(choice)) return id;
  throw new Error(
    'This run was sent to Sift before with another choice of tests.\n' +
      'Give the same --include and --exclude as then, or add --again to make a second report in Sift.',
  );
}

/** A report from another machine may come without its journal. Then Sift is asked whether it has the run. */
async function recordWhatServerHas(deliveryId: string, { server, journal, resendFlags }: Delivery): Promise<void> {
  if (!resendFlags || resendFlags.again || journal.get('report')) return;
  const stored = await findReport(server, deliveryId).catch(ignoreUnsupportedQuery);
  if (!stored) return;
  if (stored.status === 'TEST_STATUS_IN_PROGRESS') {
    throw new Error(
      `Sift has a part of this run, as the test report ${stored.testReportId}.\n` +
        `To finish that, put the folder ${JOURNALS_FOLDER} of the first try beside the report. Or add --again for a second one.`,
    );
  }
  journal.note(['report', 'finished'], { state: 'sent', id: stored.testReportId });
}

/** Replaces the given fields of the report. */
function updateReport(server: Server, testReportId: string, fields: object): Promise<unknown> {
  const body = { testReport: { testReportId, ...fields }, updateMask: Object.keys(fields).join() };
  return server.call('PATCH /api/v1/test-reports', body, ({ testReport }) => testReport);
}

async function createReport(input: PublishInput<SiftOptions>, delivery: Delivery, metadataSender: MetadataSender) {
  const { server } = delivery;
  const deliveryId = deliveryIdOf(input, delivery);
  if (input.report.run.publishFlags?.sift) await recordWhatServerHas(deliveryId, delivery);
  return metadataSender.create({
    key: 'report',
    fields: reportMetadata(input),
    required: [{ name: DELIVERY_KEY, value: deliveryId }],
    update: (id, metadata) => updateReport(server, id, { metadata }),
    what: 'the test report itself',
    send: (metadata) =>
      server.call('POST /api/v1/test-reports', { ...reportFields(input), metadata }, ({ testReport }) =>
        idIn(testReport?.testReportId),
      ),
    find: async () => (await findReport(server, deliveryId))?.testReportId,
  });
}

export async function deliver(input: PublishInput<SiftOptions>, delivery: Delivery): Promise<string> {
  const { report, settings } = input;
  const { server, journal } = delivery;
  const metadataSender = new MetadataSender(delivery);
  const testReportId = await createReport(input, delivery, metadataSender);
  if (testReportId === undefined) return '';
  const link = linkTo(testReportId, server.address, settings.appUrl);
  if (journal.isSent('finished')) return link;

  const { roots, status } = treeOf(input);
  const pictures = settings.includeScreenshots === false ? undefined : report.blobs;
  await new StepSender(delivery, metadataSender, testReportId, pictures).send(roots);
  const endTime = isoTime(report.run.startedAt + report.run.duration);
  await updateReport(server, testReportId, { status: `TEST_STATUS_${status}`, endTime });
  delivery.hasSent = true;
  if (delivery.unconfirmed.length + delivery.leftOut.length > 0) return link;
  journal.note(['finished'], { state: 'sent' });
  await journal.keepOnly(['delivery', 'report', 'finished']);
  return link;
}
