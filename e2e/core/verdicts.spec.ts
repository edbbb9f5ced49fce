import { expect, test } from '../harness';
import { bothWays, entriesOf, outline } from '../harness/shared-run';

/** Every way for a test to end that needs none of our fixtures, and its verdict. */
const ENDINGS = `
const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
test('passed', () => { expect(1).toBe(1) });
test('failed: expect', () => { expect(1, 'In my words').toBe(2) });
test('failed: poll', () => expect.poll(() => 1, { timeout: 50 }).toBe(2));
test('failed: node:assert', () => { assert.deepStrictEqual({ a: 1 }, { a: 2 }) });
test('failed: chai', async () => { (await import('chai')).expect(1).to.equal(2) });
test('error: TypeError', () => { null.length });
test('error: thrown text', () => { throw 'just text' });
test('error: soft failure, then a crash', () => { expect.soft(1).toBe(2); throw new Error('crash') });
test('timed-out: in a step', async () => {
  test.setTimeout(500);
  expect.soft(1).toBe(2);
  await test.step('Outer', () => test.step('Hangs', () => pause(60_000)));
});
test('skipped: at run time', () => { test.skip(true, 'No sandbox') });
test.fixme('skipped: fixme', () => {});
test.fail('expected-failure: crash', () => { null.length });
test.fail('failed: expected to fail', () => {});
test('error: worker exits', () => test.step('Dies', () => { expect.soft(1).toBe(2); process.exit(3) }));
test('error: worker killed', () => { process.kill(process.pid, 'SIGKILL') });
test.describe(() => {
  test.describe.configure({ retries: 1 });
  test('flaky', ({}, { retry }) => { expect(retry).toBe(1) });
});
test.describe(() => {
  test.beforeEach(() => { expect(1).toBe(2) });
  test('failed: assertion in a hook', () => {});
});
test.describe(() => {
  test.beforeAll(() => { throw new Error('No database') });
  test('error: beforeAll', () => {});
  test('not-run: after beforeAll', () => {});
});
test.describe.serial(() => {
  test('failed: first in series', () => { expect(1).toBe(2) });
  test('not-run: second in series', () => {});
});
const rigged = test.extend({
  broken: async ({}, use) => { await use(1); throw new Error('Teardown broke') },
  asserting: async ({}, use) => { assert.ok(false); await use(1) },
});
rigged('error: fixture teardown', ({ broken }) => {});
rigged('failed: assertion in a fixture', ({ asserting }) => {});
test('passed: with output', { tag: '@smoke', annotation: { type: 'issue', description: 'SHOP-1' } }, async () => {
  await test.step('Prints', () => { console.log('to stdout'); console.error('to stderr') });
});`;

const specFor = (name, from) =>
  `import assert from 'node:assert'; import { expect, test } from '${from}'; // ${name}${ENDINGS}`;
const TITLES = [...ENDINGS.matchAll(/(?:test|rigged|fixme|fail)\('([^']+)'/g)].map(([, title]) => title);

for (const [name, from] of [
  ['our fixtures', 'playwright-dossier'],
  ['plain Playwright', '@playwright/test'],
]) {
  test.describe(`with ${name}`, () => {
    bothWays({ 'endings.spec.ts': specFor(name, from) }, {}, (run) => {
      test('every way to end has its verdict, and each test is counted once', () => {
        const { tests, verdict } = run.report.run;
        expect(Object.fromEntries(tests.map((each) => [each.title, each.verdict]))).toEqual(
          Object.fromEntries(TITLES.map((title) => [title, title.split(':')[0]])),
        );
        expect(tests).toHaveLength(TITLES.length);
        expect([verdict, run.result.exitCode]).toEqual(['failed', 1]);
      });

      test('a flaky test has both its attempts', () => {
        expect(run.report.test('flaky').attempts.map(({ verdict, failureCount }) => [verdict, failureCount])).toEqual([
          ['failed', 1],
          ['passed', 0],
        ]);
      });

      test('a timeout marks the steps that it cut off, and keeps the failure before it', async () => {
        const { body, failures } = await run.report.detail('timed-out: in a step');
        expect(outline(body)).toEqual(['1 Outer: timed-out', '  1.1 Hangs: timed-out']);
        expect(failures).toMatchObject([
          { kind: 'assertion' },
          { kind: 'timeout', steps: ['Outer', 'Hangs'], location: { file: 'endings.spec.ts', line: 14 } },
        ]);
      });

      test('an expected failure shows that it was an exception, and an unexpected pass says so', async () => {
        expect((await run.report.detail('expected-failure: crash')).failures).toMatchObject([
          { kind: 'error', message: expect.stringContaining('TypeError') },
        ]);
        expect((await run.report.detail('failed: expected to fail')).failures[0].message).toContain(
          'Expected to fail, but passed',
        );
      });

      test('a dead worker is an error in the step that was running, and the failure before it is not lost', async () => {
        const { body, failures } = await run.report.detail('error: worker exits');
        expect(outline(body)).toEqual(['1 Dies: error']);
        expect(failures).toMatchObject([
          { kind: 'assertion', expected: '2' },
          { kind: 'error', steps: ['Dies'], message: expect.stringContaining('code=3') },
        ]);
      });

      test('hooks and fixtures are in setup and teardown, with their failures', async () => {
        const failed = (entries) =>
          entriesOf('step', entries)
            .filter(({ verdict }) => verdict !== 'passed')
            .map(({ kind, verdict }) => `${kind} ${verdict}`);
        expect(failed((await run.report.detail('error: beforeAll')).setup)).toEqual(['hook error']);
        expect(failed((await run.report.detail('error: fixture teardown')).teardown)).toEqual(['fixture error']);
        expect(failed((await run.report.detail('failed: assertion in a hook')).setup)).toEqual([
          'hook failed',
          'assertion failed',
        ]);
      });

      test('tags, annotations, reasons and output are kept', async () => {
        expect(run.report.test('passed: with output')).toMatchObject({
          tags: ['@smoke'],
          annotations: [{ name: 'issue', value: 'SHOP-1' }],
          file: 'endings.spec.ts',
        });
        expect(outline((await run.report.detail('passed: with output')).body)).toEqual([
          '1 Prints: passed',
          '  stdout to stdout',
          '  stderr to stderr',
        ]);
        expect(run.report.test('skipped: at run time').attempts[0].message).toBe('No sandbox');
      });
    });
  });
}
