// Asks Sift what it holds, after a call that ended badly, or for a report that came without its journal.
import type { Server } from '../server';
import { DELIVERY_KEY } from './report';
import type { SiftMeasurement } from './step';

interface Listed extends Partial<SiftMeasurement> {
  testReportId?: string;
  testStepId?: string;
  stepPath?: string;
  status?: string;
  metadata?: { key?: { name?: string }; stringValue?: string }[];
}

const LISTS = {
  testReports: '/api/v1/test-reports',
  testSteps: '/api/v1/test-steps',
  testMeasurements: '/api/v1/test-measurements',
};

/** If the list has an item that was not asked for, the server ignored the filter. The answer is then refused. */
async function list(server: Server, name: keyof typeof LISTS, equal: object, fits: (item: Listed) => boolean) {
  const filter = Object.entries(equal)
    .map(([field, value]) => `${field} == ${JSON.stringify(value)}`)
    .join(' && ');
  const found: Listed[] = [];
  let pageToken = '';
  do {
    const query = new URLSearchParams({ filter, pageSize: '1000', ...(pageToken && { pageToken }) });
    const page = await server.call(
      `GET ${LISTS[name]}?${query}`,
      undefined,
      ({ [name]: items = [], nextPageToken: next }) =>
        Array.isArray(items) && items.every(fits) ? { items, next } : undefined,
    );
    found.push(...page.items);
    pageToken = page.items.length > 0 ? (page.next ?? '') : '';
  } while (pageToken);
  return found;
}

export async function findReport(server: Server, deliveryId: string): Promise<Listed | undefined> {
  const fits = ({ metadata }: Listed) =>
    !!metadata?.some(({ key, stringValue }) => key?.name === DELIVERY_KEY && stringValue === deliveryId);
  const [report] = await list(server, 'testReports', { [`metadata.${DELIVERY_KEY}`]: deliveryId }, fits);
  return report;
}

export async function findStep(server: Server, reportId: string, path: string): Promise<string | undefined> {
  const fits = ({ testReportId, stepPath }: Listed) => testReportId === reportId && stepPath === path;
  const [step] = await list(server, 'testSteps', { test_report_id: reportId, step_path: path }, fits);
  return step?.testStepId;
}

export function listMeasurements(server: Server, stepId: string): Promise<Listed[]> {
  return list(server, 'testMeasurements', { test_step_id: stepId }, ({ testStepId }) => testStepId === stepId);
}
