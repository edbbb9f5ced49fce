import { stripAnsi } from '../../src/text/text';
import { expect, test } from '../harness';
import { sharedRun } from '../harness/shared-run';
import { ON_ELEMENTS, ON_THE_NETWORK, ON_VALUES, SHOP } from './cases';

// The cases of one test wait side by side, so that a long wait, which a busy machine needs, is paid only a few times.
// Each failure is then thrown again as a soft one, in the order of the cases.
const together = (title, cases, prepare = '') => `test('${title}', async ({ page, request, context }) => {
  const $ = (selector) => page.locator(selector);
  ${prepare}
  const cases = [${cases.map(([code], index) => `async (page) => test.step('${index}', async () => ${code})`).join(',\n')}];
  const run = (each) => each.toString().includes('.goto(') ? context.newPage().then(each) : each(page);
  for (let from = 0; from < cases.length; from += 16) {
    await Promise.all(cases.slice(from, from + 16).map((each) => step.soft('Case', () => run(each))));
  }
});`;

const shared = sharedRun(
  {
    'letter.txt': 'a',
    'headlines.spec.ts': `import { createServer } from 'node:http';
const WAIT = 1500;
const SOON = { timeout: WAIT };
const SHOP = ${JSON.stringify(SHOP)};
async function serve() {
  const server = createServer(({ url, socket }, response) => {
    if (url === '/reset') socket.destroy();
    else if (url !== '/hang') response.writeHead(Number(url.slice(1))).end('x\\nCall log:\\n  - → GET http://wrong');
  }).unref();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { server, url: 'http://127.0.0.1:' + server.address().port };
}
let site, stoppedSite;
test.beforeAll(async () => {
  site = (await serve()).url;
  const stopped = await serve();
  stoppedSite = stopped.url;
  stopped.server.close();
});
const timeOutSoon = () => test.setTimeout(Date.now() - started + 2 * WAIT);
let started;
test.beforeEach(() => { started = Date.now(); });
${together('Elements', ON_ELEMENTS, 'await page.setContent(SHOP);')}
${together('Network', ON_THE_NETWORK)}
${together('Values', ON_VALUES)}
test('Twins', () => expect('P\\u0430y').toBe('Pay'));
test('Cut request', async ({ request }) => { timeOutSoon(); await request.get(site + '/hang'); });
test('Cut disabled', async ({ page }) => { await page.setContent(SHOP); timeOutSoon(); await page.locator('#pay').click(); });
test('Cut own page', async ({ browser }) => {
  const page = await browser.newPage();
  await page.setContent(SHOP);
  timeOutSoon();
  await page.locator('#pay').click();
});
test('Cut toPass', ({ page }) => expect(() => page.locator('#pay').click()).toPass({ timeout: 200 }));
test('Busy', async ({ page }) => {
  await page.goto(site + '/200');
  await page.setContent('<img src=/hang>', { waitUntil: 'commit' });
  await page.waitForLoadState('networkidle', { timeout: 200 });
});
test('Reasons', () => check.that('Any', () => Promise.any([Promise.reject(new Error('East')), Promise.reject('West')])));
test('Cut click', async ({ page }) => { timeOutSoon(); await page.locator('#pay').click(); });`,
  },
  {
    timeout: 200_000,
    expect: { timeout: 1500 },
    snapshotPathTemplate: '{arg}{ext}',
    use: { viewport: { width: 500, height: 400 }, dossier: { screenshots: 'off' } },
    options: { json: 'results.json', junit: 'junit.xml', markdown: 'summary.md' },
  },
);

const withoutPort = (text) => text.replace(/http:\/\/127\.0\.0\.1:\d+/g, '<site>');

/** The failure of each case, in the order of the cases. */
async function failuresOf(title, cases) {
  const { failures } = await shared.report.detail(title);
  return cases.map((_, index) => failures.find(({ steps }) => steps[1] === String(index)));
}

for (const [title, cases] of Object.entries({ Elements: ON_ELEMENTS, Network: ON_THE_NETWORK, Values: ON_VALUES })) {
  test(`${title}: a headline says what happened, or else is Playwright's first line`, async () => {
    const failures = await failuresOf(title, cases);
    expect(failures.map((failure, index) => [cases[index][0], withoutPort(failure?.headline ?? '')])).toEqual(cases);
  });
}

test('a text of several lines is kept whole, and the labels inside it are not read', async () => {
  const valuesOf = async (title, cases, code) =>
    (await failuresOf(title, cases))[cases.findIndex(([each]) => each.includes(code))];
  expect(await valuesOf('Values', ON_VALUES, 'one\\ntwo')).toMatchObject({ expected: '"x"', actual: '"one\ntwo"' });
  const contained = await valuesOf('Elements', ON_ELEMENTS, "$('pre')");
  expect(contained).toMatchObject({ expected: '"a\nb"', actual: '"one\ntwo"', expectedLabel: 'Expected substring' });
  expect([contained.diff, contained.details]).toEqual([undefined, undefined]);
  expect(await valuesOf('Elements', ON_ELEMENTS, '/^y/')).toMatchObject({
    locator: "locator('#forged')",
    timeout: 1500,
  });
  expect(await valuesOf('Values', ON_VALUES, 'toBeOdd')).toMatchObject({ expected: '1', actual: '2' });
  expect((await valuesOf('Values', ON_VALUES, 'Expected: 8')).actual).toBeUndefined();
});

test('a test that times out says what it was waiting for, in one failure', async () => {
  const headlines = async (title) =>
    (await shared.report.detail(title)).failures.map(({ headline }) => withoutPort(headline).replace(/\d+ms/, 'Nms'));
  expect(await headlines('Cut click')).toEqual([
    'Could not click element #pay: it was not found. Test timeout of Nms exceeded.',
  ]);
  for (const title of ['Cut disabled', 'Cut own page'])
    expect(await headlines(title)).toEqual([
      'Could not click element #pay: it is disabled. Test timeout of Nms exceeded.',
    ]);
  // Playwright 1.56 does not always wait for the request's own error.
  expect(await headlines('Cut request')).toEqual([
    expect.stringMatching(
      /^GET (<site>\/hang got no answer|"\/hang" did not finish)\. Test timeout of Nms exceeded\.$/,
    ),
  ]);
});

test('what the message leaves out comes from the step, or from the error itself', async () => {
  const first = async (title) => (await shared.report.detail(title)).failures[0];
  expect((await first('Cut toPass')).headline).toMatch(/^Click .*#pay.* did not finish\. Timeout 200ms exceeded/);
  expect((await first('Busy')).headline).toBe('The page did not reach "networkidle" within 200ms');
  expect((await first('Reasons')).causes).toEqual(['East', 'West']);
});

test("the terminal and Markdown lead with the headline, and results.json and JUnit keep Playwright's message", () => {
  const { project, result } = shared;
  expect(result.output).toMatch(/1\) Could not click element #pay: it was not found\. Test timeout/);
  expect(project.read('summary.md')).toMatch(
    /1\) Could not click element #pay: it was not found\. Test timeout.*\n +.*#pay.*\n +Test timeout/,
  );
  const ours = JSON.parse(project.read('results.json')).tests.find(({ title }) => title === 'Elements').attempts[0]
    .failures;
  const theirs = shared.playwright('Elements').results[0].errors.map(({ message }) => stripAnsi(message));
  expect(ours).toHaveLength(ON_ELEMENTS.length);
  for (const { message } of ours)
    expect(
      theirs.some((each) => each.includes(message.trimEnd())),
      message,
    ).toBe(true);
  expect(project.read('junit.xml')).toContain('expect(locator).toHaveText(expected) failed');
  expect(project.read('junit.xml')).not.toContain('has the text');
});

test("the overview and the test's page lead with the headline, and Playwright's message is one click away", async ({
  page,
}) => {
  const headline = /Could not click element #pay: it was not found/;
  await page.goto(shared.project.reportUrl());
  await page.getByRole('searchbox').fill('"Cut click"');
  await expect(page.getByRole('heading', { name: headline })).toBeVisible();
  await page
    .getByRole('region', { name: 'Failures' })
    .getByRole('link', { name: /Cut click/ })
    .click();
  const failures = page.getByRole('region', { name: 'Failures' });
  await expect(failures.getByRole('heading', { name: headline })).toBeVisible();
  await expect(failures.getByText('waiting for locator')).toBeHidden();
  await failures.getByText("Playwright's message").click();
  await expect(failures.getByText('waiting for locator')).toBeVisible();
});

test('a character that looks like another is named in the page, the terminal and the files', async ({ page }) => {
  const { project, result } = shared;
  const sentence = 'Expected has "a" (U+0061) where actual has "\u0430" (U+0430).';
  for (const text of [result.output, project.read('summary.md'), project.read('junit.xml').replaceAll('&quot;', '"')])
    expect(text).toContain(sentence);
  await page.goto(project.reportUrl());
  const failures = page.getByRole('region', { name: 'Failures' });
  await page.getByRole('searchbox').fill('Twins');
  await failures.getByRole('link', { name: /Twins.*P<U\+0430>y/ }).click();
  await expect(failures.getByText(sentence)).toBeVisible();
});
