import { execFileSync } from 'node:child_process';
import { expect, test } from '@playwright/test';
import { curlCommand } from '../../report-template/test/curl';
import { formatBody } from '../../report-template/test/formats';

const url = 'https://shop.example/orders';
const headers = (given) => Object.entries(given).map(([name, value]) => ({ name, value }));

/** The arguments that bash hands to curl. */
function argumentsOf(request) {
  const command = curlCommand({ method: 'POST', url, ...request });
  const printed = execFileSync('bash', ['-c', `curl() { printf '%s\\0' "$@"; }; ${command}`], { encoding: 'utf8' });
  return printed.split('\0').slice(0, -1);
}

test('any text reaches curl as it was', () => {
  for (const text of ["it's $HOME `pwd` \\n!", '@notes.txt', 'a\r\n\tb\u001b[0m \\ \' "é" \u0085!', 'two\nlines']) {
    const request = { url: `${url}?q=${text.replace(/[[\]]/g, '')}`, requestBody: { text } };
    expect(argumentsOf(request)).toEqual([request.url, '--data-raw', text]);
  }
});

test('the command has the method and the headers, but not those that curl sets', () => {
  const given = { ':path': '/', Host: 'shop', 'content-length': '2', 'accept-encoding': 'br', 'X-Empty': '', a: 'b' };
  const request = {
    method: 'DELETE',
    url: `${url}?token=[masked]`,
    finalUrl: url,
    redirects: [307],
    requestHeaders: headers(given),
  };
  expect(argumentsOf(request).join(' ')).toBe(
    `-X DELETE ${request.url} -H X-Empty; -H a: b --globoff --location --max-redirs 1 --compressed`,
  );
  const json = { text: '1', contentType: 'application/json' };
  expect(argumentsOf({ requestBody: json })).toEqual([url, '-H', 'content-type: application/json', '--data-raw', '1']);
  expect(argumentsOf({ method: 'GET' })).toEqual([url]);
  expect(argumentsOf({ method: 'HEAD' })).toEqual(['--head', url]);
  expect(argumentsOf({ requestBody: { text: '', size: 0 } })).toEqual([url, '-H', 'content-type:', '--data-raw', '']);
});

test('curl adds no type of its own, and does not post again after a redirect', () => {
  const requestHeaders = headers({ a: 'b' });
  expect(argumentsOf({ requestHeaders, requestBody: { text: 'x' } }).join(' ')).toBe(
    `${url} -H a: b -H content-type: --data-raw x`,
  );
  expect(argumentsOf({ finalUrl: url })).toEqual([url, '-H', 'content-type:', '--data-raw', '', '--location']);
});

test('a body that is not whole, and an upload, are read from files in the current folder', () => {
  for (const requestBody of [{ text: '{"a":…', cut: true }, { omitted: 'binary' }])
    expect(argumentsOf({ requestBody })).toEqual([url, '--data-binary', '@request-body']);
  const form = [
    { name: 'note', value: '@home' },
    { name: 'file', value: '../a;b.png', upload: { contentType: 'image/png' } },
  ];
  const requestHeaders = headers({ 'content-type': 'multipart/form-data; boundary=x' });
  const parts = ['--form-string', 'note=@home', '--form', 'file=@"a;b.png";type=image/png'];
  expect(argumentsOf({ requestBody: { form }, requestHeaders })).toEqual([url, ...parts]);
});

test('a comment says what the command cannot repeat', () => {
  const commentOn = (request) =>
    curlCommand({ method: 'POST', url, requestHeaders: [], ...request })
      .split('\n# ')
      .slice(1)
      .join();
  expect(commentOn({ requestBody: { text: 'é', size: 2 } })).toBe('');
  for (const [request, comment] of [
    [{ requestHeaders: undefined }, 'does not have the headers'],
    [{ source: 'page', error: 'net::ERR_FAILED' }, 'whether this request had a body'],
    [{ url: '/orders' }, 'base URL'],
    [{ url: `${url}?q=${'a'.repeat(19_000)}…` }, 'is cut'],
    [{ requestBody: { text: 'é', size: 1 } }, 'the bytes differ'],
    [{ requestBody: { omitted: 'limit', size: 9 } }, 'the whole body'],
    [{ requestBody: { form: [{ name: 'a', value: 'a.png', upload: {} }] } }, 'uploaded files'],
    [{ method: 'HEAD', requestBody: { text: 'a', size: 1 } }, 'cannot send with HEAD'],
    [{ method: 'DELETE', finalUrl: url }, 'followed a redirect'],
  ]) {
    expect(commentOn(request)).toContain(comment);
    expect(commentOn(request)).toMatch(/^[\w ,.-]+$/);
  }
});

test('JSON is laid out also if it is cut or was sent as text, and other text stays', () => {
  expect(formatBody('{"id":12345678901234567890}', 'text/plain')).toBe('{\n  "id": 12345678901234567890\n}');
  expect(formatBody('[{"a":1},…', 'application/json')).toBe('[\n  {\n    "a": 1\n  },\n  …');
  const long = `"${'a b'.repeat(20_000)}… [cut: 1,200 more characters]`;
  expect(formatBody(`[${long}`, 'application/json')).toBe(`[\n  ${long}`);
  expect(formatBody('[warn] not JSON…', 'text/plain')).toBe('[warn] not JSON…');
});
