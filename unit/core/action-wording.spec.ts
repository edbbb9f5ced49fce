import { expect, test } from '@playwright/test';
import { resolveDetail } from '../../src/read/resolve';
import { entriesOfType } from '../../src/read/visit';
import { actionSentence, actionTitle, stepWording } from '../../src/text/action';

const locator = "getByPlaceholder('Name')";

test('the signs of a sentence stay text in a value and in a locator', () => {
  const action = { method: 'fill', locator: "getByPlaceholder('$& [@]')", value: '$1 @ [x] $&' };
  expect(actionSentence(action)).toBe('Fill field "$& [@]" with "$1 @ [x] $&"');
});

test('a long value is shortened, and put on one line', () => {
  const sentence = actionSentence({ method: 'keyboardType', value: `one\ntwo ${'x'.repeat(100_000)}` });
  expect(sentence).toMatch(/^Type "one two x+…"$/);
  expect(sentence.length).toBeLessThan(140);
});

test('spaces and line ends at the edges of typed text are shown', () => {
  const sentenceOf = (method, value) => actionSentence({ method, locator, value });
  expect(sentenceOf('fill', '  ')).toBe('Fill field "Name" with "␣␣"');
  expect(sentenceOf('type', ' buy milk\n')).toBe('Type "␣buy milk↵" into field "Name"');
  expect(sentenceOf('press', ' ')).toBe('Press ␣ in field "Name"');
});

test('a method without a sentence keeps the words of Playwright', () => {
  const step = { kind: 'call', title: 'Shake', action: { method: 'constructor', locator } };
  expect(stepWording(step)).toEqual({ title: 'Shake', subtitle: locator });
});

test("an author's message comes before the sentence", () => {
  const step = { kind: 'assertion', action: { method: 'to.be.visible', negated: true, locator } };
  expect(stepWording({ ...step, title: 'The form is gone' })).toEqual({ title: 'The form is gone', subtitle: locator });
  expect(stepWording({ ...step, title: 'Expect "not toBeVisible"' }).title).toBe(
    'Expect field "Name" not to be visible',
  );
});

test("a screenshot's title holds no typed text", () => {
  const titleOf = (kind, method, value) =>
    actionTitle({ kind, title: 'toHaveValue', action: { method, locator, value } });
  expect(titleOf('call', 'fill', 'wrong')).toBe('Fill field "Name"');
  expect(titleOf('call', 'type', 'wrong')).toBe('Type into field "Name"');
  expect(titleOf('assertion', 'to.have.value', '"wrong"')).toBe('Expect field "Name" to have value …');
  expect(titleOf('call', 'fill', '')).toBe('Clear field "Name"');
});

test("a call is routine inside an author's step, or if it only prepares a fixture", () => {
  const call = { type: 'step', kind: 'call', verdict: 'passed', entries: [] };
  const click = { ...call, action: { method: 'click' } };
  const places = [[], ['hook'], ['hook', 'fixture'], ['step'], ['step', 'assertion']];
  const routineIn = (entry) =>
    places.map((above) => {
      const body = above.reduceRight((entries, kind) => [{ ...call, kind, entries }], [entry]);
      const detail = resolveDetail({ setup: [], body, teardown: [], failures: [] });
      return entriesOfType(detail, 'step').at(-1).routine === 'call';
    });
  expect(routineIn(call)).toEqual([false, false, true, true, true]);
  expect(routineIn(click)).toEqual([false, false, false, true, true]);
  expect(routineIn({ ...click, verdict: 'failed' })).not.toContain(true);
  expect(routineIn({ ...click, entries: [{ type: 'screenshot', cause: 'action' }] })).not.toContain(true);
});

test("a screenshot's title is made before masking, so it never keeps the end of a text that it cuts", () => {
  const action = { method: 'click', locator: `getByText('${'a'.repeat(200)}END')` };
  expect(actionSentence(action)).toMatch(/….*END"$/);
  expect(actionTitle({ kind: 'call', title: 'Click', action })).toMatch(/^Click text "a+…$/);
});
