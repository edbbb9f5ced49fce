// Secrets that nobody declared, and ordinary text that looks like one. No secret stands whole in a spec's source.
import sharp from 'sharp';
import { readBlob } from '../../src/store/blobs';
import { expect, test } from '../harness';
import { allTextOf, bothWays, entriesOf, outline } from '../harness/shared-run';
import { leaksIn, recordsInBlobs } from './outputs';

const files = {
  'fixtures.ts': `import { createServer } from 'node:http';
import { test as base } from 'playwright-dossier';
export * from 'playwright-dossier';
export const hidden = (name) => 'x9' + name + 'LE' + 'AK';
export const FIELD = '<form method=post action=/><label>Kennwort <input name=k type=password></label><input name=shop value=north></form>';
export const test = base.extend({
  site: [async ({}, use) => {
    const server = createServer(({ url }, response) => url === '/never' || response.setHeader('content-type', 'text/html').end(FIELD));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    await use('http://127.0.0.1:' + server.address().port);
    server.close();
    server.closeAllConnections();
  }, { scope: 'worker' }],
});`,
  'setup.ts': "export default () => console.log('::add-mask::' + 'from' + 'setup');",
  'a.spec.ts': `import { about, check, expect, FIELD, hidden, log, report, step, test } from './fixtures';
test('The latest orders', { tag: '@test' }, () => log.info('The total is wrong', '{"id":912345}'));
test.describe(() => {
  test.beforeAll(async ({ browser }) => {
    const page = await browser.newPage();
    await page.setContent(FIELD);
    await page.getByLabel('Kennwort').fill(hidden('hook'));
    await page.close();
  });
  test('typed anywhere', async ({ playwright }) => {
    const context = await playwright.chromium.launchPersistentContext('');
    await context.pages()[0].setContent(FIELD);
    await context.pages()[0].getByLabel('Kennwort').pressSequentially(hidden('persistent'));
    await context.close();
    log.info(hidden('hook') + ' ' + hidden('persistent'));
  });
});
test.fail('ordinary passwords', async ({ page, site }) => {
  await page.goto(site);
  const field = page.getByLabel('Kennwort');
  await field.fill('test');
  await field.fill('1234');
  await field.fill('wrong');
  await expect.soft(field).toHaveValue('', { timeout: 100 });
  await Promise.all([page.waitForNavigation(), field.press('Enter').then(() => page.evaluate('document.forms[0].submit()'))]);
  log.info('The total is wrong');
});
test.fail('a multipart form', async ({ page, site }) => {
  await page.goto(site);
  await page.getByLabel('Kennwort').fill('wrong');
  await page.evaluate("document.forms[0].enctype = 'multipart/form-data'");
  await Promise.all([page.waitForNavigation(), page.evaluate('document.forms[0].submit()')]);
  throw new Error('Refused');
});
test.fail('named like credentials', async ({ page, context, playwright, site }) => {
  await step('Log in', () => page.goto(site + '/#access_token=' + hidden('hash') + '&state=1'), { params: { user: 'ann', password: 'pw1' } });
  await context.addCookies([{ name: 'id', value: hidden('cookie'), url: site }]);
  log.info('Cookies', await context.cookies());
  log.info('password=' + hidden('form') + '&user=ann');
  log.info(JSON.stringify({ access_token: hidden('json'), total: 42 }));
  await page.request.post(site + '/?api_key=' + hidden('query'), { multipart: { password: hidden('part'), user: 'ann' } });
  const extraHTTPHeaders = { 'api-key': hidden('a'), 'PRIVATE-TOKEN': hidden('b'), 'X-CSRF-Token': hidden('c') };
  const api = await playwright.request.newContext({ extraHTTPHeaders });
  await api.get(site + '/never', { timeout: 100 });
});
test.fail('Authorization: a viewer cannot delete users', async () => {
  log.info('{"authorization":[],"total":42} CHECKOUT localhost');
  log.info('password=demo-pass-1&token=pk_test_4eC39HqLy');
  check.equal({ authorization: 'approved' }, { authorization: 'declined' });
  check.equal(report.secret(hidden('one')), report.secret(hidden('other')));
});
test('add-mask', () => {
  test.info().attach('Allure Metadata', { contentType: 'application/vnd.allure.message+json', body: hidden('allure') });
  log.info('Before: ' + 'open' + 'sesame');
  process.stdout.write('::add-mask::' + 'open');
  process.stdout.write('sesame\\n');
  console.log('After: ' + 'open' + 'sesame');
});
test('from global setup', about({ description: 'Uses ' + process.env.SHOP_TOKEN }), () => log.info('from' + 'setup'));
test.describe(() => {
  test.use({ dossier: { mask: ['.card'] } });
  const CARD = '<body style="margin:0"><div class=card style="background:lime;height:60px">' + '4111 '.repeat(4) + '<b>Ann Hol' + 'der</b><iframe srcdoc="Exp' + 'ires"></iframe></div><h1>Pay</h1>';
  test.fail('a masked card and an error', async ({ page }) => {
    await page.setContent(CARD);
    throw new Error('Declined: ' + '4111 '.repeat(4));
  });
  test('a masked card and an assertion', async ({ page }) => {
    await page.setContent(CARD);
    await expect(page.getByText('Paid')).toBeVisible({ timeout: 100 });
  });
});`,
};

const config = {
  options: { notSecrets: ['demo-pass-1', /^pk_test_/], junit: true },
  globalSetup: './setup.ts',
  timeout: 90_000,
  use: { screenshot: 'on', viewport: { width: 300, height: 200 } },
  env: { GITHUB_ACTIONS: 'true', SHOP_TOKEN: 'x9envLEAK', JIRA_PROJECT_KEY: 'CHECKOUT', AUTH_SERVER: 'localhost' },
};

const direct = bothWays(files, config, (run) => {
  const linesOf = async (title) => outline((await run.report.detail(title)).body);
  async function errorContextOf(title) {
    const { blob } = entriesOf('attachment', await run.report.detail(title)).find(
      ({ name }) => name === 'error-context',
    );
    return (await readBlob(run.report.blobs, blob)).toString();
  }

  test('no password, header, cookie, parameter or field is in the decoded report', async () => {
    expect(leaksIn({ report: await allTextOf(run.report) }, /LEAK|opensesame/)).toEqual([]);
    expect(await linesOf('typed anywhere')).toEqual(['log [masked] [masked]']);
  });

  test('the syntax round a secret stays whole', async () => {
    const detail = await run.report.detail('named like credentials');
    expect(entriesOf('screenshot', detail)[0].url).toMatch(/\/#access_token=\[masked\]&state=1$/);
    expect(detail.body.find(({ title }) => title === 'Log in').params.map(({ value }) => value)).toEqual([
      'ann',
      '[masked]',
    ]);
    expect(outline(detail.body).slice(-2)).toEqual([
      'log password=[masked]&user=ann',
      'log {"access_token":"[masked]","total":42}',
    ]);
    expect(detail.failures[0].message).toContain('- PRIVATE-TOKEN: [masked]\n');
    expect(detail.requests.at(-1).requestHeaders).toContainEqual({ name: 'api-key', value: '[masked]' });
  });

  test('an ordinary password is masked where it was typed', async () => {
    const detail = await run.report.detail('ordinary passwords');
    expect(
      leaksIn({ detail: JSON.stringify(detail) }, /(?<!total is )wrong|1234\b(?<=\D1234)|["']test\\?["']/),
    ).toEqual([]);
    expect(detail.requests.at(-1).requestBody.text).toBe('k=[masked]&shop=north');
    const { requests } = await run.report.detail('a multipart form');
    expect(requests.at(-1).requestBody.form.map(({ value }) => value)).toEqual(['[masked]', 'north']);
    expect(leaksIn({ context: await errorContextOf('ordinary passwords') }, /(?<!total is )wrong|'1234'/)).toEqual([]);
  });

  test('an ordinary password harms no other text', async () => {
    expect(run.report.test('The latest orders').tags).toEqual(['@test']);
    expect(entriesOf('log', await run.report.detail('The latest orders'))).toMatchObject([
      { message: 'The total is wrong', data: expect.stringContaining('912345') },
    ]);
    expect(await linesOf('ordinary passwords')).toContain('log The total is wrong');
  });

  test('prose, business values and notSecrets stay, and two secrets can be told apart', async () => {
    const detail = await run.report.detail('Authorization: a viewer cannot delete users');
    expect(outline(detail.body).slice(0, 2)).toEqual([
      'log {"authorization":[],"total":42} CHECKOUT localhost',
      'log password=demo-pass-1&token=pk_test_4eC39HqLy',
    ]);
    const compared = [
      { expected: "{ authorization: 'declined' }", actual: "{ authorization: 'approved' }" },
      { expected: '"[masked][1]"', actual: '"[masked][2]"' },
    ];
    expect(entriesOf('check', detail)).toMatchObject(compared);
    expect(detail.failures).toMatchObject(compared);
    expect(detail.failures[1].message).toContain('Expected: "[masked][1]"\nActual:   "[masked][2]"');
  });

  test('an add-mask line declares its value', async () => {
    const lines = await linesOf('add-mask');
    expect([lines[0], lines.at(-1)]).toEqual(['log Before: [masked]', 'stdout After: [masked]']);
    expect(lines.join()).not.toMatch(/open|sesame/);
  });

  test("a masked element is neither in Playwright's screenshot nor in its error-context", async () => {
    for (const title of ['a masked card and an error', 'a masked card and an assertion']) {
      // The report drops that picture, as it repeats ours. Other reporters still get the file.
      const { path } = run.playwright(title).results[0].attachments.find(({ name }) => name === 'screenshot');
      const pixel = sharp(path).extract({ left: 290, top: 55, width: 1, height: 1 }).removeAlpha();
      expect([...(await pixel.raw().toBuffer())]).toEqual([255, 0, 255]);
      const context = await errorContextOf(title);
      expect(context).toContain('heading "Pay"');
      expect(context).not.toMatch(/4111 4111|Holder|Expires/);
    }
  });
});

test("an add-mask line reaches GitHub before the next test ends, and global setup's declares its value too", async () => {
  expect(direct.result.stdout).toMatch(/^::add-mask::opensesame\n[\s\S]*from global setup/m);
  expect(direct.result.output.match(/opensesame/g)).toHaveLength(1);
  expect(outline((await direct.report.detail('from global setup')).body)).toEqual(['log [masked]']);
});

test('what Dossier gives other reporters has no secret', () => {
  const ours = recordsInBlobs(direct.project, 'blob-report').filter(
    ({ type, source }) => type !== 'counted' && source !== 'stdout',
  );
  expect(ours.filter(({ type }) => type === 'request').length).toBeGreaterThan(3);
  const theirs = ['Authorization: a viewer cannot delete users', 'from global setup'].map(direct.playwright);
  expect(leaksIn({ ours: JSON.stringify(ours), theirs: JSON.stringify(theirs) }, /LEAK|opensesame/)).toEqual([]);
});
