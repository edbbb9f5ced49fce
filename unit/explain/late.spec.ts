import { expect, test } from '@playwright/test';
import { findReason } from '../../fixtures/explain/reason';

/** A page whose button "Done" comes after this many questions. */
function reasonWithButtonAfter(questions: number) {
  const body = { index: 0, tag: 'body', attributes: {}, styles: {}, states: [], children: [] };
  const button = { ...body, index: 1, tag: 'button', ariaRole: 'button', name: 'Done', parent: body };
  let asked = 0;
  const page = {
    bodies: [body],
    testIdAttribute: 'data-testid',
    find: async () => (asked++ < questions ? { count: 0, elements: [] } : { count: 1, elements: [button] }),
    findInOtherTab: async () => undefined,
    sourceOf: (selector) => selector,
  };
  return findReason(page, body, { selector: 'internal:role=button[name="Done"i]', needs: ['present', 'single'] });
}

test('an element that comes while the page is asked is not called absent or renamed', async () => {
  expect((await reasonWithButtonAfter(1)).reason).toBeUndefined();
  expect((await reasonWithButtonAfter(100)).reason?.summary).toBe('The page has no button "Done".');
});
