import { writeFileSync } from 'node:fs';
import { test } from '@playwright/test';

/** Saves a file in the running test's folder, and gives its path. */
export function saved(name, content) {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  return path;
}

const utf16 = (text) => Buffer.from(text, 'utf16le');

/** The ways in which editors and spreadsheets save the same text. */
export const SAVINGS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'UTF-16, big-endian': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'Windows-1252': (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line end': (text) => text.trimEnd(),
  'blank lines round it': (text) => `\n${text}\n  \n`,
};
