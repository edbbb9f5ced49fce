import { expect, test } from '../harness';
import { colourAt, entriesOf, sharedRun } from '../harness/shared-run';

const run = sharedRun(
  {
    'pages.spec.ts': `
const red = (page) => step('Good', () => page.setContent('<html style="background: red">'));
test('alert', async ({ page }) => {
  await red(page);
  const opened = page.waitForEvent('dialog');
  await step('Troubled', async () => { page.evaluate(() => alert('Hello')).catch(() => {}); await opened });
  await step('Answered', async () => { await (await opened).accept(); await page.evaluate(() => new Promise(requestAnimationFrame)) });
});
test('hung script', async ({ page }) => {
  await red(page);
  await step('Troubled', async () => {
    const hanging = page.waitForEvent('console');
    page.evaluate(() => { console.log('hanging'); for (;;); }).catch(() => {});
    await hanging;
  });
  await step('Still troubled', () => {});
});
test.describe(() => {
  test.use({ dossier: { fullPage: true } });
  test('tall', ({ page }) => step('Troubled', () => page.setContent('<body style="margin: 0; height: 100000px">')));
});
test('closed', async ({ page }) => {
  await red(page);
  await step('Troubled', () => page.close());
});
test('crashed', async ({ page }) => {
  await red(page);
  await step('Troubled', async () => {
    const crashed = page.waitForEvent('crash');
    (await page.context().newCDPSession(page)).send('Page.crash').catch(() => {});
    await crashed;
  });
});
test.describe(() => {
  test.use({ dossier: { mask: ['[unclosed'] } });
  test('bad mask', ({ page }) => step('Troubled', () => {}));
});
const slowStart = test.extend({ ready: [async ({ page }, use) => { await red(page); await use() }, { timeout: 60_000 }] });
slowStart('short timeout', async ({ page, ready }) => {
  const opened = page.waitForEvent('dialog');
  page.evaluate(() => alert('Hello')).catch(() => {});
  await opened;
  const { elapsed } = test.info()._timeoutManager.defaultSlot();
  test.setTimeout(Math.round(elapsed) + 1700);
  await step('Troubled', () => {});
  await page.context().setOffline(false);
  test.setTimeout(60_000);
});`,
    'api.spec.ts': `
test.use({ launchOptions: { args: 'a browser that is launched with these fails' } });
test('api', async ({ request }) => { await step('Call', () => check.ok(true)) });`,
  },
  { use: { viewport: { width: 200, height: 150 } }, timeout: 90_000 },
);

async function stepOf(title, name = 'Troubled') {
  const step = entriesOf('step', await run.report.detail(title)).find((each) => each.title === name);
  return { notes: entriesOf('note', [step]).map(({ message }) => message), shots: entriesOf('screenshot', [step]) };
}

test('no trouble with a screenshot changes a verdict, not even by using up the timeout', () => {
  expect(run.report.run.tests.filter(({ verdict }) => verdict !== 'passed')).toEqual([]);
  expect([run.report.run.tests.length, run.result.exitCode]).toEqual([8, 0]);
});

for (const [title, reason] of [
  ['alert', /a dialog was open/],
  ['hung script', /did not answer within 1.8 s/],
  ['closed', /the page is closed/],
  ['crashed', /the page has crashed/],
  ['bad mask', /^No screenshot: Unexpected token .*\[unclosed/],
]) {
  test(`a page with trouble (${title}) leaves a note in place of its picture`, async () => {
    expect(await stepOf(title)).toEqual({ notes: [expect.stringMatching(reason)], shots: [] });
  });
}

test('the last good picture stays, and pictures come back once the page answers', async () => {
  for (const [title, step] of [
    ['closed', 'Good'],
    ['crashed', 'Good'],
    ['alert', 'Answered'],
  ]) {
    expect(await colourAt(run.report, (await stepOf(title, step)).shots[0]), title).toBe('red');
  }
});

test('a page 100,000 px tall is cropped, and says so', async () => {
  const { notes, shots } = await stepOf('tall');
  expect(notes).toEqual(['The page is 200 × 100,000 px, so its screenshot is cropped to 200 × 10,000 px.']);
  expect(shots).toMatchObject([{ picture: { width: 200, height: 10_000 } }]);
});

test('a test without a page starts no browser and has no picture', async () => {
  const detail = await run.report.detail('api');
  expect([...entriesOf('screenshot', detail), ...entriesOf('note', detail)]).toEqual([]);
  expect(run.report.test('api').attempts[0].browser).toBeUndefined();
});
