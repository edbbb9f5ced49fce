import { expect, test } from '@playwright/test';
import { failureText, numberedFailure } from '../../src/read/failure-text';
import { resolveFailures } from '../../src/read/resolve';
import { failure } from './sample';

const MESSAGE = 'locator.click: Timeout 5000ms exceeded.\nCall log:\n  - waiting';
const explained = (explanation, headline = 'It was not found') =>
  resolveFailures([failure(MESSAGE, { headline, explanation })])[0];
const RENAMED = { kind: 'renamed', summary: 'It is now "Save".', locator: "getByText('Save')" };
const LINES = `It is now "Save".\nSuggested locator: page.getByText('Save')`;

test('the explanation is under the headline, and the message stays whole', () => {
  expect(failureText(explained(RENAMED), { message: 'parsed' })).toBe(`It was not found\n${LINES}`);
  expect(failureText(explained(RENAMED), { message: 'both' })).toBe(`It was not found\n${LINES}\n${MESSAGE}`);
  expect(failureText(explained(RENAMED))).toBe(`${MESSAGE}\n${LINES}`);
  const [first] = MESSAGE.split('\n');
  expect(numberedFailure(explained(RENAMED, first)).split('\n').slice(0, 2)).toEqual([
    `1) ${first}`,
    '   It is now "Save".',
  ]);
});

test('several matches are numbered, unless the reason names each', () => {
  const marks = ['in the header', 'in the footer'].map((caption) => ({ kind: 'match', caption }));
  const lines = (summary) =>
    failureText(explained({ kind: 'several', summary, marks }), { message: 'parsed' })
      .split('\n')
      .slice(1);
  expect(lines('2 match.')).toEqual(['2 match.', '  Match 1: in the header', '  Match 2: in the footer']);
  expect(lines('One is in the header, one in the footer.')).toHaveLength(1);
});
