// The report of a red night, with as many problems as a test asks for. Triage works out the groups and the marks.
import { failure, STARTED_AT, StoredRun } from './stored';

const [BEFORE, COMMIT] = ['1b7e0d3', '4f2a9c1'].map((start) => start.padEnd(40, '0'));
const NOUNS = 'Pay,Log out,Coupon,Basket,Wallet,Address,Invoice,Refund,Search,Voucher'.split(',');
const STOCK = {
  ...{ kind: 'request', key: 'stock 503', attempt: 0, at: 0 },
  summary: 'GET /api/stock answered 503; it was 200',
  reason: 'All 21 tests that fail have this, and none that pass.',
};
const COVERED = { kind: 'blocked', summary: 'The dialog "We updated our terms" covers it.' };

const since = (runs) => ({ runs, startedAt: STARTED_AT, commit: COMMIT, commitBefore: BEFORE });
const PAST = {
  new: { lastResult: { failed: false }, failingSince: since(1) },
  changed: { lastResult: { failed: true, signature: 'other' }, failingSince: since(2) },
  same: { lastResult: { failed: true }, failingSince: since(4) },
};
const ENTRIES = [
  { issue: 'SHOP-12', failure: 'gift card', owner: 'billing', until: '2999-01-31', url: 'https://tracker.example/12' },
  { issue: 'SHOP-3', failure: 'sold out', until: '2020-01-31' },
  { issue: 'SHOP-7', failure: 'no page', test: 'Browses 1' },
];

const nameOf = (index) =>
  NOUNS[index % 10] + (index < 10 ? '' : ` ${index.toString(26).replace(/\d/g, (d) => 'qrstuvwxyz'[d])}`);

/** The first problem has 21 tests, and holds up 2. With `history`, one more problem is known. */
export async function writeMorning({ problems = 10, passing = 30, history = true, mistakes = [] } = {}) {
  const run = new StoredRun();
  const screenshot = await run.screenshot('At the failure', 'red', 'check');
  const failing = async (message, more) => [
    await run.attempt({ failures: [failure(message, { screenshot, ...more })] }),
  ];
  const past = (name) => history && PAST[name];
  const checkout = { file: 'checkout.spec.ts', path: ['Checkout'], project: 'chromium', owner: 'payments' };
  for (let index = 0; index < problems; index++) {
    const name = nameOf(index);
    const location = { file: 'pages/shop.ts', line: 100 + index };
    const message = `expect(locator).toHaveText(expected) failed\n\nLocator: getByRole('button', { name: '${name}' })\nExpected: "Ready"\nReceived: "Please wait"`;
    const attempts = await failing(message, { location, explanation: index % 3 === 1 ? COVERED : undefined });
    if (index > 0) {
      run.add(`${name} works for a guest`, attempts, {
        ...{ project: 'chromium', ...past(['same', 'new', 'same', 'changed'][index % 4]) },
        annotations: index === 2 ? [{ name: 'issue', value: 'https://tracker.example/issues/41' }] : [],
      });
      continue;
    }
    for (let card = 1; card <= (problems > 1 ? 21 : 1); card++)
      run.add(`Pays with card ${card}`, attempts, { ...checkout, ...past('new'), likelyCause: STOCK });
    for (const title of problems > 1 ? ['Ships', 'Bills'] : [])
      run.add(title, [await run.attempt({ verdict: 'not-run' })], checkout);
  }
  if (history && problems > 1) {
    run.add('Redeems', await failing('The gift card is empty'), past('same'));
    run.add('Wavers', [...(await failing('The list is late')), await run.attempt()], { verdict: 'flaky' });
  }
  const passed = [await run.attempt()];
  for (let n = 1; n <= passing; n++) {
    const file = `catalogue/browsing-part-${Math.ceil(n / 50)}.spec.ts`;
    const title = `Browses ${n}${n % 3 ? '' : ' with a title so long that it needs several lines on the screen of a phone'}`;
    run.add(title, passed, { file, project: 'Mobile Safari', owner: 'web shop', tags: ['@a', '@b'] });
  }
  const entries = ENTRIES.map((entry, index) => ({ ...entry, line: index + 2 }));
  return run.write({
    verdict: problems > 0 ? 'failed' : 'passed',
    metadata: [
      { name: 'Repository', value: 'https://github.com/example/shop' },
      { name: 'Branch', value: 'main' },
      { name: 'Commit', value: COMMIT },
    ],
    knownIssues: history && problems > 1 ? { name: 'known.json', entries, mistakes } : undefined,
  });
}
