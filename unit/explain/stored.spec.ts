import { expect, test } from '@playwright/test';
import { namesCause, resolveElements } from '../../src/read/page-elements';
import { resolveFailures } from '../../src/read/resolve';

test('stored elements become a tree, with the test id that the project uses', () => {
  const attributes = [
    { name: 'class', value: 'wide primary' },
    { name: 'data-qa', value: 'save' },
  ];
  const { all, near } = resolveElements({
    list: [{ tag: 'body' }, { tag: 'button', parent: 0, ariaRole: 'button', attributes, box: [1, 2, 3, 4] }],
    near: [1, 7],
    testIdAttribute: 'data-qa',
  });
  expect(all[0]?.children).toEqual(near);
  expect(near).toMatchObject([
    { role: 'button', classes: ['wide', 'primary'], testId: 'save', box: { x: 1, y: 2, width: 3, height: 4 } },
  ]);
});

test('a suggested locator is not offered once a secret in it is masked', () => {
  const failures = ["getByText('Pay')", "getByText('Key [masked]')"].map((locator) => ({
    ...{ kind: 'error', message: 'Not found' },
    explanation: { kind: 'renamed', summary: 'It has another text.', locator },
  }));
  expect(resolveFailures(failures).map(({ explanation }) => explanation.locator)).toEqual([
    "getByText('Pay')",
    undefined,
  ]);
});

test('an element that is merely absent names no cause', () => {
  expect([namesCause({ kind: 'renamed' }), namesCause({ kind: 'absent' })]).toEqual([true, false]);
});
