// The failure parser, on the messages that real Playwright gave for e2e/failures/cases.ts.
import { expect, test } from '@playwright/test';
import { ON_ELEMENTS, ON_THE_NETWORK, ON_VALUES } from '../../e2e/failures/cases';
import { HARD_CASES } from '../../e2e/failures/hard-cases';
import { parseFailure } from '../../src/failure/parse';
import { describeError } from '../../src/reporter/errors';
import { PLAYWRIGHTS, recorded } from '../recorded/replay';

const HEADLINES = new Map([...ON_ELEMENTS, ...ON_THE_NETWORK, ...ON_VALUES, ...HARD_CASES]);
const NO_VALUES = { expected: undefined, actual: undefined };

const FIELDS = {
  // Playwright prints `Received: ""`, though it has read nothing.
  "leaving((p) => expect(p.locator('h1')).toHaveText('15'))": { expected: '"15"', actual: undefined },
  "expect($('#total')).toHaveText('15')": {
    kind: 'assertion',
    expected: '"15"',
    actual: '"12"',
    locator: "locator('#total')",
    timeout: 1500,
    callLog: expect.stringContaining("waiting for locator('#total')"),
  },
  "expect($('li')).toHaveCount(3)": { expected: '3', actual: '2', locator: "locator('li')" },
  "expect($('pre')).toContainText('a\\nb')": { expected: '"a\nb"', actual: '"one\ntwo"', diff: undefined },
  // The page's text imitates Playwright's labels.
  "expect($('#forged')).toHaveText(/^y/)": { expected: '/^y/', locator: "locator('#forged')", timeout: 1500 },
  "expect(page).toHaveTitle('Cart')": { expected: '"Cart"', actual: '"Shop"', locator: undefined },
  "$('#gone').click(SOON)": { kind: 'error', locator: "locator('#gone')", ...NO_VALUES },
  'expect(1).toBe(2)': { kind: 'assertion', expected: '2', actual: '1', callLog: undefined },
  'expect({ a: 1, b: 2 }).toEqual({ a: 2, b: 2 })': { diff: expect.stringMatching(/^- +"a": 2,\n\+ +"a": 1,$/m) },
  "expect('one\\ntwo').toContain('x')": { expected: '"x"', actual: '"one\ntwo"' },
  'expect(() => expect(1).toBe(2)).toPass({ timeout: 500 })': { expected: '2', actual: '1', timeout: 500 },
  "expect(1, 'expect(received).toBe(expected)\\n\\nExpected: 8\\nReceived: 9').toBe(2)": NO_VALUES,
};

const parsed = ({ message, inExpect }) =>
  parseFailure({ ...describeError({ message }, inExpect), sources: [], steps: [] });
const withoutPort = (text) => text.replace(/https?:\/\/127\.0\.0\.1:\d+/g, '<site>');

for (const playwright of PLAYWRIGHTS) {
  test.describe(`on the ${playwright} Playwright`, () => {
    const messages = recorded(playwright, 'messages').filter(({ code }) => HEADLINES.has(code));
    const headlines = new Map(HEADLINES);
    if (playwright === 'oldest') for (const [code, , older] of HARD_CASES) if (older) headlines.set(code, older);

    test('each message gets its headline', () => {
      expect(messages.length, 'Run npm run test:record').toBeGreaterThan(100);
      expect(messages.map((each) => [each.code, withoutPort(parsed(each).headline)])).toEqual(
        messages.map(({ code }) => [code, headlines.get(code)]),
      );
    });

    test('the values, the locator and the timeout are read', () => {
      for (const [code, fields] of Object.entries(FIELDS))
        expect({ ...NO_VALUES, ...parsed(messages.find((each) => each.code === code)) }, code).toMatchObject(fields);
    });

    test('an element is called covered only if the page said so', () => {
      const failure = parsed(messages.find(({ code }) => code === "page.getByRole('link').click(SOON)"));
      const headlineIf = (kind) => parseFailure({ ...failure, explanation: { kind, summary: '' } }).headline;
      expect(headlineIf('covered')).toBe('Could not click the link: it is covered by <div class="overlay">');
      expect(headlineIf('blocked')).toBe('Could not click the link: it does not take pointer events');
    });

    test('a second parse, as after a late secret, gives the same', () => {
      expect(messages.map((each) => parseFailure(parsed(each)))).toEqual(messages.map(parsed));
    });

    test('a message that is cut short still gets a headline of one line', () => {
      const cuts = messages.flatMap(({ message, inExpect }) =>
        [0.3, 0.5, 0.7, 0.9].map((part) => parsed({ message: message.slice(0, message.length * part), inExpect })),
      );
      expect(cuts.filter(({ headline }) => !/^.+$/.test(headline))).toEqual([]);
    });
  });
}
