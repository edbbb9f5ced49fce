// A suite may have fixtures of its own under the names of Dossier's.
import { expect, test } from '../harness';
import { outline, sharedRun } from '../harness/shared-run';

const NAMES = ['driver', 'step', 'check', 'log', 'report'];
const OPTIONS = {
  'test scope': '{}',
  'worker scope': "{ scope: 'worker' }",
  automatic: '{ auto: true }',
  option: '{ option: true }',
};
const WAYS = {
  extend: (fixtures) => `ours.test.extend(${fixtures}).extend({})`,
  'merged last': (fixtures) => `ours.mergeTests(ours.test, plain.extend(${fixtures}))`,
  'merged first': (fixtures) => `ours.mergeTests(plain.extend(${fixtures}), ours.test.extend({}))`,
  'merged alone': (fixtures) => `ours.mergeTests(plain.extend(${fixtures}))`,
  'extended and merged': (fixtures) => `ours.mergeTests(ours.test.extend(${fixtures}), ours.test)`,
  'merged and extended': (fixtures) => `ours.mergeTests(plain, ours.test).extend(${fixtures})`,
};

// Each of the objects is declared once, as every further worker fixture would cost a new worker.
const declarations = Object.values(OPTIONS).map(
  (options, index) => `const own${index} = { ${NAMES.map((name) => `${name}: [own${name}, ${options}]`)} };`,
);
const cases = Object.keys(OPTIONS).flatMap((kind, index) =>
  Object.entries(WAYS).map(([way, make]) => ({ title: `${kind}, ${way}`, source: make(`own${index}`) })),
);

const run = sharedRun({
  'a.spec.ts': `import { test as plain } from '@playwright/test'; import * as ours from 'playwright-dossier';
${NAMES.map((name) => `const own${name} = ({}, use) => use('own ${name}');`).join('\n')}
${declarations.join('\n')}
${cases.map(({ title, source }) => `${source}('${title}', ({ ${NAMES} }) => ours.log.info([${NAMES}].join()));`).join('\n')}
ours.test.extend({ log: [ownlog, { auto: true }] })('one name', ({ log, check }) => check.ok(true, log));
const louder = { log: ({ log }, use) => use((text) => log.info(text + '!')) };
ours.test.extend(louder)('builds on ours', ({ log }) => log('Hello'));
ours.mergeTests(plain.extend(louder), ours.test)('builds on ours, merged', ({ log }) => log('Hello'));
ours.test('untouched', ({ log }) => log.info('Hello'));`,
});

const bodyOf = async (title) => outline((await run.report.detail(title)).body).join();

test("the suite's own fixtures win in any scope, by extend and by mergeTests, and the imports still record", async () => {
  expect(run.result.exitCode, run.result.output).toBe(0);
  for (const { title } of cases) expect(await bodyOf(title), title).toBe(`log ${NAMES.map((name) => `own ${name}`)}`);
});

test("Dossier's other fixtures stay, and so does the test that was extended", async () => {
  expect([await bodyOf('one name'), await bodyOf('untouched')]).toEqual(['check own log: passed', 'log Hello']);
});

test("a suite's fixture can build on Dossier's of the same name", async () => {
  expect([await bodyOf('builds on ours'), await bodyOf('builds on ours, merged')]).toEqual([
    'log Hello!',
    'log Hello!',
  ]);
});
