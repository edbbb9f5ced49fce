import { inspect } from 'node:util';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { fingerprintsOf } from '../../src/secrets/fingerprints';
import { Masker } from '../../src/secrets/masker';
import { cut } from '../../src/text/text';

function maskerOf(...secrets) {
  const masker = new Masker();
  for (const secret of secrets) masker.add(secret);
  return masker;
}

const secret = fc
  .string({ unit: fc.constantFrom(...'XYZ019 "\'`\\&%$/+<é日😀'), minLength: 4, maxLength: 20 })
  .map((text) => `Q${text}Q`);
const inJson = (text) => JSON.stringify(text).slice(1, -1);
const inspected = (text) => inspect(text).slice(1, -1);
const form = fc
  .tuple(fc.constantFrom(String, inJson), fc.constantFrom(String, encodeURIComponent, inJson, inspected))
  .map((encodings) => (text) => encodings[1](encodings[0](text)));

test('a secret is masked as typed, URL-encoded, JSON-escaped and printed, live and in recovery alike', () => {
  const holds = (value, encode) => {
    const recovering = new Masker();
    recovering.addFingerprints(fingerprintsOf(value, 'salt'), 'salt');
    for (const masker of [maskerOf(value), recovering]) {
      expect(masker.text(`before ${encode(value)} after`)).toBe('before [masked] after');
    }
  };
  fc.assert(fc.property(secret, form, holds), { seed: 1, numRuns: 200 });
});

test('a fingerprint finds a token also inside a longer word', () => {
  const masker = new Masker();
  masker.addFingerprints(fingerprintsOf('k9Xw-2mQ7', 'salt'), 'salt');
  expect(masker.text('/orders/k9Xw-2mQ7.pdf')).toBe('/orders/[masked].pdf');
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

test('valid JSON stays valid, whatever is declared', () => {
  const holds = (value, start, length) => {
    const text = JSON.stringify([value]);
    const secret = text.slice(start % text.length).slice(0, length);
    return JSON.parse(maskerOf(secret).text(text)).length === 1;
  };
  const value = fc.jsonValue({ maxDepth: 3, stringUnit: fc.constantFrom(...'an1"\\\n\u0001é') });
  fc.assert(fc.property(value, fc.nat(), fc.integer({ min: 1, max: 9 }), holds), { seed: 1, numRuns: 1000 });
  expect(maskerOf('4321').text('{"id":4321,"password":1234,"n":7}')).toBe(
    '{"id":"[masked]","password":"[masked]","n":7}',
  );
});

test('each of a thousand secrets that start alike is found', () => {
  const secrets = Array.from({ length: 1000 }, (_, index) => `sk_live_${index}x`);
  expect(maskerOf(...secrets).text(`${secrets.join(' ')} sk_live_1000x`)).toBe(
    `${'[masked] '.repeat(1000)}sk_live_1000x`,
  );
});

test('different secrets that are compared get numbers, which say only that they differ', () => {
  const compared = (expected, actual) => {
    const failure = { kind: 'assertion', message: `Received ${actual}, not ${expected}`, actual, expected };
    maskerOf(expected, actual).model(failure);
    return [failure.expected, failure.actual, failure.message];
  };
  const holds = (one, other) => {
    fc.pre(one.replaceAll('\\', '') !== other.replaceAll('\\', ''));
    expect(compared(one, other)).toEqual(['[masked][1]', '[masked][2]', 'Received [masked][2], not [masked][1]']);
    expect(compared(one, one)).toEqual(['[masked]', '[masked]', 'Received [masked], not [masked]']);
  };
  fc.assert(fc.property(secret, secret, holds), { seed: 1, numRuns: 50 });
});

test('secrets under one name get numbers, and those that their names tell apart get none', () => {
  const check = { expected: "{ token: 'a', password: 'c' }", actual: "{ token: 'b', password: 'c' }" };
  new Masker().model(check);
  expect(check).toEqual({
    expected: "{ token: '[masked][1]', password: '[masked]' }",
    actual: "{ token: '[masked][2]', password: '[masked]' }",
  });
});

test('a secret that is declared late still differs from the one that was masked before', () => {
  const check = { expected: 'first', actual: 'second' };
  const masker = maskerOf('first');
  masker.model(check);
  masker.add('second');
  masker.add('2');
  masker.model(check);
  expect(masker.model(check)).toBe(false);
  expect(check).toEqual({ expected: '[masked]', actual: '[masked][2]' });
});

test('notSecrets overrides every guess, and no declaration', () => {
  const masker = new Masker(['demo-pass-1', /^pk_test_/g, 'declared-1', undefined]);
  masker.add('declared-1');
  masker.addGuess('demo-pass-1');
  const text = 'demo-pass-1 ?password=demo-pass-1&token=pk_test_1 {"authorization":"Bearer pk_test_2"}';
  expect(masker.text(`${text} declared-1 ?token=other`)).toBe(`${text} [masked] ?token=[masked]`);
});

test('a secret that is also one of our words changes no verdict', () => {
  const part = { verdict: 'failed', title: 'It failed', entries: [{ type: 'log', message: 'failed' }] };
  maskerOf('failed', 'log').model(part);
  expect(part).toEqual({ verdict: 'failed', title: 'It [masked]', entries: [{ type: 'log', message: '[masked]' }] });
});

test('a secret is found as XML escapes it and as a Windows-1252 form sends it', () => {
  expect(
    maskerOf("l'été & <b>").text('l&apos;été &amp; &lt;b&gt; l&#39;été &amp; &lt;b&gt; l%27%E9t%E9+%26+%3Cb%3E'),
  ).toBe('[masked] [masked] [masked]');
});
