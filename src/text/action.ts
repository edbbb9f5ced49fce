// An action or an assertion as a sentence: what was done to which element.
import { elementName } from '../failure/element-name';
import type { Action, Screenshot, Step } from '../format/detail';
import { clipped, oneLine } from './text';

/** The whole value is in the step's details. */
const LONGEST_VALUE = 120;

/** `@` stands for the element and `$` for the value. The part in brackets is left out if there is no value. */
const SENTENCES = new Map(
  Object.entries({
    goto: 'Navigate[ to $]',
    setContent: 'Set the content of the page',
    reload: 'Reload the page',
    goBack: 'Go back',
    goForward: 'Go forward',
    click: 'Click @[ with $]',
    dblclick: 'Double-click @[ with $]',
    tripleClick: 'Triple-click @[ with $]',
    tap: 'Tap @[ with $]',
    hover: 'Hover over @[ with $]',
    trial: 'Wait until @ is ready[ (a trial of $)]',
    dragAndDrop: 'Drag @[ to $]',
    drop: 'Drop files or data on @',
    dispatchEvent: 'Send the event[ "$"] to @',
    mouseClick: 'Click[ at $]',
    mouseDblclick: 'Double-click[ at $]',
    mouseTripleClick: 'Triple-click[ at $]',
    mouseMove: 'Move the mouse[ to $]',
    mouseDown: 'Press the[ $] mouse button',
    mouseUp: 'Release the[ $] mouse button',
    mouseWheel: 'Turn the mouse wheel[ by $]',
    touchscreenTap: 'Tap[ at $]',
    press: 'Press[ $] in @',
    keyboardPress: 'Press[ $]',
    keyboardDown: 'Hold down[ $]',
    keyboardUp: 'Release[ $]',
    type: 'Type[ "$"] into @',
    keyboardType: 'Type[ "$"]',
    keyboardInsertText: 'Insert[ "$"]',
    fill: 'Fill @[ with "$"]',
    check: 'Check @',
    uncheck: 'Uncheck @',
    selectOption: 'Select[ "$"] in @',
    clearOptions: 'Clear the selection in @',
    setInputFiles: 'Set the files of @[ to $]',
    clearFiles: 'Clear the files of @',
  }),
);

/** Assertions whose name in Playwright does not read well with spaces for dots. */
const EXPECTATIONS = new Map(
  Object.entries({
    'to.have.url': 'to have the address',
    'to.have.css': 'to have the style',
    'to.be.in.viewport': 'to be in the viewport',
    'to.be.readonly': 'to be read-only',
    'to.match.aria': 'to match the aria snapshot',
  }),
);

/** The methods whose value may be a password. */
const TYPED = /^(fill|type|keyboardType|keyboardInsertText|to\.have\.values?)$/;
/** An assertion's title names its matcher, unless the author gave a message. */
const MATCHER = /\bto(Be|Have|Contain|Match)[A-Z]/;

/** A test that types spaces round a word is about those spaces, and one line of text would lose them. */
function withVisibleEdges(text: string): string {
  return text.replace(/^\s+|\s+$/g, (edge) => edge.replace(/\r?\n/g, '↵').replace(/\s/g, '␣'));
}

/**
 * @example
 * actionSentence({ method: 'fill', locator: "getByPlaceholder('Name')", value: 'Ada' }); // Fill field "Name" with "Ada"
 */
export function actionSentence({ method, negated, locator, value }: Action, isMasked = true): string | undefined {
  const isAssertion = method.startsWith('to.');
  const element = locator ? elementName(locator, { isMasked }) : isAssertion ? 'the page' : 'an element';
  const whole = method === 'dragAndDrop' && value ? elementName(value, { isMasked }) : value;
  const shown = whole && clipped(oneLine(withVisibleEdges(whole.slice(0, 4 * LONGEST_VALUE))), LONGEST_VALUE);
  if (isAssertion) {
    if (method === 'to.have.count')
      return `Expect ${element} ${negated ? 'not ' : ''}to match ${value} element${value === '1' ? '' : 's'}`;
    const expectation = EXPECTATIONS.get(method) ?? method.replaceAll('.', ' ');
    return ['Expect', element, negated && 'not', expectation, shown].filter(Boolean).join(' ');
  }
  if (method === 'fill' && value === '') return `Clear ${element}`;
  return SENTENCES.get(method)
    ?.replace(/\[(.*)\]/, (_, part) => (value === undefined ? '' : part))
    .replace(/[@$]/g, (sign) => (sign === '@' ? element : (shown ?? '')));
}

/** What a step's row says. An author's own message comes before our sentence. */
export function stepWording(
  step: Pick<Step, 'kind' | 'title' | 'subtitle' | 'action'>,
  isMasked = true,
): Pick<Step, 'title' | 'subtitle'> {
  const { kind, title, subtitle, action } = step;
  const hasOwnMessage = kind === 'assertion' && !MATCHER.test(title);
  const sentence = action && !hasOwnMessage && actionSentence(action, isMasked);
  return sentence ? { title: sentence } : { title, subtitle: subtitle ?? action?.locator };
}

/** The title of an action's screenshot. It leaves out typed text, as only the step can tell that this is a password. */
export function actionTitle(step: Pick<Step, 'kind' | 'title' | 'action'>): string {
  const { action } = step;
  const value = action?.method.startsWith('to.') ? '…' : undefined;
  return stepWording(
    action?.value && TYPED.test(action.method) ? { ...step, action: { ...action, value } } : step,
    false,
  ).title;
}

/** Why a picture does not show the element that it is about. */
export function outOfViewNote({ outOfView }: Screenshot, view = 'this picture'): string | undefined {
  if (!outOfView) return undefined;
  if (outOfView === 'scrolled') return 'The element is outside the visible part of its frame or scrolling area.';
  const side = outOfView === 'above' || outOfView === 'below' ? outOfView : `to the ${outOfView} of`;
  return `The element is outside the viewport, ${side} ${view}.`;
}
