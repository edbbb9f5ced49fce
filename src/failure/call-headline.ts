// Why a call of Playwright's failed, as a sentence: `Could not click button "Pay": it is disabled`.

import type { ExplanationKind } from '../format/page-elements';
import { formatDuration } from '../text/numbers';
import { isInFrame, requestIn } from './call-log';
import type { CallMessage, Obstacle } from './call-message';
import { elementName } from './element-name';
import { capitalised, type Headline, shortAddress, shortValue } from './headline';
import { CANCELLED } from './recognise';

/** What is known of a call besides its message. */
export interface CallFacts {
  /** The test timed out during the call. */
  isCutOff?: boolean;
  /** The line of the suite that made the call. */
  code?: string;
  /** What the page said, when it was asked why the locator had failed. */
  onPage?: ExplanationKind;
}

const VERBS = new Map(
  Object.entries({
    click: 'click',
    dblclick: 'double-click',
    tap: 'tap',
    hover: 'hover over',
    fill: 'fill',
    clear: 'clear',
    type: 'type in',
    pressSequentially: 'type in',
    press: 'press a key in',
    check: 'check',
    uncheck: 'uncheck',
    setChecked: 'set',
    selectOption: 'select an option in',
    setInputFiles: 'choose files in',
    focus: 'focus',
    scrollIntoViewIfNeeded: 'scroll to',
    screenshot: 'take a screenshot of',
    textContent: 'read',
    innerText: 'read',
    innerHTML: 'read',
    inputValue: 'read',
    getAttribute: 'read',
  }),
);

const OBSTACLES = {
  'not found': 'was not found',
  visible: 'is not visible',
  enabled: 'is disabled',
  editable: 'is read-only',
  stable: 'keeps moving',
  outside: 'is outside the viewport',
  detached: 'was removed from the page',
  inert: 'is inert',
  'hidden frame': 'is in a hidden frame',
  option: 'has no such option',
  'disabled option': 'has the option, but the option is disabled',
  navigation: 'was done, but the page that it opened did not load',
  'still visible': 'is still visible',
  'still attached': 'is still in the page',
};

/** The codes of Chromium, Firefox and Node. */
const NETWORK_ERRORS: [code: RegExp, meaning: string][] = [
  [/CONNECTION_REFUSED|ECONNREFUSED/, 'the connection was refused'],
  [/NAME_NOT_RESOLVED|UNKNOWN_HOST|ENOTFOUND|EAI_AGAIN/, 'the host name was not found'],
  [/EMPTY_RESPONSE|CONNECTION_(RESET|CLOSED)|NET_RESET|ECONNRESET|socket hang up/, 'the server closed the connection'],
  [/TIMED_OUT|NET_TIMEOUT|ETIMEDOUT/, 'the connection timed out'],
  [/INTERNET_DISCONNECTED|OFFLINE/, 'the browser is offline'],
  [/ADDRESS_UNREACHABLE|E(HOST|NET)UNREACH/, 'the host cannot be reached'],
  [/CLIENT_AUTH_CERT_NEEDED|alert certificate required/, 'the server demands a client certificate'],
  [
    /ERR_CERT_|SEC_ERROR_(UNKNOWN_ISSUER|UNTRUSTED|EXPIRED)|self.signed cert|certificate has expired|^unable to .* certificate/,
    "the server's certificate is not trusted",
  ],
  [/ERR_SSL_|SSL_ERROR_|EPROTO/, 'the secure connection failed'],
  [/TOO_MANY_REDIRECTS|REDIRECT_LOOP|Max redirect count/, 'there were too many redirects'],
  [CANCELLED, 'the request was cancelled'],
];

const NOT_IDLE = 'did not reach "networkidle"';
const TIMED_OUT = /^(?:Request timed out after (\d+)ms|(?:Test t|T)imeout (?:of )?(\d+)ms exceeded)/;

function networkMeaning(error: string): string | undefined {
  return NETWORK_ERRORS.find(([code]) => code.test(error))?.[1];
}

function firstIn(log: string[], pattern: RegExp): string | undefined {
  const found = log.map((line) => pattern.exec(line)?.[1]).find(Boolean);
  return found && shortAddress(found);
}

/** Why the element was of no use: the subject of the sentence if it is not the element, and what is said of it. */
function reasonOf(obstacle: Obstacle, locator: string | undefined, facts: CallFacts) {
  if (obstacle.type === 'held up') return { clause: obstacle.by };
  if (obstacle.type === 'several') {
    const state = `is not unique, ${obstacle.count} elements match`;
    return obstacle.other ? { clause: `${obstacle.other} ${state}` } : { state };
  }
  if (obstacle.type === 'intercepted') {
    const by = shortValue(obstacle.by);
    // Playwright says the same of the parent of an element that has `pointer-events: none`.
    if (facts.onPage === 'covered') return { state: `is covered by ${by}` };
    return facts.onPage === 'blocked'
      ? { state: 'does not take pointer events' }
      : { clause: `${by} gets the pointer events instead` };
  }
  return {
    state: `${obstacle.type === 'not found' && isInFrame(locator) ? 'or its frame ' : ''}${OBSTACLES[obstacle.type]}`,
  };
}

function aboutElement({ method, locator }: CallMessage, obstacle: Obstacle, facts: CallFacts): string {
  const element = locator ? elementName(locator) : 'the element';
  const verb = VERBS.get(method);
  if (obstacle.type === 'navigation') return `The action on ${element} ${OBSTACLES.navigation}`;
  const { state, clause } = reasonOf(obstacle, locator, facts);
  if (clause) return `Could not ${verb ?? 'wait for'} ${element}: ${clause}`;
  return verb ? `Could not ${verb} ${element}: it ${state}` : `${capitalised(element)} ${state}`;
}

/** `within` is set if the call ran out of time: ` within 5.0s`, or empty if the time was the test's. */
function aboutRequest({ error, log }: CallMessage, within?: string): string | undefined {
  const request = requestIn(log);
  if (!request) return undefined;
  if (within !== undefined) {
    const hasBegun = log.findLast((line) => /^[→←] /.test(line))?.startsWith('←');
    return `${request} got no ${hasBegun ? 'complete ' : ''}answer${within}`;
  }
  if (/^\d{3}( |$)/.test(error)) return `${request} answered ${shortValue(error.trim())}`;
  const meaning = networkMeaning(error);
  return meaning ? `${request} failed: ${meaning}` : undefined;
}

function aboutNavigation({ error, log }: CallMessage, within?: string): string | undefined {
  const [, code, address] = /^(net::ERR_\w+|NS_\w+|S(?:EC|SL)_ERROR_\w+)(?: at (\S+)$)?/.exec(error) ?? [];
  const url = firstIn(log, /^navigating to "(.*)", waiting until/) ?? (address && shortAddress(address));
  const missed = log.some((line) => line.endsWith('until "networkidle"')) ? NOT_IDLE : 'did not load';
  if (within !== undefined) return `The page ${url ? `${url} ` : ''}${missed}${within}`;
  if (!code) return undefined;
  return `Could not open ${url ?? 'the page'}: ${networkMeaning(code) ?? code}`;
}

function aboutWaiting(
  { method, log, locator }: CallMessage,
  within: string,
  { code = '' }: CallFacts,
): string | undefined {
  const url = firstIn(log, /^waiting for navigation to (.+) until "\w+"$/);
  // The log lists every navigation, so with one in it the address may have been right and the page slow.
  const reached = log[0]?.endsWith('"networkidle"') ? 'reached "networkidle"' : 'finished loading';
  if (url) return log.length > 1 ? `No page at ${url} ${reached}${within}` : `The page did not go to ${url}${within}`;
  const [, kind, pattern] = /^waiting for (request|response) (.+)$/.exec(log[0] ?? '') ?? [];
  if (pattern) return `No ${kind} matched ${shortValue(pattern)}${within}`;
  if (/^waitFor(Request|Response)$/.test(method)) return `No matching ${method.slice(7).toLowerCase()} came${within}`;
  const event = firstIn(log, /^waiting for event (".+")$/);
  if (event) return `The event ${event} did not happen${within}`;
  // The message does not say which state was waited for. A `waitForURL` that is at its address waits only for that.
  if (method === 'waitForLoadState' || (method === 'waitForURL' && !log[0]?.startsWith('waiting for navigation'))) {
    const state = /(?:waitForLoadState\(|waitForURL\(.*waitUntil: )['"`](\w+)['"`]/.exec(code)?.[1];
    return `The page did not reach ${state ? `"${state}"` : 'the load state that the test waited for'}${within}`;
  }
  const on = locator ? ` for ${elementName(locator)}` : '';
  return method === 'waitForFunction'
    ? `The condition of waitForFunction did not become true${on}${within}`
    : undefined;
}

/** Nothing if the message does not show the cause. */
export function callHeadline(call: CallMessage, facts: CallFacts): Headline | undefined {
  const { object, method, error, obstacle } = call;
  const timedOut = TIMED_OUT.exec(error);
  const waited = timedOut ? ` within ${formatDuration(Number(timedOut[1] ?? timedOut[2]))}` : undefined;
  const within = facts.isCutOff ? '' : waited;
  const said = (text?: string) => (text ? { text } : undefined);
  if (object === 'apiRequestContext' || object === 'route') return said(aboutRequest(call, within));
  if (/^(goto|reload|goBack|goForward)$/.test(method)) return said(aboutNavigation(call, within));
  // The log of `waitForFunction` does not say when it has found its element.
  const isKnown = obstacle && (obstacle.type !== 'not found' || method !== 'waitForFunction');
  if (isKnown && (within !== undefined || obstacle.type === 'several'))
    return { text: aboutElement(call, obstacle, facts), problem: obstacle.type };
  return within === undefined ? undefined : said(aboutWaiting(call, within, facts));
}
