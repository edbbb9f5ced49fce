import { check, failure, log, STARTED_AT, StoredRun, step } from './stored';

const RED = (text) => `\u001b[31m${text}\u001b[39m`;

async function wrongTotal(run, total) {
  const screenshot = await run.screenshot('Total', 'red', 'check');
  const location = { file: 'cart.ts', line: 7 };
  const sources = [{ ...location, firstLine: 6, lines: ['const total = read();', 'check.equal(total, 42);'] }];
  const values = { expected: '42', actual: String(total) };
  const message = `The total of order ${total}00 is ${RED('wrong')}`;
  return run.attempt({
    failures: [failure(message, { ...values, location, sources, screenshot, steps: ['Review the cart'] })],
    body: [
      step('Open the cart', [log('Opening'), log('Slow', 'warn'), await run.screenshot('Open the cart', 'blue')]),
      step('Review the cart', [check('Total', { verdict: 'failed', failure: 0, screenshot, ...values })], {
        verdict: 'failed',
      }),
      check('Stock', { verdict: 'known', knownIssue: 'SHOP-1', excused: failure('Stock', { diff: '- 1\n+ 2' }) }),
      await run.attachment('Reply', 'application/json', '{"ok":false}'),
      {
        ...{ type: 'comparison', at: 0, name: 'cart.png' },
        expected: await run.screenshot('cart-expected.png', 'blue', 'attached'),
        actual: await run.screenshot('cart-actual.png', 'red', 'attached'),
      },
    ],
  });
}

function measured(run, value, more) {
  const measurement = { name: 'Voltage', unit: 'V', value, min: 3.2, max: 3.4 };
  const verdict = value > 3.4 ? 'known' : 'passed';
  return run.attempt({ body: [step('Measure', [check('Voltage', { measurement, verdict })])], ...more });
}

function pastRun(daysAgo, pass, fail) {
  const measurements = [{ name: 'Voltage', unit: 'V', min: 3.1, mean: 3.2, max: 3.3 }];
  const startedAt = STARTED_AT - daysAgo * 86_400_000;
  const verdict = fail ? 'failed' : 'passed';
  return { id: `r${daysAgo}`, startedAt, duration: 50_000, verdict, pass, fail, skip: 0, measurements };
}

/** A run with something of everything. */
export async function writeSample() {
  const run = new StoredRun();
  const history = (trend, ...verdicts) => ({ history: { trend, verdicts } });
  const payments = { owner: 'payments', tags: ['@smoke'], project: 'desktop', components: ['cart'] };
  const crash = () => run.attempt({ failures: [failure('TypeError: no basket', { kind: 'error' })], verdict: 'error' });
  run.add('The basket loads', [await crash()], { file: 'basket.spec.ts', project: 'Mobile Safari' });
  run.add('A guest pays', [await wrongTotal(run, 41)], { ...payments, ...history('newly-failing', 'passed', 'flaky') });
  run.add('A member pays', [await wrongTotal(run, 40)], payments);
  run.add('Search recovers', [await crash(), await run.attempt()], {
    verdict: 'flaky',
    tags: ['@smoke-slow'],
    ...history('often-flaky', 'flaky'),
  });
  run.add('Rail A', [await measured(run, 3.3, { worker: 1, duration: 5_000 })], history('fixed', 'failed'));
  run.add('Rail B', [await measured(run, 3.5, { shard: 2 })], { properties: [{ name: 'Serial', value: 'SN-77' }] });
  run.add('The wallet pays', [await run.attempt({ verdict: 'blocked', message: 'The sandbox is down' })]);
  run.add('Gift cards', []);
  return run.write({
    outcomes: { blocked: { label: 'Blocked', code: 'B', color: 'purple', countsAs: 'skip' } },
    metadata: [
      { name: 'Host', value: 'runner-7' },
      { name: 'CI build', value: 'https://ci.example/12' },
    ],
    notes: ['Shard 3 of 3 is missing.'],
    logo: await run.blobs.put(
      Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg">${' '.repeat(99)}</svg>`),
      'image/svg+xml',
    ),
    history: [pastRun(2, 8, 0), pastRun(1, 6, 2)],
  });
}
