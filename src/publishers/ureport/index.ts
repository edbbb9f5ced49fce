import type { UReportOptions } from '../options';
import type { Publisher, Setting } from '../publisher';
import { DELIVERY_SETTINGS, wholeNumberBetween } from '../settings';
import { browserName, KNOWN_BROWSER } from './builds';
import { deliver } from './deliver';
import { payload } from './payload';

const settings: Record<keyof UReportOptions, Setting> = {
  serverUrl: { kind: 'server', variable: 'UREPORT_SERVER_URL', required: true },
  apiToken: { kind: 'token', variable: 'UREPORT_API_TOKEN', required: true },
  product: { kind: 'text', variable: 'UREPORT_PRODUCT', required: true },
  type: { kind: 'text', variable: 'UREPORT_TYPE', required: true },
  buildNumber: {
    kind: 'text',
    variable: 'UREPORT_BUILD_NUMBER',
    rule: {
      expected: 'a number above 0',
      accepts: (value) =>
        ['string', 'number'].includes(typeof value) && /^\d{1,15}(\.\d+)?$/.test(String(value)) && Number(value) > 0,
    },
  },
  team: { kind: 'text', variable: 'UREPORT_TEAM' },
  browser: {
    kind: 'text',
    variable: 'UREPORT_BROWSER',
    normalise: browserName,
    rule: {
      expected: 'a name that holds Chrome, Chromium, Edge, Electron, Firefox, Opera, Safari, WebKit or IE',
      accepts: (value) => typeof value === 'string' && KNOWN_BROWSER.test(value),
    },
  },
  device: { kind: 'text', variable: 'UREPORT_DEVICE' },
  platform: { kind: 'text', variable: 'UREPORT_PLATFORM' },
  platformVersion: { kind: 'text', variable: 'UREPORT_PLATFORM_VERSION' },
  stage: { kind: 'text', variable: 'UREPORT_STAGE' },
  version: { kind: 'text', variable: 'UREPORT_VERSION' },
  autoDetectPlatform: { kind: 'switch' },
  environments: { kind: 'object' },
  settings: { kind: 'object' },
  batchSize: { kind: 'number', rule: wholeNumberBetween(1, 100) },
  includeSteps: { kind: 'switch' },
  saveRelations: { kind: 'switch' },
  quickInfo: { kind: 'names' },
  outputFile: { kind: 'path' },
  ...DELIVERY_SETTINGS,
};

export const ureport: Publisher<UReportOptions> = { name: 'ureport', label: 'UReport', settings, payload, deliver };
