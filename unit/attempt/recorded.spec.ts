// The attempt builder, on the events of ../recorded/suite/attempts.ts.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { colourAt, entriesOf, outline } from '../../e2e/harness/shared-run';
import { readDetail } from '../../src/store/report';
import { PLAYWRIGHTS, recorded, replay, SUITE } from '../recorded/replay';

const SOURCE = readFileSync(join(SUITE, 'attempts.ts'), 'utf8').split('\n');
const placeOf = (code) => ({ file: 'attempts.ts', line: SOURCE.findIndex((line) => line.includes(code)) + 1 });

for (const playwright of PLAYWRIGHTS) {
  test.describe(`on the ${playwright} Playwright`, () => {
    let report = {};
    test.describe.configure({ mode: 'default' });
    test.beforeAll(async () => {
      report = await replay(recorded(playwright, 'attempts'));
    });
    test.afterAll(() => report.close());

    async function attempt(title, index = 0, within = report) {
      const facts = within.run.tests.find((each) => each.title === title).attempts[index];
      return { ...facts, ...(await readDetail(within, facts)) };
    }

    test('each test has its verdict', () => {
      expect(Object.fromEntries(report.run.tests.map(({ title, verdict }) => [title, verdict]))).toEqual({
        nests: 'passed',
        'goes on': 'error',
        'fails twice alike': 'failed',
        catches: 'passed',
        'retries a block': 'passed',
        'has rows': 'failed',
        'breaks in setup': 'error',
        'breaks in teardown': 'error',
        'times out': 'timed-out',
        skips: 'skipped',
        'fails as expected': 'expected-failure',
        'passes unexpectedly': 'failed',
        'throws a value': 'error',
        dies: 'error',
        'is flaky': 'flaky',
        paints: 'failed',
      });
    });

    test('checks, log lines, output and attachments are in their steps, in order', async () => {
      const { body, checks, assertions } = await attempt('nests');
      expect(outline(body)).toEqual([
        'log First',
        '1 Outer: passed',
        '  check One: passed',
        '  1.1 Inner: passed',
        '    stdout Printed',
        '  log After',
        '2 Last: passed',
      ]);
      expect(entriesOf('attachment', [body[1]])).toMatchObject([{ name: 'Order', size: 3 }]);
      expect([checks, assertions]).toMatchObject([
        { passed: 1, failed: 0 },
        { passed: 1, failed: 0 },
      ]);
    });

    test('every failure is kept once, in order, with its steps and its line', async () => {
      const { body, failures } = await attempt('goes on');
      expect(outline(body)).toEqual([
        '1 Sum: failed',
        '  check Total: failed',
        '2 Soft: failed',
        '3 Fine: passed',
        '4 Outer: error',
        '  4.1 Inner: error',
      ]);
      expect(failures).toMatchObject([
        { steps: ['Sum'], actual: '3', expected: '4', location: placeOf("'Total'") },
        { steps: ['Soft'], actual: '"a"', expected: '"b"', location: placeOf("'Soft'") },
        { steps: ['Outer', 'Inner'], kind: 'error', location: placeOf('JSON.parse') },
      ]);
    });

    test('two failures with one message and one line stay in their own steps', async () => {
      expect((await attempt('fails twice alike')).failures).toMatchObject([{ steps: ['A'] }, { steps: ['B'] }]);
    });

    test('a failure that was caught, or that another way made up for, does not count', async () => {
      const { body, failures } = await attempt('catches');
      expect(failures).toEqual([]);
      expect(outline(body).filter((line) => /Tries|Pays|card|cash/.test(line))).toEqual([
        '1 Tries: failed (tolerated)',
        '2 Pays: passed',
        '  2.1 card: failed (tolerated)',
        '  2.2 cash: passed',
      ]);
    });

    test('only the last try of toPass counts', async () => {
      expect(await attempt('retries a block')).toMatchObject({ failures: [], checks: { passed: 1, failed: 0 } });
    });

    test('of the rows, only the failed one is listed, and all are counted', async () => {
      const { body, failures, checks } = await attempt('has rows');
      expect(outline(body).filter((line) => /Row \d/.test(line))).toEqual([expect.stringContaining('Row 2: failed')]);
      expect([failures, checks]).toMatchObject([[{ steps: ['Row 2'] }], { passed: 2, failed: 1 }]);
    });

    test("a fixture's error is in the setup or the teardown, and the body keeps its verdict", async () => {
      const failed = (entries) => entriesOf('step', entries).filter(({ failures }) => failures?.length);
      const [before, after] = [await attempt('breaks in setup'), await attempt('breaks in teardown')];
      expect(before.failures).toMatchObject([{ message: 'TypeError: No user' }]);
      expect(failed(before.setup)).toMatchObject([{ kind: 'fixture', title: expect.stringContaining('login') }]);
      expect(after.failures).toMatchObject([{ message: 'Cannot close', location: placeOf('Cannot close') }]);
      expect(failed(after.teardown)).toMatchObject([{ kind: 'fixture', title: expect.stringContaining('database') }]);
      expect(outline(after.body)).toEqual(['1 Works: passed']);
    });

    test('a timeout or a skip belongs to the step that was running', async () => {
      const [late, skipped] = [await attempt('times out'), await attempt('skips')];
      expect(outline(late.body)).toEqual(['1 Done: passed', '2 Waits: timed-out']);
      expect(late.failures).toMatchObject([{ kind: 'timeout', steps: ['Waits'] }]);
      expect(outline(skipped.body)).toEqual(['1 Looks: skipped']);
      expect(skipped).toMatchObject({ message: 'No stock', failures: [] });
    });

    test('a pass that was not expected, and a thrown text, are failures', async () => {
      expect((await attempt('passes unexpectedly')).failures).toMatchObject([
        { message: expect.stringContaining('Expected to fail'), location: placeOf('passes unexpectedly') },
      ]);
      expect((await attempt('throws a value')).failures).toMatchObject([
        { message: expect.stringContaining('Only text') },
      ]);
    });

    test('a worker that dies loses no earlier failure', async () => {
      const { body, failures } = await attempt('dies');
      expect(outline(body).slice(0, 2)).toEqual(['1 Before: failed', '  check Kept: failed']);
      expect(failures).toMatchObject([{ steps: ['Before'] }, { message: expect.stringContaining('code=3') }]);
    });

    test('each attempt of a retried test has its own steps', async () => {
      expect(outline((await attempt('is flaky', 0)).body)).toEqual(['1 Try 0: failed']);
      expect(outline((await attempt('is flaky', 1)).body)).toEqual(['1 Try 1: passed']);
    });

    test('a step and a failure have the picture of their own moment', async () => {
      const { body, failures } = await attempt('paints');
      const red = body.find(({ title }) => title === 'Red');
      expect(await colourAt(report, entriesOf('screenshot', [red])[0])).toBe('red');
      expect(await colourAt(report, failures[0].screenshot)).toBe('blue');
      expect(failures).toMatchObject([{ headline: 'Element <h1> has the text "12", expected "15"', steps: ['Blue'] }]);
    });

    test("without the fixtures' records, each of Playwright's errors is still a failure", async () => {
      const events = recorded(playwright, 'attempts');
      const ends = events.flatMap(({ end }) => end ?? []);
      for (const end of ends) for (const attached of end.attachments) attached.chunks &&= [];
      const bare = await replay(events);
      try {
        const { failures } = await attempt('goes on', 0, bare);
        expect(failures.map(({ message }) => message)).toEqual(
          ['Total', 'toBe', 'JSON'].map((word) => expect.stringContaining(word)),
        );
        const passed = ({ run }) => run.tests.filter(({ verdict }) => verdict === 'passed').map(({ title }) => title);
        expect(passed(bare)).toEqual(['nests', 'catches', 'retries a block']);
      } finally {
        bare.close();
      }
    });
  });
}
