import { expect, test } from '@playwright/test';
import { parseJson, shapeOf } from '../../fixtures/network/shapes';
import { LIMITS } from '../../src/format/limits';
import { digestOf } from '../../src/format/shape';
import { shapeDifferences } from '../../src/read/shape-differences';
import { fingerprintsOf } from '../../src/secrets/fingerprints';
import { Masker } from '../../src/secrets/masker';

const shape = (value, keepsValues = false, masker = new Masker()) => shapeOf(value, { masker, keepsValues });
const summaries = (before, now) => shapeDifferences(shape(before), shape(now, true)).map(({ summary }) => summary);
const leaves = (each) => each.parts?.flatMap(leaves) ?? [each];

test('each kind of change is named with its path', () => {
  const cases = [
    [
      { user: { permissions: '*' } },
      { user: { permissions: 'read' } },
      'user.permissions is "read", and had another value',
    ],
    [{ total: 42.5 }, { total: '42.5' }, 'total is a string, and was a number: "42.5"'],
    [{ a: 1, b: 2 }, { a: 1 }, 'b is gone'],
    [{}, { 'a b': true }, '["a b"] is new: true'],
    [[{ id: 1 }, { payload: 21 }], [{ id: 1 }, { payload: 12 }], '[1].payload is 12, and had another value'],
    [[{ id: 1 }, { payload: 21 }], [{ payload: 12 }, { id: 1 }], '[0].payload is 12, and had another value'],
    [{ items: [1, 2] }, { items: [] }, 'items has 0 items, and had 2'],
    [{ token: 'abc123xyz' }, { token: null }, 'token is null, and was a string'],
    [[], {}, 'the content is an object, and was an array'],
    [parseJson('{"__proto__":1}'), parseJson('{"__proto__":2}'), '__proto__ is 2, and had another value'],
  ];
  for (const [before, now, summary] of cases) expect.soft(summaries(before, now)).toEqual([summary]);
});

test('another order, another secret and what was not kept are no difference', () => {
  const fields = Array.from({ length: 3 * LIMITS.shapeValues }, (_, index) => [`f${index}`, index]);
  const cases = [
    [
      { a: 1, b: [1, 2] },
      { b: [2, 1], a: 1 },
    ],
    [
      { password: 'a', pin: 1234 },
      { password: 'b', pin: 4321 },
    ],
    [{ text: 'a'.repeat(3_000) }, { text: 'b'.repeat(3_000) }],
    [Object.fromEntries(fields), Object.fromEntries(fields.toReversed())],
  ];
  for (const [before, now] of cases) expect.soft(summaries(before, now)).toEqual([]);
});

test('a secret has no digest, by its value, its name or the field beside it', () => {
  const masker = new Masker();
  for (const secret of ['hunter2', '4111111111111111111', '31415926']) masker.add(secret);
  const answer = parseJson(`{"note":"it is hunter2","hunter2":1,"card":4111111111111111111,"n":31415926,"token":true,
    "secret":{"inner":"x"},"tokens":["ab"],"pair":{"value":"s3cr3t-v4lue","name":"password"}}`);
  expect(
    leaves(shape(answer, false, masker))
      .filter(({ digest }) => digest)
      .map(({ name }) => name),
  ).toEqual(['name']);
  expect(JSON.stringify(shape(answer, true, masker))).not.toMatch(/hunter2|41111|31415926|s3cr3t/);
});

test('a secret that is known only later, or only by its fingerprint, loses its digest', () => {
  const ways = [
    (masker) => masker.add('open sesame'),
    (masker) => masker.addTyped('open sesame'),
    (masker) => masker.addFingerprints(fingerprintsOf('open sesame', 'salt'), 'salt'),
  ];
  for (const declare of ways) {
    const [made, masker] = [shape(['open sesame', 'fern']), new Masker()];
    declare(masker);
    masker.model(made, false);
    expect(made.parts.map(({ digest }) => digest)).toEqual(['', digestOf('fern')]);
  }
});

test('a large or deep answer has a bounded shape, with its outer fields', () => {
  const rows = Array.from({ length: 5_000 }, (_, id) =>
    Object.fromEntries([...'abcdefghijklmno'].map((name) => [name, id])),
  );
  const deep = parseJson(`${'['.repeat(2_000)}${']'.repeat(2_000)}`);
  expect(JSON.stringify(shape({ rows, deep })).match(/"type"/g).length).toBeLessThanOrEqual(LIMITS.shapeValues);
  expect(summaries({ rows, total: 1 }, { rows, total: 2 })).toEqual(['total is 2, and had another value']);
});
