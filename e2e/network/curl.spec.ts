// Real curl runs each copied command, against the server that the test called.
import { execFile, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { curlCommand } from '../../report-template/test/curl';
import { expect, test } from '../harness';

const CALLS = `import { chromium } from '@playwright/test';
import { test } from 'playwright-dossier';
test('calls', async ({ request }) => {
  for (const method of ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'])
    for (const statuses of ['', '301', '302', '303', '307', '308', '307,303', '302,308'])
      for (const data of method === 'HEAD' ? [undefined] : [undefined, 'fern'])
        await request.fetch(\`/\${method}-\${statuses}-\${data}?statuses=\${statuses}\`, { method, data });
  const post = (name, data, type = 'text/plain') => request.post('/' + name, { data, headers: { 'content-type': type } });
  await post('latin1', Buffer.from("l'été\\r\\n50 °C!", 'latin1'), 'text/plain; charset=iso-8859-1');
  await post('undeclared-latin1', Buffer.from('café', 'latin1'));
  await post('mislabelled-utf8', Buffer.from('café'), 'text/plain; charset=iso-8859-1');
  await post('mark', Buffer.from('\\uFEFF{"é":1}'), 'application/json');
  await post('utf8', 'é 木 🌿');
  await post('empty', '');
  await post('utf16', Buffer.from('\\uFEFFfern', 'utf16le'));
  await post('masked', '{"password":"a1b2c3d4e5"}', 'application/json');
  await post('cut', 'fern '.repeat(20_000));
  await post('binary', Buffer.from([0, 1, 255]), 'image/png');
});
test('calls from a remote browser', async ({ baseURL }) => {
  const server = await chromium.launchServer({ host: '127.0.0.1', executablePath: process.env.DOSSIER_BROWSER_PATH });
  const browser = await chromium.connect(server.wsEndpoint());
  const { request } = await browser.newContext({ baseURL });
  await request.delete(baseURL + '/remote?statuses=303');
  await request.delete('/remote-relative', { params: { page: 2 } });
  await request.delete('/same-path', { params: { id: 1, statuses: 303 } });
  await browser.close();
  await server.close();
});`;

/** The comment of each command that cannot send the same bytes. */
const OTHER_BYTES = {
  '/utf16': 'the bytes differ',
  '/masked': 'Secrets are masked',
  '/cut': 'does not have the whole body',
  '/binary': 'does not have the whole body',
};

test('a copied command sends what the test sent, or has a comment that says what differs', async ({ project }) => {
  test.skip(!!spawnSync('curl', ['--version']).error, 'curl is not installed.');
  test.setTimeout(200_000);
  let received = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const { pathname, searchParams } = new URL(url, 'http://shop');
    const body = (await buffer(request)).toString('hex');
    const type = body || !searchParams.has('redirected') ? headers['content-type'] : undefined;
    received.push({ pathname, url, method, body, type, length: headers['content-length'] });
    const [status, ...later] = searchParams.get('statuses')?.split(',') ?? [];
    response
      .writeHead(Number(status || 200), {
        location: `${pathname.replace('remote', 'list')}?redirected&statuses=${later}`,
      })
      .end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const use = { baseURL: `http://127.0.0.1:${server.address().port}`, dossier: { network: 'all' } };
    const { exitCode, output } = await project.write({ 'a.spec.ts': CALLS }).configure({ use, timeout: 100_000 }).run();
    expect(exitCode, output).toBe(0);
    const ofTest = received;
    const report = await project.report();
    const details = await Promise.all(report.run.tests.map(({ title }) => report.detail(title)));
    const requests = details.flatMap((detail) => detail.requests);
    expect(requests).toHaveLength(101);
    for (const request of requests) {
      const url = new URL(request.url, use.baseURL).href;
      const [command, { pathname }] = [curlCommand({ ...request, url }), new URL(url)];
      if (OTHER_BYTES[pathname]) {
        expect(command).toMatch(new RegExp(`\n# .*${OTHER_BYTES[pathname]}`));
        continue;
      }
      received = [];
      await promisify(execFile)('bash', ['-c', command], { env: { PATH: process.env.PATH }, cwd: project.dir });
      const sent = ofTest.filter((each) => each.pathname === pathname);
      const stopsAtRedirect = /^\/(PUT|PATCH|DELETE)-.*303|^\/GET-.*303-fern|^\/(remote|same-path)$/.test(pathname);
      expect.soft(received, command).toEqual(stopsAtRedirect ? sent.slice(0, 1) : sent);
      expect
        .soft(command.split('\n# ').slice(1), command)
        .toEqual(stopsAtRedirect ? [expect.stringContaining('followed a redirect')] : []);
    }
  } finally {
    server.close();
  }
});
