// What fixtures/internals.ts and src/reporter/internals.ts lean on, tried on bare Playwright. When an upgrade breaks
// many tests, this one says why.
import { expect, test } from './harness';

const SPEC = `import { expect, test as base } from '@playwright/test';
const seen = {};
const test = base.extend({
  _browserOptions: [({ _browserOptions }, use) => {
    seen.launchOptionsAreAFixture = 'handleSIGINT' in _browserOptions;
    return use(_browserOptions);
  }, { scope: 'worker', auto: true }],
  boxed: [({}, use, info) => {
    seen.boxedStepsHaveAGroup = !!info._parentStep().group;
    return use(1);
  }, { box: true }],
});
test.afterEach(() => { seen.bodyEndComesBeforeHooks ??= false });
test.afterAll(() => require('fs').writeFileSync('seen.json', JSON.stringify(seen)));
test('steps', async ({ boxed, request }, info) => {
  const ended = async () => { seen.bodyEndComesBeforeHooks ??= true };
  info._onDidFinishTestFunctionCallbacks?.add(ended);
  info._onDidFinishTestFunctions?.push(ended);
  const [added, addStep] = [[], info._addStep];
  info._addStep = (...args) => { const step = addStep.apply(info, args); added.push(step); return step };
  await test.step('Outer', () => {
    expect(1).toBe(1);
    seen.parentStepIsTheRunningOne = info._parentStep() === added[0];
  });
  seen.stepsPassThroughAddStep = added.map(({ category }) => category).join() === 'test.step,expect';
  seen.stepsAreKeptById = info._stepMap.get(added[0].stepId) === added[0];
  seen.endedStepsHaveAnEndTime = 'endWallTime' in added[0];
  info._attach({ name: '_ours', contentType: 'text/plain', body: Buffer.from('') }, undefined);
  seen.attachAddsNoStep = added.length === 2 && info.attachments.length === 1;
  seen.callsCanBeHidden = typeof request._wrapApiCall === 'function';
  const clock = info._timeoutManager;
  seen.timeoutCanBeExtended = clock._running.slot.timeout === info.timeout && typeof clock._updateTimeout === 'function';
  await test.step('Skipped', (step) => {
    try { step.skip() } catch (error) { seen.stepSkipHasItsName = error.constructor.name === 'StepSkipError' }
  });
  info._failWithError = () => { seen.softFailuresPassThroughFailWithError = true };
  expect.soft(1).toBe(2);
  delete info._failWithError;
  try { test.skip() } catch (error) { seen.testSkipHasItsName = error.constructor.name === 'TestSkipError'; throw error }
});
test('timeout', async ({}, info) => {
  info._failWithError = (error) => { seen.timeoutHasItsName = error.constructor.name === 'TimeoutManagerError' };
  test.setTimeout(1);
  await new Promise(() => {});
});`;

const REPORTER = `module.exports = class {
  constructor({ configDir, _mode }) { console.log('options', typeof configDir, _mode) }
  version() { return 'v2' }
  onConfigure(config) { console.log('onConfigure', 'rootDir' in config) }
  onBegin(suite) { console.log('onBegin', suite.allTests().length) }
};`;

test('Playwright still has the private parts that Dossier leans on', async ({ project }) => {
  project.write({
    'a.spec.ts': SPEC,
    'reporter.js': REPORTER,
    'setup.js': "module.exports = () => console.log('globalSetup');",
    'playwright.config.ts': "export default { reporter: './reporter.js', globalSetup: './setup.js' };",
  });
  const { stdout } = await project.run();
  expect(stdout.split('\n').slice(0, 4)).toEqual([
    'options string test',
    'onConfigure true',
    'globalSetup',
    'onBegin 2',
  ]);
  const facts = new Set(SPEC.match(/(?<=seen\.)(?!json)\w+/g));
  expect(JSON.parse(project.read('seen.json'))).toEqual(Object.fromEntries([...facts].map((fact) => [fact, true])));
});
