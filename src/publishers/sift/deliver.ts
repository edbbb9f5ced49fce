// The report is made as in progress and gets its status last, so a delivery that breaks never shows as a pass.
import { randomUUID } from 'node:crypto';
import type { Delivery } from '../delivery';
import { digest, type Journal } from '../journal';
import type { SiftOptions } from '../options';
import type { Shipment } from '../publisher';
import { isoTime } from '../wording';
import { findReport } from './lookup';
import { linkTo, reportFields } from './report';
import { idIn, StepSender } from './steps';
import { treeOf } from './tree';

/** Step paths follow from the choice of tests, so a report that is begun can only be finished with the same choice. */
function keepChoice({ tests }: Shipment, journal: Journal): void {
  const choice = digest(tests.map(({ id }) => id).join());
  const isBegun = (journal.get('report')?.state ?? 'refused') !== 'refused';
  if (!isBegun) journal.note(['choice'], { state: 'sent', id: choice });
  if (journal.get('choice')?.id === choice) return;
  throw new Error(
    'This run was sent to Sift before with another choice of tests.\n' +
      'Give the same --include and --exclude as then, or add --again to make a second report in Sift.',
  );
}

function createReport(shipment: Shipment<SiftOptions>, delivery: Delivery): Promise<string | undefined> {
  const { server, journal } = delivery;
  const deliveryId = journal.get('delivery')?.id ?? randomUUID();
  if (!journal.isSent('delivery')) journal.note(['delivery'], { state: 'sent', id: deliveryId });
  return delivery.create({
    what: 'the test report itself',
    items: [{ key: 'report' }],
    send: () =>
      server.call({
        method: 'POST',
        path: '/api/v1/test-reports',
        body: reportFields(shipment, deliveryId),
        read: (answer) => idIn(answer.testReport?.testReportId),
      }),
    find: async () => {
      const id = await findReport(server, deliveryId);
      return () => id;
    },
  });
}

export async function deliver(shipment: Shipment<SiftOptions>, delivery: Delivery): Promise<string> {
  const { report, settings } = shipment;
  const { server, journal } = delivery;
  keepChoice(shipment, journal);
  const testReportId = await createReport(shipment, delivery);
  if (testReportId === undefined) return '';
  const link = linkTo(testReportId, server.address, settings.appUrl);
  if (journal.isSent('finished')) return link;

  const { roots, status } = treeOf(shipment);
  const pictures = settings.includeScreenshots === false ? undefined : report.blobs;
  await new StepSender(delivery, testReportId, pictures).send(roots);
  const endTime = isoTime(report.run.startedAt + report.run.duration);
  await server.call({
    method: 'PATCH',
    path: '/api/v1/test-reports',
    body: { testReport: { testReportId, status: `TEST_STATUS_${status}`, endTime }, updateMask: 'status,endTime' },
    isRepeatable: true,
    read: ({ testReport }) => testReport,
  });
  delivery.hasSent = true;
  if (delivery.unconfirmed.length + delivery.leftOut.length > 0) return link;
  journal.note(['finished'], { state: 'sent' });
  await journal.keepOnly(['choice', 'delivery', 'report', 'finished']);
  return link;
}
