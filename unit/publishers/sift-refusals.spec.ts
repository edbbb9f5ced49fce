import { expect } from '@playwright/test';
import { metadataOf } from '../../e2e/publishers/stand-ins/sift';
import { aCheck, Handmade, test } from './reports';

const NAMES = Array.from({ length: 150 }, (_, index) => `m${index}`);
const namesIn = (sift) => sift.testMeasurements.map(({ name }) => name);

for (const stores of ['nothing', 'those before', 'all others']) {
  test(`149 of 150 measurements arrive once, if Sift refuses one and stores ${stores}`, async ({ service }) => {
    const report = await new Handmade().add('many', { body: NAMES.map((name) => aCheck(name)) });
    const sift = Object.assign(await service('sift'), { invalidNames: ['m37'], storesOfInvalidBatch: stores });
    const said = expect.stringContaining('The measurement "m37" of step 1.1, "many"');
    expect(await sift.publish(report)).toEqual({ isDone: false, said });
    expect(namesIn(sift)).toEqual(NAMES.filter((name) => name !== 'm37'));
    expect(sift.testReports[0].status).toBe('TEST_STATUS_PASSED');
    expect(sift.requests.length).toBeLessThan(40);

    sift.invalidNames = [];
    expect((await sift.publish(report, {}, {})).isDone).toBe(true);
    expect(namesIn(sift).sort()).toEqual(NAMES.toSorted());
  });
}

test('After a refused measurement, a lost answer loses and repeats no other', async ({ service }) => {
  const names = ['bad', 'same', 'same', 'same'];
  const report = await new Handmade().add('few', { body: names.map((name) => aCheck(name)) });
  for (const stores of [false, true]) {
    for (const after of [0, 1, 2, 3, 4]) {
      const sift = Object.assign(await service('sift'), { invalidNames: ['bad'] });
      sift.fail('POST /api/v1/test-measurements', { after, stores });
      await sift.publish(report);
      await sift.publish(report, {}, {});
      expect(namesIn(sift)).toEqual(names.slice(1));
    }
  }
});

const FIELDS = [
  { name: 'voltage', value: '12', type: 'number' },
  { name: 'calibrated', value: 'false', type: 'boolean' },
  { name: 'serial', value: '42' },
  { name: 'pin', value: '[masked]', type: 'number' },
  { name: 'rig', value: 'north' },
];
const TYPED = { voltage: 12, calibrated: false, serial: '42', pin: '[masked]', rig: 'north' };

async function runWithFields() {
  const report = await new Handmade({ metadata: FIELDS }).add('one', { properties: FIELDS });
  return report.add('two', { properties: FIELDS, body: [aCheck('Known', { knownIssue: 'SHOP-1' })] });
}

function expectEverywhere(sift, expected) {
  for (const owner of [sift.testReports[0], sift.step('one'), sift.step('two')]) {
    const own = Object.entries(metadataOf(owner)).filter(([name]) => name in TYPED);
    expect(Object.fromEntries(own)).toEqual(expected);
  }
  expect([sift.testReports.length, sift.testSteps.length]).toEqual([1, 3]);
  expect(metadataOf(sift.testReports[0])).toHaveProperty('dossier_delivery');
}

test('Numbers and booleans keep their type in metadata', async ({ service }) => {
  const sift = await service('sift');
  expect((await sift.publish(await runWithFields())).isDone).toBe(true);
  expectEverywhere(sift, TYPED);
  expect(sift.refusals).toEqual([]);
});

test('A value is sent in the type that its key has in Sift, if it fits', async ({ service }) => {
  const sift = Object.assign(await service('sift'), { keyTypes: { voltage: 'STRING', serial: 'NUMBER' } });
  expect((await sift.publish(await runWithFields())).isDone).toBe(true);
  expectEverywhere(sift, { ...TYPED, voltage: '12', serial: 42 });
});

for (const [how, wording] of [
  ['names the key', {}],
  ['does not name the key', { wrongType: () => 'invalid argument' }],
]) {
  test(`Only a refused key is left out, if the refusal ${how}`, async ({ service }) => {
    const report = await runWithFields();
    const sift = Object.assign(await service('sift'), { keyTypes: { rig: 'NUMBER' }, ...wording });
    expect(await sift.publish(report)).toEqual({ isDone: false, said: expect.stringContaining('metadata key "rig"') });
    const { rig: _, ...others } = TYPED;
    expectEverywhere(sift, others);
    expect(sift.testReports[0].status).toBe('TEST_STATUS_PASSED');

    sift.keyTypes = {};
    expect((await sift.publish(report, {}, {})).isDone).toBe(true);
    expectEverywhere(sift, TYPED);
  });
}

test('A delivery that breaks while it adds refused keys ends with all of them', async ({ service }) => {
  const report = await runWithFields();
  const start = async () => Object.assign(await service('sift'), { keyTypes: { voltage: 'STRING' } });
  const clean = await start();
  await clean.publish(report);
  const resumed = clean.requests.map(async (_, after) => {
    const sift = await start();
    sift.fail('', { after, times: Infinity, status: 401 });
    await sift.publish(report);
    sift.faults = [];
    expect((await sift.publish(report, {}, {})).isDone).toBe(true);
    expectEverywhere(sift, { ...TYPED, voltage: '12' });
  });
  await Promise.all(resumed);
});

test('A measurement arrives even if its metadata is refused', async ({ service }) => {
  const sift = Object.assign(await service('sift'), { keyTypes: { known_issue: 'NUMBER' } });
  expect((await sift.publish(await runWithFields())).said).toContain('"known_issue" has another type');
  expect(namesIn(sift)).toEqual(['Known']);
});
