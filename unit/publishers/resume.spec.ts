import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { aCheck, aFailure, aStep, Handmade, test } from './reports';

async function smallRun() {
  const report = new Handmade();
  await report.add('one', { body: [aStep('Probe', [aCheck('a'), aCheck('b')])] });
  return report.add('two', { verdict: 'flaky', verdicts: ['failed', 'passed'] });
}

async function runWithScreenshot() {
  const report = new Handmade({ verdict: 'failed' });
  await report.add('fails', {
    verdict: 'failed',
    failures: [aFailure('No', { screenshot: await report.screenshot('red') })],
  });
  return report.add('passes');
}

const HELD = {
  ureport: ({ builds, tests, relations }) => [
    builds.map(({ status }) => status),
    tests.map(({ uid, status }) => `${uid} ${status}`),
    [...relations.keys()],
  ],
  sift: (sift) => [
    sift.testReports.map(({ status }) => status),
    sift.outline(),
    sift.testMeasurements.map(({ name }) => name),
  ],
};

const BREAKS = {
  'the connection is cut before it takes effect': {},
  'its answer is lost': { stores: true },
  'it takes effect and a gateway answers 504': { stores: true, status: 504, body: '<h1>Gateway Timeout</h1>' },
};

for (const [name, held] of Object.entries(HELD)) {
  for (const [how, fault] of Object.entries(BREAKS)) {
    test(`${name} ends with everything once, at whichever call ${how}`, async ({ service }) => {
      const [report, clean] = [await smallRun(), await service(name)];
      expect((await clean.publish(report, { batchSize: 2 })).isDone).toBe(true);
      const resumed = clean.requests.map(async ({ call }, after) => {
        const broken = await service(name);
        broken.fail('', { after, ...fault });
        await broken.publish(report, { batchSize: 2 });
        expect((await broken.publish(report, { batchSize: 2 }, {})).isDone, call).toBe(true);
        expect(held(broken), call).toEqual(held(clean));
      });
      await Promise.all(resumed);
    });
  }
}

for (const status of [500, 503]) {
  test(`A Sift that cannot be asked still gets everything once, at whichever call it answers ${status}`, async ({
    service,
  }) => {
    const [report, clean] = [await smallRun(), await service('sift')];
    await clean.publish(report);
    const resumed = clean.requests.map(async ({ call }, after) => {
      const broken = await service('sift');
      broken.fail('GET', { times: Infinity, status: 404 });
      broken.fail('', { after, status });
      await broken.publish(report);
      expect((await broken.publish(report, {}, {})).isDone, call).toBe(true);
      expect(HELD.sift(broken), call).toEqual(HELD.sift(clean));
    });
    await Promise.all(resumed);
  });
}

test('A delivery resumes, and starts over, from a folder that takes no journal', async ({ service }, testInfo) => {
  const [report, sift, { env }] = [await smallRun(), await service('sift'), process];
  mkdirSync(sift.folder, { recursive: true });
  writeFileSync(join(sift.folder, 'dossier-deliveries'), '');
  const before = env.TMPDIR ?? '';
  env.TMPDIR = testInfo.outputPath();
  try {
    sift.fail('POST /api/v1/test-steps', { after: 2, status: 503 });
    await sift.publish(report);
    expect((await sift.publish(report, {}, {})).isDone).toBe(true);
    expect([sift.testReports.length, sift.testSteps.length]).toEqual([1, 6]);
    sift.fail('POST /api/v1/test-steps', { after: 2, status: 503 });
    await sift.publish(report, {}, { again: true });
    expect((await sift.publish(report, {}, {})).isDone).toBe(true);
    expect([sift.testReports.length, sift.testSteps.length]).toEqual([2, 12]);
  } finally {
    env.TMPDIR = before;
  }
});

test('Shards that are merged a second time add nothing to their build in UReport', async ({ service }) => {
  const [report, ureport] = [await smallRun(), await service('ureport')];
  report.run.shards = { total: 2, present: [1, 2] };
  await ureport.publish(report);
  rmSync(ureport.folder, { recursive: true });
  expect((await ureport.publish(report)).isDone).toBe(true);
  expect(ureport.tests).toHaveLength(3);
});

test('UReport is asked for its records without their steps and pictures', async ({ service }) => {
  const [report, ureport] = [await runWithScreenshot(), await service('ureport')];
  ureport.fail('POST /api/test/multi', { stores: true });
  await ureport.publish(report);
  expect((await ureport.publish(report, {}, {})).isDone).toBe(true);
  const [{ text }] = ureport.calls('POST /api/test/filter');
  expect(
    Object.keys(ureport.filter(JSON.parse(text))[0])
      .sort()
      .join(),
  ).toBe('build,end_time,is_rerun,name,start_time,status,uid');
  expect(ureport.tests).toHaveLength(2);
});

test('The first delivery of a run that had no publisher does not depend on what Sift can list', async ({ service }) => {
  const sift = await service('sift');
  expect((await sift.publish(await smallRun(), {}, {})).isDone).toBe(true);
  expect(sift.calls('GET')).toEqual([]);
});

test('A call that creates is not repeated after a 503, but one that cannot duplicate is', async ({ service }) => {
  const ureport = await service('ureport');
  ureport.fail('POST /api/build', { status: 503 });
  ureport.fail('POST /api/test/multi', { status: 503 });
  expect((await ureport.publish(await smallRun())).isDone).toBe(false);
  expect(ureport.requests.map(({ call }) => call)).toEqual([
    'POST /api/build',
    'POST /api/build',
    'POST /api/test/multi',
  ]);
});

test('A call that is rate-limited is repeated, as it had no effect', async ({ service }) => {
  const sift = await service('sift');
  sift.fail('POST /api/v1/test-steps', { times: 4, status: 429, body: { code: 8, message: 'Retry in 5ms' } });
  expect((await sift.publish(await smallRun())).isDone).toBe(true);
  expect(sift.calls('POST /api/v1/test-steps')).toHaveLength(sift.testSteps.length + 4);
});

const ANSWERS = [
  ['never comes', { act: () => {} }, 'got no answer within'],
  ['stops halfway', { act: (response) => response.write('{') }, 'got no answer within'],
  [
    'is an error under 200',
    { status: 200, body: { error: 'Cannot read' } },
    'unexpected answer: {"error":"Cannot read"}',
  ],
  [
    'is a partial success',
    { status: 200, body: { state: 'Partial Success', provided: 3, saved: 1 } },
    'Partial Success',
  ],
  ['is a login page', { status: 200, body: '<title>Sign in</title>' }, 'unexpected answer: <title>Sign in'],
  ['is a 403', { status: 403, body: { error: 'Not permitted' } }, 'answered 403: Not permitted'],
  [
    'is a schema violation',
    { status: 500, body: { error: { name: 'ValidationError', message: 'No uid' } } },
    '500: No uid',
  ],
];

for (const [what, fault, words] of ANSWERS) {
  test(`An answer that ${what} fails the delivery, and is named`, async ({ service }) => {
    const ureport = await service('ureport');
    ureport.fail('POST /api/test/multi', fault);
    const { isDone, said } = await ureport.publish(await smallRun(), fault.act && { timeout: 300 });
    expect([isDone, said]).toEqual([false, expect.stringContaining(words)]);
    expect(ureport.calls('POST /api/build/status')).toEqual([]);
  });
}

test('A screenshot that Sift turns down holds no result back, and goes with the next try', async ({ service }) => {
  const [report, sift] = [await runWithScreenshot(), await service('sift')];
  sift.fail('POST /api/v0/remote-files/upload', { status: 500, body: 'No storage' });
  expect(await sift.publish(report)).toEqual({ isDone: false, said: expect.stringMatching(/Screenshots.*500/) });
  expect(HELD.sift(sift)).toEqual([
    ['TEST_STATUS_FAILED'],
    ['1 a.spec.ts: FAILED', '1.1 fails: FAILED', '1.2 passes: PASSED'],
    [],
  ]);
  expect((await sift.publish(report, {}, {})).isDone).toBe(true);
  expect([sift.files.length, sift.testSteps.length]).toEqual([1, 3]);
});

test('A screenshot whose answer was lost is not sent twice', async ({ service }) => {
  const [report, sift] = [await runWithScreenshot(), await service('sift')];
  sift.fail('POST /api/v0/remote-files/upload', { stores: true });
  await sift.publish(report);
  expect(await sift.publish(report, {}, {})).toEqual({ isDone: false, said: expect.stringContaining('--resend') });
  expect([sift.files.length, sift.testReports[0].status]).toEqual([1, 'TEST_STATUS_FAILED']);
});

test('Of measurements that arrived in part, only the rest are sent', async ({ service }) => {
  const names = Array.from({ length: 150 }, (_, index) => `m${index}`);
  const [report, sift] = [
    await new Handmade().add('many', { body: names.map((name) => aCheck(name)) }),
    await service('sift'),
  ];
  sift.fail('POST /api/v1/test-measurements', { after: 1, stores: true, status: 500 });
  await sift.publish(report);
  sift.testMeasurements.length = 120;
  expect((await sift.publish(report, {}, {})).isDone).toBe(true);
  expect(sift.testMeasurements.map(({ name }) => name)).toEqual(names);
});
