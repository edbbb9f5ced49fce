// To search further: TRUTH_SEED=7 TRUTH_SCALE=5 npm test -- truth
import { firstLine } from '../../../src/text/text';
import { expect, test } from '../../harness';
import { entriesOf, sharedRun } from '../../harness/shared-run';
import { foretell, isBad } from './oracle';
import { OUTCOMES, programs, specOf } from './programs';

const SCALE = Number(process.env.TRUTH_SCALE ?? 1);

/** Some programs for each verdict. An unexpected failure costs a new worker, so most failures are expected ones. */
function chosen(seed) {
  const counts = {};
  return programs(seed, 1500 * SCALE).flatMap((made, index) => {
    const program = { ...made, isMeantToFail: index % 4 === 0 };
    const foretold = foretell(program);
    counts[foretold.verdict] = (counts[foretold.verdict] ?? 0) + 1;
    if (counts[foretold.verdict] > SCALE * ({ 'expected-failure': 60, passed: 15 }[foretold.verdict] ?? 2)) return [];
    return { ...program, foretold, tag: foretold.attempts.some(({ verdict }) => isBad(verdict)) ? '@red' : '@green' };
  });
}

const all = chosen(Number(process.env.TRUTH_SEED ?? 1));
const run = sharedRun({ 'a.spec.ts': specOf(all) }, { use: { dossier: { outcomes: OUTCOMES } }, timeout: 60_000 });

const idOf = (message) => (/timeout of \d+ms/.test(message) ? 'timeout' : /M\d+/.exec(firstLine(message))?.[0]);
const isMove = (title) => /^M\d/.test(title);
const sorted = (list) => [...new Set(list)].sort();

/** Calls `hold` for every attempt, with a label that shows its program if it fails. */
async function forEachAttempt(hold) {
  for (const program of all) {
    for (const [retry, foretold] of program.foretold.attempts.entries()) {
      const { title } = program;
      const [detail, result] = [await run.report.detail(title, retry), run.playwright(title).results[retry]];
      hold({ foretold, detail, result, label: `attempt ${retry + 1} of${specOf([program])}` });
    }
  }
}

test('the generated suite reaches every verdict that a test can give itself', () => {
  expect(sorted(all.map(({ foretold }) => foretold.verdict))).toEqual(
    'blocked broken error expected-failure failed flaky passed skipped timed-out unknown waived'.split(' '),
  );
});

test('every test and attempt has the verdict that the rules give', () => {
  const verdicts = ({ verdict, attempts }) => `${verdict} (${attempts.map((attempt) => attempt.verdict)})`;
  expect(run.report.run.tests.map((each) => `${each.title} ${verdicts(each)}`)).toEqual(
    all.map(({ title, foretold }) => `${title} ${verdicts(foretold)}`),
  );
});

test("every verdict agrees with Playwright's own report", () => {
  const statusOf = (verdict) =>
    isBad(verdict) ? 'unexpected' : ({ flaky: 'flaky', skipped: 'skipped', blocked: 'skipped' }[verdict] ?? 'expected');
  const { tests } = run.report.run;
  expect(tests.map(({ title, verdict, attempts }) => `${title} ${statusOf(verdict)} ${attempts.length}`)).toEqual(
    all.map(({ title }) => `${title} ${run.playwright(title).status} ${run.playwright(title).results.length}`),
  );
});

test('every failure is there once, with its kind and its steps, and Playwright has it too', async () => {
  await forEachAttempt(({ foretold, detail, result, label }) => {
    const ours = detail.failures
      .filter(({ message }) => !message.startsWith('Expected to fail'))
      .map(({ message, kind, steps }) => `${idOf(message)} ${kind} in ${steps.filter(isMove)}`);
    expect(ours.sort(), label).toEqual(
      foretold.failures.map(({ id, kind, path }) => `${id} ${kind} in ${path}`).sort(),
    );
    const theirs = result.errors.filter(({ message }) => !/so far|alternatives passed/.test(firstLine(message)));
    expect(theirs.map(({ message }) => idOf(message)).sort(), label).toEqual(
      foretold.failures.map(({ id }) => id).sort(),
    );
  });
});

test('the steps that are drawn red are those above a failure', async () => {
  await forEachAttempt(({ foretold, detail, label }) => {
    const above = sorted(foretold.failures.flatMap(({ path }) => path));
    const red = entriesOf('step', detail)
      .filter(({ kind, verdict, tolerated }) => kind === 'step' && isBad(verdict) && !tolerated)
      .map(({ title }) => title)
      // A step that `verify` stopped is red as well.
      .filter((title) => above.includes(title) || !foretold.verified.includes(title));
    expect(sorted(red), label).toEqual(above);
  });
});

test('the exit code is 1 with the failing tests and 0 without them', async () => {
  expect([run.result.exitCode, run.report.run.verdict]).toEqual([1, 'failed']);
  const { exitCode } = await run.project.run({ args: ['--grep=@green'], env: { DOSSIER_OUTPUT_FILE: 'green.html' } });
  const green = (await run.project.report('green.html')).run;
  expect([exitCode, green.verdict]).toEqual([0, 'passed']);
  expect(green.tests).toHaveLength(all.filter(({ tag }) => tag === '@green').length);
});
