// Sift's test-report service, as its protobuf definitions read. Where they leave room, it takes the strict reading.
import { randomUUID } from 'node:crypto';
import { isText, isTime, Refusal, StandIn } from './stand-in';

const STATUS = /^TEST_STATUS_(PASSED|FAILED|ABORTED|ERROR|IN_PROGRESS|SKIPPED)$/;
const VALUES = { DOUBLE: 'numericValue', STRING: 'stringValue', BOOLEAN: 'booleanValue' };
const LISTS = { 'test-reports': 'testReports', 'test-steps': 'testSteps', 'test-measurements': 'testMeasurements' };

function must(holds, message) {
  if (!holds) throw new Refusal(400, { code: 3, message, details: [] });
}

/** Holds an object to its required and optional fields, each with its rule. Gives true, to serve as a rule itself. */
function shape(object, required, optional = {}) {
  const rules = { ...required, ...optional };
  for (const key of Object.keys({ ...required, ...object }))
    must(rules[key]?.(object[key]), `${key} is missing, unknown or invalid: ${JSON.stringify(object[key])}`);
  return true;
}

const string = (value) => typeof value === 'string' && value.isWellFormed() && !value.includes('\0');
const text = (value) => string(value) && isText(value);
const boolean = (value) => typeof value === 'boolean';
const double = (value) => Number.isFinite(value) || /^(NaN|-?Infinity)$/.test(value);
const status = (value) => STATUS.test(value);
const METADATA_VALUES = {
  METADATA_KEY_TYPE_STRING: { stringValue: string },
  METADATA_KEY_TYPE_NUMBER: { numberValue: double },
  METADATA_KEY_TYPE_BOOLEAN: { booleanValue: boolean },
};
const key = (value) => shape(value, { name: text, type: (type) => METADATA_VALUES[type] });
const metadata = (list) =>
  list.every((entry) => shape(entry, { key, ...METADATA_VALUES[entry.key.type] })) &&
  new Set(list.map((entry) => entry.key.name)).size === list.length;

export function metadataOf(object) {
  const valueIn = (entry) => entry.stringValue ?? entry.numberValue ?? entry.booleanValue;
  return Object.fromEntries((object.metadata ?? []).map((entry) => [entry.key.name, valueIn(entry)]));
}

export class Sift extends StandIn {
  token = 'sift-4d8e2b6a0c';
  testReports = [];
  testSteps = [];
  testMeasurements = [];
  files = [];
  /** The type that each metadata key has in the organisation, such as `{ voltage: 'NUMBER' }`. */
  keyTypes = {};
  /** The wording of Sift's refusal is not known, so a test may change it. */
  wrongType = (name) => `the metadata key "${name}" has another type`;
  /** The names of the measurements that it finds invalid. */
  invalidNames = [];
  /** What it stores of a batch with an invalid measurement: `nothing`, `those before` or `all others`. Also not known. */
  storesOfInvalidBatch = 'nothing';

  /** The variables that a delivery needs. */
  get env() {
    return { SIFT_REST_URI: this.url, SIFT_API_KEY: this.token };
  }

  step(name) {
    return this.testSteps.find((step) => step.name === name);
  }

  measurement(name) {
    return this.testMeasurements.find((measurement) => measurement.name === name);
  }

  /** The steps at and under a path, as `1.2 Name: STATUS`. */
  outline(path = '') {
    return this.testSteps
      .filter(({ stepPath }) => !path || `${stepPath}.`.startsWith(`${path}.`))
      .map((step) => `${step.stepPath} ${step.name}: ${step.status.replace('TEST_STATUS_', '')}`);
  }

  answer(request) {
    const { call, headers, query } = request;
    if (headers.authorization !== `Bearer ${this.token}`)
      throw new Refusal(401, { code: 16, message: 'invalid API key', details: [] });
    if (call === 'GET /api/v1/ping') return { response: 'Hello from Sift!' };
    if (call === 'POST /api/v0/remote-files/upload') return this.addFile(request);
    const list = LISTS[call.replace('GET /api/v1/', '')];
    if (list) return this.list(list, query.get('filter'));
    must(headers['content-type'] === 'application/json', 'the body is not JSON');
    const body = JSON.parse(request.text);
    this.checkKeyTypes(body.testMeasurements ?? [body.testStep ?? body.testReport ?? body]);
    if (call === 'PATCH /api/v1/test-steps') return this.updateStep(body);
    if (call === 'POST /api/v1/test-reports') return this.addReport(body);
    if (call === 'PATCH /api/v1/test-reports') return this.updateReport(body);
    if (call === 'POST /api/v1/test-steps') return this.addStep(body.testStep);
    if (call === 'POST /api/v1/test-measurements:batch') return this.addMeasurements(body.testMeasurements);
    throw new Refusal(404, { code: 5, message: 'Not Found', details: [] });
  }

  checkKeyTypes(objects) {
    for (const { key } of objects.flatMap((object) => object.metadata ?? [])) {
      if (Object.hasOwn(this.keyTypes, key.name))
        must(key.type.endsWith(this.keyTypes[key.name]), this.wrongType(key.name));
    }
  }

  updateStep({ testStep, updateMask }) {
    const stored = this.testSteps.find(({ testStepId }) => testStepId === testStep.testStepId);
    shape(testStep, { testStepId: () => stored, metadata: (list) => updateMask === 'metadata' && metadata(list) });
    return { testStep: Object.assign(stored, testStep) };
  }

  addReport(report) {
    shape(
      report,
      { status, name: text, testSystemName: text, testCase: text, startTime: isTime, endTime: isTime },
      { metadata, serialNumber: text, partNumber: text, systemOperator: text, runId: text },
    );
    this.testReports.push({ ...report, testReportId: randomUUID() });
    return { testReport: this.testReports.at(-1) };
  }

  updateReport({ testReport, updateMask }) {
    const stored = this.testReports.find(({ testReportId }) => testReportId === testReport.testReportId);
    const ending = (value) => /_(PASSED|FAILED|ABORTED)$/.test(value);
    shape(testReport, { testReportId: () => stored }, { status: ending, endTime: isTime, metadata });
    must(/^\w+(,\w+)*$/.test(updateMask) && string(updateMask), 'updateMask is one string');
    for (const field of updateMask.split(',')) stored[field] = testReport[field];
    return { testReport: stored };
  }

  addStep(step) {
    const ofReport = this.testSteps.filter(({ testReportId }) => testReportId === step.testReportId);
    const parent = ofReport.find(({ testStepId }) => testStepId === step.parentStepId);
    const place = new RegExp(`^${parent ? `${parent.stepPath}\\.` : ''}[1-9]\\d*$`);
    const required = {
      testReportId: (id) => this.testReports.some(({ testReportId }) => testReportId === id),
      name: text,
      stepType: (type) => /^TEST_STEP_TYPE_(SEQUENCE|GROUP|ACTION|FLOW_CONTROL)$/.test(type),
      stepPath: (path) => place.test(path),
      status,
      startTime: isTime,
      endTime: (time) => isTime(time) && time >= step.startTime,
    };
    const errorInfo = (info) => shape(info, { errorCode: Number.isInteger, errorMessage: text });
    shape(step, required, { parentStepId: () => parent, description: string, metadata, errorInfo });
    this.testSteps.push({ ...step, testStepId: randomUUID() });
    return { testStep: this.testSteps.at(-1) };
  }

  addMeasurements(measurements) {
    must(measurements.length > 0, 'testMeasurements is required');
    for (const measurement of measurements) this.checkMeasurement(measurement);
    const isValid = ({ name }) => !this.invalidNames.includes(name);
    const invalid = measurements.findIndex((measurement) => !isValid(measurement));
    const kept = {
      nothing: [],
      'those before': measurements.slice(0, invalid),
      'all others': measurements.filter(isValid),
    };
    const taken = invalid < 0 ? measurements : kept[this.storesOfInvalidBatch];
    const stored = taken.map((measurement) => ({ ...measurement, measurementId: randomUUID() }));
    this.testMeasurements.push(...stored);
    must(invalid < 0 || this.storesOfInvalidBatch === 'all others', 'invalid measurement');
    return { measurementsCreatedCount: stored.length, measurementIds: stored.map((each) => each.measurementId) };
  }

  checkMeasurement(measurement) {
    const step = this.testSteps.find(({ testStepId }) => testStepId === measurement.testStepId);
    const field = VALUES[measurement.measurementType?.replace(/^TEST_MEASUREMENT_TYPE_/, '')];
    const required = {
      measurementType: () => field,
      [field]: { numericValue: double, stringValue: string, booleanValue: boolean }[field],
      name: text,
      testStepId: () => step,
      testReportId: (id) => id === step.testReportId,
      passed: boolean,
      timestamp: isTime,
    };
    shape(measurement, required, {
      numericBounds: (bounds) => field === 'numericValue' && shape(bounds, {}, { min: double, max: double }),
      stringBounds: (bounds) => field === 'stringValue' && shape(bounds, { expectedValue: string }),
      unit: (unit) => shape(unit, { abbreviatedName: text }),
      description: (value) => string(value) && value.length <= 2000,
      metadata,
    });
  }

  async addFile({ bytes, headers }) {
    const form = await new Response(bytes, { headers: { 'content-type': headers['content-type'] } }).formData();
    const parts = Object.fromEntries(form);
    const step = this.testSteps.find(({ testStepId }) => testStepId === parts.entityId);
    const file = (value) => isText(value?.name) && isText(value.type);
    shape(parts, { entityId: () => step, entityType: (type) => type === 'test_steps', file }, { description: string });
    this.files.push({ step: step.name, type: parts.file.type, bytes: Buffer.from(await parts.file.arrayBuffer()) });
    return { remoteFile: { remoteFileId: randomUUID() } };
  }

  /** Understands `field == "text"` joined by `&&`. Like a gateway, it leaves an empty list out. */
  list(name, filter) {
    const terms = filter.split(' && ').map((term) => {
      const [, field, value] = /^(metadata\.\w+|test_report_id|test_step_id|step_path) == "([^"]*)"$/.exec(term) ?? [];
      must(field, `invalid filter: ${term}`);
      const member = field.replace(/_(\w)/g, (_, letter) => letter.toUpperCase());
      return (item) => (item[member] ?? metadataOf(item)[field.replace('metadata.', '')]) === value;
    });
    const items = this[name].filter((item) => terms.every((fits) => fits(item)));
    return items.length > 0 ? { [name]: items } : {};
  }
}
