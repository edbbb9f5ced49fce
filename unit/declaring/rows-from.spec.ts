import { truncateSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { rowsFrom } from '../../fixtures/files/rows-from';
import { SAVINGS, saved } from './saved';

const SEEDED = { seed: 4109, numRuns: 200 };
const ROWS = [
  { name: 'Zoë', postcode: '04109', note: 'Pays in €, "cash"' },
  { name: 'Bo', postcode: '00501', note: 'two\nlines' },
];
const CSV = 'name,postcode,note\nZoë,04109,"Pays in €, ""cash"""\nBo,00501,"two\nlines"\n';
const withDelimiter = (delimiter) => CSV.replace(/,(?! )/g, delimiter);
const CLEAN = {
  'a.csv': CSV,
  'a.tsv': withDelimiter('\t'),
  'a.json': `${JSON.stringify(ROWS, null, 2)}\n`,
  'a.jsonl': ROWS.map((row) => `${JSON.stringify(row)}\n`).join(''),
};

const read = (name, content, options) => rowsFrom(saved(name, content), options);

for (const [name, text] of Object.entries(CLEAN)) {
  test(`${name} gives the same rows however it is saved`, () => {
    expect(read(name, text)).toEqual(ROWS);
    for (const [way, save] of Object.entries(SAVINGS)) expect.soft(read(name, save(text)), way).toEqual(ROWS);
  });
}

test('a table gives the same rows however it is laid out', () => {
  const layouts = {
    semicolons: withDelimiter(';'),
    tabs: withDelimiter('\t'),
    bars: withDelimiter('|'),
    'a sep= line': `sep=:\n${withDelimiter(':')}`,
    'a space after each comma': withDelimiter(', '),
    'a space after each comma but before a quote': CSV.replace(/,(?![ "])/g, ', '),
    'spaces round headers': CSV.replace('name,postcode,note', ' name , postcode,note\u00a0'),
    'empty rows': CSV.replace('\nBo', '\n\n,,\nBo'),
    'empty rows to the end of the sheet': CSV + ',,\n'.repeat(200_000),
    'a delimiter after each row': CSV.replace(/(note|")\n/g, '$1,\n'),
    'a title': `Customers\n${CSV}`,
    'a title from a spreadsheet': `Customers,,\n,,\n${CSV}`,
    'a title with a comma': `Customers, March\n${withDelimiter(';')}`,
    'notes above': `Customers\nExported,2024-03-01\n\n${CSV}`,
  };
  for (const [layout, text] of Object.entries(layouts)) expect.soft(read('a.csv', text), layout).toEqual(ROWS);
});

test('cells stay as they are typed', () => {
  expect(read('a.csv', 'a,b,c\n 1 ,true,5" pot\n')).toEqual([{ a: ' 1 ', b: 'true', c: '5" pot' }]);
  expect(read('a.csv', 'email\nann@example.com\n')).toEqual([{ email: 'ann@example.com' }]);
  expect(read('a.csv', 'price;vat\n1,50;0,19\n')).toEqual([{ price: '1,50', vat: '0,19' }]);
  expect(Object.entries(read('a.csv', '__proto__,b\n1,2\n')[0])[0]).toEqual(['__proto__', '1']);
  expect(read('a.csv', 'a,b\n')).toEqual([]);
});

test('options settle what a file leaves open', () => {
  const cyrillic = Buffer.from('name\n\xc0\xed\xed\xe0\n', 'latin1');
  expect(read('a.csv', cyrillic, { encoding: 'windows-1251' })).toEqual([{ name: 'Анна' }]);
  expect(read('a.csv', 'a,b;c\n1,2;3\n', { delimiter: ';' })).toEqual([{ 'a,b': '1,2', c: '3' }]);
  expect(read('a.csv', 'x,y\na,b\n1,2\n', { headerLine: 2 })).toEqual([{ a: '1', b: '2' }]);
  expect(read('a.json', '{ "users": [{ "a": 1 }] }')).toEqual([{ a: 1 }]);
  expect(rowsFrom(pathToFileURL(saved('A.CSV', CSV)))).toEqual(ROWS);
});

test('what is broken or ambiguous is refused with its file, line and cause', () => {
  const cases = [
    ['a,b,a\n1,2,3', 'a.csv:1: the header has "a" twice, in columns 1 and 3'],
    ['a,b\n"1\n1",2\n\n3\n', 'a.csv:5: the row has 1 cell, but the header on line 1 has 2'],
    ['a,b\n1,2\n3,4,5\n', 'a.csv:3: the row has 3 cells, but the header on line 1 has 2'],
    ['a,b\n1,2,3\n', 'a.csv:2: the row has 3 cells'],
    ['a,,c\n1,2,3\n', 'a.csv:2: column 2 has a value, but no name'],
    ['a,b\n1,2\n3,"4\n5,6\n', 'a.csv:3: a quote opens a cell and is not closed'],
    ['a,b;c\n1,2;3\n', 'a.csv:1: both "," and ";" split every line evenly'],
    [Buffer.from('name\n\xc0\xed\xed\xe0\n', 'latin1'), 'a.csv:2: the text is neither UTF-8 nor Windows-1252'],
    ['PK\x03\x04', 'a.csv: this is a zip file'],
    ['', 'a.csv: the file is empty'],
    ['[\n{"a": 1},\n]', 'a.json:2: bad JSON: there is a comma before "]"'],
    ['[\n{"a": 1}\n{"a": 2}]', 'a.json:3: bad JSON: expected "," or "]", but found "{"'],
    ['[\n{"a": NaN}]', 'a.json:2: bad JSON: a word has no double quotes'],
    ['[\n{"a": 04109}]', 'a.json:2: bad JSON: a number has a leading zero'],
    ['[\n{"a": 1, "a": 2}]', 'a.json:2: the key "a" is there twice'],
    ['[\n12345678901234567890]', 'a.json:2: a number has more digits than JavaScript keeps'],
    ['{"a": 1}', 'a.json:1: it must hold a list of rows'],
    ['{"a": 1}\n\n{"a": }\n', 'a.jsonl:3: bad JSON: expected a value'],
    ['[\n{"a": 1}\n]', 'a.jsonl:1: each line must hold one whole value'],
    ['', 'a.yaml: it reads .csv, .tsv'],
  ];
  for (const [content, message] of cases) expect.soft(() => read(message.split(':')[0], content)).toThrow(message);
});

test('a wrong option is refused by name', () => {
  expect(() => rowsFrom('a.csv', { separator: ';' })).toThrow('rowsFrom() has no option "separator"');
  expect(() => rowsFrom('a.csv', { encoding: 'klingon' })).toThrow('encoding must be the name of an encoding');
  expect(() => rowsFrom()).toThrow('rowsFrom() needs the path of a file');
});

test('100,000 rows are read, and a file past a limit is refused', () => {
  expect(read('a.csv', `a\n${'1\n'.repeat(100_000)}`)).toHaveLength(100_000);
  const tooMany = { 'a.csv': `a\n${'1\n'.repeat(100_001)}`, 'a.json': `[${'1,'.repeat(100_000)}1]` };
  for (const [name, text] of Object.entries({ ...tooMany, 'a.jsonl': tooMany['a.csv'].slice(2) })) {
    expect(() => read(name, text)).toThrow('more than 100,000 rows');
  }
  expect(() => read('a.csv', 'a,'.repeat(3_000_001))).toThrow('more than 3,000,000 cells');
  expect(() => read('a.json', '['.repeat(100_000))).toThrow('nested more than 200 levels');
  const huge = saved('huge.csv', '');
  truncateSync(huge, 51e6);
  expect(() => rowsFrom(huge)).toThrow('the file has 51.0 MB, and the limit is 50 MB');
});

test('any table that is saved with quotes is read back', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', '0', ',', ';', '\t', '"', '\n', ' ', 'é') });
  const rows = fc.array(fc.record({ id: fc.nat().map(String), b: cell, c: cell }), { minLength: 1 });
  const property = fc.property(rows, fc.constantFrom(',', ';', '\t'), (table, delimiter) => {
    const quoted = (text) => (/^\w*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`);
    const lines = [['id', 'b', 'c'], ...table.map(Object.values)].map((cells) => cells.map(quoted).join(delimiter));
    expect(read('a.csv', lines.join('\n'))).toEqual(table);
  });
  fc.assert(property, SEEDED);
});

test('damaged JSON is refused with a line, or read as JSON.parse reads it', () => {
  const damage = fc.constantFrom('', ',', '"', '\\', '[', '}', ':', '-', '.', 'e', '0', 'x', '\n');
  const property = fc.property(fc.array(fc.jsonValue()), fc.nat(), damage, (rows, place, piece) => {
    const whole = JSON.stringify(rows, null, 1);
    const at = place % whole.length;
    const text = (whole.slice(0, at) + piece + whole.slice(at + 1)).toWellFormed();
    try {
      return JSON.stringify(read('a.json', text)) === JSON.stringify(JSON.parse(text));
    } catch (error) {
      return /a\.json:\d+: /.test(error.message);
    }
  });
  fc.assert(property, SEEDED);
});
