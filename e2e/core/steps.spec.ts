import { expect, test } from '../harness';
import { bothWays, entriesOf, outline } from '../harness/shared-run';

const files = {
  'steps.spec.ts': `import { test as plain } from '@playwright/test'; import { check, expect, log, report, step, test } from 'playwright-dossier';
const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
test('nested', async ({ step, check }) => {
  const value = await step('Outer', async () => {
    await step('Fine', () => check.ok(true, 'fine'), { description: 'With **care**', params: { seats: 5 } });
    await test.step('Middle', () => plain.step('Inner', () => check.ok(false, 'deep')));
    return 42;
  });
  await step.skip('Later', 'not on staging');
  await test.step.skip('Never', () => check.fail('ran'));
  await step('After', () => log.info(String(value)));
});
test('concurrent', async () => {
  await Promise.all([['A', 30, true], ['B', 10, false]].map(([name, wait, fine]) => step(name, async () => {
    log.info(name + ' starts');
    await pause(wait);
    console.log(name + ' prints');
    await step(name + ' inner', () => check.ok(fine, name));
  })));
});
test('soft', async () => {
  const results = [
    await step.soft('Throws', () => expect(1).toBe(2)),
    await step.soft('Checks', () => check.ok(false, 'no')),
    await step.soft('Passes', () => {}),
  ];
  log.info(results.join());
});
test('caught', async () => {
  await step('Try', () => { throw new Error('expected trouble') }).catch(() => {});
});
test('each', async () => {
  log.info(String(await step.each([1, 2, 3], (n) => 'Row ' + n, (n, index) => { log.info('index ' + index); expect(n).not.toBe(2) })));
});
test('many rows', async () => {
  test.setTimeout(120_000);
  let contexts = 0;
  await step.each(Array.from({ length: 20_000 }, (_, n) => n), (n) => 'Input ' + n, async (n) => {
    log.debug('trying ' + n);
    if (n % 5000 === 1) await step('Inside', () => expect(n).not.toBe(5001));
    await check.ok(n !== 777, { title: 'Accepted', context: () => ({ n, contexts: ++contexts }) });
  }, { keep: 'failures' });
});
test('any passes', async () => {
  const name = await step.anyOf('Pay', {
    hard: () => expect(1).toBe(2),
    soft: () => { expect.soft(1).toBe(2) },
    check: () => step('Deep', () => check.fail('declined')),
    thrown: () => { throw new TypeError('broken') },
    cash: () => check.ok(true, 'paid'),
    unused: () => check.fail('tried'),
  });
  log.info(name);
});
test('any keeps what came before and beside', async () => {
  await check.fail('before');
  await Promise.all([
    step.anyOf('Pay', { card: async () => { await pause(30); await check.fail('card') }, cash: () => {} }),
    step('Beside', async () => { await pause(10); await check.fail('beside') }),
  ]);
});
test('none passes', async () => {
  log.info(String(await step.anyOf('Softly', { a: () => check.fail('a'), b: () => check.fail('b') })));
  await step.anyOf('Hard', { c: () => expect(1).toBe(2), d: () => check.fail('d') });
  log.info('not reached');
});
test('retried', async () => {
  let tries = 0, polls = 0;
  await step('Wait', async () => {
    await expect(() => step('Look', () => check.greater(++tries, 2, 'ready'))).toPass({ intervals: [5] });
    await expect.poll(async () => { await check.greater(++polls, 1, 'polled'); return polls }, { intervals: [5] }).toBe(2);
  });
});
test('soft in a try', async () => {
  let tries = 0, polls = 0;
  await expect(() => { expect.soft(++tries, 'In toPass').toBe(2) }).toPass({ intervals: [5] });
  await expect.poll(() => { expect.soft(++polls, 'In poll').toBe(2); return polls }, { intervals: [5] }).toBe(2);
  await step.anyOf('Either', { a: () => expect(() => expect.soft(1).toBe(2)).toPass(), b: () => {} });
  log.info(tries + ' ' + polls);
});
test('never passes', async () => {
  await expect(() => check.equal(1, 2, 'Stock')).toPass({ intervals: [20], timeout: 300 });
});
test('skip inside', async () => {
  await step.soft('Decide', () => step.anyOf('Either', { a: () => check.that('x', () => test.skip(true, 'no voucher')), b: () => {} }));
  await check.fail('ran on');
});
test('boxed', async () => {
  const logIn = () => step('Log in', () => { throw new Error('locked') }, { box: true });
  await logIn();
});
test('step timeout', async () => {
  await step('Slow', () => pause(5000), { timeout: 50 });
});
test('deep', async () => {
  const descend = (depth) => depth === 0 ? check.fail('bottom') : step('Level ' + depth, () => descend(depth - 1));
  await descend(130);
});`,
};

const direct = bothWays(files, {}, (run) => {
  const outlineOf = async (title) => outline((await run.report.detail(title)).body);
  const verdictOf = (title) => run.report.test(title).verdict;

  test('steps nest, are numbered, and fail with a soft failure below them', async () => {
    expect(await outlineOf('nested')).toEqual([
      '1 Outer: failed',
      '  1.1 Fine: passed',
      '    check fine: passed',
      '  1.2 Middle: failed',
      '    1.2.1 Inner: failed',
      '      check deep: failed',
      '2 Later: skipped',
      '3 Never: skipped',
      '4 After: passed',
      '  log 42',
    ]);
    const detail = await run.report.detail('nested');
    const steps = entriesOf('step', detail.body);
    expect(steps[1]).toMatchObject({
      description: 'With **care**',
      params: [{ name: 'seats', value: '5' }],
      location: { file: 'steps.spec.ts', line: 5 },
    });
    expect(steps.find(({ title }) => title === 'Later').message).toBe('not on staging');
    expect(detail.failures[0].steps).toEqual(['Outer', 'Middle', 'Inner']);
  });

  test('steps under Promise.all keep their own checks, logs and console output', async () => {
    const of = (number, name, verdict) => [
      `${number} ${name}: ${verdict}`,
      `  log ${name} starts`,
      `  stdout ${name} prints`,
      `  ${number}.1 ${name} inner: ${verdict}`,
      `    check ${name}: ${verdict}`,
    ];
    expect(await outlineOf('concurrent')).toEqual([...of(1, 'A', 'passed'), ...of(2, 'B', 'failed')]);
  });

  test('the test goes on after a soft step, which says whether it passed', async () => {
    expect(await outlineOf('soft')).toEqual([
      '1 Throws: failed',
      '2 Checks: failed',
      '  check no: failed',
      '3 Passes: passed',
      'log false,false,true',
    ]);
    expect(run.report.test('soft').attempts[0]).toMatchObject({ verdict: 'failed', failureCount: 2 });
  });

  test('an error that the test catches is shown and does not count', async () => {
    expect(verdictOf('caught')).toBe('passed');
    expect((await run.report.detail('caught')).body).toMatchObject([
      { title: 'Try', tolerated: true, message: 'expected trouble' },
    ]);
  });

  test('step.each runs every row as a soft step', async () => {
    expect(await outlineOf('each')).toEqual([
      ...['1 Row 1: passed', '  log index 0', '2 Row 2: failed', '  log index 1', '3 Row 3: passed', '  log index 2'],
      'log false',
    ]);
  });

  test('of 20,000 rows, only those that failed are kept, and all are counted', async () => {
    expect(await outlineOf('many rows')).toEqual([
      ...['1 Input 777: failed', '  log trying 777', '  check Accepted: failed'],
      ...['2 Input 5001: failed', '  log trying 5001', '  2.1 Inside: failed'],
      'note 19,998 of 20,000 rows passed. Only those that failed are kept.',
    ]);
    expect(run.report.test('many rows').attempts[0]).toMatchObject({
      checks: { passed: 19_998, failed: 1 },
      assertions: { passed: 3, failed: 1 },
    });
    expect((await run.report.detail('many rows')).failures).toMatchObject([
      { steps: ['Input 777'], context: [{ value: '777' }, { value: '1' }] },
      { steps: ['Input 5001', 'Inside'] },
    ]);
  });

  test('anyOf passes with its first passing alternative, and shows those that did not', async () => {
    expect(await outlineOf('any passes')).toEqual([
      '1 Pay: passed',
      '  1.1 hard: failed (tolerated)',
      '  1.2 soft: failed (tolerated)',
      '  1.3 check: failed (tolerated)',
      '    1.3.1 Deep: failed (tolerated)',
      '      check declined: tolerated',
      '  1.4 thrown: error (tolerated)',
      '  1.5 cash: passed',
      '    check paid: passed',
      'log cash',
    ]);
    expect(run.report.test('any passes').attempts[0]).toMatchObject({
      verdict: 'passed',
      failureCount: 0,
      checks: { passed: 1, failed: 0 },
    });
  });

  test('anyOf leaves alone the failures from before it and beside it', async () => {
    const { failures } = await run.report.detail('any keeps what came before and beside');
    expect(failures.map(({ message }) => message)).toEqual(['before', 'beside']);
  });

  test('if no alternative passes all their failures count, and a throw among them ends the test', async () => {
    expect(await outlineOf('none passes')).toEqual([
      ...[
        '1 Softly: failed',
        '  1.1 a: failed',
        '    check a: failed',
        '  1.2 b: failed',
        '    check b: failed',
        'log undefined',
      ],
      ...['2 Hard: failed', '  2.1 c: failed', '  2.2 d: failed', '    check d: failed'],
    ]);
    expect(run.report.test('none passes').attempts[0]).toMatchObject({ verdict: 'failed', failureCount: 4 });
  });

  test('toPass and poll that pass in the end leave nothing red, with checks inside too', async () => {
    const detail = await run.report.detail('retried');
    expect(run.report.test('retried').attempts[0]).toMatchObject({
      verdict: 'passed',
      checks: { passed: 2, failed: 0 },
      assertions: { passed: 2, failed: 0 },
    });
    expect(
      [...entriesOf('step', detail), ...entriesOf('check', detail)].filter(({ verdict }) => verdict !== 'passed'),
    ).toEqual([]);
    expect(outline(detail.body).slice(0, 4)).toEqual([
      '1 Wait: passed',
      '  note Tried 3 times. This is the last try.',
      '  1.1 Look: passed',
      '    check ready: passed',
    ]);
  });

  test('a soft assertion counts in any try of toPass or poll, as in Playwright, but not in an alternative', async () => {
    const detail = await run.report.detail('soft in a try');
    expect(detail.failures.map(({ message }) => message.split('\n')[0])).toEqual(['In toPass', 'In poll']);
    expect(entriesOf('step', detail).flatMap(({ title, failures }) => (failures ? title : []))).toEqual([
      'In toPass',
      'In poll',
    ]);
    expect(entriesOf('log', detail)).toMatchObject([{ message: '1 2' }]);
  });

  test('a check that never passes in toPass is one failure', async () => {
    expect((await run.report.detail('never passes')).failures).toMatchObject([
      { kind: 'assertion', message: expect.stringContaining('Stock') },
    ]);
  });

  test('test.skip is not caught by soft steps, alternatives or checks', () => {
    expect(run.report.test('skip inside').attempts[0]).toMatchObject({
      verdict: 'skipped',
      message: 'no voucher',
      failureCount: 0,
    });
  });

  test("a boxed step's error points at its caller, and a step's timeout fails that step", async () => {
    const [{ sources }] = (await run.report.detail('boxed')).failures;
    expect(sources[0].lines[sources[0].line - sources[0].firstLine]).toBe('  await logIn();');
    expect((await run.report.detail('step timeout')).failures).toMatchObject([
      { steps: ['Slow'], message: expect.stringContaining('Step timeout of 50ms') },
    ]);
  });

  test('steps past the depth limit are listed side by side under a note, with their failure', async () => {
    const lines = await outlineOf('deep');
    expect(lines.filter((line) => /Level \d+: failed$/.test(line))).toHaveLength(130);
    expect(Math.max(...lines.map((line) => line.search(/\S/) / 2))).toBe(99);
    expect(lines.map((line) => line.trim())).toEqual(
      expect.arrayContaining([expect.stringContaining('nested more than 100 deep'), 'check bottom: failed']),
    );
  });
});

test("Playwright's own report marks the steps above a failed check, and not an anyOf that passed", () => {
  const failedSteps = (steps = []) =>
    steps.flatMap((step) => [...(step.error ? [step.title] : []), ...failedSteps(step.steps)]);
  expect(failedSteps(direct.playwright('nested').results[0].steps)).toEqual(['Outer', 'Middle', 'Inner']);
  expect(failedSteps(direct.playwright('any passes').results[0].steps)).not.toContain('Pay');
  expect(direct.playwright('any passes').status).toBe('expected');
  expect(direct.playwright('retried').status).toBe('expected');
});
