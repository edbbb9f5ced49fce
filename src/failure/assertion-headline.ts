// What a failed built-in matcher found, as a sentence: `Element #total has the text "12", expected "15"`.
import { CUT_MARK } from '../text/text';
import { unmatchedAriaLine } from './aria-line';
import { type AssertionMessage, NOT_FOUND } from './assertion-message';
import { holdUpIn, isInFrame, logLines, otherNotUnique, requestIn, withoutHandlers } from './call-log';
import { elementName, strictModeViolation } from './element-name';
import { aroundUnwanted, capitalised, type Headline, shortValue, shortValues } from './headline';

/** What each matcher reads from an element or a page. */
const PROPERTIES = new Map(
  Object.entries({
    toHaveText: 'text',
    toContainText: 'text',
    toHaveValue: 'value',
    toHaveValues: 'selected values',
    toHaveAttribute: 'attribute value',
    toHaveClass: 'class',
    toContainClass: 'class',
    toHaveCSS: 'CSS value',
    toHaveId: 'id',
    toHaveJSProperty: 'property value',
    toHaveRole: 'role',
    toHaveAccessibleName: 'accessible name',
    toHaveAccessibleDescription: 'accessible description',
    toHaveAccessibleErrorMessage: 'error message',
    toMatchAriaSnapshot: 'accessibility tree',
    toHaveTitle: 'title',
    toHaveURL: 'URL',
  }),
);
const NO_MATCH = 'locator resolved to 0 elements';
const STATE_MATCHER = /^toBe(Attached|Checked|Disabled|Editable|Empty|Enabled|Focused|Hidden|InViewport|Visible)$/;
const STATES = new Map([
  ['readOnly', 'read-only'],
  ['notEmpty', 'not empty'],
  ['inactive', 'not focused'],
  ['attached', 'in the page'],
  ['detached', 'not in the page'],
  ['in viewport', 'in the viewport'],
  ['viewport ratio 0', 'outside the viewport'],
]);
/** What the matchers that take no argument expect. */
const KINDS_OF_VALUE = new Map(
  Object.entries({
    toBeTruthy: 'truthy',
    toBeFalsy: 'falsy',
    toBeNull: 'null',
    toBeUndefined: 'undefined',
    toBeDefined: 'defined',
    toBeNaN: 'NaN',
  }),
);
const EQUALITY = /^to(Be|Equal|StrictEqual|MatchObject|HaveProperty|Be(Greater|Less)Than(OrEqual)?)$/;
const RELATIONS = new Map(Object.entries({ '>': 'more than', '>=': 'at least', '<': 'less than', '<=': 'at most' }));

/** A message with its matcher known, and its values short and without `not`. */
interface Facts extends Omit<AssertionMessage, 'expected' | 'actual'> {
  name: string;
  isNot: boolean;
  expected?: string;
  actual?: string;
  field(label: string): string | undefined;
}

/** `expected "a"`, `expected anything else`, `expected it not to contain "a"`. */
function expectation({ name, isNot, expected = '', actual, fields }: Facts): string {
  const isPattern = fields.some((field) => field.name === 'Expected pattern');
  const isPart = name.startsWith('toContain') || name === 'toMatch';
  const verb = isPattern || /^toMatch./.test(name) ? 'match' : isPart ? 'contain' : undefined;
  if (verb) return `expected it ${isNot ? 'not ' : ''}to ${verb} ${expected}`;
  const wanted = expected.replace(/^[<>]=?(?= )/, (sign) => RELATIONS.get(sign) ?? sign);
  if (!isNot) return `expected ${wanted}`;
  return expected === actual ? 'expected anything else' : `expected it not to be ${wanted}`;
}

/** `found "Milk", expected "Egg"`, from the lines of a diff that differ. */
function changes(diff: string): string {
  const lines = diff.split('\n');
  const side = (sign: string) =>
    lines
      .flatMap((line) => (line.startsWith(sign) ? line.slice(2).trim() : []))
      .join(' ')
      .replace(/,$/, '')
      .replace(/^Array \[ ?(.*?),? ?\]$/, '[$1]');
  const [missing, extra] = [side('-'), side('+')];
  if (missing === extra) return '';
  const { expected, actual } = shortValues(missing, extra);
  if (expected && actual) return `: found ${actual}, expected ${expected}`;
  return expected ? `: ${expected} is missing` : `: ${actual} is extra`;
}

function ariaChange({ text, isWhole }: NonNullable<Facts['diff']>): string {
  const without = (sign: string) => text.split('\n').flatMap((line) => (line.startsWith(sign) ? [] : line.slice(2)));
  const line = isWhole && unmatchedAriaLine(without('+'), without('-'));
  return line ? `: nothing matches the line ${shortValue(line.trim())}` : '';
}

function aboutState(element: string, { isNot, expected = '', actual = '' }: Facts): string {
  const inWords = (state: string) =>
    STATES.get(state) ?? state.replace(/^viewport ratio (0\.\d\d?)\d*$/, 'partly in the viewport (ratio $1)');
  const wanted = inWords(expected);
  const isNegative = wanted.startsWith('not ') !== isNot;
  return `${element} is ${inWords(actual)}, expected it ${isNegative ? 'not ' : ''}to be ${wanted.replace(/^not /, '')}`;
}

function aboutElement(element: string, facts: Facts): string | undefined {
  const { name, isNot, expected, actual, diff, callLog = '' } = facts;
  const property = PROPERTIES.get(name);
  if (expected === undefined || actual === undefined) {
    if (!property || !diff) return undefined;
    return `${element} does not have the expected ${property}${name === 'toMatchAriaSnapshot' ? ariaChange(diff) : changes(diff.text)}`;
  }
  if (STATE_MATCHER.test(name)) return aboutState(element, facts);
  if (name === 'toHaveCount') {
    const matches = actual === '1' ? '1 match' : `${actual} matches`;
    return `Found ${matches} for ${element}, ${expectation(facts)}`;
  }
  if (name === 'toHaveAttribute') {
    if (expected === 'have attribute') {
      return isNot
        ? `${element} has an attribute that it should not have`
        : `${element} does not have the expected attribute`;
    }
    // Playwright prints an attribute that is not there as "". Only its log tells the two apart.
    if (actual === '""' && /unexpected value "null"$/m.test(callLog)) {
      return `${element} does not have the attribute, ${expectation(facts)}`;
    }
  }
  // With a function, Playwright also waits for the page to load, and does not say which of the two it missed.
  if (expected.startsWith('predicate to '))
    return `No page finished loading at a URL that the test's function ${isNot ? 'rejects' : 'accepts'}. The URL is ${actual}`;
  return property && `${element} has the ${property} ${actual}, ${expectation(facts)}`;
}

function aboutFunction({ isNot, expected, actual, details, field }: Facts): string | undefined {
  const thrown = field('Received message') ?? field('Error message') ?? field('Thrown value') ?? actual;
  if (/^Received function did not throw$/m.test(details) && !thrown) return 'The function did not throw an error';
  if (!thrown) return undefined;
  if (!expected) return isNot ? `The function threw ${thrown}, expected no error` : undefined;
  return `The function threw ${thrown}, expected ${isNot ? 'an error that does not match' : 'an error that matches'} ${expected}`;
}

function aboutValue(facts: Facts): string | undefined {
  const { name, isNot, expected, diff, field } = facts;
  // Playwright leaves out a received value that is the same as the one that was not wanted.
  const actual = facts.actual ?? (isNot ? expected : undefined);
  const not = isNot ? 'not ' : '';
  const path = name === 'toHaveProperty' ? field('Expected path') : undefined;
  const value = path ? `The property ${path}` : 'The value';
  if (name === 'toThrow' || name === 'toThrowError') return aboutFunction(facts);
  if (path && field('Received path')) return `The value has no property ${path}`;
  if (path?.startsWith('not ')) return `The value has the property ${path.slice(4)}, expected it not to`;
  if (diff) return EQUALITY.test(name) ? `${value} is not as expected${changes(diff.text)}` : undefined;
  if (actual === undefined) return undefined;
  if (KINDS_OF_VALUE.has(name)) return `The value is ${actual}, expected it ${not}to be ${KINDS_OF_VALUE.get(name)}`;
  if (expected === undefined) return undefined;
  if (actual === 'serializes to the same string') {
    return `The value prints like the expected ${expected}, but is not ${name === 'toBe' ? 'the same object' : 'equal to it'}`;
  }
  if (name === 'toHaveLength') {
    return isNot
      ? `The length is ${expected}, expected anything else`
      : `The length is ${actual}, expected ${expected}`;
  }
  if (name === 'toBeCloseTo') return `The value is ${actual}, expected it ${not}to be close to ${expected}`;
  if (name === 'toBeInstanceOf')
    return `The value is ${isNot ? '' : 'not '}an instance of ${expected}${isNot ? ', expected it not to be' : ''}`;
  const isKnown = EQUALITY.test(name) || /^to(Contain|ContainEqual|Match)$/.test(name);
  return isKnown ? `${value} is ${actual}, ${expectation({ ...facts, actual })}` : undefined;
}

function aboutResponse({ isNot, callLog = '' }: Facts): string | undefined {
  const request = requestIn(logLines(callLog));
  const status = [...callLog.matchAll(/^[ -]*← (\d{3}.*)$/gm)].at(-1)?.[1];
  if (!request || !status) return undefined;
  return `${request} answered ${shortValue(status.trim())}, expected ${isNot ? 'an error' : 'a success'} status`;
}

function aboutSnapshot(element: string | undefined, { name, isNot, details }: Facts): string | undefined {
  const what = name === 'toHaveScreenshot' ? `The screenshot of ${element}` : 'The value';
  const file = /\n {2}Snapshot: (.+)\s*$/.exec(details)?.[1];
  const baseline = file ? `the baseline ${shortValue(file)}` : 'its baseline';
  const [said = ''] = details.trimStart().split('\n', 1);
  const pixels = /^(\d+) pixels? \(ratio/.exec(said)?.[1];
  const sizes = /^Expected an image (\d+)px by (\d+)px, received (\d+)px by (\d+)px/.exec(said);
  if (isNot)
    return said.startsWith('Expected result should be different')
      ? `${what} equals ${baseline}, expected it to differ`
      : undefined;
  if (sizes) return `${what} is ${sizes[3]}×${sizes[4]} pixels, but ${baseline} is ${sizes[1]}×${sizes[2]}`;
  if (pixels) return `${what} differs from ${baseline} in ${pixels === '1' ? '1 pixel' : `${pixels} pixels`}`;
  if (said.startsWith('Failed to take two consecutive stable'))
    return `${what} kept changing, so it could not be compared`;
  return name === 'toMatchSnapshot' ? `${what} differs from ${baseline}` : undefined;
}

function sentence(element: string | undefined, facts: Facts): string | undefined {
  const { name, details, field } = facts;
  if (field('Matcher error')) return undefined;
  if (/^\s*Received promise resolved instead of rejected\n/.test(details))
    return 'The promise resolved, expected it to reject';
  if (/^\s*Received promise rejected instead of resolved\n/.test(details)) {
    return `The promise was rejected with ${field('Rejected to value') ?? 'an error'}, expected it to resolve`;
  }
  if (name === 'toBeOK') return aboutResponse(facts);
  if (name === 'toHaveScreenshot' || name === 'toMatchSnapshot') return aboutSnapshot(element, facts);
  return element ? aboutElement(element, facts) : aboutValue(facts);
}

/** Playwright prints a made-up value, such as `""` or `undefined`, if it never got to look at the page. */
export function isValueUnread({ matcher, callLog, error }: AssertionMessage): boolean {
  const name = matcher?.name ?? '';
  const readsPage = PROPERTIES.has(name) || STATE_MATCHER.test(name) || name === 'toHaveCount';
  if (!readsPage || !callLog || error !== undefined || callLog.includes(CUT_MARK)) return false;
  return !withoutHandlers(logLines(callLog)).some((line) => /^(unexpected value|locator resolved to) /.test(line));
}

/** Why there was no one element to look at. */
function withoutElement(element: string, message: AssertionMessage): Headline | undefined {
  const { matcher, locator, error = '', diff, details, callLog } = message;
  const log = logLines(callLog);
  const several = strictModeViolation(error);
  if (several) {
    const other = otherNotUnique(several.locator, log);
    const subject = other ? `Could not check ${element}: ${other}` : capitalised(element);
    return { text: `${subject} is not unique${other ? ',' : ':'} ${several.count} elements match`, problem: 'several' };
  }
  const holdUp = holdUpIn(log);
  if (holdUp) return { text: `Could not check ${element}: ${holdUp}`, problem: 'held up' };
  if (error === NOT_FOUND || (diff && log.findLast((line) => line.startsWith('locator resolved')) === NO_MATCH))
    return {
      text: `${capitalised(element)} ${isInFrame(locator) ? 'or its frame ' : ''}was not found`,
      problem: 'not found',
    };
  if (!error || matcher?.name !== 'toMatchAriaSnapshot' || log.some((line) => line.startsWith('waiting for ')))
    return undefined;
  const line = error.endsWith(':') ? /^Error: .*\s+(.*)/m.exec(details)?.[1] : undefined;
  return { text: `The aria snapshot cannot be read: ${error}${line ? ` ${shortValue(line)}` : ''}` };
}

/** Nothing for a custom matcher, or for a message that does not say enough. */
export function assertionHeadline(message: AssertionMessage): Headline | undefined {
  const { matcher, locator, error, fields } = message;
  if (!matcher) return undefined;
  const element = locator ? elementName(locator) : matcher.subject === 'page' ? 'the page' : undefined;
  const missing = element ? withoutElement(element, message) : undefined;
  if (missing || error !== undefined || isValueUnread(message)) return missing;
  const expected = matcher.isNot ? message.expected?.value.replace(/^not +/, '') : message.expected?.value;
  const whole = message.actual?.value;
  const hasUnwanted = matcher.isNot && expected && whole?.startsWith('"') && expected !== whole;
  const actual = hasUnwanted ? whole && aroundUnwanted(whole, expected) : whole;
  const values =
    expected !== undefined && actual !== undefined && !hasUnwanted
      ? shortValues(expected, actual)
      : { expected: expected && shortValue(expected), actual: actual && shortValue(actual) };
  const field = (label: string) => {
    const value = fields.find(({ name }) => name === label)?.value;
    return value && shortValue(value);
  };
  const text = sentence(element, { ...message, ...matcher, ...values, field });
  return text ? { text: capitalised(text) } : undefined;
}
