import { inspect } from 'node:util';
import { iterableEquality, equals as jestEquals } from '@jest/expect-utils';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { contains, equal } from '../../fixtures/check/compare';
import { equals } from '../../fixtures/check/equality';
import { lineDiff } from '../../src/text/diff';
import { differenceLines, differingParts, lookAlikeSentence } from '../../src/text/diff-excerpt';

/** What a reader can tell apart on one line of a list. */
const asRead = (text) =>
  text
    .normalize('NFKC')
    .replace(/[\p{Cf}\p{Default_Ignorable_Code_Point}]/gu, '')
    .replace(/[\u0430\u03bf\u2010]/g, (twin) => ({ '\u0430': 'a', '\u03bf': 'o', '\u2010': '-' })[twin])
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, 100);

class Order {
  constructor(value) {
    this.value = value;
  }
}

class Sealed extends Order {
  [inspect.custom]() {
    return 'Sealed';
  }
}

const range = (length, item) => Array.from({ length }, (_, index) => item(index));
const namedTwin = () => function twin() {};

/** Two unequal values, and for each side a text that must be shown. */
const SAMPLES = [
  [0, -0, '0', '-0'],
  [1, 1n, '1', '1n'],
  ['7', 7, '7', '7'],
  [null, undefined, 'null', ''],
  [new Date(1), new Date(2), '.001Z', '.002Z'],
  [Symbol('a'), Symbol('a'), 'Symbol(a)', 'Symbol(a)'],
  [namedTwin(), namedTwin(), 'twin', 'twin'],
  [/a/g, /a/i, '/a/g', '/a/i'],
  [new Error('red'), new Error('blue'), 'red', 'blue'],
  [new URL('https://a.example/x'), new URL('https://a.example/y'), '/x', '/y'],
  [new URLSearchParams('a=red'), new URLSearchParams('a=blue'), 'red', 'blue'],
  [new Uint8Array(1), new Int8Array(1), 'Uint8', 'Int8'],
  [new Set([1, 77]), new Set([88, 1]), '77', '88'],
  [new Map([['a', undefined]]), new Map(), 'a', ''],
  [{ [Symbol('k')]: 1 }, { [Symbol('k')]: 1 }, '', ''],
];
const TWINS = [
  [' ', '\u00a0'],
  [' ', '  '],
  ['', ' '],
  ['', '\u200b'],
  ['', '\u202e'],
  ['', '\ufe0f'],
  ['', '\u001b[31m'],
  ['\n', '\r\n'],
  ['\t', ' '],
  ['é', 'e\u0301'],
  ['a', '\u0430'],
  ['o', '\u03bf'],
  ['-', '\u2010'],
  ['fi', 'ﬁ'],
  ['\ud800', '\ud801'],
  ['😀', '😁'],
];

const place = (most) =>
  fc.constantFrom(1, 3, 60, most).chain((size) => fc.record({ size: fc.constant(size), at: fc.nat(size - 1) }));
const texts = fc
  .tuple(fc.constantFrom(...TWINS), fc.constantFrom('x', 'word ', 'line\n'), place(110_000))
  .map(([twins, filler, { size, at }]) => twins.map((twin) => filler.repeat(at) + twin + filler.repeat(size - at - 1)));
const typedArrays = fc
  .tuple(fc.constantFrom(Uint8Array, Float64Array, Buffer), place(20_000))
  .map(([Type, { size, at }]) => [
    ...[77, 88].map((value) => Type.from(range(size, (index) => (index === at ? value : 0)))),
    ...(Type === Buffer ? [] : ['77', '88']),
  ]);
const anyValues = fc.tuple(fc.anything(), fc.anything()).filter(([one, other]) => !equals(one, other));

/** Each puts a value at one place of a larger one. */
const HOLDERS = [
  (value, { size, at }) => range(size, (index) => (index === at ? value : { id: index })),
  (value, { size, at }) => range(size, (index) => (index === at ? value : 'long '.repeat(30))),
  (value, { size, at }) => Object.fromEntries(range(size, (index) => [`k${index}`, index === at ? value : index])),
  (value, { size, at }) => new Map(range(size, (index) => [index, index === at ? value : index])),
  (value, { size, at }) => new Map(range(size, (index) => [{ index }, index === at ? value : index])),
  (value, { size, at }) => new Set(range(size, (index) => ({ index, value: index === at ? value : 0 }))),
  (value, { size }) => range(Math.min(size, 200), () => 0).reduce((inner) => ({ inner }), value),
  (value) => new Order(value),
  (value) => new Sealed(value),
  (value) => Object.defineProperty({}, 'lazy', { get: () => value, enumerable: true }),
  (value) => {
    const circle = { value };
    return Object.assign(circle, { circle });
  },
];

test('Any two unequal values are shown so that a reader sees the difference', () => {
  test.slow();
  const pairs = fc.oneof(fc.constantFrom(...SAMPLES), texts, typedArrays, anyValues);
  const holders = fc.array(fc.tuple(fc.constantFrom(...HOLDERS), place(1_200)), { maxLength: 2 });
  fc.assert(
    fc.property(pairs, holders, ([one, other, oneText = '', otherText = ''], around) => {
      const [actual, expected] = [one, other].map((side) =>
        around.reduce((value, [hold, at]) => hold(value, at), side),
      );
      const found = equal(actual, expected);
      expect(found.passed).toBe(false);
      expect(found.expected).not.toBe(found.actual);
      const brief = differingParts(found) ?? found;
      expect(asRead(brief.expected)).not.toBe(asRead(brief.actual));
      const [, ...lines] = differenceLines({ ...found, message: '' }, true).map((line) => asRead(line.slice(12)));
      expect(new Set(lines).size).toBe(2);
      const changed = (sign) => found.diff?.match(new RegExp(`^\\${sign} .*`, 'gm'))?.join('\n');
      expect(changed('+') ?? found.actual).toContain(oneText);
      expect(changed('-') ?? found.expected).toContain(otherText);
      if (found.diff) expect(changed('+') ?? changed('-')).toBeDefined();
    }),
    { seed: 13, numRuns: 250, endOnFailure: true },
  );
});

test('Of 3,000 rows, the first that differs is shown with its place and its neighbours', () => {
  const rows = (total) => range(3_000, (id) => ({ id, total: id === 2_399 ? total : 42 }));
  expect(equal(rows(40), rows(42))).toMatchObject({
    reason: 'The first difference is at [2399].total.',
    expected: '[2399].total: 42',
    actual: '[2399].total: 40',
    diff: `  … 2,397 equal items
  [2397]: { id: 2397, total: 42 }
  [2398]: { id: 2398, total: 42 }
  [2399]:
    id: 2399
-   total: 42
+   total: 40
  [2400]: { id: 2400, total: 42 }
  [2401]: { id: 2401, total: 42 }
  …`,
  });
});

test('The place of a difference is named in text, maps, bytes and deep values', () => {
  const nested = (value) => range(500, () => 0).reduce((a) => ({ a }), value);
  for (const [make, place] of [
    [(last) => 'x'.repeat(200_000) + last, 'character 200,001'],
    [(last) => ({ log: `${'line\n'.repeat(50_000)}ab${last}` }), 'log, line 50,001, character 3'],
    [(last) => new Map([['a b', { 'c d': last }]]), 'get("a b")["c d"]'],
    [(last) => Buffer.alloc(1_000_000).fill(last, 999_999), '[999999]'],
    [nested, `a${'.a'.repeat(11)} … 476 levels … ${'.a'.repeat(12)}`],
  ])
    expect(equal(make(1), make(2)).reason).toBe(`The first difference is at ${place}.`);
});

test('The place is named even if the only difference is a cycle on one side', () => {
  const rows = (last) => [...range(3_000, (id) => ({ id })), last];
  const cycle = {};
  cycle.next = cycle;
  expect(equal(rows(cycle), rows({ next: {} })).reason).toBe('The first difference is at [3000].');
});

test('What equality ignores does not hide the difference', () => {
  const actual = range(50, (index) => Object.assign(new Order(index === 40 ? 'wrong' : 'right'), { note: undefined }));
  const expected = range(50, () => ({ value: expect.stringMatching(/right/) }));
  expect(differingParts(equal(actual, expected))).toEqual({
    expected: '… value: StringMatching /right/ …',
    actual: '… value: "wrong" …',
  });
});

test('A character that looks like another is named, also inside a longer text', () => {
  const SPACES = 'Expected has a space (U+0020) where actual has a no-break space (U+00A0).';
  expect(equal('19,90\u00a0€', '19,90 €').reason).toBe(SPACES);
  expect(equal({ price: '19,90\u00a0€' }, { price: '19,90 €' }).reason).toBe(SPACES);
  expect(lookAlikeSentence({ expected: '"a b"', actual: '"a\u00a0b"', diff: '- 1\n+ 2' })).toBe(SPACES);
  expect(contains('Total: 19,90\u00a0€ today', '19,90 €').reason).toBe(SPACES);
  expect(equal('p\u0430y', 'pay').reason).toBe('Expected has "a" (U+0061) where actual has "\u0430" (U+0430).');
  expect(equal('pay\u2060', 'pay').reason).toBe(
    'Expected has nothing where actual has an invisible character (U+2060).',
  );
});

test('A blank is not blamed when the texts differ plainly, as toHaveText ignores white space', () => {
  expect(lookAlikeSentence({ expected: '"19,90 € net"', actual: '"19,90\u00a0€ gross"' })).toBeUndefined();
  expect(lookAlikeSentence({ expected: '"a b"', actual: '"a\u00a0\u200bb"' })).toContain('zero-width space');
  for (const [expected, actual] of [
    ['10', '11'],
    ['"שלום עולם"', '"שלום חבר"'],
    ['"Größe"', '"Grüße"'],
    ['"5 €"', '"5 $"'],
    ['"保存"', '"取消"'],
    ['"Вход"', '"Стоп"'],
  ])
    expect(lookAlikeSentence({ expected, actual })).toBeUndefined();
});

test('Texts that differ in every line still get a diff with both sides', () => {
  const [before, after] = ['old', 'new'].map((word) => range(50_000, (index) => `${word} ${index}`).join('\n'));
  expect(lineDiff(`same\n${before}`, `same\n${after}`)).toMatch(/^ {2}same\n- old 0\n.*more lines\n\+ new 0\n/s);
});

test('The work on a shuffled set of objects grows in step with its size', () => {
  const readsFor = (size) => {
    let reads = 0;
    const item = (id) => Object.defineProperty({}, 'id', { enumerable: true, get: () => ++reads && id });
    const [actual, expected] = [range(size, item), range(size, (index) => item(index || -1))];
    expect(equal(new Set(actual.reverse()), new Set(expected)).actual).toBe('{item}.id: 0');
    const [sets, others] = [actual, expected].map((items) => new Set(items.map((each) => new Set([each]))));
    expect(equal(sets, others).passed).toBe(false);
    return reads;
  };
  expect(readsFor(2_000) / readsFor(500)).toBeLessThan(5);
});

test("Large sets and maps are equal exactly when Playwright's library says so", () => {
  const item = fc.oneof(fc.nat(3), fc.record({ a: fc.nat(2), b: fc.constantFrom(undefined, 1) }, { requiredKeys: [] }));
  const filler = () => range(101, (index) => index + 10);
  const items = fc.array(item, { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(items, items, fc.boolean(), (one, other, isMap) => {
      const [actual, expected] = [
        [...one, ...filler()],
        [...filler(), ...other],
      ].map((all) => (isMap ? new Map(all.map((key) => [key, 1])) : new Set(all)));
      expect(equals(actual, expected)).toBe(jestEquals(actual, expected, [iterableEquality]));
    }),
    { seed: 13, numRuns: 500 },
  );
});
