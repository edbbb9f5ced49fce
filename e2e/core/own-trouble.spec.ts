// Each test here breaks something that only Dossier uses, or makes worker and reporter see different steps.
import { expect, test } from '../harness';
import { allTextOf, bothWays, colourAt, entriesOf, outline } from '../harness/shared-run';

const SPEC = `const paint = (page, colour) => page.evaluate((colour) => { document.documentElement.style.background = colour }, colour);
const broken = () => { throw new Error('Broken') };
async function whileBroken(owner, name, body) {
  const original = owner[name];
  owner[name] = broken;
  try { await body() } finally { owner[name] = original }
}
const twoSteps = (page) => whileBroken(page, 'url', async () => {
  await step('One', () => paint(page, 'red'));
  await test.step('Two', () => paint(page, 'blue'));
});
test('step hook', ({ page }) => twoSteps(page));
test('step hook and failure', async ({ page }) => {
  await twoSteps(page);
  await whileBroken(page, 'url', () => step.soft('Three', () => { throw new Error('Real') }));
});
test('listener', async ({ page }) => {
  const say = async () => (await Promise.all([page.waitForEvent('console'), page.evaluate(() => console.log('Hello'))]))[0];
  await whileBroken(Object.getPrototypeOf(await say()), 'args', say);
  await say();
});
test('check and snap', ({ page, driver }) => whileBroken(page, 'url', async () => {
  await paint(page, 'red');
  await check.equal(1, 1, { screenshot: true });
  await driver.snap('Page', { locator: page.locator('html') });
}));
test('running picture', async ({ page, driver }) => {
  const snapping = driver.snap('Page');
  await whileBroken(page, 'url', () => snapping);
});
test('observer', ({ page }) => whileBroken(page.context(), 'browser', () => paint(page, 'red')));

for (const [kind, thrown] of [['text', 'not ready'], ['error', new Error('not ready')]]) test('thrown again: ' + kind, async ({ page }) => {
  const fail = (colour) => async () => { await paint(page, colour); throw thrown };
  await step('First', fail('red')).catch(() => {});
  await step('Outer', () => step('Second', fail('blue')));
});

const upsets = {
  agreed() {},
  'only the reporter': (info) => Object.getPrototypeOf(info)._addStep.call(info, { category: 'test.step', title: 'Odd' }).complete({}),
  'only the worker'(info) {
    const { _callbacks: callbacks = info } = info;
    const before = { ...callbacks };
    for (const name of ['onStepBegin', 'onStepEnd', '_onStepBegin', '_onStepEnd']) callbacks[name] &&= () => {};
    info._addStep({ category: 'test.step', title: 'Odd' }).complete({});
    Object.assign(callbacks, before);
  },
};
for (const [title, upset] of Object.entries(upsets)) test(title, async ({ page }, info) => {
  await page.setContent('<input type="password">');
  upset(info);
  await page.locator('input').fill(['sesame', 'street'].join(''));
  for (const colour of ['red', 'lime']) await step(colour, async () => { await paint(page, colour); log.info('In ' + colour) });
  let tries = 0;
  await expect(() => expect(++tries).toBe(2)).toPass({ intervals: [1] });
  await step('Sum', () => check.equal(1, 2, 'Total'));
  await step.each([1, 2], 'Row %s', (row) => check.equal(row, 1, 'Cell'), { keep: 'failures' });
  const fail = (colour) => async () => { await paint(page, colour); throw new Error('Thrown') };
  await step.soft('Last', fail('blue'));
  await paint(page, 'red');
  await step('Caught', fail('red')).catch(() => {});
});`;

bothWays({ 'a.spec.ts': SPEC }, { use: { viewport: { width: 100, height: 80 } } }, (run) => {
  const rows = expect.stringMatching(/^1 of 2 rows passed/);
  const notesOf = async (title) => entriesOf('note', await run.report.detail(title)).map(({ message }) => message);

  test('a throw in a step hook, a listener or the observer leaves one note and changes no verdict', async () => {
    for (const title of ['step hook', 'listener', 'observer', 'check and snap']) {
      expect([run.playwright(title).status, run.report.test(title).verdict], title).toEqual(['expected', 'passed']);
      expect(await notesOf(title), title).toEqual([expect.stringMatching(/^Dossier could not .* was: Broken$/)]);
    }
    expect(run.report.test('running picture').verdict).toBe('passed');
    expect(await notesOf('running picture')).toContainEqual(expect.stringContaining('Broken'));
    expect(entriesOf('log', await run.report.detail('listener'))).toHaveLength(2);
  });

  test('a failure is kept, on its step, if its screenshot throws', async () => {
    const { failures } = await run.report.detail('step hook and failure');
    expect(failures).toMatchObject([{ message: 'Real', steps: ['Three'] }]);
  });

  test('a value that a later step throws again blames that step, with its picture', async () => {
    for (const kind of ['text', 'error']) {
      const { failures } = await run.report.detail(`thrown again: ${kind}`);
      expect(failures).toMatchObject([{ steps: ['Outer', 'Second'] }]);
      expect(await colourAt(run.report, failures[0].screenshot)).toBe('blue');
    }
  });

  test('if worker and reporter saw the same steps, each record is in its step', async () => {
    expect(await notesOf('agreed')).toEqual([expect.stringMatching(/^Tried 2 times/), rows]);
    expect(outline((await run.report.detail('agreed')).body)).toContain('  log In lime');
  });

  for (const title of ['only the reporter', 'only the worker']) {
    test(`if ${title} saw a step, a note says so, nothing is in a wrong step and no failure is lost`, async () => {
      const { body, failures } = await run.report.detail(title);
      expect(await notesOf(title)).toEqual([expect.stringContaining('did not see the same steps'), rows]);
      const inSteps = body.flatMap((entry) => (entry.type === 'step' && entry.title !== 'Row 2' ? entry.entries : []));
      for (const type of ['screenshot', 'check', 'log']) expect(entriesOf(type, inSteps)).toEqual([]);
      expect(entriesOf('step', body).filter(({ action }) => action)).toEqual([]);
      expect(entriesOf('log', body).map(({ message }) => message)).toEqual(['In red', 'In lime']);
      expect(entriesOf('check', body).map(({ title }) => title)).toEqual(['Total', 'Cell']);
      expect(failures.map(({ message }) => message)).toEqual(
        (await run.report.detail('agreed')).failures.map(({ message }) => message),
      );
      expect(failures.map(({ steps }) => steps)).toEqual([['Sum'], ['Row 2'], ['Last']]);
      expect(await colourAt(run.report, failures[2].screenshot)).toBe('blue');
      expect(await allTextOf(run.report)).not.toContain('sesamestreet');
    });
  }
});
