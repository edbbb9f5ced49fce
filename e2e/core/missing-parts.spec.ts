// A later Playwright may rename any private part. Here each one is renamed in turn, as Playwright's files are loaded.
import { expect, test } from '../harness';
import { QUICK_START } from '../harness/quick-start';
import { colourAt, entriesOf, verdicts } from '../harness/shared-run';
import { PARTS } from '../private-parts';

const RENAME = `const Module = require('node:module');
const compile = Module.prototype._compile;
const part = new RegExp(process.env.PART, 'g');
Module.prototype._compile = function (source, file, ...rest) {
  const isPlaywrights = /node_modules.playwright(-core)?.lib./.test(file);
  const renamed = isPlaywrights ? source.replace(part, '_$&Renamed') : source;
  if (renamed !== source) require('node:fs').writeFileSync(__dirname + '/renamed', '');
  return compile.call(this, renamed, file, ...rest);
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
test('asks', async ({ page }) => {
  const server = require('http').createServer((_, response) => response.writeHead(500).end('Broken')).listen(0, '127.0.0.1');
  await require('events').once(server, 'listening');
  const url = 'http://127.0.0.1:' + server.address().port;
  await page.goto(url);
  await page.evaluate(() => fetch('/', { method: 'POST', body: new Blob(['Sent']) }).then((answer) => answer.text()));
  await page.request.put(url);
  server.close().closeAllConnections();
});
test('skips', () => step.soft('Skip', () => test.skip()));
test.fail('fails softly', async () => {
  if (await step.soft('Check', () => check.equal(1, 2, 'Sum'))) test.skip();
  await step.soft('Throws', () => { throw new Error('Thrown') });
});
test('times out', () => { test.setTimeout(1); return new Promise(() => {}) });`;

const NODE_OPTIONS = `${QUICK_START.NODE_OPTIONS ?? ''} --require ./rename.js`;
const PICTURES = { steps: ['Failure: blue', 'End of the test: blue'], calls: [] };

for (const [part, { pattern, warns, loses, merged }] of Object.entries(PARTS)) {
  test(`without ${part}, the verdicts, and the pictures and requests that are left, are true`, async ({ project }) => {
    project.write({ 'a.spec.ts': SUITE, 'rename.js': RENAME }).configure({
      use: { viewport: { width: 100, height: 100 } },
      reporters: part === '_callbacks' ? [['blob']] : [],
    });
    const env = { PART: pattern?.source ?? `\\b${part}\\b`, NODE_OPTIONS };
    const { output } = await project.run({ env, merged });
    expect(project.has('renamed'), 'Playwright has this name').toBe(true);
    const report = await project.report();
    expect(verdicts(report), output).toEqual([
      'passes: passed',
      'asks: passed',
      'skips: skipped',
      'fails softly: expected-failure',
      'times out: timed-out',
    ]);
    expect((await report.detail('fails softly')).failures).toMatchObject([
      { message: expect.stringContaining('Sum') },
      { message: 'Thrown', steps: ['Throws'] },
    ]);
    expect(report.run.notes).toEqual(warns ? [expect.stringContaining(warns === true ? part : warns)] : []);
    expect(output.match(/lacks private parts/g)?.length).toBe(warns ? 1 : undefined);

    const shots = entriesOf('screenshot', await report.detail('passes'));
    const seen = await Promise.all(shots.map(async (shot) => `${shot.title}: ${await colourAt(report, shot)}`));
    if (loses) expect(seen).toEqual(PICTURES[loses]);
    else expect([seen[0], seen.at(-1)]).toEqual(['Red: red', 'End of the test: blue']);

    const { requests = [] } = await report.detail('asks');
    const asked = requests.map(({ method, status }) => `${method} ${status}`);
    expect(asked).toEqual(loses === 'calls' ? [] : ['GET 500', 'POST 500', 'PUT 500']);
    for (const { responseBody } of requests) expect(['Broken', undefined]).toContain(responseBody?.text);
  });
}
