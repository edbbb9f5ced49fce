import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { Masker } from '../../src/secrets/masker';
import { secretsInEnvironment } from '../../src/secrets/patterns';
import { maskAttachment, maskBytes, maskStream } from '../../src/store/masked-text';
import { FingerprintMasker, fingerprints } from '../../src/store/spool/fingerprints';
import { cut } from '../../src/wording/text';

function maskerOf(...secrets) {
  const masker = new Masker();
  for (const secret of secrets) masker.add(secret);
  return masker;
}

const secret = fc
  .string({ unit: fc.constantFrom(...'XYZ019 "\\&%$/+<é日😀'), minLength: 4, maxLength: 20 })
  .map((text) => `Q${text}Q`);
const form = fc.constantFrom(String, encodeURIComponent, (text) => JSON.stringify(text).slice(1, -1));

test('a secret is masked as typed, URL-encoded and JSON-escaped, live and in recovery alike', () => {
  const holds = (value, encode) => {
    const recovering = new FingerprintMasker();
    recovering.expect(fingerprints(value, 'salt'), 'salt');
    for (const masker of [maskerOf(value), recovering]) {
      expect(masker.text(`before ${encode(value)} after`)).toBe('before [masked] after');
    }
  };
  fc.assert(fc.property(secret, form, holds), { seed: 1, numRuns: 200 });
});

test('masking twice changes nothing more', () => {
  const text = fc.array(
    fc.constantFrom('mask', 'ked]', '[', 'hunter2', ' ', 'https://a:b@c', '?token=1', 'Cookie: a=1\n'),
  );
  const masker = maskerOf('mask', 'hunter2');
  const holds = (parts) => {
    const once = masker.text(parts.join(' '));
    expect(masker.text(once)).toBe(once);
  };
  fc.assert(fc.property(text, holds), { seed: 1, numRuns: 300 });
});

test('secrets that overlap, are coloured in part, or are cut short leave nothing', () => {
  const masker = maskerOf('abcdef12', 'ef123456');
  expect(masker.text('<abcdef123456>')).toBe('<[masked]>');
  expect(masker.text('"abcd\u001b[7mef\u001b[27m12"')).toBe('"[masked]"');
  expect(masker.text(cut('key abcdef12', 10))).toBe('key [masked]… [cut: 2 more characters]');
});

for (const [given, masked] of [
  ['postgres://app:s3cr3t@db:5432/shop', 'postgres://app:[masked]@db:5432/shop'],
  ['https://ghp_0123456789abcdef@git.test/a', 'https://[masked]@git.test/a'],
  ['GET /a?api_key=k1&page=2', 'GET /a?api_key=[masked]&page=2'],
  ['  - authorization: Bearer a.b.c\n  - accept: */*', '  - authorization: [masked]\n  - accept: */*'],
  ['{"Set-Cookie":"id=7; Path=/","age":"1"}', '{"Set-Cookie":"[masked]","age":"1"}'],
  ['{ "name": "Authorization", "value": "Basic YTpi" }', '{ "name": "Authorization", "value": "[masked]" }'],
]) {
  test(`${given.split('\n')[0]} gives up its secret undeclared`, () => {
    expect(new Masker().text(given)).toBe(masked);
  });
}

test('ordinary text that only looks like a secret stays', () => {
  for (const text of [
    'Accept the cookie: banner',
    'http://localhost:3000/@ann',
    'mail ann@shop.test',
    'authorization: undefined,',
  ]) {
    expect(new Masker().text(text)).toBe(text);
  }
});

test('only long values of variables that are named like secrets are taken from the environment', () => {
  const named = (...names) => Object.fromEntries(names.map((name) => [name, `value of ${name}`]));
  const secrets = named('DB_PASSWORD', 'GITHUB_TOKEN', 'STRIPE_KEY', 'AWS_SECRET_ACCESS_KEY', 'MYSQL_PWD', 'apiKey');
  const others = named('PWD', 'OLDPWD', 'PATH', 'KEYBOARD', 'SSH_AUTH_SOCK', 'TOKEN_FILE', 'BYPASS', 'GIT_AUTHOR_NAME');
  expect(secretsInEnvironment({ ...secrets, ...others, API_TOKEN: 'true' })).toEqual(Object.values(secrets));
});

test('a secret that is also one of our words changes no verdict', () => {
  const part = { verdict: 'failed', title: 'It failed', entries: [{ type: 'log', message: 'failed' }] };
  maskerOf('failed', 'log').model(part);
  expect(part).toEqual({ verdict: 'failed', title: 'It [masked]', entries: [{ type: 'log', message: '[masked]' }] });
});

test('text files keep their encoding, and a stream is masked across its chunks', async () => {
  const masker = maskerOf('hunter22');
  for (const [text, encoding] of [
    ['\uFEFFé hunter22', 'utf16le'],
    ['é hunter22', 'latin1'],
    ['é hunter22', 'utf8'],
  ]) {
    expect(maskBytes(Buffer.from(text, encoding), masker).toString(encoding)).toBe(
      text.replace('hunter22', '[masked]'),
    );
  }
  const filler = 'a line of text\n'.repeat(2 ** 22 / 15);
  const chunks = [];
  for await (const chunk of maskStream([Buffer.from(`${filler}hunt`), Buffer.from('er22')], masker)) chunks.push(chunk);
  expect(Buffer.concat(chunks).toString('utf8', filler.length)).toBe('[masked]');
});

test('a secret is found as XML escapes it and as a Windows-1252 form sends it', () => {
  expect(
    maskerOf("l'été & <b>").text('l&apos;été &amp; &lt;b&gt; l&#39;été &amp; &lt;b&gt; l%27%E9t%E9+%26+%3Cb%3E'),
  ).toBe('[masked] [masked] [masked]');
});

test('binary attachments are left as they are', () => {
  const bytes = Buffer.from('\0 https://a:b@c');
  expect(maskAttachment(bytes, 'application/octet-stream', new Masker())).toBe(bytes);
});
