import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { withDirectionMarks } from '../../src/text/direction';
import { attachmentFileName, nonExecutableFileName } from '../../src/text/file-names';
import { splitAtLinks } from '../../src/text/links';

test('An address in a sentence is a link without the punctuation around it', () => {
  const urls = (text) => splitAtLinks(text).flatMap(({ url }) => url ?? []);
  expect(urls('see https://a.example/1, (https://a.example/x_(y)) or <mailto:a@a.example>.')).toEqual([
    'https://a.example/1',
    'https://a.example/x_(y)',
    'mailto:a@a.example',
  ]);
  expect(urls('https://a.example/1 is open')).toEqual(['https://a.example/1']);
  expect(urls('javascript:alert(1) file:///a https://. xhttps://a.example')).toEqual([]);
});

test('Finding links loses no text', () => {
  const unit = fc.constantFrom('https://', 'a', ' ', '(', ')', '.', '\n', 'mailto:', '😀');
  const joined = (text) => splitAtLinks(text).reduce((all, part) => all + part.text, '');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 20 }), (text) => joined(text) === text),
    { seed: 4, numRuns: 300 },
  );
});

test("An attachment is saved with its file's extension, else its name's, else its type's", () => {
  const SHEET = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
  for (const [name, contentType, extension, expected] of [
    ['Traffic', 'application/json', '.har', 'Traffic.har'],
    ['shop.example', 'application/json', '.har', 'shop.example.har'],
    ['Invoice.XLSX', SHEET, '.xlsx', 'Invoice.XLSX'],
    ['Invoice v1.2', SHEET, undefined, 'Invoice v1.2.xlsx'],
    ['orders.csv', 'text/plain', undefined, 'orders.csv'],
    ['Problem', 'application/problem+json', undefined, 'Problem.json'],
    ['Page', 'text/html; charset=utf-8', undefined, 'Page.html'],
    ['Thing', 'application/vnd.acme.thing', undefined, 'Thing.bin'],
  ])
    expect(attachmentFileName({ name, contentType, extension })).toBe(expected);
});

test('A file that a page links to keeps its extension, unless it could run', () => {
  const nameOf = (name, contentType, content) => nonExecutableFileName({ name, contentType }, Buffer.from(content));
  expect(nameOf('a.har', 'application/json', '{}')).toBe('a.har');
  expect(nameOf('a.html', 'text/html', 'text')).toBe('a.html.txt');
  expect(nameOf('a.exe', 'application/octet-stream', 'MZ')).toBe('a.exe.bin');
  expect(nameOf('a.odd', 'text/plain', '\n<html>')).toBe('a.odd.txt');
});

test('Only the right-to-left parts of a line get direction marks, whichever word is first', () => {
  expect(withDirectionMarks('Cart › PayPal מקבל תשלום · The word שלום')).toBe(
    'Cart › \u2067PayPal מקבל תשלום\u2069 · The word שלום',
  );
});
