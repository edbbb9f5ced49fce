import { expect, test } from '@playwright/test';
import { about } from '../../fixtures/declaring/about';

const ISSUE = { type: 'issue', description: 'SHOP-1' };

test("about() passes on Playwright's annotations and locks, and keeps them out of its own declaration", () => {
  const [declaration] = about({ owner: 'me' }).annotation;
  expect(about({ owner: 'me', annotation: ISSUE, lock: 'database' })).toEqual({
    tag: [],
    annotation: [ISSUE, declaration],
    lock: 'database',
  });
  expect(about({ owner: 'me', annotation: [ISSUE, { type: 'slow' }], lock: ['a', 'b'] })).toMatchObject({
    annotation: [ISSUE, { type: 'slow' }, declaration],
    lock: ['a', 'b'],
  });
  expect(about({ lock: undefined })).not.toHaveProperty('lock');
});

test('about() names an annotation or a lock of the wrong shape', () => {
  for (const annotation of ['issue', null, [{ description: 'No type' }], { type: 'issue', description: 1 }]) {
    expect(() => about({ annotation })).toThrow('about(): annotation must be { type, description }');
  }
  expect(() => about({ lock: [1] })).toThrow('about(): lock must be text or a list of texts');
});
