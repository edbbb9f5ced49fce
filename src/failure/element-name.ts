import { clipped } from '../text/text';

const LONGEST_NAME = 100;
const TEXT = String.raw`'(?:[^'\\]|\\.)*'|/(?:[^/\\]|\\.)+/[a-z]*`;
/** One call of a locator that has no option but a name. */
const SIMPLE_CALL = new RegExp(
  String.raw`(\w+)\((${TEXT})(?:, \{ (?:name: (${TEXT})(?:, )?)?(?:exact: true)? \})?\)(?:\.(?=\w)|$)`,
  'gy',
);

const NOUNS = new Map([
  ['getByText', 'text'],
  ['getByLabel', 'element labelled'],
  ['getByPlaceholder', 'field'],
  ['getByAltText', 'image'],
  ['getByTitle', 'element titled'],
  ['getByTestId', 'element with test id'],
]);

function unquoted(text: string): string {
  return text.startsWith("'") ? text.slice(1, -1).replace(/\\(['\\])/g, '$1') : text;
}

function quoted(text: string): string {
  return text.startsWith("'") ? `"${unquoted(text)}"` : text;
}

function nameOfCall([, method = '', argument = '', name]: RegExpMatchArray): string | undefined {
  if (method === 'locator') return `element ${unquoted(argument).replace(/^[a-z][a-z\d]*$/, '<$&>')}`;
  if (method === 'getByRole') return name ? `${unquoted(argument)} ${quoted(name)}` : `the ${unquoted(argument)}`;
  return NOUNS.has(method) ? `${NOUNS.get(method)} ${quoted(argument)}` : undefined;
}

/**
 * A locator in words. One with filters, positions or frames stays as it is, because words would leave part of it out.
 * @example
 * elementName("getByRole('dialog').getByRole('button', { name: 'Pay' })"); // button "Pay" in the dialog
 */
export function elementName(locator: string): string {
  const calls = locator.length < 1_000 ? [...locator.matchAll(SIMPLE_CALL)] : [];
  const names = calls.map(nameOfCall);
  const isSimple = calls.map(([call]) => call).join('') === locator && names.every(Boolean);
  const isCode = /^\w+\(/.test(locator);
  return clipped(isSimple ? names.reverse().join(' in ') : isCode ? `element ${locator}` : locator, LONGEST_NAME);
}

/** How many elements matched, if this line is Playwright's strict mode error. */
export function strictModeViolation(line: string): { locator: string; count: string } | undefined {
  const [, locator, count] = /^(?:Error: )?strict mode violation: (.+) resolved to (\d+) elements:$/s.exec(line) ?? [];
  return locator && count ? { locator, count } : undefined;
}
