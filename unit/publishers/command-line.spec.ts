import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { commandLine, decodeArguments } from '../../src/publishers/command-line';

test('A command for Windows holds nothing that cmd or PowerShell would change, and gives back its arguments', () => {
  const awkward = fc.constantFrom(
    '{"a":"b c"}',
    '/x$/i',
    '%PATH%',
    'a&b',
    '',
    'C:\\a b\\',
    '“x”',
    '@smoke',
    'base64:x',
  );
  const property = fc.property(fc.array(fc.oneof(awkward, fc.string({ unit: 'grapheme' }), fc.string())), (words) => {
    const line = commandLine(words, 'win32');
    expect(line).not.toMatch(/\\"|""|[$%`&|<>^!(){};,“”„\n]|(^| )[@#'](?=[^"]*("[^"]*"[^"]*)*$)/);
    const received = [...line.matchAll(/"([^"]*)"|(\S+)/g)].map(([, quoted, bare]) => quoted ?? bare);
    expect(decodeArguments(received)).toEqual(words);
  });
  fc.assert(property, { seed: 17, numRuns: 300 });
});

test('Ordinary arguments stay readable on Windows, and text that only looks encoded is kept', () => {
  expect(commandLine(['C:\\Users\\José\\r.html', '--include', '@smoke', 'SN 7'], 'win32')).toBe(
    '"C:\\Users\\José\\r.html" --include "@smoke" "SN 7"',
  );
  expect(decodeArguments(['base64:aGVsbG8', 'base64:ImEi'])).toEqual(['base64:aGVsbG8', 'base64:ImEi']);
});
