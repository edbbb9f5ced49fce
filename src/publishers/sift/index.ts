import type { SiftOptions } from '../options';
import type { Publisher, Setting } from '../publisher';
import { DELIVERY_SETTINGS } from '../settings';
import { deliver } from './deliver';

/** Sift's own client takes a bare host too. */
function withScheme(address: string): string {
  return address.includes('://') ? address : `https://${address}`;
}

const settings: Record<keyof SiftOptions | 'apiKey', Setting> = {
  restUri: { kind: 'server', variable: 'SIFT_REST_URI', required: true, normalise: withScheme },
  apiKey: { kind: 'token', variable: 'SIFT_API_KEY', required: true, onlyVariable: true },
  appUrl: { kind: 'address', variable: 'SIFT_APP_URL', normalise: withScheme },
  required: { kind: 'switch', onlyInRun: true },
  name: { kind: 'text' },
  testCase: { kind: 'text' },
  testSystemName: { kind: 'text', variable: 'SIFT_REPORT_TEST_SYSTEM_NAME' },
  systemOperator: { kind: 'text', variable: 'SIFT_REPORT_SYSTEM_OPERATOR' },
  serialNumber: { kind: 'text', variable: 'SIFT_REPORT_SERIAL_NUMBER' },
  partNumber: { kind: 'text', variable: 'SIFT_REPORT_PART_NUMBER' },
  runId: { kind: 'text' },
  ...DELIVERY_SETTINGS,
};

export const sift: Publisher<SiftOptions> = {
  name: 'sift',
  label: 'Sift',
  settings,
  ping: '/api/v1/ping',
  deliver,
};
