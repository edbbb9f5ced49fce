// The fields of Sift's report, and its link.

import { fieldsOf } from '../../format/fields';
import { type Field, METADATA, type Test } from '../../format/run';
import { valueNamed } from '../../read/test';
import { isoTime } from '../../text/numbers';
import type { SiftOptions } from '../options';
import type { PublishInput } from '../publisher';
import { siftName } from './step';

/** The metadata by which a report is found again if the answer to its request was lost. */
export const DELIVERY_KEY = 'dossier_delivery';

/** The names that Sift's pytest plugin gives the same facts, so that one filter finds the reports of both. */
const SIFT_NAMES = new Map<string, string>([
  [METADATA.repository, 'git_repo'],
  [METADATA.branch, 'git_branch'],
  [METADATA.commit, 'git_commit'],
  [METADATA.command, 'playwright_command'],
]);

const APPS = new Map([
  ['api.siftstack.com', 'https://app.siftstack.com'],
  ['gov.api.siftstack.com', 'https://gov.siftstack.com'],
]);

/** The deepest file or folder that holds all the tests. */
function targetOf(tests: Test[]): string {
  const [first = [], ...others] = [...new Set(tests.map(({ file }) => file))].map((file) => file.split('/'));
  const parting = first.findIndex((part, index) => others.some((other) => other[index] !== part));
  return first.slice(0, parting < 0 ? undefined : parting).join('/');
}

export function reportMetadata({ report: { run }, tests }: PublishInput): Field[] {
  return [
    ...run.metadata.map((field) => ({ ...field, name: SIFT_NAMES.get(field.name) ?? field.name })),
    ...fieldsOf({
      run_verdict: run.verdict,
      run_notes: run.notes.join('\n'),
      tests_not_sent: run.tests.length - tests.length || undefined,
    }),
  ].filter(({ name }) => name !== DELIVERY_KEY);
}

export function reportFields({ report: { run }, tests, settings }: PublishInput<SiftOptions>): object {
  return {
    status: 'TEST_STATUS_IN_PROGRESS',
    name: siftName(settings.name ?? `${run.title} ${isoTime(run.startedAt)}`),
    testCase: siftName(settings.testCase ?? (targetOf(tests) || run.title)),
    testSystemName: settings.testSystemName ?? valueNamed(run.metadata, METADATA.host) ?? 'unknown',
    systemOperator: settings.systemOperator ?? valueNamed(run.metadata, METADATA.operator),
    serialNumber: settings.serialNumber,
    partNumber: settings.partNumber,
    runId: settings.runId,
    startTime: isoTime(run.startedAt),
    endTime: isoTime(run.startedAt + run.duration),
  };
}

/** The report's link, or its id where the address of the web app is not known. */
export function linkTo(reportId: string, server: string, appUrl?: string): string {
  const app = appUrl?.replace(/\/+$/, '') ?? APPS.get(new URL(server).hostname);
  if (!app) return `the test report ${reportId} (set SIFT_APP_URL for a link)`;
  return `${app}/test-results/${encodeURIComponent(reportId)}`;
}
