import { hostname, userInfo } from 'node:os';
import sharp from 'sharp';
import { allTextOf } from '../harness/shared-run';
import { expect, REPORT, sharedDelivery, test } from './services';
import { metadataOf } from './stand-ins/sift';
import { SUITE } from './suite';

const run = sharedDelivery(SUITE, ({ ureport, sift }) => ({
  metadata: { Rig: 'north' },
  reporters: [['json', { outputFile: 'playwright.json' }]],
  options: {
    title: 'Nightly',
    ureport: {
      serverUrl: ureport.url,
      apiToken: ureport.token,
      product: 'From the option',
      type: 'E2E',
      stage: 'staging',
      environments: { region: 'eu', pin: 'late-secret-91' },
      quickInfo: ['order', 'Rig'],
      exclude: '@wip',
      outputFile: 'out/payload.json',
    },
    sift: { serialNumber: 'From the option', partNumber: 'PSU-200', name: 'Unit late-secret-91' },
  },
  env: {
    ...sift.env,
    SIFT_APP_URL: `${sift.url}/app/`,
    SIFT_REPORT_SERIAL_NUMBER: 'SN-7',
    UREPORT_PRODUCT: 'Shop',
    UREPORT_BUILD_NUMBER: '42',
    UREPORT_TEAM: '',
    GITHUB_REF_NAME: 'release',
    // Under a name that says nothing of a secret, so that only the option can make it one.
    PLAIN: ureport.token,
  },
}));

async function pictureIn(bytes) {
  const { dominant } = await sharp(bytes).stats();
  const { format, width } = await sharp(bytes).metadata();
  return `${format}, ${width} wide, ${dominant.r > dominant.g ? 'red' : 'green'}`;
}

test.describe('UReport', () => {
  const record = (name) => run.ureport.records(name).at(-1);
  const statuses = (name) => run.ureport.records(name).map(({ status, is_rerun }) => [status, is_rerun]);
  const named = (steps, start) => steps.find(({ detail }) => detail.startsWith(start));
  const pictureOf = ({ attachment }) => pictureIn(Buffer.from(attachment.screenshot, 'base64'));

  test('gets the build, its tests, its counters and then the relations, and refuses none', () => {
    const calls = run.ureport.requests.map(({ call }) => call.replace(/^POST \/api\/|\/\w{24}$/g, ''));
    expect([...new Set(calls)]).toEqual(['build', 'test/multi', 'build/status/calculate', 'test_relation']);
    expect(run.ureport.refusals).toEqual([]);
    expect(run.result.stdout).toContain('UReport: published as build 42 of Shop, E2E');
  });

  test('has a build in which variables win over options, and a blank one is not set', () => {
    const [build, ...others] = run.ureport.builds;
    expect(others).toEqual([]);
    expect(build).toMatchObject({ product: 'Shop', type: 'E2E', build: 42, stage: 'staging', browser: 'CHROMIUM' });
    expect(build).toMatchObject({ platform: process.platform, environments: { region: 'eu', Host: hostname() } });
    expect(build).not.toHaveProperty('team');
  });

  test('counts each test once', () => {
    expect(run.ureport.builds[0].status).toEqual({ total: 22, pass: 12, fail: 7, skip: 2, rerun_pass: 1 });
  });

  test('gets every attempt, and a passing retry as RERUN_PASS', () => {
    expect(statuses('is flaky')).toEqual([
      ['FAIL', false],
      ['RERUN_PASS', true],
    ]);
    expect(statuses('fails twice')).toEqual([
      ['FAIL', false],
      ['FAIL', true],
    ]);
    expect(record('is flaky').uid).toBe(run.ureport.records('is flaky')[0].uid);
  });

  test('gets the status that each verdict counts as, and the verdict beside it', () => {
    const names = ['crashes', 'hangs', 'is skipped', 'is expected to fail', 'is never reached'];
    expect(names.map((name) => `${record(name).status} ${record(name).info.verdict}`)).toEqual([
      'FAIL Error',
      'FAIL Timed out',
      'SKIP Skipped',
      'PASS Expected failure',
      'SKIP Not run',
    ]);
  });

  test('gets all the failures of a test, and the place of the first as the token', () => {
    const { error_message, stack_trace, token } = record('totals').failure;
    expect(error_message).toMatch(/^1\) Total.*Expected: 42.*2\) Currency/s);
    expect(stack_trace).toContain('at shop/cart.spec.ts:25');
    expect(token).toBe('shop/cart.spec.ts:23');
  });

  test('gets steps under setup, body and teardown, failed up from a check', () => {
    const { setup, body, teardown } = record('totals');
    expect(named(setup, 'beforeEach').steps).toMatchObject([{ detail: 'Sign in', status: 'PASS' }]);
    expect(named(teardown, 'afterEach').steps).toMatchObject([{ detail: 'Sign out', status: 'PASS' }]);
    expect(body.map(({ status, detail }) => `${status} ${detail}`)).toEqual([
      'FAIL Review',
      'FAIL Currency',
      'PASS Screenshot: End of the test',
    ]);
    expect(named(body[0].steps, 'Total')).toMatchObject({ status: 'FAIL', detail: 'Total: actual 41, expected 42' });
  });

  test('is told in words of a failure that does not count', () => {
    expect(record('has a known issue').body).toMatchObject([
      { status: 'PASS', detail: 'Rounding (failed, known issue SHOP-12): actual 1, expected 2' },
    ]);
    expect(record('falls back').body[0].steps[0].detail).toBe('card (error, tolerated: Declined)');
  });

  test("gets a failure's screenshot as PNG and a step's as JPEG", async () => {
    expect(await pictureOf(named(record('totals').body[0].steps, 'Total'))).toBe('png, 1280 wide, red');
    expect(await pictureOf(named(record('A guest pays').body, 'Open the cart'))).toBe('jpeg, 1280 wide, green');
  });

  test('gets JSON, XML, curl and text attachments, and the name of any other', () => {
    expect(named(record('A guest pays').body, 'Call the API').steps.slice(0, 5)).toMatchObject([
      { detail: 'answer', attachment: { content: '{"ok":true}', 'content-type': 'json' } },
      { detail: 'invoice', attachment: { content: '<invoice/>', 'content-type': 'xml' } },
      { detail: 'request', attachment: { content: 'curl /pay', 'content-type': 'curl' } },
      { detail: 'notes', attachment: { content: 'Paid', 'content-type': 'text' } },
      { detail: 'archive (application/zip, 2 B, not sent)' },
    ]);
  });

  test('gets tags, components, teams and quick info, and keeps quick info out of the relation', () => {
    expect(record('A guest pays').info).toMatchObject({
      file: 'cart.spec.ts',
      path: 'shop',
      tags: ['@smoke'],
      components: ['cart'],
      teams: ['payments'],
      quickInfo: [
        { key: 'order', value: 'A-17' },
        { key: 'Rig', value: 'north' },
      ],
    });
    const relation = run.ureport.relations.get('CART-1');
    expect(relation).toMatchObject({ product: 'Shop', type: 'E2E', file: 'cart.spec.ts', tags: [{ name: '@smoke' }] });
    expect(relation).toMatchObject({ components: [{ name: 'cart' }], teams: [{ name: 'payments' }] });
    expect(relation.customs).toEqual({ description: 'By card.', db_host: 'primary' });
    expect(run.ureport.calls('POST /api/test_relation')).toHaveLength(22);
  });

  test('gets a distinct uid for each test, also where the author gave two the same', () => {
    expect(['totals', 'first twin', 'Price [seats=5]'].map((name) => record(name).uid)).toEqual([
      'shop/cart.spec.ts › Cart › totals',
      'TWIN [text.spec.ts › first twin]',
      'PRICE [seats=5]',
    ]);
  });

  test('has its payload written to the file that was asked for', () => {
    const { builds, relations } = JSON.parse(run.project.read('out/payload.json'));
    expect(builds[0].build).toEqual(JSON.parse(run.ureport.requests[0].text));
    expect(builds[0].tests).toEqual(run.ureport.tests.map(({ build: _, ...sent }) => sent));
    expect(relations).toHaveLength(22);
  });
});

test.describe('Sift', () => {
  const under = (name) => run.sift.outline(run.sift.step(name).stepPath);

  test("is pinged first, refuses nothing, and gets the report's status last", () => {
    const { requests, refusals } = run.sift;
    expect(refusals).toEqual([]);
    expect(requests[0].call).toBe('GET /api/v1/ping');
    expect(JSON.parse(requests[1].text).status).toBe('TEST_STATUS_IN_PROGRESS');
    expect(requests.at(-1).call).toBe('PATCH /api/v1/test-reports');
    expect(run.sift.testReports).toMatchObject([{ status: 'TEST_STATUS_FAILED' }]);
  });

  test('has a report with the unit, the operator, the host and git, and its link is printed', async () => {
    const [report] = run.sift.testReports;
    const commit = (await run.project.report()).run.metadata.find(({ name }) => name === 'Commit')?.value;
    expect(report).toMatchObject({ serialNumber: 'SN-7', partNumber: 'PSU-200', testCase: 'Nightly' });
    expect(report).toMatchObject({ testSystemName: hostname(), systemOperator: userInfo().username });
    expect(metadataOf(report)).toMatchObject({ git_branch: 'release', Rig: 'north', tests_not_sent: '2' });
    expect(metadataOf(report).git_commit).toBe(commit);
    expect(run.result.stdout).toContain(`Sift: published as ${run.sift.url}/app/test-results/${report.testReportId}\n`);
  });

  test('gets file, describe, test and steps as a tree', () => {
    expect(under('shop/cart.spec.ts').filter((line) => !/hook|Sign/.test(line))).toEqual([
      '3 shop/cart.spec.ts: FAILED',
      '3.1 Cart: FAILED',
      '3.1.1 A guest pays: PASSED',
      '3.1.1.2 Open the cart: PASSED',
      '3.1.1.3 Call the API: PASSED',
      '3.1.1.3.1 Inner: PASSED',
      '3.1.2 totals: FAILED',
      '3.1.2.2 Review: FAILED',
    ]);
  });

  test('gets the descriptions and metadata of tests and steps', () => {
    const [pays, open] = ['A guest pays', 'Open the cart'].map((name) => run.sift.step(name));
    expect([pays.description, open.description]).toEqual(['By card.', 'From the menu.']);
    expect(metadataOf(pays)).toMatchObject({ order: 'A-17', owner: 'payments', uid: 'CART-1', tags: '@smoke' });
    expect(metadataOf(open)).toEqual({ items: 2 });
  });

  test('gets the numbers and booleans of properties and parameters in their own type', () => {
    expect(metadataOf(run.sift.step('is for Sift'))).toMatchObject({ voltage: 12, calibrated: false });
    expect(metadataOf(run.sift.step('Price [seats=5]'))).toMatchObject({ seats: 5 });
  });

  test('gets every way to end rolled up, and a failure that does not count as a skip', () => {
    expect(under('bench.spec.ts').filter((line) => !line.includes('Expect'))).toEqual([
      '1 bench.spec.ts: FAILED',
      '1.1 measures: FAILED',
      '1.2 crashes: ERROR',
      '1.2.1 Parse: ERROR',
      '1.3 hangs: ERROR',
      '1.4 is skipped: SKIPPED',
      '1.5 is expected to fail: PASSED',
      '1.5.1 Known bad: SKIPPED',
      '1.6 has a known issue: PASSED',
      '1.6.1 Rounding (failed, known issue SHOP-12): SKIPPED',
      '1.7 falls back: PASSED',
      '1.7.1 Pay: PASSED',
      '1.7.1.1 card: SKIPPED',
      '1.7.1.2 cash: PASSED',
      '1.8 is flaky: PASSED',
      '1.8.1 Attempt 1 (failed): SKIPPED',
      '1.8.2 Attempt 2: PASSED',
      '1.9 fails twice: FAILED',
      '1.9.1 Attempt 1: FAILED',
      '1.9.2 Attempt 2: FAILED',
      '1.10 Series: FAILED',
      '1.10.1 stops: ERROR',
      '1.10.2 is never reached: ABORTED',
    ]);
    expect(run.sift.step('Parse').errorInfo.errorMessage).toMatch(/^TypeError: .*\n +at .*bench\.spec\.ts:11/);
    expect(run.sift.step('Attempt 1 (failed)').errorInfo.errorMessage).toContain('Received: 0');
  });

  test('gets measurements with their bounds and units, also 0, false and NaN', () => {
    const names = ['Supply', 'Offset', 'Firmware', 'Fault flag', 'Drift', 'Ripple'];
    expect(names.map((name) => run.sift.measurement(name))).toMatchObject([
      { numericValue: 3.3, numericBounds: { min: 3.2, max: 3.4 }, unit: { abbreviatedName: 'V' }, passed: true },
      { numericValue: 0, numericBounds: { min: 0 }, passed: true },
      { stringValue: '1.2', stringBounds: { expectedValue: '1.2' }, passed: true },
      { booleanValue: false, passed: true },
      { numericValue: 'NaN', passed: false },
      { numericValue: 4, passed: false, description: expect.stringContaining('[2] 9') },
    ]);
    expect(run.sift.measurement('Supply').description).toBe('At the rail.');
  });

  test('gets checks and assertions as measurements of their steps', () => {
    const within = (name) => ({ testStepId: run.sift.step(name).testStepId });
    expect(['Items', 'Total', 'Currency', 'Long'].map((name) => run.sift.measurement(name))).toMatchObject([
      { ...within('Inner'), passed: true, description: 'Expected: 2\nActual: 2' },
      { ...within('Review'), passed: false, description: expect.stringContaining('41') },
      { ...within('totals'), passed: false, description: expect.stringContaining('"EUR"') },
      { ...within('measures'), passed: false, description: expect.stringContaining('more characters]') },
    ]);
  });

  test('gets the screenshots of failures, and no others', async () => {
    const files = run.sift.files.map(async ({ step, type, bytes }) => `${step}: ${type}, ${await pictureIn(bytes)}`);
    expect(await Promise.all(files)).toEqual([
      'totals: image/png, png, 1280 wide, red',
      'Review: image/png, png, 1280 wide, red',
    ]);
  });
});

test.describe('Both', () => {
  test('get the tests that about({ publish }) and exclude choose', () => {
    const all = ['stays at home', 'opts back in', 'is for Sift', 'is for UReport', 'is a draft'];
    expect(all.filter((name) => run.ureport.records(name).length > 0)).toEqual(['opts back in', 'is for UReport']);
    expect(all.filter((name) => run.sift.step(name))).toEqual(['opts back in', 'is for Sift', 'is a draft']);
  });

  test('get odd text as text that they can store', () => {
    const title = '</script> $& ␀ \ufffd red';
    expect(run.ureport.records(title)).toHaveLength(1);
    expect(run.sift.outline('4.3')).toEqual([`4.3 ${title}: PASSED`, '4.3.1 (untitled): PASSED']);
  });

  test('get no secret, not even one that was declared after it was used', () => {
    expect(run.ureport.received + run.sift.received + run.project.read('out/payload.json')).not.toContain('secret-91');
    expect(run.ureport.records('leaks early')[0].body[0].attachment.content).toBe('pin=[masked]');
    expect(run.ureport.builds[0].environments.pin).toBe('[masked]');
    expect(run.sift.measurement('Pin').stringValue).toBe('[masked]');
    expect(run.sift.testReports[0].name).toBe('Unit [masked]');
  });

  test('have their tokens kept out of every output, also one that is an option', async () => {
    const { project, result, ureport, sift } = run;
    const ours = [await allTextOf(await project.report()), project.read(REPORT), project.read('out/payload.json')];
    const all = [...ours, result.output, ureport.received, sift.received].join('\n');
    for (const { token } of [ureport, sift]) expect(all.includes(token), token).toBe(false);
    expect(sift.step('Use [masked] [masked]')).toBeDefined();
    const configured = JSON.stringify(JSON.parse(project.read('playwright.json')).config);
    expect(configured).toContain('From the option');
    expect(configured).not.toContain(ureport.token);
  });

  test('get the same from the report file alone, on another machine', async ({ project, ureport, sift }) => {
    project.write({ 'mailed.html': run.project.read(REPORT) });
    const env = { ...sift.env, UREPORT_SERVER_URL: ureport.url, UREPORT_API_TOKEN: ureport.token };
    for (const to of ['ureport', 'sift'])
      expect(await project.dossier(['publish', 'mailed.html', '--to', to], env)).toMatchObject({ exitCode: 0 });
    const withoutIds = (value) => JSON.stringify(value).replace(/"([0-9a-f]{24}|[0-9a-f-]{36})"/g, '"id"');
    for (const part of ['builds', 'tests']) expect(withoutIds(ureport[part])).toBe(withoutIds(run.ureport[part]));
    for (const part of ['testReports', 'testSteps', 'testMeasurements', 'files'])
      expect(withoutIds(sift[part])).toBe(withoutIds(run.sift[part]));
  });
});
