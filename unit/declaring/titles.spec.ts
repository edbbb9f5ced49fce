// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are title templates
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { parametersOf } from '../../fixtures/declaring/cells';
import { matrix } from '../../fixtures/declaring/matrix';
import { numberDuplicates, RowTitles } from '../../fixtures/declaring/titles';

const SEEDED = { seed: 20_417, numRuns: 500 };

function titlesOf(template, rows) {
  const titles = new RowTitles('each()', template);
  titles.verify(rows);
  return rows.map((row, index) => titles.of(row, index));
}

const cycle = { name: 'loop' };
cycle.self = cycle;
const throwing = Object.defineProperty({}, 'a', { enumerable: true, get: () => null.length });

test('a template is filled from the row', () => {
  const cases = [
    ['As $name.', { name: 'Ann' }, 'As Ann.'],
    ['$user.address.city', { user: { address: { city: 'Graz' } } }, 'Graz'],
    ['$items.0 of $items.length', { items: ['a', 'b'] }, 'a of 2'],
    ['Save $name.pdf', { name: 'bill' }, 'Save bill.pdf'],
    ['${first name}s', { 'first name': 'Ann' }, 'Anns'],
    ['$a.b', { 'a.b': 'dotted' }, 'dotted'],
    ['$größe $名前', { größe: 1, 名前: '花' }, '1 花'],
    ['%s + %s', [1, 2], '1 + 2'],
    ['Row %#: %s', 'one', 'Row 0: one'],
    ['$5, $$price, 10%% and 20%', { price: 3 }, '$5, $3, 10% and 20%'],
    ['$a $b', { a: '$b', b: '%s $& %#' }, '$b %s $& %#'],
    ['$text', { text: 'two\r\nlines' }, 'two lines'],
    ['Price', { plan: 'free', seats: 1 }, 'Price [plan=free, seats=1]'],
    ['Add', [1, 'a'], 'Add [1, a]'],
  ];
  for (const [template, row, title] of cases) expect.soft(titlesOf(template, [row])).toEqual([title]);
});

test('odd values read as what they are', () => {
  const values = [0, -0, false, '', null, undefined, Number.NaN, 7n, new Date(0), /a/g, new Map([['k', 1]])];
  expect(titlesOf('%s', values).join(' | ')).toBe(
    '0 | -0 | false | "" | null | undefined | NaN | 7 | 1970-01-01T00:00:00.000Z | /a/g | [[k, 1]]',
  );
  expect(titlesOf('$self', [cycle])[0]).toMatch(/^\{name: loop, self: .*…\}+$/);
  expect(titlesOf('$a', [throwing])).toEqual(['[a getter that throws]']);
  expect(titlesOf('Throws', [new TypeError('No')])).toEqual(['Throws [TypeError: No]']);
});

test('a key that only some rows have is undefined in the others, and one that none has is an error', () => {
  expect(titlesOf('$a', [{ b: 1 }, { a: 2 }])).toEqual(['undefined', '2']);
  expect(() => titlesOf('$c', [{ b: 1 }, { a: 2 }])).toThrow('has $c, which no row has. The columns are: b, a.');
  expect(() => titlesOf('$constructor', [{ a: 1 }])).toThrow('which no row has');
  expect(() => titlesOf('$user.nmae', [{ user: { name: 1 } }])).toThrow('The columns are: user, user.name.');
  expect(() => titlesOf('$first', [{ 'first name': 1 }])).toThrow('Write ${first name} in braces.');
  expect(() => titlesOf('$a', [[1]])).toThrow('The rows have no columns: use %s');
  expect(() => titlesOf('%s %s', [[1]])).toThrow('more %s than any row has values');
});

test('a column named like a secret is masked unless it is empty or the template asks for it', () => {
  const row = { password: 'hunter2', apiKey: 'k', login: { token: 't' }, pwd: '', passenger: 'Ann' };
  expect(parametersOf(row).map(({ value }) => value)).toEqual([
    '[masked]',
    '[masked]',
    '{token: [masked]}',
    '""',
    'Ann',
  ]);
  expect(titlesOf('Refuses $password', [row])).toEqual(['Refuses hunter2']);
});

test('any template and rows give a stable line each, or an error about a placeholder', () => {
  const piece = fc.constantFrom('$', '${', '}', '%', 's', '#', '.', 'a', 'b', '0', ' ', '\n', '__proto__', '\ud800');
  const template = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(''));
  const key = fc.constantFrom('a', 'b', 's', 'a.b', '__proto__', 'toString');
  const all = { withBigInt: true, withDate: true, withMap: true, withSet: true, withTypedArray: true };
  const row = fc.anything({ ...all, key, withNullPrototype: true, withSparseArray: true, withBoxedValues: true });
  const property = fc.property(template, fc.array(row, { maxLength: 4 }), (text, rows) => {
    let titles = [];
    try {
      titles = titlesOf(text, rows);
    } catch (error) {
      return /which no row has|more %s than any row has/.test(error.message);
    }
    return titles.every((title, index) => !title.includes('\n') && title === titlesOf(text, rows)[index]);
  });
  fc.assert(property, SEEDED);
});

test('a value is never read as a template', () => {
  const value = fc.string({ unit: fc.constantFrom('$a', '$b', '%s', '%#', '%%', '$&', "$'", 'x'), minLength: 1 });
  const property = fc.property(value, value, (a, b) =>
    [titlesOf('<$a|$b>', [{ a, b }]), titlesOf('<%s|%s>', [[a, b]])].every(([title]) => title === `<${a}|${b}>`),
  );
  fc.assert(property, SEEDED);
});

test('titles come out distinct, and the first of each is unchanged', () => {
  const title = fc.constantFrom('a', 'b', 'a #2', 'a #3', 'a #2 #2');
  const property = fc.property(fc.array(title), (titles) => {
    const result = numberDuplicates(titles);
    return new Set(result).size === titles.length && titles.every((each) => result[titles.indexOf(each)] === each);
  });
  fc.assert(property, SEEDED);
});

test('a matrix with an empty list is empty, and a huge one is refused before it is built', () => {
  expect(matrix({ a: [1, 2], b: [] })).toEqual([]);
  const thousand = Array.from({ length: 1000 }, (_, index) => index);
  expect(() => matrix({ a: thousand, b: thousand, c: thousand })).toThrow('1000 × 1000 × 1000 values would give more');
  expect(() => matrix({})).toThrow('matrix() needs an object of lists');
});
