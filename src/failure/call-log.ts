// What the call logs of actions and of assertions have in common.
import { elementName } from './element-name';
import { shortAddress } from './headline';

const LOCATOR = /^waiting for ((?:locator|frameLocator|getBy\w+)\(.*?)(?: to be (visible|hidden|detached))?$/s;
/** Playwright 1.56 has the space and the quotation mark the other way round. */
const NAVIGATION = /^waiting for(?:[ "]{2}(.*)")? navigation to finish/;
const HANDLER = /^found (.+), intercepting action to run the handler$/;
const IN_FRAME = '.contentFrame().';

/** The log's lines, without their dashes and counts. */
export function logLines(callLog = ''): string[] {
  return (
    callLog
      // The text to fill in is logged as it is, and may look like lines of the log.
      .replace(/^ +- fill\(".*"\)$/ms, '')
      .split('\n')
      .map((line) => line.replace(/^\s*(- |\d+ × )?/, ''))
      .filter(Boolean)
  );
}

/** The element that this line starts to wait for, and the state that it must have. */
export function awaitedIn(line = ''): { locator?: string; state?: string } {
  const [, locator, state] = LOCATOR.exec(line) ?? [];
  return { locator, state };
}

/** The lines about a handler's own element, which look like those about the call's. */
export function withoutHandlers(log: string[]): string[] {
  let isInHandler = false;
  return log.filter((line) => {
    const wasInHandler = isInHandler;
    isInHandler = HANDLER.test(line) || (isInHandler && !line.startsWith('interception handler has finished'));
    return !wasInHandler && !isInHandler;
  });
}

/**
 * What Playwright was waiting for when the log ends, before it would look at the element: a navigation, or a handler
 * of `addLocatorHandler`.
 */
export function holdUpIn(log: string[]): string | undefined {
  const last = log.findLastIndex((line) => NAVIGATION.test(line) || HANDLER.test(line));
  const [line = '', ...rest] = last < 0 ? [] : log.slice(last);
  const navigation = NAVIGATION.exec(line);
  if (navigation) {
    if (rest.some((each) => /^(navigated to|locator resolved to|unexpected value) /.test(each))) return undefined;
    return `the navigation ${navigation[1] ? `to ${shortAddress(navigation[1])} ` : ''}did not finish`;
  }
  const banner = HANDLER.exec(line)?.[1];
  // A handler that has worked before, and runs at every try, is only where the time happened to end.
  if (!banner || [...rest, log[log.indexOf(line) + 2]].includes('interception handler has finished, continuing'))
    return undefined;
  if (rest.some((each) => each.startsWith('locator resolved to visible ')))
    return `${elementName(banner)} is still visible after its locator handler ran`;
  return rest.some((each) => each.startsWith('locator handler has finished'))
    ? undefined
    : `the locator handler for ${elementName(banner)} did not finish`;
}

/** The request of an API call's log. What follows in a sentence is about the last address, so a redirect is named. */
export function requestIn(log: string[]): string | undefined {
  const requests = log.flatMap((line) => /^→ (\w+ \S+)$/.exec(line)?.[1] ?? []);
  const [first, last = ''] = [requests[0], requests.at(-1)];
  if (!first || first === last) return first && shortAddress(first);
  return `${shortAddress(first)}, redirected to ${shortAddress(last.replace(/^\w+ /, ''))},`;
}

/** Playwright's words are the same whether the element is missing, or the frame that it should be in. */
export function isInFrame(locator = ''): boolean {
  return locator.includes(IN_FRAME) || /(^|\.)frameLocator\(/.test(locator);
}

/** What matched several elements, if that is not the element that the log waits for. */
export function otherNotUnique(violated: string, log: string[]): string | undefined {
  const awaited = log.map((line) => awaitedIn(line).locator).findLast(Boolean);
  if (!awaited || awaited === violated || awaited.endsWith(IN_FRAME + violated)) return undefined;
  if (awaited.includes(violated + IN_FRAME)) return `its frame, ${elementName(violated)},`;
  const isHandlers = !awaited.includes(violated) && !log.some((line) => /screenshot/i.test(line));
  return isHandlers ? `${elementName(violated)}, which has a locator handler,` : elementName(violated);
}
