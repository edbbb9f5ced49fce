import { clipped, clippedInMiddle } from '../text/text';

const LONGEST_NAME = 120;
const LONGEST_READ = 1_000;
const TEXT = String.raw`'(?:[^'\\]|\\.)*'|/(?:[^/\\]|\\.)+/[a-z]*`;
const MARKS = new RegExp(`${TEXT}|[().]`, 'g');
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

/** `locator('a').first()` has the links `locator('a')` and `first()`. */
function linksOf(locator: string): string[] {
  const links: string[] = [];
  let [depth, from] = [0, 0];
  for (const { 0: mark, index } of locator.matchAll(MARKS)) {
    depth += Number(mark === '(') - Number(mark === ')');
    if (mark !== '.' || depth > 0) continue;
    links.push(locator.slice(from, index));
    from = index + 1;
  }
  return [...links, locator.slice(from)];
}

/** The element is at the end of a chain, so links go from its start. Those with words of the page go last. */
function shortChain(locator: string): string {
  const links = locator.length > LONGEST_NAME && locator.length < LONGEST_READ ? linksOf(locator) : [locator];
  const joined = () => links.filter((link, index) => link !== '…' || links[index - 1] !== '…').join('.');
  const element = links.findLastIndex((link) => /^(locator|getBy)/.test(link));
  for (const isDropped of [/^locator\('[^']*'\)$/, /./])
    for (let at = 0; at < element && joined().length > LONGEST_NAME; at++)
      if (isDropped.test(links[at] ?? '')) links[at] = '…';
  return clippedInMiddle(joined(), LONGEST_NAME);
}

/**
 * A locator in words. One with filters, positions or frames stays as it is, because words would leave part of it out.
 * @example
 * elementName("getByRole('dialog').getByRole('button', { name: 'Pay' })"); // button "Pay" in the dialog
 */
export function elementName(locator: string, { isMasked = true } = {}): string {
  const calls = locator.length < LONGEST_READ ? [...locator.matchAll(SIMPLE_CALL)] : [];
  const names = calls.map(nameOfCall);
  const isSimple = calls.map(([call]) => call).join('') === locator && names.every(Boolean);
  const words = names.reverse().join(' in ');
  // The masker knows the start of a secret that was cut, but not its end.
  if (!isMasked)
    return clipped(isSimple ? words : /^\w+\(/.test(locator) ? `element ${locator}` : locator, LONGEST_NAME);
  if (isSimple && (words.length <= LONGEST_NAME || names.length === 1)) return clippedInMiddle(words, LONGEST_NAME);
  return /^\w+\(/.test(locator) ? `element ${shortChain(locator)}` : clippedInMiddle(locator, LONGEST_NAME);
}

/** How many elements matched, if this line is Playwright's strict mode error. */
export function strictModeViolation(line: string): { locator: string; count: string } | undefined {
  const [, locator, count] = /^(?:Error: )?strict mode violation: (.+) resolved to (\d+) elements:$/s.exec(line) ?? [];
  return locator && count ? { locator, count } : undefined;
}
