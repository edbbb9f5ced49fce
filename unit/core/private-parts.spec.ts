import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { PARTS } from '../../e2e/private-parts';

const CODE = ['fixtures', 'src/reporter']
  .map((folder) => join(__dirname, '../..', folder))
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => readFileSync(file, 'utf8').replace(/^\s*(\/\/|\/?\*).*$/gm, ''))
  .join('\n');
const LISTED = Object.entries(PARTS).flatMap(([name, { also = [] }]) => [name, ...also]);

test('each private name that the code reads or checks for is in e2e/private-parts.ts', () => {
  const marked = CODE.match(/(?<=[.'])_(?!dossier)[a-z]\w+|(?<=env\.)PW(TEST)?_\w+/g);
  const checked = CODE.match(/hasParts\(.*?\)/g).flatMap((call) => call.match(/(?<=')\w+(?=')/g) ?? []);
  expect([...new Set([...marked, ...checked])].filter((name) => !LISTED.includes(name))).toEqual([]);
});

test('each listed part is still used', () => {
  expect(LISTED.filter((name) => !new RegExp(`\\b${name}\\b`).test(CODE))).toEqual([]);
});
