// A later Playwright may rename any private part. Here each one is renamed in turn, as Playwright's files are loaded.
import { expect, test } from '../harness';
import { colourAt, entriesOf, verdicts } from '../harness/shared-run';

const RENAME = `const Module = require('node:module');
const compile = Module.prototype._compile;
const part = new RegExp('\\\\b' + process.env.PART + '\\\\b', 'g');
Module.prototype._compile = function (source, file, ...rest) {
  const isPlaywrights = /node_modules.playwright(-core)?.lib./.test(file);
  return compile.call(this, isPlaywrights ? source.replace(part, '$&Renamed') : source, file, ...rest);
};`;

const SUITE = `const paint = (page, colour) => page.setContent('<html style="background: ' + colour + '">');
test('passes', async ({ page }) => {
  await step('Red', () => paint(page, 'red'), { timeout: 60_000, box: true });
  await paint(page, 'blue');
  await report.attach('Note', { body: 'text' });
  expect(await step.anyOf('Any', { soft: () => expect.soft(1).toBe(2), check: () => check.fail('No'), last() {} })).toBe('last');
  let tries = 0;
  await expect(() => check.greater(++tries, 1)).toPass({ intervals: [1] });
  expect(await step.each([1], '%s', () => {}, { keep: 'failures' })).toBe(true);
  await step('Skips itself', (own) => check.throws(() => own.skip(), 'never matches'));
});
test('skips', () => step.soft('Skip', () => test.skip()));
test.fail('fails softly', async () => {
  if (await step.soft('Check', () => check.equal(1, 2, 'Sum'))) test.skip();
  await step.soft('Throws', () => { throw new Error('Thrown') });
});
test('times out', () => { test.setTimeout(1); return new Promise(() => {}) });`;

const WITHOUT_STEPS = ['Failure: blue', 'End of the test: blue'];

/** What each part costs. Dossier has no need of those that give no warning. */
const PARTS = {
  _browserOptions: { warns: false },
  toImpl: { warns: false },
  _updateTimeout: {},
  _timeoutManager: {},
  '(Test|Step)SkipError': { named: 'TestSkipError' },
  TimeoutManagerError: {},
  _failWithError: {},
  _attach: {},
  _onDidFinishTestFunctionCallbacks: {},
  _stepMap: { pictures: WITHOUT_STEPS },
  _addStep: { pictures: WITHOUT_STEPS },
  _parentStep: { pictures: WITHOUT_STEPS },
  endWallTime: { pictures: WITHOUT_STEPS },
  sendMessageToServer: { pictures: [] },
  _wrapApiCall: { pictures: [] },
};

for (const [part, { warns = true, named = part, pictures }] of Object.entries(PARTS)) {
  test(`without ${part}, the verdicts and the pictures that are left are true`, async ({ project }) => {
    project
      .write({ 'a.spec.ts': SUITE, 'rename.js': RENAME })
      .configure({ use: { viewport: { width: 100, height: 100 } } });
    const { output } = await project.run({ env: { PART: part, NODE_OPTIONS: '--require ./rename.js' } });
    const report = await project.report();
    expect(verdicts(report), output).toEqual([
      'passes: passed',
      'skips: skipped',
      'fails softly: expected-failure',
      'times out: timed-out',
    ]);
    expect((await report.detail('fails softly')).failures).toMatchObject([
      { message: expect.stringContaining('Sum') },
      { message: 'Thrown', steps: ['Throws'] },
    ]);
    expect(report.run.notes).toEqual(warns ? [expect.stringContaining(named)] : []);
    expect(output.match(/lacks private parts/g)?.length).toBe(warns ? 1 : undefined);

    const shots = entriesOf('screenshot', await report.detail('passes'));
    const seen = await Promise.all(shots.map(async (shot) => `${shot.title}: ${await colourAt(report, shot)}`));
    if (pictures) expect(seen).toEqual(pictures);
    else expect([seen[0], seen.at(-1)]).toEqual(['Red: red', 'End of the test: blue']);
  });
}
