import { expect, test } from '@playwright/test';
import { isFailedSocket } from '../../src/format/request';
import { digestOf } from '../../src/format/shape';
import { shapeDifferences } from '../../src/read/shape-differences';

test('a changed value is named with its path', () => {
  const before = { type: 'object', parts: [{ name: 'permissions', type: 'string', digest: digestOf('*') }] };
  const now = { type: 'object', parts: [{ name: 'permissions', type: 'string', value: 'read' }] };
  expect(shapeDifferences(before, now)[0].summary).toBe('permissions is "read", and had another value');
});

test('a socket has failed if it closes with a code that is not ordinary', () => {
  expect([1000, 1001, 1006, 1011].map((closeCode) => isFailedSocket({ closeCode }))).toEqual([
    false,
    false,
    true,
    true,
  ]);
});
