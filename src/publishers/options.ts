/**
 * A tag such as `'@smoke'`, or text or a pattern to find in `project › file › describe › title @tags`.
 * @example
 * const slow: TestPattern[] = ['@slow', 'legacy/', /^webkit/];
 */
export type TestPattern = string | RegExp;

/** The options that every publisher has. */
export interface DeliveryOptions {
  /** Send only the tests that match, and those that opt in with `about({ publish })`. */
  include?: TestPattern | TestPattern[];
  /** Never send the tests that match. */
  exclude?: TestPattern | TestPattern[];
  /** By default true. */
  includeScreenshots?: boolean;
  /** Milliseconds that one call may take, and more for a large body. By default 30,000. */
  timeout?: number;
}

/**
 * Each `UREPORT_*` variable wins over its option.
 * @example
 * const ureport: UReportOptions = { product: 'Shop', type: 'E2E', quickInfo: ['order'] };
 */
export interface UReportOptions extends DeliveryOptions {
  /** Required. `UREPORT_SERVER_URL`. */
  serverUrl?: string;
  /** Required. Better given as `UREPORT_API_TOKEN`. */
  apiToken?: string;
  /** Required. `UREPORT_PRODUCT`. */
  product?: string;
  /** Required. `UREPORT_TYPE`. */
  type?: string;
  /** `UREPORT_BUILD_NUMBER`. By default the run's start in epoch milliseconds. */
  buildNumber?: number | string;
  /** `UREPORT_TEAM`. */
  team?: string;
  /** `UREPORT_BROWSER`. By default each project's browser. */
  browser?: string;
  /** `UREPORT_DEVICE`. */
  device?: string;
  /** `UREPORT_PLATFORM`. By default that of the machine that ran the tests. */
  platform?: string;
  /** `UREPORT_PLATFORM_VERSION`. By default that of the machine that ran the tests. */
  platformVersion?: string;
  /** `UREPORT_STAGE`. */
  stage?: string;
  /** `UREPORT_VERSION`. */
  version?: string;
  /** With `false`, the platform and its version are sent only if they are given. */
  autoDetectPlatform?: boolean;
  /** Stored with the build, beside the report's metadata. */
  environments?: Record<string, unknown>;
  /** Stored with the build. */
  settings?: Record<string, unknown>;
  /** Records in one request, from 1 to 100. By default 50. */
  batchSize?: number;
  /** By default true. */
  includeSteps?: boolean;
  /** By default true. */
  saveRelations?: boolean;
  /** The names of the properties, annotations, parameters or metadata to show as quick info. */
  quickInfo?: string[];
  /** Also write the payload to this JSON file. */
  outputFile?: string;
}

/**
 * Each `SIFT_*` variable wins over its option. The key comes from `SIFT_API_KEY` alone.
 * @example
 * const sift: SiftOptions = { partNumber: 'PSU-200', required: true };
 */
export interface SiftOptions extends DeliveryOptions {
  /** Required. `SIFT_REST_URI`. */
  restUri?: string;
  /** `SIFT_APP_URL`: where the report's link points, for a deployment of your own. */
  appUrl?: string;
  /** Stop the run before its first test if a setting is missing or Sift does not answer. */
  required?: boolean;
  /** By default the report's title and the run's start. */
  name?: string;
  /** By default the file or folder that holds the tests, else the report's title. */
  testCase?: string;
  /** `SIFT_REPORT_TEST_SYSTEM_NAME`. By default the host that ran the tests. */
  testSystemName?: string;
  /** `SIFT_REPORT_SYSTEM_OPERATOR`. By default the user who ran the tests. */
  systemOperator?: string;
  /** `SIFT_REPORT_SERIAL_NUMBER`. */
  serialNumber?: string;
  /** `SIFT_REPORT_PART_NUMBER`. */
  partNumber?: string;
  /** The id of a Sift run to link the report to. */
  runId?: string;
}

/** The reporter's options that switch publishers on. `{}` takes every setting from the environment. */
export interface PublisherOptions {
  ureport?: UReportOptions | false;
  sift?: SiftOptions | false;
}
