import { expect, test } from '../harness';
import { bothWays, entriesOf, outline } from '../harness/shared-run';

const ROWS = `
/** Every customer may log in. */
test.each([{ name: 'Ann', plan: { id: 1 } }, { name: 'Bo', plan: { id: 2 } }])('Log in as $name on $plan.id', async ({ check }, row, info) => {
  await check.equal([row.name, info.title], ['Ann', 'Log in as Ann on 1']);
});
test.each(matrix({ plan: ['free', 'pro'], seats: [1, 5] }))('Price', ({ log }, { plan, seats }) => log.info(plan + seats));
test.each(['%s', '$name', 'twin', 'twin'])('Say %s', () => {});
test.each([1, 2])((row, index) => 'Tagged ' + row + index, (row) => about({ tag: 'row' + row, owner: 'team' + row }), () => {});
test.each([{ id: 7 }, { id: 8 }])('order_$id', about({ title: 'Order $id is paid', uid: 'ORDER-$id' }), () => {});
test.each([{ user: 'ann', password: 'hunter2!' }])('Sign in', () => {});
test.each([])('Nothing for $name', () => { throw new Error('ran') });
test.skip.each([1])('Skipped %s', () => { throw new Error('ran') });
test.fail.each([1])('Failing %s', () => { expect(1).toBe(2) });
test.describe.each(['de', 'fr'])('In %s', (language, index) => {
  test.use({ locale: language });
  test.each([{ size: 'S' }])('Size $size for ' + language, ({ locale, check }) => check.equal([locale, index], [language, language === 'de' ? 0 : 1]));
});
test.describe.each([])('No groups', () => { throw new Error('ran') });
test.each(rowsFrom('data/users.csv'))('Postcode $postcode', () => {});
test.each(['Later'])('Outcome %s', ({ report }, name) => report.outcome(name));`;

const EXTENDED = `import { test as plain } from '@playwright/test'; import { mergeTests, test as base } from 'playwright-dossier';
const shop = base.extend({ shop: async ({}, use) => use('shop') }).extend({ cart: async ({ shop }, use) => use(shop + ' cart') });
const database = plain.extend({ database: async ({}, use) => use('rows') });
const ownLog = plain.extend({ log: async ({}, use) => use('my log') });
shop.each([1])('Extended %s', ({ cart, check }) => shop.step('Inside', () => check.equal(cart, 'shop cart', 'Cart')));
mergeTests(database, shop).each([1])('Merged %s', ({ database, cart, check }) => check.equal(database + cart, 'rowsshop cart'));
mergeTests(database, ownLog).extend({}).each([1])('Merged plain %s', ({ log, check }) => check.equal(log, 'my log'));`;

const FILES = {
  'tests/rows.spec.ts': ROWS,
  'tests/data/users.csv': 'name,postcode\nAnn,04109\n',
  'pytest_custom_outputs.json': '{ "custom_outputs": { "Later": { "tag": "LATER", "code": "L", "color": "blue" } } }',
  'tests/extended.spec.ts': EXTENDED,
  'tests/module.spec.mjs': `\n\ntest.each(rowsFrom('data/users.csv'))('From a module $name', () => {});`,
};
const lineOf = (text) => ROWS.split('\n').findIndex((line) => line.includes(text)) + 1;

test.describe('a table of tests', () => {
  bothWays(FILES, { use: { dossier: { outcomes: 'pytest_custom_outputs.json' } } }, (run) => {
    const titled = (start) => run.report.run.tests.filter(({ title }) => title.startsWith(start));

    test("each row is a test of its own, with its verdict, at the caller's line", () => {
      const place = { file: 'tests/rows.spec.ts', line: 3, description: 'Every customer may log in.' };
      expect(titled('Log in')).toMatchObject([
        { title: 'Log in as Ann on 1', verdict: 'passed', ...place },
        { title: 'Log in as Bo on 2', verdict: 'failed', ...place },
      ]);
      expect(run.report.test('From a module Ann')).toMatchObject({ file: 'tests/module.spec.mjs', line: 3 });
      expect(run.result.exitCode).toBe(1);
    });

    test('a matrix gives every combination, and a title without placeholders gets the row', async () => {
      expect(titled('Price').map(({ title }) => title)).toEqual([
        'Price [plan=free, seats=1]',
        'Price [plan=free, seats=5]',
        'Price [plan=pro, seats=1]',
        'Price [plan=pro, seats=5]',
      ]);
      expect(entriesOf('log', await run.report.detail('Price [plan=pro, seats=1]'))).toMatchObject([
        { message: 'pro1' },
      ]);
    });

    test('values are literal, and equal titles are numbered', () => {
      expect(titled('Say').map(({ title }) => title)).toEqual(['Say %s', 'Say $name', 'Say twin', 'Say twin #2']);
    });

    test('each row has its own tags, owner, readable title and uid', () => {
      expect(titled('Tagged')).toMatchObject([
        { title: 'Tagged 10', tags: ['@row1'], owner: 'team1' },
        { title: 'Tagged 21', tags: ['@row2'], owner: 'team2' },
      ]);
      expect(titled('Order')).toMatchObject([
        { title: 'Order 7 is paid', declaredTitle: 'order_7', uid: 'ORDER-7' },
        { title: 'Order 8 is paid', declaredTitle: 'order_8', uid: 'ORDER-8' },
      ]);
    });

    test("a row is the test's parameters, and a password column shows nowhere", () => {
      expect(run.report.test('Sign in [user=ann, password=[masked]]').parameters).toEqual([
        { name: 'user', value: 'ann' },
        { name: 'password', value: '[masked]' },
      ]);
      expect(run.project.read('playwright.json')).not.toContain('hunter2');
    });

    test('an empty table is one skipped test that says so', () => {
      expect(run.report.test('Nothing for $name [no rows]')).toMatchObject({
        verdict: 'skipped',
        line: lineOf('Nothing for'),
        attempts: [{ message: 'test.each() was given no rows.' }],
      });
      expect(run.report.test('No groups [no rows]').verdict).toBe('skipped');
    });

    test('test.skip and test.fail have an each too', () => {
      expect(run.report.test('Skipped 1').verdict).toBe('skipped');
      expect(run.report.test('Failing 1').verdict).toBe('expected-failure');
    });

    test('describe.each gives each group its own options, and its tests both rows', () => {
      expect(titled('Size')).toMatchObject([
        { path: ['In de'], verdict: 'passed', parameters: [{ value: 'de' }, { name: 'size', value: 'S' }] },
        { path: ['In fr'], verdict: 'passed', parameters: [{ value: 'fr' }, { name: 'size', value: 'S' }] },
      ]);
    });

    test('rowsFrom reads relative to the calling file', () => {
      expect(run.report.test('Postcode 04109').verdict).toBe('passed');
    });

    test('an outcomes file is read relative to the config', () => {
      expect(run.report.test('Outcome Later').verdict).toBe('Later');
      expect(run.report.run.outcomes.Later).toEqual({ label: 'LATER', code: 'L', color: 'blue', countsAs: 'skip' });
    });

    test('extend and mergeTests keep each, step and the fixtures of all sides', async () => {
      for (const title of ['Extended 1', 'Merged 1', 'Merged plain 1']) {
        expect(run.report.test(title)).toMatchObject({ verdict: 'passed', attempts: [{ checks: { passed: 1 } }] });
      }
      const detail = await run.report.detail('Extended 1');
      expect(outline(detail.body)).toEqual(['1 Inside: passed', '  check Cart: passed']);
      expect(entriesOf('step', detail).find(({ title }) => title.includes('cart')).location).toMatchObject({
        file: 'tests/extended.spec.ts',
        line: 2,
      });
    });
  });
});

test('rows are chosen by line, by --grep, by shard and by --last-failed', async ({ project }) => {
  project.write(FILES).configure({ fullyParallel: true });
  const listed = async (...args) => {
    const { stdout } = await project.run({ args: ['--list', '--reporter=list', ...args] });
    return stdout.match(/(?<= › ).*/g);
  };
  const [byLine, byTag, shard] = await Promise.all([
    listed('rows.spec.ts:3'),
    listed('--grep=@row2'),
    listed('--grep=Price', '--shard=2/2'),
  ]);
  expect(byLine).toEqual(['Log in as Ann on 1', 'Log in as Bo on 2']);
  expect(byTag).toEqual(['Tagged 21']);
  expect(shard).toEqual(['Price [plan=pro, seats=1]', 'Price [plan=pro, seats=5]']);
  await project.run({ args: ['--grep=Log in', '--reporter=list'] });
  expect(await listed('--last-failed')).toEqual(['Log in as Bo on 2']);
});

test("a mistake in a table stops the run at the caller's line, and says how to mend it", async ({ project }) => {
  const mistakes = {
    "test.each([{ name: 'Ann', age: 3 }])('Hi $nmae', () => {})":
      'has $nmae, which no row has. The columns are: name, age.',
    "test.each(Promise.resolve([]))('Hi', () => {})": 'but got a promise. Playwright cannot wait for rows',
    "test.each('abc')('Hi', () => {})": 'test.each() needs a list of rows, but got "abc".',
    "test.each([1])('Hi')": 'test.each() needs a function to run, but got undefined.',
    "test.each([1])('Hi', '@slow', () => {})": 'takes its details as an object',
    'test.each([1])(() => {}, () => {})': 'the title function must return text, but gave undefined for row 0.',
    "test.each(function* () { for (;;) yield 1 }())('Hi', () => {})": 'more than 100,000 rows, which is the limit',
    "matrix({ plan: 'free' })": 'plan must be a list of values, but is "free".',
    "rowsFrom('absent.csv')": 'absent.csv: there is no such file.',
    "about({ onwer: 'me' })": 'about() has no option "onwer".',
  };
  project.write(Object.fromEntries(Object.keys(mistakes).map((code, index) => [`${index}.spec.ts`, `\n${code}`])));
  expect((await project.run()).exitCode).toBe(1);
  const { verdict, errors } = (await project.report()).run;
  expect(verdict).toBe('error');
  for (const [index, message] of Object.values(mistakes).entries()) {
    const error = errors.find(({ location }) => location?.file === `${index}.spec.ts`);
    expect(error).toMatchObject({ message: expect.stringContaining(message), location: { line: 2 } });
  }
});
