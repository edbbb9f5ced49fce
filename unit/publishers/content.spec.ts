import { expect } from '@playwright/test';
import { aCheck, aFailure, aStep, Handmade, test } from './reports';

const batchesOf = (ureport) => ureport.calls('POST /api/test/multi');

test('UReport gets tests in batches of 50', async ({ service }) => {
  const [report, ureport] = [new Handmade(), await service('ureport')];
  for (let index = 0; index < 101; index++) await report.add(`t${index}`);
  await ureport.publish(report, { saveRelations: false });
  expect(batchesOf(ureport).map(({ text }) => JSON.parse(text).tests.length)).toEqual([50, 50, 1]);
});

test("Large tests stay within UReport's limits, keep their failure's picture, and say what is left out", async ({
  service,
}) => {
  const [report, ureport] = [new Handmade({ verdict: 'failed' }), await service('ureport')];
  const photo = await report.attachment(
    'photo',
    Buffer.concat([Buffer.from('ffd8ff', 'hex'), Buffer.alloc(2e6)]),
    'image/jpeg',
  );
  const screenshot = await report.screenshot('red', 'failure');
  const body = [...Array(8).fill(photo), aCheck('Total', { verdict: 'failed', failure: 0, screenshot })];
  for (const title of 'abcd') await report.add(title, { body, verdict: 'failed', failures: [aFailure('No')] });
  expect((await ureport.publish(report)).isDone).toBe(true);
  expect(batchesOf(ureport).reduce((sum, { bytes }) => sum + bytes.length, 0)).toBeGreaterThan(50 * 2 ** 20);
  const [total, note] = ureport.tests[3].body.slice(-2);
  expect(total.attachment.screenshot).toMatch(/^iVBOR/);
  expect(note.detail).toContain("Left out, to fit UReport's limit for one test: 3 attachments.");
});

test('A failure among a flood of checks, and steps 100 deep, reach UReport', async ({ service }) => {
  const [report, ureport] = [new Handmade({ verdict: 'failed' }), await service('ureport')];
  const flood = [...Array(20_000).fill(aCheck('x'.repeat(900))), aCheck('The one', { verdict: 'failed', failure: 0 })];
  await report.add('flood', { body: flood, verdict: 'failed', failures: [aFailure('No')] });
  await report.add('deep', {
    body: Array(100)
      .fill()
      .reduce((inner, _, level) => [aStep(`level ${level}`, inner)], []),
  });
  expect((await ureport.publish(report)).isDone).toBe(true);
  expect(ureport.tests[0].body.slice(-2)).toMatchObject([
    { status: 'FAIL', detail: 'The one' },
    { detail: expect.stringMatching(/^Left out.* steps/) },
  ]);
  expect(JSON.stringify(ureport.tests[1]).match(/level \d+/g)).toHaveLength(100);
});

test('Each browser is a build of its own, with WebKit as Safari', async ({ service }) => {
  const [report, ureport] = [new Handmade(), await service('ureport')];
  for (const project of ['firefox', 'webkit', 'api']) await report.add('t', { id: project, project, uid: 'T-1' });
  await ureport.publish(report);
  expect(ureport.builds.map(({ browser }) => browser)).toEqual(['FIREFOX', 'SAFARI', undefined]);
  expect(ureport.tests.map(({ uid, build }) => [uid, build])).toEqual(ureport.builds.map(({ _id }) => ['T-1', _id]));
});

test('Shards on different kernels, and their merge, are one build', async ({ service }) => {
  const ureport = await service('ureport');
  const send = async (id, value, facts, flags) =>
    ureport.publish(await new Handmade({ id, metadata: [{ name: 'System', value }], ...facts }).add(id), flags);
  for (const system of ['Linux 6.8.0 x64', 'Linux 6.11.0-azure x64', 'Linux 6.8.0 x64; Linux 6.11.0-azure x64'])
    await send(system, system, { origins: [{}] }, { buildNumber: '7' });
  await send('no build number', 'Linux 6.8.0 x64', { origins: [{}] });
  await send('written by 0.1', 'Linux 6.8.0 x64', {}, { buildNumber: '8' });
  expect(ureport.builds.map((build) => [build.platform, build.platform_version])).toEqual([
    ['linux', undefined],
    ['linux', '6.8.0'],
    ['linux', '6.8.0'],
  ]);
});

test('Screenshots can be switched off', async ({ service }) => {
  const [report, ureport, sift] = [
    new Handmade({ verdict: 'failed' }),
    await service('ureport'),
    await service('sift'),
  ];
  const screenshot = await report.screenshot('red', 'failure');
  await report.add('t', {
    body: [aStep('Look', [screenshot])],
    verdict: 'failed',
    failures: [aFailure('No', { screenshot })],
  });
  for (const each of [ureport, sift]) await each.publish(report, { includeScreenshots: false });
  expect(ureport.tests[0].body).toEqual([{ timestamp: expect.any(String), status: 'PASS', detail: 'Look' }]);
  expect([sift.testSteps.length, sift.files]).toEqual([3, []]);
});

test('A custom outcome goes as what it counts as, and a retry that was cut off hides no failure', async ({
  service,
}) => {
  const outcomes = { blocked: { label: 'Blocked', countsAs: 'skip' }, worn: { label: 'Worn', countsAs: 'fail' } };
  const [report, ureport, sift] = [
    new Handmade({ verdict: 'failed', outcomes }),
    await service('ureport'),
    await service('sift'),
  ];
  for (const verdict of ['blocked', 'worn']) await report.add(verdict, { verdict });
  await report.add('cut off', { verdict: 'failed', verdicts: ['failed', 'interrupted'] });
  await report.add('skipped in a rerun', { verdict: 'failed', verdicts: ['failed', 'skipped'] });
  for (const each of [ureport, sift]) await each.publish(report);
  expect(ureport.builds[0].status).toEqual({ total: 4, pass: 0, fail: 3, skip: 1 });
  expect(sift.outline().slice(1, 4)).toEqual(['1.1 blocked: SKIPPED', '1.2 worn: FAILED', '1.3 cut off: FAILED']);
});

const MISSING = 'Shard 2 of 2 is missing, so its tests are not in this report.';
const UNFINISHED = [
  ['The run was interrupted', 'ABORTED', { verdict: 'interrupted' }],
  ['The run timed out', 'ABORTED', { verdict: 'timed-out' }],
  ['Shards are missing', 'ABORTED', { verdict: 'interrupted', shards: { total: 2, present: [1] }, notes: [MISSING] }],
  ['The run failed', 'FAILED', { verdict: 'failed' }],
];

for (const [title, status, facts] of UNFINISHED) {
  test(`"${title}" keeps a run whose tests all passed from arriving as a pass`, async ({ service }) => {
    const [report, ureport, sift] = [
      await new Handmade(facts).add('t'),
      await service('ureport'),
      await service('sift'),
    ];
    for (const each of [ureport, sift]) await each.publish(report);
    expect(ureport.tests.map((each) => `${each.status} ${each.name}`)).toEqual([`FAIL ${title}`, 'PASS t']);
    expect([sift.testReports[0].status, sift.testSteps[0].name]).toEqual([`TEST_STATUS_${status}`, title]);
  });
}

test('Nothing is sent if no test is chosen', async ({ service }) => {
  const ureport = await service('ureport');
  const { isDone, said } = await ureport.publish(await new Handmade().add('t'), { include: '@none' });
  expect([isDone, said, ureport.requests]).toEqual([true, expect.stringContaining('nothing was sent'), []]);
});

test('The second repeat is "repeat 2" in Sift, as in the report', async ({ service }) => {
  const [report, sift] = [await new Handmade().add('pays'), await service('sift')];
  report.run.tests[0].repeat = 1;
  await sift.publish(report);
  expect(sift.testSteps.map(({ name }) => name)).toContain('pays [repeat 2]');
});
