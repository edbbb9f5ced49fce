import { expect, test } from '../harness';
import { allTextOf, bothWays, entriesOf, outline } from '../harness/shared-run';

const TYPED = 'pä$s "TYPEDMARK"/9&x';
/** Each holds a word that stands nowhere else, so that any part of it that leaks is found. */
const MARKS =
  /LATEMARK|OPTIONMARK|sk_live|ENVMARK|URLMARK|BEARERMARK|COOKIEMARK|KEYSMARK|FRAMEMARK|PLAINMARK|UNRUNMARK|TYPEDMARK/;

const files = {
  'early.spec.ts': `test('Before LATEMARK-1 is declared', about({ description: 'LATEMARK-1' }), async () => {
  report.property('token', 'LATEMARK-1');
  await step('Use LATEMARK-1', () => console.log('LATEMARK-1'), { params: { token: 'LATEMARK-1' } });
  await report.attach('LATEMARK-1.json', { body: JSON.stringify({ token: 'LATEMARK-1' }) });
  await check.equal({ token: 'LATEMARK-1' }, { token: 'other' });
  expect('LATEMARK-1').toBe('LATEM-1');
});`,
  'late.spec.ts': `test('declares', () => { log.info(String(report.secret(['LATE', 'MARK-1'].join('')).length)) });
test('known without being declared', async () => {
  log.info('option OPTIONMARK, pattern sk_live_123, variable ' + process.env.SHOP_API_TOKEN + ', short ' + process.env.SHORT_KEY);
  log.info('https://ann:URLMARK@shop.test/a?access_token=URLMARK2&page=2');
  log.info('request', { headers: { Authorization: 'Bearer BEARERMARK', cookie: 'id=COOKIEMARK; theme=dark', accept: 'text/html' } });
  await report.attach('call', { body: "curl -H 'Authorization: Basic BEARERMARK' -u ann:URLMARK3 https://shop.test", contentType: 'text/x-curl' });
});
test('typed', async ({ page }) => {
  await page.setContent('<input id="a" type="password"><input id="b" type="password"><input id="name"><iframe srcdoc="<input type=password>"></iframe>');
  await page.locator('#a').fill(${JSON.stringify(TYPED)});
  await page.locator('#b').pressSequentially('KEYSMARK');
  await page.frameLocator('iframe').locator('input').fill('FRAMEMARK');
  await page.locator('#name').fill('Ann Example');
  const typed = await page.locator('#a').inputValue();
  log.info([typed, encodeURIComponent(typed), JSON.stringify(typed), new URLSearchParams({ typed })].join(' '), { typed });
  await expect(page.locator('#a')).toHaveValue(typed + '!', { timeout: 100 });
  await page.getByLabel('Password').fill('UNRUNMARK');
});`,
  'plain.spec.ts': `import { test } from '@playwright/test';
test.use({ launchOptions: { executablePath: process.env.DOSSIER_BROWSER_PATH } });
test('plain', async ({ page }) => {
  await page.setContent('<label>Password <input type="password"></label>');
  await page.getByLabel('Password').fill('PLAIN' + 'MARK');
  console.log('PLAIN' + 'MARK');
});`,
};

const config = {
  options: {
    secrets: ['OPTIONMARK', /sk_live_\w+/],
    title: 'Run OPTIONMARK',
    metadata: { key: 'OPTIONMARK' },
    ...{ json: true, junit: true, markdown: true, logs: true, history: true },
    terminal: { output: 'all' },
  },
  timeout: 90_000,
  env: { SHOP_API_TOKEN: 'ENVMARK-123', SHORT_KEY: 'on' },
};

const direct = bothWays(files, config, (run) => {
  test('no secret is anywhere in the decoded report', async () => {
    const text = await allTextOf(run.report);
    expect(text.match(new RegExp(`.{0,80}(${MARKS.source}).{0,40}`, 'g'))).toBeNull();
    expect(run.report.run.tests).toHaveLength(5);
  });

  test('the text around a secret stays', async () => {
    expect(outline((await run.report.detail('known without being declared')).body).slice(0, 2)).toEqual([
      'log option [masked], pattern [masked], variable [masked], short on',
      'log https://ann:[masked]@shop.test/a?access_token=[masked]&page=2',
    ]);
    expect(run.report.test('Before [masked] is declared')).toMatchObject({
      verdict: 'failed',
      properties: [{ name: 'token', value: '[masked]' }],
    });
    expect(JSON.stringify(entriesOf('step', await run.report.detail('typed')))).toContain('Ann Example');
    const [{ expected, actual }] = (await run.report.detail('typed')).failures;
    expect([expected, actual]).toEqual(['"[masked]!"', '"[masked]"']);
    expect(outline((await run.report.detail('declares')).body)).toEqual(['log 10']);
  });
});

test('no secret is in any other output, or in the name of one', () => {
  const names = direct.project
    .list('dossier-report', { recursive: true })
    .filter((name) => /\.(json|jsonl|xml|md|txt|log|html)$/.test(name));
  expect(names.length).toBeGreaterThanOrEqual(10);
  for (const name of names) {
    const text = direct.project
      .read(`dossier-report/${name}`)
      .replace(/(?<=base64,|x-dossier"[^>]{0,200}>)[\w+/=]+/g, '');
    expect(`${name}\n${text}`.match(new RegExp(`.{0,80}(${MARKS.source})`)), name).toBeNull();
  }
});

test('the terminal shows no secret, but in the lines that it printed before the secret was declared', () => {
  const { output } = direct.result;
  const declared = output.indexOf('late.spec.ts');
  expect(output.slice(0, declared).match(new RegExp(MARKS, 'g'))).toEqual(['LATEMARK']);
  expect(output.slice(declared)).toContain('Before [masked] is declared');
  expect(output.slice(declared)).not.toMatch(MARKS);
});

test('declaring a secret prints it under no other reporter', async ({ project }) => {
  project.write({
    'a.spec.ts': "test('declares', () => { report.secret(['LATE', 'MARK'].join('')); expect(1).toBe(2) });",
  });
  const { output } = await project.run({ args: ['--reporter=list,json,junit'] });
  const bodies = [...output.matchAll(/"body": "([^"]+)"/g)].map(([, body]) =>
    Buffer.from(body, 'base64').toString('latin1'),
  );
  expect(output).toContain('1 failed');
  expect([output, ...bodies].join()).not.toContain('LATEMARK');
});

test("the passwords in a project's httpCredentials and proxy are masked", async ({ project }) => {
  project.write({ 'a.spec.ts': "test('logs', () => { log.info('HTTPMARK and PROXYMARK') });" });
  const use = {
    httpCredentials: { username: 'ann', password: 'HTTPMARK' },
    proxy: { server: 'unused', password: 'PROXYMARK' },
  };
  await project.configure({ use }).run();
  expect(outline((await (await project.report()).detail('logs')).body)).toEqual(['log [masked] and [masked]']);
});
