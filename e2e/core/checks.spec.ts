import { expect, test } from '../harness';
import { bothWays, entriesOf, outline } from '../harness/shared-run';

const PASSING = [
  'ok(1)',
  'isTrue(true)',
  'isFalse(false)',
  'equal({ id: 7, tags: new Set([1]), gone: undefined }, { id: expect.any(Number), tags: new Set([1]) })',
  'equal(NaN, NaN)',
  'notEqual(new Map([[1, 2]]), new Map([[1, 3]]))',
  'greater(2n, 1)',
  'greaterOrEqual(2, 2)',
  'less(new Date(1), new Date(2))',
  'lessOrEqual(2, 2)',
  'closeTo(1.1, 1, 0.1)',
  "contains('winter sale', 'sale')",
  'contains([{ id: 1 }], { id: 1 })',
  "contains(new Set(['a']), 'a')",
  "matches('A-1', sticky)",
  "matches('A-1', sticky)",
  "throws(() => JSON.parse('{'), SyntaxError)",
  "throws(() => Promise.reject(new Error('no stock')), 'stock')",
  "throws(() => { throw 'plain' }, /pla/)",
  "that('holds', () => expect(1).toBe(1))",
  "measure('volts', 3.4, { min: 3.2, max: 3.4, unit: 'V' })",
  "measure('state', 'ready', { equals: 'ready' })",
  "measure('lid', false, { equals: false })",
  "measure('free', 0)",
  "measureAverage('mean', [0.1, 0.1, 0.1], { max: 0.1 })",
  "measureAll('all', new Float64Array([1, 2]), { min: 1 })",
];

const FAILING = [
  'ok(0)',
  'ok(Promise.resolve(false))',
  'isTrue(1)',
  'isFalse(null)',
  'equal(0, -0)',
  'equal([1, 2], [1, 2, 3])',
  "equal({ get a() { throw new Error('getter') } }, { a: 1 })",
  'notEqual({ a: 1 }, { a: 1 })',
  'greater(1, 1)',
  'greater(NaN, 1)',
  'greaterOrEqual(null, 0)',
  "less('1', 2)",
  'lessOrEqual(new Date(1), 2)',
  'closeTo(1.11, 1, 0.1)',
  'closeTo(NaN, NaN, 1)',
  "contains(null, 'a')",
  "contains('12', 1)",
  'matches(null, /null/)',
  'throws(() => 1)',
  "throws(() => JSON.parse('{'), RangeError)",
  "that('soft', () => expect.soft(1).toBe(2))",
  "that('hard', async () => { await 0; expect(1).toBe(2) })",
  "that('inner check', () => check.ok(false))",
  "fail('never')",
  "measure('volts', 3.5, { min: 3.2, max: 3.4, unit: 'V' })",
  "measure('nan', NaN)",
  "measure('text', '3', { min: 1 })",
  "measure('nothing', undefined)",
  "measureAverage('empty', [])",
  "measureAverage('high', [1, 9], { max: 4 })",
  "measureAll('ripple', [1, 9, 2, -7], { min: -5, max: 5, unit: 'mV' })",
];

const MISUSES = {
  "check.ok(1, { titel: 'x' })": /check\.ok\(\) has no option "titel"\. Use any of: title, context/,
  "check.measure('v', 1, { min: 2, max: 1 })": /inverted: min 2 is above max 1\. Swap them/,
  "check.measure('v', 1, { minimum: 2 })": /no option "minimum"/,
  "check.measureAll('v', [1], {})": /needs bounds: give min, max or both/,
  "check.closeTo(1, 1, 'Title')": /needs a tolerance/,
  "check.matches('a', 'a')": /needs a regular expression.*use check\.contains/,
  "check.that('t', Promise.resolve())": /got a promise\. Write \(\) => before it/,
  "step('s', () => {}, 1000)": /step\(\) takes its options as an object, but got 1000/,
  "step.each([1], 't', () => {}, { keep: 'failed' })": /keeps "all" or "failures", not "failed"/,
  "step.anyOf('t', {})": /needs alternatives by name/,
  "report.attach('a', {})": /either a body or a path/,
  "about({ ownr: 'x' })": /about\(\) has no option "ownr"/,
};

const callEach = (
  calls,
) => `const results = [];\n${calls.map((call) => `results.push(await check.${call});`).join('\n')}
  report.message(JSON.stringify(results));`;

const files = {
  'cart.ts': `import { check } from 'playwright-dossier';
export async function checkTotal(total) {
  await check.equal(total, '€42.00', 'Total');
}`,
  'checks.spec.ts': `import { checkTotal } from './cart';
test('helper', async () => {
  await checkTotal('€40.00');
  expect.soft('left').toBe('right');
});
const sticky = /A/g;
test('passing', async () => { ${callEach(PASSING)} });
test('failing', async () => { ${callEach(FAILING)} });
test('values', async () => {
  const cycle = {}; cycle.self = cycle;
  const getter = { get broken() { throw new Error('no') } };
  for (const value of [0, false, '', null, undefined, NaN, 10n, new Map([['a', 1]]), cycle, getter]) {
    log.info('value', value);
    await check.notEqual(value, 'other');
  }
});
test('unawaited', async () => {
  check.equal(1, 2, 'at once');
  check.that('later', async () => { await new Promise((done) => setTimeout(done, 100)); expect(1).toBe(2); });
});
test('verify', async () => {
  check.verify();
  await check.ok(true);
  await check.equal(1, 2, 'First');
  expect.soft(3).toBe(4);
  await step('Sum up', () => check.verify());
  log.info('not reached');
});
test('known', async () => {
  await check.equal(1, 2, { title: 'Still broken', knownIssue: 'SHOP-12' });
  await check.equal(1, 1, { title: 'Mended', knownIssue: 'SHOP-13' });
  check.verify();
});
test('context and diff', async () => {
  let calls = 0;
  const context = () => ({ calls: ++calls, input: 'abc' });
  await check.ok(true, { context });
  await check.equal({ id: 7, total: 40 }, { id: expect.any(Number), total: 42 }, { title: 'Order', context });
});
test('parts', async () => {
  await check.equal(1, 2, 'Sum\\nExpected: 2\\nActual:   1\\nby hand');
  await check.that('Outer', () => check.less('1', 2, { title: 'Inner', context: { row: 7, password: 'correct horse 9' } }), { context: { page: 3 } });
  await check.that('Loads', () => expect(1).toBe(2), { context: { page: 3 } });
  await check.equal('a'.repeat(99_000), 'b'.repeat(99_000), 'expect(received).toBe(expected)');
});
let outside;
try { check.ok(true) } catch (error) { outside = error.message }
test('misuse', async () => {
  log.info(outside);
  ${Object.keys(MISUSES)
    .map((call) => `try { await ${call}; log.info('accepted') } catch (error) { log.info(error.message) }`)
    .join('\n')}
});`,
};

const direct = bothWays(files, { reporters: [['list']] }, (run) => {
  test('each check passes for what the contract says, and resolves to true', async () => {
    const [attempt] = run.report.test('passing').attempts;
    expect(attempt).toMatchObject({ verdict: 'passed', checks: { passed: PASSING.length, failed: 0 } });
    expect(JSON.parse(attempt.message)).toEqual(PASSING.map(() => true));
  });

  test('each check fails without throwing, resolves to false and counts once, at its own line', async () => {
    const [attempt] = run.report.test('failing').attempts;
    expect(JSON.parse(attempt.message)).toEqual(FAILING.map(() => false));
    expect(attempt).toMatchObject({ verdict: 'failed', checks: { passed: 0, failed: FAILING.length } });
    const detail = await run.report.detail('failing');
    expect(entriesOf('check', detail).map(({ failure }) => failure)).toEqual(FAILING.map((_, index) => index));
    const lines = detail.failures.map(({ sources: [source] }) => source.lines[source.line - source.firstLine]);
    expect(lines).toEqual(FAILING.map((call) => `results.push(await check.${call});`));
    expect(run.playwright('failing').results[0].errors).toHaveLength(FAILING.length);
  });

  test("a failure in a helper has its values, the helper's line and its caller's", async () => {
    const [inHelper, soft] = (await run.report.detail('helper')).failures;
    expect(inHelper).toMatchObject({ kind: 'assertion', expected: '"€42.00"', actual: '"€40.00"' });
    expect(inHelper.sources.map(({ file, line }) => `${file}:${line}`)).toEqual(['cart.ts:3', 'checks.spec.ts:3']);
    expect(soft).toMatchObject({
      expected: '"right"',
      actual: '"left"',
      location: { file: 'checks.spec.ts', line: 4 },
    });
  });

  test('measurements keep their value, limits and outliers as data, passing or not', async () => {
    const measured = async (title) =>
      entriesOf('check', await run.report.detail(title)).flatMap((each) => each.measurement ?? []);
    expect(await measured('passing')).toContainEqual({ name: 'volts', value: 3.4, min: 3.2, max: 3.4, unit: 'V' });
    expect(await measured('passing')).toContainEqual({ name: 'lid', flag: false, equals: false });
    expect(await measured('failing')).toContainEqual({ name: 'nan', value: 'NaN' });
    const outliers = [
      { index: 1, value: 9 },
      { index: 3, value: -7 },
    ];
    expect((await measured('failing')).at(-1)).toMatchObject({
      value: 1.25,
      series: { count: 4, min: -7, max: 9, outliers },
    });
  });

  test('odd values are shown for what they are, in passing checks and in the log', async () => {
    const shown = [
      '0',
      'false',
      '""',
      'null',
      'undefined',
      'NaN',
      '10n',
      "Map(1) { 'a' => 1 }",
      '<ref *1> { self: [Circular *1] }',
      '{ broken: [Getter] }',
    ];
    const detail = await run.report.detail('values');
    expect(entriesOf('check', detail).map(({ actual }) => actual)).toEqual(shown);
    expect(entriesOf('log', detail).map(({ data }) => data)).toEqual(shown);
  });

  test('a check that is not awaited still counts, even one that ends after the test', async () => {
    expect(outline((await run.report.detail('unawaited')).body)).toEqual([
      'check at once: failed',
      'check later: failed',
    ]);
    expect(run.playwright('unawaited').status).toBe('unexpected');
  });

  test('verify stops the test without counting its failures twice', async () => {
    const { body, failures } = await run.report.detail('verify');
    expect(outline(body)).toEqual(['check Value should be truthy: passed', 'check First: failed', '1 Sum up: failed']);
    expect(failures).toHaveLength(2);
    expect(run.report.test('verify').verdict).toBe('failed');
  });

  test('a known issue is shown and fails nothing', async () => {
    expect(run.report.test('known').attempts[0]).toMatchObject({
      verdict: 'passed',
      checks: { passed: 1, failed: 0, known: 1 },
    });
    expect(entriesOf('check', await run.report.detail('known'))).toMatchObject([
      { verdict: 'known', knownIssue: 'SHOP-12', excused: { expected: '2', actual: '1' } },
      { verdict: 'passed', knownIssue: 'SHOP-13' },
    ]);
  });

  test("a check's title, reason and values stay apart, whatever they look like", async () => {
    const [forged, nested, wrapping, long] = (await run.report.detail('parts')).failures;
    expect(forged).toMatchObject({ headline: 'Sum', details: 'Expected: 2\nActual:   1\nby hand', expected: '2' });
    expect(nested).toMatchObject({
      headline: 'Outer',
      details: 'Inner\n\nOnly numbers and bigints, or two dates, can be compared.\n\nrow: 7\npassword: [masked]',
      expected: '< 2',
      context: [{ name: 'page' }],
    });
    expect([wrapping.headline, wrapping.details]).toEqual(['Loads: The value is 1, expected 2', undefined]);
    expect([long.headline, long.details]).toEqual(['expect(received).toBe(expected)', undefined]);
  });

  test('context is evaluated on failure alone, and a diff shows only what is wrong', async () => {
    const [failure] = (await run.report.detail('context and diff')).failures;
    expect(failure.context).toMatchObject([
      { name: 'calls', value: '1' },
      { name: 'input', value: 'abc' },
    ]);
    expect(failure.diff.split('\n')).toEqual(['  {', '    id: 7,', '-   total: 42', '+   total: 40', '  }']);
  });
});

test('misuse says what is wrong and how to mend it', async () => {
  const messages = entriesOf('log', await direct.report.detail('misuse')).map(({ message }) => message);
  const expected = [/check\.ok\(\) was called outside a test\. Call it while/, ...Object.values(MISUSES)];
  expect(messages).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test("Playwright's own reporter shows failed checks at the user's line, and verify's numbered list", () => {
  const { stdout, exitCode } = direct.result;
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/Error: Total\s+Expected: "€42.00"\s+Actual: +"€40.00"/);
  expect(stdout).toContain("> 3 |   await check.equal(total, '€42.00', 'Total');");
  expect(stdout).toMatch(/2 failures so far, 1\/2 checks passed:\s+1\) First \(checks.spec.ts:\d+\)[\s\S]+2\) expect/);
  expect(stdout).not.toMatch(/_dossier|playwright-dossier\/dist/);
});
