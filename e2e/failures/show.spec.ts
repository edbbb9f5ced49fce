// `dossier show`, "Copy as Markdown", the rerun command and `dossier trace`, on one run.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from '../harness';
import { INSTALLED } from '../harness/install';
import { sharedRun } from '../harness/shared-run';

const shared = sharedRun(
  {
    'shop.spec.ts': `import { createServer } from 'node:http';
const PAGE = \`<h1>Stock</h1><p id=left style="position: absolute; top: 900px">?</p>
  <button onclick="fetch('/stock').then(() => { console.error('No stock data'); left.textContent = 'none' })">Ask</button>\`;
test('Shows the stock', async ({ page }) => {
  const server = createServer(({ url }, response) =>
    url === '/stock' ? response.writeHead(503).end('{"reason":"asleep"}') : response.setHeader('content-type', 'text/html').end(PAGE));
  await new Promise((resolve) => server.unref().listen(0, '127.0.0.1', resolve));
  await step('Open the shop', () => page.goto('http://127.0.0.1:' + server.address().port));
  await step('Ask for stock', async () => {
    await page.getByRole('button', { name: 'Ask' }).click();
    await page.getByText('none').waitFor();
    await expect(page.locator('#left')).toHaveText('3', { timeout: 500 });
  });
});
test('Shows the price', () => {});
test('Adds up', async ({ request }) => {
  const server = createServer((_, response) => response.end(JSON.stringify({ total: 12, note: 'word '.repeat(400) })));
  await new Promise((resolve) => server.unref().listen(0, '127.0.0.1', resolve));
  const answer = await request.post('http://127.0.0.1:' + server.address().port + '/cart', { data: { plant: 'fern' } });
  for (const total of [15, 16]) expect.soft((await answer.json()).total).toBe(total);
});
test('Says a lot', async () => {
  for (let line = 1; line <= 500; line++) log.info('Line ' + line);
  for (let row = 1; row <= 40; row++) check.equal(row, 0, 'Row ' + row);
});
test('<b>*Odd*</b> \\u001b[2J', () => { throw new Error('First\\n\`\`\`\`\\n# Not a heading\\u0007', { cause: 'No disk' }); });
test.describe(() => {
  test.describe.configure({ retries: 1 });
  test('Wavers', ({}, { retry }) => expect(retry).toBe(1));
});`,
    'many.spec.ts': `for (let n = 1; n <= 4; n++)
  test('Long ' + n, () => { for (const part of 'abcd') check.fail(('word '.repeat(50) + '\\n').repeat(9)); });`,
    'contract.ts': `import { test } from 'playwright-dossier';
export function declare() {
  test('Answers (fast)', () => { throw new Error('Slow'); });
  test('Closes', () => {});
}`,
    'api.spec.ts': `import { declare } from './contract';
for (const name of ['Orders', 'Users']) test.describe(name, { tag: '@api' }, () => declare());`,
    'old-api.spec.ts': "import { declare } from './contract'; test.describe('Orders', () => declare());",
  },
  { use: { trace: 'retain-on-failure', viewport: { width: 400, height: 300 } } },
);

async function show(...args) {
  const { exitCode, stdout, stderr } = await shared.project.dossier(['show', ...args]);
  expect(exitCode, stderr).toBe(0);
  return stdout;
}

test('show gives what failed, the way there and what the page did, and the page copies the same text', async ({
  page,
}) => {
  const text = await show('--test', 'the STOCK');
  for (const part of [
    /^## Failed: Shows the stock\n\n- Test: shop\.spec\.ts:4\n/,
    /### 1\. Element #left has the text "none", expected "3"\n\nIn Ask for stock\n/,
    /Expected: +"3"\nReceived: +"none"\n.*at shop\.spec\.ts:12 +await expect/s,
    /```\n\nThe element is outside the viewport, below the visible part of the page\.\n/,
    /### Steps\n\n```\n1 Open the shop\n.*2 Ask for stock \[failed\]\n {2}Click button "Ask"\n.*\[failed\]\n```/s,
    /### Failed requests\n\n```\nGET http:\S+\/stock\W+503.*\n {2}\{"reason":"asleep"\}/,
    /### Browser errors\n\n```\nNo stock data\n```/,
    /The page, at the moment of the failure:\n\n```\n[^#]*<p id="left"> text="none"/,
    /```sh\nnpx playwright test shop\.spec\.ts:4\n```\n\nTo open its trace: `npx playwright-dossier trace --test /,
  ])
    expect(text).toMatch(part);
  expect(text).not.toMatch(/Left out|Last request/);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(`${shared.project.reportUrl()}#test=${shared.report.test('Shows the stock').id}`);
  await page.getByRole('button', { name: 'Copy as Markdown' }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(text);
});

test('show gives the last request of an API test once, also if its status is 200', async () => {
  const text = await show('--test', 'Adds up');
  expect(text).toMatch(
    /Last request:\n\n```\nPOST \S+\/cart → 200 OK\nRequest body: \{"plant":"fern"\}\nResponse body: \{"total":12,.*…\n```\n\n### 2\./,
  );
  expect(text.match(/Last request/g)).toHaveLength(1);
  expect(text).toContain('Left out: 1,022 characters of long lines.');
});

test('show is short, and says what it leaves out and how to get it', async () => {
  const text = await show('--test', 'Says a lot');
  expect(text.split('\n').length).toBeLessThan(130);
  expect(text).toContain('### 35 more failures, by headline only');
  const [, command] = /Left out: 15 more failures, 516 earlier steps\. .*`npx playwright-dossier show (.*)`/.exec(text);
  const whole = await show(...command.split(' '));
  expect(whole).toMatch(/### 40\. Row 40.*Log: info: Line 1\n/s);
  expect(whole).not.toContain('Left out');
});

test('Without --test, show names every failed and flaky test and no other', async () => {
  const [text, whole] = await Promise.all([show(), show('dossier-report', '--full')]);
  expect(text).toMatch(/^# Test report: Failed\. 11 of 16 tests failed\n/);
  expect(text).toMatch(/## \d+ more tests\n.*- Flaky: Wavers: The value is 0, expected 1 \(id /s);
  expect(text.length).toBeLessThan(whole.length / 2);
  expect(whole.match(/^## /gm)).toHaveLength(12);
  expect(whole).not.toContain('Shows the price');
});

test('show prints a flaky test at its failed attempt, and any test or attempt that is named', async () => {
  const { id } = shared.report.test('Wavers');
  expect(await show('--test', id)).toMatch(/^## Flaky: Wavers\n.*Attempt: 1 of 2, failed.*### 1\. The value is 0/s);
  expect(await show('--test', id, '--attempt', '2')).not.toContain('### 1.');
  expect(await show('--test', 'Shows the price')).toMatch(/^## Passed: Shows the price\n/);
});

test("Users' text keeps the Markdown's shape and cannot steer a terminal", async () => {
  const text = await show('--test', 'Odd');
  expect(text).toContain('## Error: \\<b\\>\\*Odd\\*\\</b\\>\n');
  expect(text).toMatch(/\n`````\nCaused by: .?No disk.?\n````\n# Not a heading␇\n/);
  expect(text).not.toMatch(/[^\P{Cc}\n]/u);
});

test('The rerun command finds a test that a function in another file declares, and only that one', async () => {
  test.skip(process.platform === 'win32', 'It needs a POSIX shell');
  const { id } = shared.report.test('Answers (fast)');
  const [, command] = /```sh\nnpx playwright (.*)\n/.exec(await show('--test', id));
  const words = `${execFileSync('sh', ['-c', `printf '%s\\n' ${command}`])}`.trim().split('\n');
  const { stdout } = await shared.project.playwright([...words, '--list', '--reporter=list']);
  expect(stdout).toMatch(/Orders › Answers \(fast\)\nTotal: 1 test/);
});

test('show and trace say why they cannot find a test, an attempt or a trace', async () => {
  const faults = [
    [1, 'show --test Nothing', 'No test matches "Nothing"'],
    [1, 'show --test Wavers --attempt 3', '"Wavers" has 2 attempts'],
    [1, 'trace --test price', '"Shows the price" has no trace'],
    [1, 'trace --test Long', '4 tests with a trace match "Long". Choose one:\n  --test '],
    [2, 'trace', 'Name the test with --test'],
  ];
  for (const [exitCode, line, message] of faults)
    expect(await shared.project.dossier(line.split(' ')), line).toMatchObject({
      exitCode,
      stderr: expect.stringContaining(message),
    });
});

test("trace opens the test's trace in Playwright's viewer, and removes its copy", async ({ page }) => {
  test.skip(process.platform === 'win32', 'A signal cannot be caught there');
  const { project } = shared;
  project.write({ 'temp/keep': '' }).remove('test-results');
  // Without a display no window can open. The second variable keeps Playwright from starting the user's browser.
  const env = { TMPDIR: project.path('temp'), PWTEST_UNDER_TEST: '1' };
  const port = process.platform === 'linux' ? [] : ['--port', '0'];
  const { child, seen, done } = project.start(
    [join(INSTALLED, 'dist/src/cli/main.js'), 'trace', '--test', 'Shows', ...port],
    env,
  );
  const copies = () => project.list('temp').filter((name) => name.startsWith('dossier-'));
  try {
    await expect.poll(() => seen.output, { timeout: 60_000 }).toMatch(/Shows the stock.*Listening on \S+\n/s);
    expect(copies()).toHaveLength(1);
    await page.goto(/Listening on (\S+)/.exec(seen.output)[1]);
    await expect(page.getByText('Ask for stock').first()).toBeVisible({ timeout: 60_000 });
  } finally {
    child.kill('SIGINT');
  }
  expect([(await done).exitCode, copies()]).toEqual([0, []]);
});
