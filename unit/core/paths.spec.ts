import { writeFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { possibleBrowserPaths } from '../../fixtures/browser/discovery';
import { isUsersFile, parseStackLine, stackLines } from '../../src/failure/errors';
import { relativePath, Sources } from '../../src/reporter/sources';
import { docCommentAbove } from '../../src/reporter/titles';
import { safeFileName } from '../../src/store/files';

test('Windows paths become relative, with forward slashes', () => {
  expect(relativePath('C:\\Users\\Ann\\shop', 'c:\\Users\\Ann\\shop\\tests\\cart.spec.ts')).toBe('tests/cart.spec.ts');
  expect(relativePath('C:\\shop\\e2e', 'C:/shop/pages/cart.ts')).toBe('../pages/cart.ts');
  expect(relativePath('\\\\server\\share\\shop', '\\\\server\\share\\shop\\a.ts')).toBe('a.ts');
  expect(relativePath('C:\\shop', 'D:\\lib\\a.ts')).toBe('D:/lib/a.ts');
});

test('frames of a Windows stack are read, as paths and as file URLs, with CRLF too', () => {
  const stack = [
    'Error: at fault',
    '    at Cart.pay (C:\\Program Files (x86)\\shop\\cart.ts:12:5)',
    '    at async file:///C:/my%20shop/a.spec.ts:3:1',
    '    at run (C:\\shop\\node_modules\\playwright\\lib\\a.js:1:1)',
  ].join('\r\n');
  const frames = stackLines(stack, 'at fault').map(parseStackLine);
  expect(frames.filter(({ file }) => isUsersFile(file))).toEqual([
    { file: 'C:\\Program Files (x86)\\shop\\cart.ts', line: 12, column: 5 },
    { file: 'C:/my shop/a.spec.ts', line: 3, column: 1 },
  ]);
  expect(frames).toHaveLength(3);
});

test('a stack from a Windows shard gets relative paths on another machine', () => {
  const stack = '    at pay (D:\\ci\\shop\\pages\\cart.ts:2:3)\n    at D:\\ci\\shop\\tests\\a.spec.ts:9:1';
  const traced = new Sources(test.info().outputPath()).trace(stack, 'tests/a.spec.ts');
  expect(traced.stack).toBe('    at pay (pages/cart.ts:2:3)\n    at tests/a.spec.ts:9:1');
});

test('a source with a byte-order mark and CRLF gives clean lines and its doc comment', () => {
  writeFileSync(test.info().outputPath('a.ts'), '\uFEFF/**\r\n * Pays\r\n *\r\n * by card\r\n */\r\ntest();\r\n');
  const lines = new Sources(test.info().outputPath()).lines('a.ts');
  expect([lines[0], lines[5]]).toEqual(['/**', 'test();']);
  expect(docCommentAbove(lines, 6)).toBe('Pays\n\nby card');
});

test('browsers are looked for where Windows and macOS keep them', () => {
  expect(possibleBrowserPaths(true, 'win32', { 'PROGRAMFILES(X86)': 'C:\\Apps' })).toContain(
    'C:\\Apps\\Microsoft\\Edge\\Application\\msedge.exe',
  );
  expect(possibleBrowserPaths(true, 'darwin', {})[0]).toBe(
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  );
  expect(possibleBrowserPaths(false, 'linux', { PATH: '.:/bin' })[0]).toBe('/bin/chromium');
});

test('any name becomes one segment that Windows accepts, and different names stay different', () => {
  const piece = fc.constantFrom(
    'a',
    '.',
    '..',
    '/',
    '\\',
    ':',
    ' ',
    'CON',
    'nul',
    '\0',
    '\ud800',
    '日'.repeat(90),
    '.txt',
  );
  const name = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));
  const holds = (one, other) => {
    const safe = safeFileName(one);
    expect(safe).not.toMatch(/^$|^\.|[. ]$|[/\\:\0]|^(con|nul) *(\.|$)/i);
    expect([safe.isWellFormed(), Buffer.byteLength(safe) <= 200]).toEqual([true, true]);
    expect(safe === safeFileName(other)).toBe(one === other);
  };
  fc.assert(fc.property(name, name, holds), { seed: 1, numRuns: 400 });
  expect(safeFileName('Invoice 12.pdf')).toBe('Invoice 12.pdf');
});
