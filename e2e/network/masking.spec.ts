import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { LIMITS } from '../../src/format/limits';
import { expect, test } from '../harness';
import { allTextOf, bothWays } from '../harness/shared-run';
import { SHOP } from './shop';

/** Each secret is made while the test runs, so that no line of source has it. */
const SUITE = `import { test } from './fixtures';
const secret = (place) => 'Zq7' + place + '9x4Kp2';
test.use({ dossier: { network: 'all', mask: ['.card'] } });
test('calls', async ({ playwright, request, shop, report }) => {
  const post = (options, path = '/echo') => request.post(path, options);
  await post({ headers: { 'X-Api-Key': secret('header'), Cookie: 'sid=' + secret('cookie'), Referer: shop + '/#access_token=' + secret('referer') } });
  await post({ data: { user: { name: 'Maya', password: secret('json') }, pin: 4821 }, params: { signature: secret('query') } });
  await post({ data: { query: 'mutation { signIn(password: "' + secret('graphql') + '") }' } });
  await post({ data: JSON.stringify({ inner: JSON.stringify({ token: secret('nested') }) }) });
  await post({ data: '<login><Password>' + secret('xml') + '</Password></login>', headers: { 'content-type': 'text/xml' } });
  await post({ form: { client_secret: secret('form') + ' &/', scope: 'orders' } });
  await post({ multipart: { password: secret('part'), file: { name: 'key.txt', mimeType: 'text/plain', buffer: Buffer.from(secret('file')) } } }, '/orders');
  await post({ multipart: { password: secret('echoed') } });
  await post({}, shop.replace('//', '//maya:' + secret('address') + '@') + '/echo');
  await post({ data: 'x'.repeat(${LIMITS.body - 12}) + ' ' + report.secret(secret('cut')) });
  await post({ data: 'Sent early: ' + secret('late') });
  const httpCredentials = { username: 'maya', password: secret('basic'), send: 'always' };
  await (await playwright.request.newContext({ httpCredentials })).get(shop + '/orders');
  report.secret(secret('late'));
});
test('pages', async ({ page }) => {
  await page.goto('/');
  await page.evaluate(async (password) => {
    const body = new FormData();
    body.set('name', 'Maya');
    body.set('password', password);
    await (await fetch('/echo', { method: 'POST', body })).text();
  }, secret('formdata'));
  await page.setContent('<form method="post" action="/done"><input type="password" name="field2"><p class="card"><input name="a"></p><input name="b"><button></button></form>');
  await page.locator('[name=field2]').fill(secret('typed') + ' ü&');
  await page.locator('[name=a]').fill(Array(4).fill(4242).join(' '));
  await page.locator('[name=b]').fill('1000200030004000');
  await page.locator('button').click();
  await page.waitForURL('**/done');
});`;

const LEAK = /Zq7\w*|bWF5YTpacTd\w*/g;
const config = { use: { viewport: { width: 200, height: 150 } } };

const direct = bothWays({ ...SHOP, 'a.spec.ts': SUITE }, config, (run) => {
  test('no secret is left in an address, a header or a body, and the rest stays', async () => {
    expect(run.result.exitCode, run.result.output).toBe(0);
    const { requests } = await run.report.detail('calls');
    expect(requests[1].responseBody.text).toBe('{"user":{"name":"Maya","password":"[masked]"},"pin":"[masked]"}');
    expect(requests[5].requestBody.text).toBe('client_secret=[masked]&scope=orders');
    const [, upload, form] = (await run.report.detail('pages')).requests;
    expect(upload.requestBody.form).toEqual([
      { name: 'name', value: 'Maya' },
      { name: 'password', value: '[masked]' },
    ]);
    expect(form.requestBody.text).toBe('field2=[masked]&a=[masked]&b=1000200030004000');
    expect((await allTextOf(run.report)).match(/.{0,60}(Zq7|bWF5YTpacTd|4242.4242).{0,20}/g)).toBeNull();
  });
});

test("the records in Playwright's blob have none either", () => {
  const files = unzipSync(readFileSync(direct.project.path('blob-report/report.zip')));
  const records = Object.values(files)
    .map((bytes) => strFromU8(bytes, true))
    .filter((text) => text.includes('"request-update"'));
  expect(records).toHaveLength(2);
  expect(records.join().match(LEAK)).toBeNull();
});
